"""Builds the package for pip (PEP 517) with the standard library, so that it installs offline.

`python3 build_backend.py FOLDER` writes the wheel there.
"""
from __future__ import annotations

import base64
import hashlib
import io
import pathlib
import re
import sys
import tarfile
import zipfile

HERE = pathlib.Path(__file__).resolve().parent
VERSION: str = re.findall(r'__version__ = "(.+)"', (HERE / "critd" / "__init__.py").read_text())[0]
NAME = f"critd-{VERSION}"
METADATA = f"""Metadata-Version: 2.1
Name: critd
Version: {VERSION}
Summary: Proved optima and critical points of polynomials, from the critd program or its server
Requires-Python: >=3.9
Classifier: Typing :: Typed
""".encode()
WHEEL = b"Wheel-Version: 1.0\nGenerator: critd\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def read_files(*patterns: str) -> dict[str, bytes]:
    return {path.relative_to(HERE).as_posix(): path.read_bytes()
            for pattern in patterns for path in sorted(HERE.glob(pattern))}


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    about = f"{NAME}.dist-info"
    files = read_files("critd/*.py", "critd/py.typed")
    files |= {f"{about}/METADATA": METADATA, f"{about}/WHEEL": WHEEL}
    record = "".join(record_line(*file) for file in files.items()) + f"{about}/RECORD,,\n"
    files[f"{about}/RECORD"] = record.encode()
    path = pathlib.Path(wheel_directory, f"{NAME}-py3-none-any.whl")
    with zipfile.ZipFile(path, "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    files = read_files("critd/*.py", "critd/py.typed", "*.py", "*.toml") | {"PKG-INFO": METADATA}
    path = pathlib.Path(sdist_directory, f"{NAME}.tar.gz")
    with tarfile.open(path, "w:gz") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"{NAME}/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return path.name


if __name__ == "__main__":
    print(pathlib.Path(sys.argv[1], build_wheel(sys.argv[1])))
