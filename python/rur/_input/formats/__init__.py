"""Whole texts: their encoding, their format, and which of their words are unknowns."""

from rur._input.formats.decoding import decode
from rur._input.formats.texts import plain_equations, read_plain, read_text

__all__ = ["ambiguity", "decode", "plain_equations", "read_plain", "read_text"]
