#include "solver/parse/spelling.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

enum { COMPARED_BYTES = 64 };

/* Insertions and deletions only, so that "vars" is nearer to "variables" than to a short word. */
static int distance(const char *word, const char *candidate) {
    int rows = (int)strnlen(word, COMPARED_BYTES);
    int columns = (int)strnlen(candidate, COMPARED_BYTES);
    int common[COMPARED_BYTES + 1] = {0};
    for (int i = 0; i < rows; i++) {
        int diagonal = 0;
        for (int j = 1; j <= columns; j++) {
            int above = common[j];
            if (tolower((unsigned char)word[i]) == tolower((unsigned char)candidate[j - 1]))
                common[j] = diagonal + 1;
            else if (common[j - 1] > above)
                common[j] = common[j - 1];
            diagonal = above;
        }
    }
    /* A typed letter that the candidate lacks tells more than one that was left out. */
    return 3 * (rows - common[columns]) + (columns - common[columns]);
}

const char *spelling_nearest(const char *word, const char *const *candidates, size_t count) {
    const char *nearest = candidates[0];
    int least = INT_MAX;
    for (size_t i = 0; i < count; i++) {
        int edits = distance(word, candidates[i]);
        if (edits < least) {
            least = edits;
            nearest = candidates[i];
        }
    }
    return nearest;
}
