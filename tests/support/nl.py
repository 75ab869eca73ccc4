"""Turns the text of an .nl file into its binary form."""
import struct

INTEGER_FIELDS = {"C": 1, "O": 2, "V": 3, "J": 2, "G": 2, "x": 1, "k": 1, "o": 1, "v": 1, "S": 2}


def to_binary(text, big_endian=False):
    def pack(kinds, *values):
        return struct.pack((">" if big_endian else "<") + kinds, *values)

    lines = text.splitlines()
    lines[5] = f" 0 0 {2 if big_endian else 1} 1"
    binary = ("b" + "\n".join(lines[:10])[1:] + "\n").encode()
    segment = ""
    for line in lines[10:]:
        letter, fields = line[0], line[1:].split()
        if letter.isalpha():
            segment = letter
            count = INTEGER_FIELDS.get(letter, 0)
            binary += letter.encode() + pack("i" * count, *map(int, fields[:count]))
            if letter == "S":
                binary += pack("i", len(fields[2])) + fields[2].encode()
            elif letter == "n":
                binary += pack("d", float(fields[0]))
        elif segment in "rb":
            binary += letter.encode() + pack("d" * len(fields), *map(float, fields))
        else:
            index, *numbers = line.split()
            binary += pack("i" + "d" * len(numbers), int(index), *map(float, numbers))
    return binary
