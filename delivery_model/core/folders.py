"""Where compiled code and cached results are kept."""

import getpass
import os
import tempfile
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

    Falls back to the temporary folder: a read-only home should cost time, not a failure.
    """
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    chosen = os.environ.get("PLANNER_CACHE_DIR") or Path(home, "outbreak-planner")
    user = os.getuid() if hasattr(os, "getuid") else getpass.getuser()
    for folder in (Path(chosen, name), Path(tempfile.gettempdir(), f"planner-{user}-{name}")):
        if _is_private(folder):
            return folder
    return Path(tempfile.mkdtemp(prefix=f"planner-{name}-"))
