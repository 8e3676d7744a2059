"""Scenario files: saved whole, and read whole or in part."""

import json
from pathlib import Path
from typing import TypeVar

from delivery_model.core.errors import InputError
from delivery_model.core.settings import Settings
from delivery_model.scenario.json_text import JsonError, JsonObject, read_object
from delivery_model.scenario.scenario import FORMAT_VERSION, Scenario
from delivery_model.scenario.versions import check_version, upgraded, whole

Saved = TypeVar("Saved", bound=Settings)

MAX_FILE_BYTES = 200_000


def to_file(settings: Settings) -> str:
    """Every setting as JSON text, defaults included."""
    values = {"version": FORMAT_VERSION} | whole(settings)
    return json.dumps(values, indent=2, ensure_ascii=False) + "\n"


def _decode(content: bytes) -> str:
    """Unicode in any form, or else Windows-1252. A wrong guess can change only a label."""
    if len(content) > MAX_FILE_BYTES:
        raise JsonError(f"it is larger than the limit of {MAX_FILE_BYTES // 1000} kB")
    encoding = json.detect_encoding(content)
    try:
        return content.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        if encoding == "utf-8" and error.end < len(content):
            return content.decode("cp1252", "replace")
        return content.decode(encoding, "replace")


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
