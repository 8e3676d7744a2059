"""Where compiled code and cached results are kept."""

import getpass
import os
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path


def _is_private(folder: Path) -> bool:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        mine = not hasattr(os, "getuid") or folder.stat().st_uid == os.getuid()
        if mine:
            folder.chmod(0o700)
    except OSError:
        return False
    return mine and os.access(folder, os.W_OK)


@cache
def cache_folder(name: str) -> Path:
    """A writable folder that only this user can read, under `PLANNER_CACHE_DIR` if that is set.

    Falls back to the temporary folder, and then to a path at which nothing can be read or written:
    a full or read-only disk should cost time, not a failure.
    """
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    chosen = Path(os.environ.get("PLANNER_CACHE_DIR") or Path(home, "outbreak-planner"), name)
    if _is_private(chosen):
        return chosen
    with suppress(OSError, ImportError):  # there may be no temporary folder, or no user name
        user = os.getuid() if hasattr(os, "getuid") else getpass.getuser()
        spare = Path(tempfile.gettempdir(), f"planner-{user}-{name}")
        return spare if _is_private(spare) else Path(tempfile.mkdtemp(prefix=f"planner-{name}-"))
    return Path(os.devnull, name)


def write_whole(file: Path, content: bytes) -> None:
    """Write a private file that others see whole or not at all."""
    for folder in (file.parent.parent, file.parent):  # the cache may have been cleared
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    handle, draft = tempfile.mkstemp(dir=file.parent)
    try:
        with os.fdopen(handle, "wb") as stream:
            stream.write(content)
        os.replace(draft, file)
    finally:
        Path(draft).unlink(missing_ok=True)
