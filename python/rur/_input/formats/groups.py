"""Cutting a pasted text's tokens at their separators, and opening its lists."""

from collections.abc import Container, Iterator

from rur._input import limits
from rur._input.grammar import (
    BRACKETS,
    DEFINERS,
    OPERATORS,
    RELATIONS,
    SEPARATORS,
    Token,
    Tokens,
    is_number,
    spelled,
)

Group = list[Token]
Parts = list[Group]

NAMED_RELATIONS = {"Eq": "==", "Ne": "!=", "Lt": "<", "Le": "<=", "Gt": ">", "Ge": ">="}
_CLOSERS = frozenset(BRACKETS.values())
_DEEPEST = limits.NESTING + 4  # with the brackets of a call and its lists


def pieces(tokens: Group, separators: Container[str], by_line: bool = False) -> Parts:
    """Between the separators that no bracket encloses. Empty ones are left out."""
    parts: Parts = [[]]
    for token, depth in _with_depths(tokens):
        if depth == 0 and token.word in separators:
            parts.append([])
        elif depth == 0 and by_line and "\n" in token.gap and not _goes_on(parts[-1]):
            parts.append([token])
        else:
            parts[-1].append(token)
    return [part for part in parts if part]


def members(tokens: Group) -> Iterator[Group]:
    """The equations and conditions in nested lists, with Eq(a, b) written as (a) == (b)."""
    pending = [tokens]
    while pending:
        part = pending.pop()
        if len(parts := pieces(part, SEPARATORS)) != 1 or len(parts[0]) < len(part):
            pending += reversed(parts)
        elif is_list(part):
            pending.append(part[1:-1])
        elif len(part) > 2 and part[1].word == "." and part[2].word in NAMED_RELATIONS:
            pending.append(part[2:])
        elif part[0].word in NAMED_RELATIONS and len(sides := _arguments(part)) == 2:
            relation = spelled(part[0], NAMED_RELATIONS[part[0].word])
            yield [*enclosed(sides[0]), *relation, *enclosed(sides[1])]
        else:
            yield part


def is_list(part: Group) -> bool:
    """Whether brackets enclose it, and are not just those of an expression."""
    return _is_enclosed(part) and (part[0].word != "(" or not is_expression(part[1:-1]))


def is_expression(part: Group) -> bool:
    """Whether it has no relation, and is no list."""
    if any(token.word in RELATIONS or token.word in NAMED_RELATIONS for token in part):
        return False
    outside = (token.word for token, depth in _with_depths(part) if depth == 0)
    return SEPARATORS.isdisjoint(outside) and not is_list(part)


def enclosed(part: Group) -> Group:
    first = part[0]._replace(gap="")
    return [*spelled(part[0], "("), first, *part[1:], *spelled(part[-1]._replace(gap=""), ")")]


def closing(tokens: Group, start: int) -> int | None:
    """The index of the bracket that closes the one at `start`."""
    depths = enumerate(_with_depths(tokens[start:]), start)
    return next((i for i, (t, depth) in depths if depth == 0 and t.word in _CLOSERS), None)


def columns(text: Tokens, tokens: Group) -> Iterator[Token]:
    """With a comma at each gap that parts a list in MATLAB: [x-1 y -2] has three members."""
    opened: list[str] = []
    for index, token in enumerate(tokens):
        if opened[-1:] == ["["] and token.gap and _ends_operand(text, tokens[index - 1].word):
            is_sign = token.word in "+-" and not any(t.gap for t in tokens[index + 1 : index + 2])
            if is_sign or token.word in text.names or is_number(token.word) or token.word == "(":
                yield token._replace(word=",", gap=" ")
        yield token
        if token.word in BRACKETS:
            opened.append(token.word)
        elif token.word in _CLOSERS:
            del opened[-1:]


def check_nesting(text: Tokens, tokens: Group) -> None:
    """Opening lists takes a pass for each level."""
    for token, depth in _with_depths(tokens):
        if depth > _DEEPEST:
            message = f"the nesting is deeper than the limit of {limits.NESTING}"
            raise text.replaced([token]).limit_error(0, message)


def _ends_operand(text: Tokens, word: str) -> bool:
    return word in text.names or is_number(word) or word in _CLOSERS


def _arguments(call: Group) -> Parts:
    return pieces(call[2:-1], ",") if _is_enclosed(call[1:]) else []


def _is_enclosed(part: Group) -> bool:
    if len(part) < 2 or BRACKETS.get(part[0].word) != part[-1].word:
        return False
    return sum(depth == 0 for _, depth in _with_depths(part)) == 2


def _with_depths(tokens: Group) -> Iterator[tuple[Token, int]]:
    """A bracket has the depth of what is around it."""
    depth = 0
    for token in tokens:
        depth -= token.word in _CLOSERS
        yield token, depth
        depth += token.word in BRACKETS


def _goes_on(line: Group) -> bool:
    """Maple may end a line with a colon, and Python an import with a star."""
    last = line[-1].word if line and line[0].word != "from" else ""
    return last in OPERATORS or last in SEPARATORS or (last in DEFINERS and len(line) == 2)
