"""Scenario files: saved whole, and read whole or in part."""

import codecs
import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

from delivery_model.core.errors import InputError
from delivery_model.core.settings import Settings
from delivery_model.scenario import version_1
from delivery_model.scenario.json_text import JsonError, JsonObject, read_object
from delivery_model.scenario.scenario import Scenario, with_virus
from delivery_model.scenario.versions import FORMAT_VERSION, check_version, holds, upgraded, whole
from delivery_model.scenario.viruses import STUDY_VIRUS

Saved = TypeVar("Saved", bound=Settings)

MAX_FILE_BYTES = 200_000

_PAGE = "page"
# Another alphabet's code page, a byte that Windows-1252 lacks, or UTF-8 with a stray byte.
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]|[\xc2\xc3][\x80-\xbf]")


def to_file(settings: Settings, page: Mapping[str, Settings] | None = None) -> str:
    """Every setting as JSON text, defaults included. `page` holds a page's further settings."""
    values = {"version": FORMAT_VERSION} | whole(settings)
    if page:
        values[_PAGE] = {name: whole(group) for name, group in page.items()}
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


def _underlay(base: Saved, changes: Mapping[str, Any], version: int) -> Saved:
    """Version 1 means the study's own virus, rooms and roles, whatever the base's now are."""
    if version > 1 or not isinstance(base, Scenario):
        return base
    if base.disease.virus != STUDY_VIRUS:
        base = with_virus(base, STUDY_VIRUS)  # type: ignore[assignment]
    if not holds(changes, "site.kind"):
        return base
    kept = {key: base.value(key) for key in version_1.KEYS if base.site.kind in version_1.KINDS}
    return base.with_values({"site": Scenario().site}).with_values(kept)


def _laid_over(bases: Mapping[str, Saved], found: JsonObject) -> dict[str, Saved]:
    values, path = dict(found.values), ""
    try:
        version = check_version(values.pop("version", FORMAT_VERSION))
        page = values.pop(_PAGE, {})
        if not isinstance(page, dict) or not all(isinstance(item, dict) for item in page.values()):
            raise InputError(f"{_PAGE} must hold only groups of settings", _PAGE)
        loaded: dict[str, Saved] = {}
        for name, base in bases.items():
            given, path = (page.get(name), f"{_PAGE}.{name}.") if loaded else (values, "")
            changes = {} if given is None else upgraded(given, version, type(base))
            loaded[name] = _underlay(base, changes, version).with_values(changes)
    except InputError as error:
        raise JsonError(str(error), found.place(error, path)) from None
    return loaded


def page_from_file(content: bytes, name: str, bases: Mapping[str, Saved]) -> dict[str, Saved]:
    """A file laid over a page's settings: the first group, and its further ones by name.

    Further groups that belong to other pages are passed over.
    """
    try:
        return _laid_over(bases, read_object(_decode(content)))
    except JsonError as error:
        where = f"{name}, {error.place}" if error.place else name
        raise InputError(f"{where}: {error}") from None


def from_file(content: bytes, name: str, base: Saved) -> Saved:
    """The settings in a file's content. What the file leaves out comes from `base`."""
    return page_from_file(content, name, {"": base})[""]


def load_scenario(file: str | Path, base: Scenario | None = None) -> Scenario:
    """The scenario in a JSON file. What the file leaves out comes from `base`."""
    try:
        with open(file, "rb") as stream:
            content = stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{file}: it cannot be read ({error.strerror})") from None
    return from_file(content, str(file), base or Scenario())
