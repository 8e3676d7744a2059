"""The release number, and a fingerprint of the code behind any result."""

import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

__version__ = "1.0.0"

PACKAGE = Path(__file__).parent.parent


def digest(files: Iterable[Path]) -> str:
    """A short hash of the files' contents."""
    found = hashlib.sha256()
    for file in sorted(files):
        found.update(file.read_bytes())
    return found.hexdigest()[:16]


@cache
def model_version() -> str:
    """Changes whenever model code or data does, so that no cached result outlives its model."""
    files = [file for kind in ("py", "csv", "toml") for file in PACKAGE.rglob(f"*.{kind}")]
    return f"{__version__}+{digest(files)}"
