"""Reading JSON that anyone may have written, with the line and column of each fault."""

import json
import re
from dataclasses import dataclass
from typing import Any

from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted

MAX_NESTING = 8

_LONGEST_INTEGER = 20
# A string that never closes runs to the end of its line, so no text is scanned twice.
_TOKEN = re.compile(r'("(?:[^"\\\n]|\\.)*+"?)(\s*+:)?|[\[\]{}]')
_CUT_OFF = "it ends before its brackets close, so it has probably been cut off"
_SLIPS = (
    ("“”„\u2018’'", 'names and text need straight double quotes (")'),
    ("/#", "JSON cannot hold comments"),
)


@dataclass(frozen=True)
class JsonObject:
    """A JSON object, and where each of its dotted keys stands in the text."""

    values: dict[str, Any]
    text: str
    offsets: dict[str, int]

    def place(self, error: InputError, group: str = "") -> str | None:
        """The line and column of the key that an error is about, if the text has it."""
        # An error within a case series gives only the end of the key, and then the day's number.
        named = re.sub(r"\.\d+$", "", error.key or "")
        within = (item for item in self.offsets.items() if item[0].startswith(group))
        for key, offset in ((key.removeprefix(group), offset) for key, offset in within):
            about = named and f".{key}".endswith(f".{named}")
            if about or str(error).startswith(f"{quoted(key)} "):
                return _place(self.text, offset)
        return None


class JsonError(InputError):
    """Text that is not one JSON object."""

    def __init__(self, reason: str, place: str | None = None) -> None:
        super().__init__(reason)
        self.place = place


def _place(text: str, offset: int) -> str:
    line, start = text.count("\n", 0, offset) + 1, text.rfind("\n", 0, offset)
    return f"line {line}, column {offset - start}"


def _open_brackets(text: str) -> int:
    """How many brackets are left open. Deep nesting is refused before the parser can recurse."""
    depth = 0
    for token in _TOKEN.finditer(text):
        depth += (token[0] in "[{") - (token[0] in "]}")
        if depth > MAX_NESTING:
            raise JsonError(
                f"brackets are nested more than {MAX_NESTING} deep", _place(text, token.start())
            )
    return depth


def _key_offsets(text: str) -> dict[str, int]:
    """For valid JSON. A key given twice is refused, since either value might be the one meant."""
    offsets: dict[str, int] = {}
    path: list[str] = []
    for token in _TOKEN.finditer(text):
        if token[0] in "[{":
            path.append(str(token.start()))  # keeps apart the objects in a list
        elif token[0] in "]}":
            path.pop()
        elif token[2]:
            path[-1] = json.loads(token[1])[:100]
            key = ".".join(path)
            if key in offsets:
                raise JsonError(
                    f"{quoted(key)} is given twice, first at {_place(text, offsets[key])}",
                    _place(text, token.start()),
                )
            offsets[key] = token.start()
    return offsets


def _reason(error: json.JSONDecodeError, open_brackets: int) -> str:
    before, rest = error.doc[: error.pos].rstrip(), error.doc[error.pos :].strip()
    for characters, reason in _SLIPS:
        if rest.startswith(tuple(characters)):
            return reason
    if open_brackets > 0 and "\n" not in rest and not rest.endswith("}"):
        return _CUT_OFF
    if re.match(r",\s*[\]}]", before[-1:] + rest) or re.match(r",\s*[\]}]", rest):
        return "a comma cannot come just before a closing bracket"
    if re.search(r"\d,$", before[-2:]) and rest[:1].isdigit():
        return "numbers need a decimal point, and no commas"
    expected = error.msg.removesuffix(" at").removesuffix(" starting")
    return f"it is not valid JSON ({expected[0].lower()}{expected[1:]})"


def _integer(digits: str) -> float:
    # Python refuses to convert thousands of digits; as a float, a setting refuses it by name.
    return int(digits) if len(digits) <= _LONGEST_INTEGER else float(digits)


def read_object(text: str) -> JsonObject:
    """The object that the text holds."""
    text = re.sub(r"\r\n?", "\n", text)
    if not text.strip():
        raise JsonError("it is empty")
    if not text.lstrip().startswith(("{", "/", "#")):
        raise JsonError("it is not a scenario, which is JSON text that begins with {")
    open_brackets = _open_brackets(text)
    try:
        values = json.loads(text, parse_int=_integer)
    except json.JSONDecodeError as error:
        raise JsonError(_reason(error, open_brackets), _place(text, error.pos)) from None
    return JsonObject(values, text, _key_offsets(text))
