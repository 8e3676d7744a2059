"""From bytes to text."""

import codecs
import re

from delivery_model.files.grid import visible
from delivery_model.files.reading import Reading

_CODE_PAGES = {
    "cp1252": "Windows, Western European",
    "cp1250": "Windows, Central European",
    "cp1251": "Windows, Cyrillic",
    "cp1253": "Windows, Greek",
    "cp1254": "Windows, Turkish",
    "cp1255": "Windows, Hebrew",
    "cp1256": "Windows, Arabic",
    "cp1257": "Windows, Baltic",
    "cp932": "Windows, Japanese",
    "gbk": "Windows, Simplified Chinese",
    "cp950": "Windows, Traditional Chinese",
    "cp949": "Windows, Korean",
    "cp850": "DOS, Western European",
    "mac-roman": "Mac, Western European",
}
ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16-le": "UTF-16",
    "utf-16-be": "UTF-16, big-endian",
    "utf-32-le": "UTF-32",
    "utf-32-be": "UTF-32, big-endian",
} | _CODE_PAGES
_MARKS = {  # UTF-32's mark begins with UTF-16's, so it is tried first
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_OTHER_NAMES = {"iso8859-1": "cp1252", "utf-8-sig": "utf-8", "ascii": "utf-8", "shift_jis": "cp932"}
_OTHER_KINDS = {
    r"%PDF": "a PDF",
    r"\s*<(?i:!doctype|html|\?xml|table)": "a web page or XML",
    r"\s*(\[\s*)?\{\s*\"": "JSON",
    r"\{\\rtf": "a formatted document",
    r"(?s:.{257})ustar": "a tar archive",
}
_SAMPLE = 65_536
_NOT_ASCII_LINE = re.compile(rb"[^\n]{0,40}[\x80-\xff][^\n]{0,200}")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b]")
_FOREIGN_WORD = re.compile(rb"[A-Za-z]{0,12}[\x80-\xff][A-Za-z\x80-\xff]{0,12}")
_ENOUGH_LETTERS = 12  # of fewer different ones, any alphabet can make a likely word
_WORDS = {
    "cp1251": "(?=.*[аеиоуыэюяії])[\u0430-\u0491]+",
    "cp1253": "[\u03b1-ω]*[άέήίόύώ][\u03b1-ω]*",
    "cp1255": "[א-ת]{4,}",
    "cp1256": "[\u0621-\u064a]+",
    "cp949": "[가-힣]+",
} | dict.fromkeys(("cp932", "gbk", "cp950"), "[ぁ-ー一-鿿]+")
# In a Western language, accents come one or two at a time, and symbols stay outside words.
_NOT_WESTERN = re.compile(
    r"\b[À-ÿ]{2,3}\b|[^\x00-\x7f]{4}|[^\W\d][\x80-\x9f¡-¬®-³µ-¿†‡‰ƒ„Ÿ\u02c6\u2039\u201a][^\W\d]|[a-z][ŽŸ]|[£¥][à-ÿ]|\ufffd"
)


def decode(data: bytes, reading: Reading) -> str:
    """The file's text, with every line ending in a line feed."""
    guess, sample = _guess(data)
    if "encoding" in reading.given:
        reading.given["encoding"] = _usual_name(reading.given["encoding"], guess)
    if sample:
        _check_is_text(data[:_SAMPLE].decode("latin-1"), reading)
        encoding = _choose_code_page(sample, reading)
    else:
        encoding = reading.choose("encoding", "Encoding", ENCODINGS, guess)
    text = visible(data.decode(encoding, "replace")).rstrip("\x00\x1a")
    _check_is_text(text[:_SAMPLE], reading)
    if "\ufffd" in text:
        reading.note(f"Some characters are not valid {ENCODINGS[encoding]}, and show as \ufffd.")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\x00", "") if "\x00" in text else text


