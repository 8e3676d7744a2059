"""Turn pip's report of an install into a lock file of names and versions, with no addresses."""

import json
import re
import sys
from pathlib import Path

report, lock = (Path(argument) for argument in sys.argv[1:])
pins = {
    re.sub(r"[-_.]+", "-", item["metadata"]["name"]).lower(): item["metadata"]["version"]
    for item in json.loads(report.read_text(encoding="utf-8"))["install"]
    if not item["is_direct"]
}
lines = [f"{name}=={version}\n" for name, version in sorted(pins.items())]
lock.write_text("# Constraints for pip, written by `make lock`.\n" + "".join(lines))
