"""From the bytes of a file to its text."""

import codecs
import re

from rur._errors import InputError
from rur._input.formats import phcpack
from rur._input.grammar import Source

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)

# A file does not say which code page it is in, and a wrong guess turns symbols into letters:
# the DOS "x²" is the Windows "xý". So outside comments we trust these few symbols only.
_UNTRUSTED = "[^\x00-\x7f¹²³·×÷–\xa0]"


def decode(data: bytes, name: str) -> Source:
    encoding = _evident_encoding(data)
    try:
        source = Source(data.decode(encoding or "utf-8"), name)
    except UnicodeDecodeError as error:
        if encoding:
            message = f"{name} is not valid {encoding.upper()} at byte {error.start}"
            raise InputError(f"{message}: save it as plain text in UTF-8") from None
        source = Source(data.decode("cp1252", errors="replace"), name)
        header = phcpack.header(source)
        equations = source.without_comments()[: header.end if header else None]
        if "\0" not in source.text and (found := re.search(_UNTRUSTED, equations)):
            message = "this character depends on the file's code page: save the file as UTF-8"
            raise source.error(found.start(), message) from None
    if "\0" in source.text:
        raise InputError(f"{name} is not a text file: save it as plain text in UTF-8")
    return source


def _evident_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or else the zero bytes of ASCII in UTF-16."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:1024:2].count(0), data[1:1024:2].count(0)
    if 4 * max(even, odd) <= min(len(data), 1024):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"
