"""Whole texts: their encoding, their format, what was pasted with them, and their unknowns."""

from rur._input.formats.decoding import decode
from rur._input.formats.scripts import Context, check_labels, translated
from rur._input.formats.texts import plain_text, read_plain, read_text

__all__ = [
    "Context",
    "ambiguity",
    "check_labels",
    "decode",
    "plain_text",
    "read_plain",
    "read_text",
    "translated",
]
