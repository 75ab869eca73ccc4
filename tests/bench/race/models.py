"""Races models as users state them against msolve on the best system, for docs/models.md."""
import argparse
import pathlib
import re
import tempfile

import model_families
import programs
from race import ratio, require, row, seconds, table


def race_member(member: model_families.Member, folder: pathlib.Path) -> None:
    ours = programs.run_critd(member.problem, folder)
    degree = ours.output["count"]["distinct"]
    if not programs.MSOLVE:
        row(member.name, degree, seconds(ours), "", "")
        return
    peer = programs.run_msolve({"variables": member.variables, "constraints": member.system,
                                "field": model_families.PRIME}, folder)
    require(int(re.findall(r"-?\d+", peer.output[:100])[3]) == degree, member.name, "msolve")
    row(member.name, degree, seconds(ours), seconds(peer), ratio(peer.seconds / ours.seconds))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="of the members to race; default all")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    table("Distance and likelihood degrees", "model", "degree", "critd, s", "msolve, s", "ratio")
    with tempfile.TemporaryDirectory() as folder:
        for member in model_families.members(arguments.seed):
            if not arguments.words or any(word in member.name for word in arguments.words):
                race_member(member, pathlib.Path(folder))


if __name__ == "__main__":
    main()
