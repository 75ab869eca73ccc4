"""Builds critd on FLINT 3 and libmicrohttpd 1.0, and runs the unit and API tests there.

It ends as tests/run.py does. Where the libraries cannot be installed, one test is skipped.
"""
import argparse
import concurrent.futures
import pathlib
import shutil
import subprocess
import sys

from tests.run import CORES, ROOT, prepare, run_suite, suite_of

PACKAGES = ["libflint>=3", "libmicrohttpd>=1"]
# These test other programs' view of critd, which the libraries do not change.
LEFT_OUT = {"test_slurm.py", "test_service_unit.py", "test_python_package.py"}


def install(prefix: pathlib.Path) -> bool:
    if (prefix / "include" / "microhttpd.h").exists():
        return True
    return shutil.which("micromamba") is not None and subprocess.call(
        ["micromamba", "create", "--quiet", "--yes", "--prefix", str(prefix),
         "--channel", "conda-forge", *PACKAGES]) == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=pathlib.Path, default="build")
    parser.add_argument("--only", default="", help="run the suites whose name holds this")
    arguments = parser.parse_args()
    if not install(ROOT / arguments.build / "newer" / "libraries"):
        print("The newer libraries need micromamba and conda-forge.\n1 skipped\n0 passed, 0 failed")
        return 0
    names = [str(source.relative_to(ROOT)) for pattern in ("api/test_*.py", "unit/test_*.c")
             for source in sorted(ROOT.glob(f"tests/{pattern}")) if source.name not in LEFT_OUT]
    suites = [suite_of(name, arguments.build, "newer") for name in names if arguments.only in name]
    if not prepare(suites, arguments.build):
        print("0 passed, 1 failed")
        return 1
    # The API tests mostly wait.
    with concurrent.futures.ThreadPoolExecutor(CORES + 1) as pool:
        tallies = list(pool.map(run_suite, suites))
    failed = sum(tally.failed for tally in tallies)
    print(f"{sum(tally.skipped for tally in tallies)} skipped\n"
          f"{sum(tally.passed for tally in tallies)} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