def _usual_name(name: str, guess: str) -> str:
    try:
        name = codecs.lookup(name).name
    except (LookupError, ValueError):
        return name
    if name in ("utf-16", "utf-32"):
        return guess if guess.startswith(name) else f"{name}-le"
    return _OTHER_NAMES.get(name, name)


def _guess(data: bytes) -> tuple[str, bytes]:
    """The form of Unicode; or, if it is none, the lines that could tell the code page."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding, b""
    head = data[:_SAMPLE].rstrip(b"\x00")
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 5:
        return "utf-16-le" if odd > even else "utf-16-be", b""
    try:
        if not data.isascii():
            data.decode()
    except UnicodeDecodeError as error:
        nearby = data[max(0, error.start - _SAMPLE) : error.start + _SAMPLE]
        as_utf8 = nearby.decode(errors="replace")
        if sum(not letter.isascii() for letter in as_utf8) <= 3 * as_utf8.count("\ufffd"):
            return "", b"\n".join(dict.fromkeys(_NOT_ASCII_LINE.findall(nearby)))
    return "utf-8", b""


def _choose_code_page(sample: bytes, reading: Reading) -> str:
    """No file names its code page, so each is offered with a word as it would spell it."""
    spelt = {name: sample.decode(name, "replace") for name in _CODE_PAGES}
    typed = [answer for answer in reading.given.values() if not answer.isascii()]
    # Detectors often mistake a few Western accents for another alphabet, so that is tried first.
    likely = [name for name in spelt if any(answer in spelt[name] for answer in typed)]
    if not likely and not _NOT_WESTERN.search(spelt["cp1252"].replace("\xa0", " ")):
        likely = ["cp1252"]
    foreign = _FOREIGN_WORD.findall(sample)
    is_latin = sum(byte < 128 for word in foreign for byte in word) > 0.6 * sum(map(len, foreign))
    if not likely:
        import charset_normalizer  # slow to import, and seldom needed

        best = charset_normalizer.from_bytes(sample, cp_isolation=list(_CODE_PAGES)).best()
        likely = [name for name in spelt if best and name == codecs.lookup(best.encoding).name]
        if not is_latin and len({byte for byte in sample if byte > 127}) < _ENOUGH_LETTERS:
            likely = [name for name in likely if _spells_words(spelt[name], name)]
            # Any two bytes make a Chinese character, but they seldom make a capitalised name.
            named = [name for name in ("cp1251", "cp1253") if _spells_name(spelt[name], name)]
            likely = [name for name in likely if name in named or not named]
    offered = _CODE_PAGES | ENCODINGS
    if likely:
        why = "the file does not say, so check any accented names"
        return reading.choose("encoding", "Encoding", offered, likely[0], why, assumed=True)
    if not reading.private:
        word = max(foreign, key=len)
        for name in _CODE_PAGES:
            offered[name] = f"{word.decode(name, 'replace')} ({_CODE_PAGES[name]})"
    why = "it does not say which alphabet it is in, and has too few letters to tell"
    return reading.choose("encoding", "Encoding", offered, why=why)


def _spells_words(text: str, code_page: str) -> bool:
    """Whether a few letters are shaped as that alphabet's words are."""
    found = re.findall(r"[^\x00-\x7f]+", text)
    in_one_case = all(word[1:].islower() or word.upper() == word for word in found)
    return in_one_case and all(re.fullmatch(_WORDS.get(code_page, ""), it.lower()) for it in found)


def _spells_name(text: str, code_page: str) -> bool:
    is_capitalised = all(map(str.istitle, re.findall(r"[^\x00-\x7f]+", text)))
    return is_capitalised and _spells_words(text, code_page)


def _check_is_text(head: str, reading: Reading) -> None:
    kind = next((kind for start, kind in _OTHER_KINDS.items() if re.match(start, head)), None)
    if kind:
        raise reading.error(f"it is {kind}, not a table. Save it as CSV or Excel.")
    if len(_CONTROL.findall(head)) > len(head) / 50:
        raise reading.error("it is neither text nor a workbook. Save it as CSV or Excel.")
