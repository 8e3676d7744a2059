"""Scenario files: saved whole, and read whole or in part."""

import codecs
import json
import re
from pathlib import Path
from typing import TypeVar

from delivery_model.core.errors import InputError
from delivery_model.core.settings import Settings
from delivery_model.scenario.json_text import JsonError, JsonObject, read_object
from delivery_model.scenario.scenario import FORMAT_VERSION, Scenario
from delivery_model.scenario.versions import check_version, upgraded, whole

Saved = TypeVar("Saved", bound=Settings)

MAX_FILE_BYTES = 200_000

# Another alphabet's code page, a byte that Windows-1252 lacks, or UTF-8 with a stray byte.
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]|[\xc2\xc3][\x80-\xbf]")


def to_file(settings: Settings) -> str:
    """Every setting as JSON text, defaults included."""
    values = {"version": FORMAT_VERSION} | whole(settings)
    return json.dumps(values, indent=2, ensure_ascii=False) + "\n"


def _decode(content: bytes) -> str:
    """Unicode in any form, or Western European text in Windows-1252."""
    if len(content) > MAX_FILE_BYTES:
        raise JsonError(f"it is larger than the limit of {MAX_FILE_BYTES // 1000} kB")
    encoding = json.detect_encoding(content)
    if encoding != "utf-8":
        return content.decode(encoding, "replace").lstrip("\ufeff")
    try:
        # Not `final`: a file cut off in the middle of a character should be called cut off.
        return codecs.getincrementaldecoder(encoding)().decode(content)
    except UnicodeDecodeError as error:
        if content.lstrip().startswith(b"{") and _NOT_WESTERN.search(content):
            line = content.count(b"\n", 0, error.start) + 1
            raise JsonError("its encoding is unclear; save it as UTF-8", f"line {line}") from None
        return content.decode("cp1252", "replace")


def _laid_over(base: Saved, found: JsonObject) -> Saved:
    values = dict(found.values)
    try:
        version = check_version(values.pop("version", FORMAT_VERSION))
        return base.with_values(upgraded(values, version, type(base)))
    except InputError as error:
        raise JsonError(str(error), found.place(error)) from None


def from_file(content: bytes, name: str, base: Saved) -> Saved:
    """The settings in a file's content. What the file leaves out comes from `base`."""
    try:
        return _laid_over(base, read_object(_decode(content)))
    except JsonError as error:
        where = f"{name}, {error.place}" if error.place else name
        raise InputError(f"{where}: {error}") from None


def load_scenario(file: str | Path, base: Scenario | None = None) -> Scenario:
    """The scenario in a JSON file. What the file leaves out comes from `base`."""
    try:
        with open(file, "rb") as stream:
            content = stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{file}: it cannot be read ({error.strerror})") from None
    return from_file(content, str(file), base or Scenario())
