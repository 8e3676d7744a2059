"""Links: every setting, packed for the address bar as `version.settings.checksum`."""

import base64
import binascii
import json
import re
import zlib
from typing import TypeVar

from delivery_model.core.errors import InputError
from delivery_model.core.settings import Settings
from delivery_model.scenario.json_text import read_object
from delivery_model.scenario.versions import (
    FORMAT_VERSION,
    check_version,
    holds,
    required,
    upgraded,
    whole,
)

Shared = TypeVar("Shared", bound=Settings)

LINK_PARAMETER = "s"
MAX_LINK_LENGTH = 20_000  # a pin or an export can hold more than the 8 kB of an address
MAX_UNPACKED_BYTES = 80_000

_RAW_DEFLATE = -zlib.MAX_WBITS
_WHOLE = re.compile(r"(\d+\.([\w-]+))\.([0-9a-f]{8})", re.ASCII)
_START = re.compile(r"\d*(\.[\w-]*(\.[0-9a-f]{0,7})?)?", re.ASCII)
_ALTERED = "it has been altered since it was made; ask for it again"


def _checksum(text: str) -> str:
    return f"{zlib.crc32(text.encode()):08x}"


def to_link(settings: Settings) -> str:
    """The settings as URL-safe text. Defaults are included, since a later release may move them."""
    text = json.dumps(whole(settings), separators=(",", ":"), ensure_ascii=False)
    packed = base64.urlsafe_b64encode(zlib.compress(text.encode(), 9, _RAW_DEFLATE))
    body = f"{FORMAT_VERSION}.{packed.decode().rstrip('=')}"
    return f"{body}.{_checksum(body)}"


def _split(link: str) -> tuple[int, str]:
    """The version and the packed settings of an undamaged link."""
    if len(link) > MAX_LINK_LENGTH:
        raise InputError(f"it has {len(link):,} characters, and the limit is {MAX_LINK_LENGTH:,}")
    # E-mail wraps long lines, and a link at the end of a sentence picks up its punctuation.
    link = re.sub(r"\s", "", link).rstrip(".,;:!?)]>\"'…")
    numbered = re.match(r"(\d{1,9})\.", link, re.ASCII)
    version = check_version(int(numbered[1])) if numbered else None
    parts = _WHOLE.fullmatch(link)
    if not parts and _START.fullmatch(link):
        raise InputError("its end has been cut off; copy the whole link, or ask for it again")
    if version is None or not parts or parts[3] != _checksum(parts[1]):
        raise InputError(_ALTERED)
    return version, parts[2]


def _unpack(packed: str) -> str:
    unpacker = zlib.decompressobj(_RAW_DEFLATE)
    try:
        content = unpacker.decompress(
            base64.urlsafe_b64decode(f"{packed}=="), MAX_UNPACKED_BYTES + 1
        )
        if len(content) > MAX_UNPACKED_BYTES:
            raise InputError(f"it unpacks to more than the limit of {MAX_UNPACKED_BYTES:,} bytes")
        return content.decode()
    except (binascii.Error, zlib.error, UnicodeDecodeError):
        raise InputError(_ALTERED) from None


def from_link(link: str, model: type[Shared]) -> Shared:
    """The settings in a link. None is ever taken from the defaults."""
    try:
        version, packed = _split(link)
        values, keys = read_object(_unpack(packed)).values, required(model, version)
        missing = [key for key in keys if not holds(values, key)]
        if missing and missing == keys:
            raise InputError("it was made for another page")
        settings = model().with_values(upgraded(values, version, model))
        if missing:
            raise InputError(f"it has no value for {missing[0]}")
    except InputError as error:
        raise InputError(f"This link cannot be opened: {error}") from None
    return settings
