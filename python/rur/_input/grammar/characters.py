"""What pasted characters mean, and what to say about those that mean nothing."""

import re
import unicodedata

SUPERSCRIPT_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
SUBSCRIPT_DIGITS = "₀₁₂₃₄₅₆₇₈₉"
FROM_SUPERSCRIPT = str.maketrans(SUPERSCRIPT_DIGITS + "⁺⁻", "0123456789+-")

_PASTED = {
    "-": "−–‐‑‒﹣",
    "*": "·×⋅∙∗\u2062",
    "/": "÷∕⁄",
    " ": "\xa0\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B))),
}
_FULL_WIDTH = {code + 0xFEE0: chr(code) for code in range(ord("!"), ord("~") + 1)}
_TO_ASCII = _FULL_WIDTH | {ord(c): plain for plain, forms in _PASTED.items() for c in forms}

# Between two letters or digits an invisible character might join or part them, so there it stays
# and is refused. Patterns that only unusual text needs are left for `re` to compile on demand.
_INVISIBLE = "[\xad\u200b-\u200f\u2060\ufeff]"
_HARMLESS_INVISIBLE = rf"(?<![\w.]){_INVISIBLE}|{_INVISIBLE}(?![\w.])"

# These start the UTF-8 of ², × and the Greek letters when it is misread as Windows text: "xÂ²".
_GARBLED = "ÂÃÎÏ"

_ADVICE = {
    "|": "bars stand in pairs around an absolute value; for either of two cases, multiply them",
    "°": "degrees follow a number, as in 30°",
    "±∓": "for both signs, square the equation or multiply the two cases",
    "%/": "a comment starts with #",
    ":": "a label is one name at the start of an equation, and a comment starts with #",
    "'\"‘’“”′`": "write equations without quotes, and names without primes",
    "\\$": "write plain text, not LaTeX",
    "_": "a name starts with a letter, after any _, and a number has no separators",
    ".": "write a product with *, and a decimal as 1.5",
    "—": "write a minus sign as -",
    _GARBLED: "the text seems to have been decoded in the wrong encoding",
}


def to_ascii(text: str) -> str:
    """Replace pasted operators and spaces, one character for one, so that columns stay."""
    if text.isascii():
        return text
    return re.sub(_HARMLESS_INVISIBLE, " ", text).translate(_TO_ASCII)


def is_letter(character: str) -> bool:
    return (
        unicodedata.category(character) in ("Lu", "Ll", "Lo")
        and not unicodedata.decomposition(character).startswith("<super>")
        and character not in _GARBLED
    )


def complaint(character: str) -> str:
    """The message for a character, or a sign of two, that has no meaning where it stands."""
    shown = f"'{character}'" if character.isprintable() else f"U+{ord(character):04X}"
    for characters, advice in _ADVICE.items():
        if character[0] in characters:
            return f"unexpected character {shown}: {advice}"
    return f"unexpected character {shown}"
