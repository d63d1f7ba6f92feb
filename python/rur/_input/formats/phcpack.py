"""The frame of a PHCpack file: counts on the first line, and free text after the last equation."""

import re
from typing import NamedTuple

from rur._input.grammar import Names, Source, Tokens, listing

_COUNTS = re.compile(r"\s*+([0-9]{1,9})(?:[^\S\n]++([0-9]{1,9}))?[^\S\n]*+\n")
_STARTS_WITH_A_COUNT = re.compile(r"\s*+[0-9#]")
_HEADING = re.compile(r"\s*+[^\W\d_][\w ]*+:")  # as in "TITLE :"
_PROSE = re.compile(r"[^\W\d_]{2} [^\W\d_]{2}")
_BRACED = re.compile(r"\{[^{}]*+\}")
_WORD = re.compile(r"\b[^\W\d_]{2,}\b")
_LONGEST_LINE = 1000


class Header(NamedTuple):
    counts: tuple[int, ...]  # of the equations, and of the unknowns if that is another number
    end: int  # where the text is past that many semicolons, or else past the last one


def header(source: Source) -> Header | None:
    """None unless the first line holds only the counts, and a semicolon follows."""
    if not _STARTS_WITH_A_COUNT.match(source.text):
        return None
    text = source.without_comments()
    match = _COUNTS.match(text)
    if match is None or ";" not in text:
        return None
    counts = tuple(int(count) for count in match.groups() if count)
    end = match.end()
    for _ in range(min(counts[0], text.count(";"))):
        end = text.index(";", end) + 1
    return Header(counts, end)


def check_equation_count(source: Source, header: Header, tokens: Tokens, found: int) -> None:
    """A wrong count must neither drop an equation, nor take the free text for one."""
    count = header.counts[0]
    message = f"in PHCpack's format this line counts the equations, and it says {count}"
    if not found == tokens.words.count(";") == count > 0:
        raise tokens.error(0, f"{message}: end each with ';' and not a comma, or change the count")

    def without(remark: re.Match[str]) -> str:
        """Braces hold a remark if they hold a word that is no unknown."""
        has_word = set(_WORD.findall(remark[0])) - tokens.names.keys()
        return " " * len(remark[0]) if has_word else remark[0]

    rest = _BRACED.sub(without, source.without_comments()[header.end :])
    if _may_be_an_equation(rest, tokens):
        raise source.error(
            len(source.text) - len(rest.lstrip()),
            f"this may be one more equation than PHCpack's count of {count} on the first line: "
            "raise the count, or start the text after the system with 'TITLE :'",
        )


def check_unknown_count(header: Header, tokens: Tokens, names: Names) -> None:
    if len(names) != header.counts[-1]:
        raise tokens.error(
            len(header.counts) - 1,
            f"in PHCpack's format this counts the unknowns, but there are {len(names)} "
            f"({listing(names)}): write each product with *, "
            f"or put '{header.counts[0]} {len(names)}' on this line",
        )


def _may_be_an_equation(rest: str, tokens: Tokens) -> bool:
    """Whether the text has no heading, and either reaches a semicolon or is not plainly prose."""
    if _HEADING.match(rest):
        return False
    rest = rest.lstrip("; \t\n")
    line = rest[:_LONGEST_LINE].partition("\n")[0]
    words = re.findall(r"\w+", line)
    is_prose = _PROSE.search(line) and tokens.names.keys().isdisjoint(words)
    return ";" in rest.partition(":")[0] or bool(words and not is_prose)
