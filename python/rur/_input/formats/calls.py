"""A call pasted from another program, such as solve([...], [x, y]), and the lines around it."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from rur._input.formats.groups import Group, Parts, pieces
from rur._input.grammar import BRACKETS, Names, Tokens, clip, spelled

SOLVERS = frozenset(
    "solve Solve NSolve SolveValues NSolveValues fsolve linsolve nonlinsolve nsolve "
    "solve_poly_system solveset symbolic_solve vpasolve".split()
)
# Lines that start so, or that call one of these, only prepare or print.
_COMMANDS = frozenset(
    "from import using syms @ restart clear clc Clear ClearAll with var init_printing "
    "print pprint println disp display".split()
)
_DECLARERS = frozenset({"symbols", "Symbol", "var", "sym"})
_ASSUMPTIONS = frozenset(
    "positive negative nonnegative nonpositive nonzero integer rational real".split()
)
# None of these changes which solutions there are.
_IDLE_OPTIONS = frozenset(
    "dict set simplify check rational manual force prec verify cubics quartics explicit "
    "solution_dict allsolutions WorkingPrecision Cubics Quartics Method".split()
)
_DOMAINS = frozenset({"Reals", "Complexes", "real", "complex"})
_BEFORE = re.compile(
    r"(?:[^=:]+ (?:=|:=|:) )?(?:(?:print|pprint|N|evalf|display) [(\[] )*(?:\w+ \. )?"
)


class Call(NamedTuple):
    lines: Parts  # the statements before it that are no commands
    arguments: Parts
    notes: list[str]


def find_call(text: Tokens) -> Call | None:
    """The one call of a solver, if its name stands nowhere else."""
    places = [i for i, word in enumerate(text.words) if word in SOLVERS]
    if not any(text.words[i + 1] in ("(", "[") for i in places):
        return None
    *lines, last = _up_to_the_call(text)
    start = next(i for i, token in enumerate(last) if token.word in SOLVERS)
    stop = _closing(last, start + 1)
    if not (
        _BEFORE.fullmatch("".join(f"{token.word} " for token in last[:start]))
        and stop is not None
        and all(token.word in ")]:" for token in last[stop:])
    ):
        return None
    kept = [line for line in lines if not _is_command(line)]
    words = {token.word for line in lines if _is_command(line) for token in line}
    notes = [
        f"the assumption {word} was ignored: add a condition such as x > 0 to the equations"
        for word in sorted(words & _ASSUMPTIONS - {"real"})
    ]
    return Call(
        list(map(_without_wrappers, kept)),
        pieces(_without_wrappers(last[start + 2 : stop]), ","),
        notes,
    )


def sort_arguments(text: Tokens, arguments: Parts) -> tuple[Parts, Names | None]:
    """The equations and the unknowns, from arguments in which definitions are written out."""
    equations, unknowns = arguments[:1], []
    for argument in arguments[1:]:
        words = [t.word for t in argument if t.word not in ("(", ")", "[", "]", "{", "}", ",")]
        if not words or words[0] in _IDLE_OPTIONS or _is_domain(words):
            continue
        if (
            words[1:2] in (["="], ["->"])
            or words[-1] in ("Integers", "Rationals")
            or words[0] in "'\""
        ):
            raise text.error_at(
                argument[0],
                f"rur cannot follow the option '{clip(''.join(words))}': remove it, "
                f"or, if it is an equation, put it in the list of equations",
            )
        if all(word in text.names for word in words):
            unknowns += words
        elif any(word in text.names for word in words):  # or else it is a starting point
            equations.append(argument)
    return equations, tuple(dict.fromkeys(unknowns)) or None


def _is_domain(words: Sequence[str]) -> bool:
    return words[-1] in _DOMAINS and words[:-1] in ([], ["S", "."], ["domain", "=", "S", "."])


def _up_to_the_call(text: Tokens) -> Iterator[Group]:
    is_found = False
    for line in pieces(text.listed(), ";$", by_line=True):
        is_call = line[0].word not in ("from", "using") and any(t.word in SOLVERS for t in line)
        if is_found and (is_call or not (_is_command(line) or len(line) == 1)):
            raise text.error_at(line[0], "the text must end with its one call of a solver")
        if not is_found:
            yield line
        is_found |= is_call


def _is_command(line: Group) -> bool:
    words = [token.word for token in line]
    is_assigned = words[1:2] in (["="], [":="])
    declares = any(a in _DECLARERS and b == "(" for a, b in pairwise(words))
    return declares or (words[0] in _COMMANDS and not is_assigned)


def _closing(tokens: Group, start: int) -> int | None:
    """The index of the bracket that closes the one at `start`."""
    depth = 0
    for index, token in enumerate(tokens[start:], start):
        depth += (token.word in BRACKETS) - (token.word in BRACKETS.values())
        if depth <= 0:
            return index if index > start else None
    return None


def _without_wrappers(tokens: Group) -> Group:
    """SymPy's S(1) is 1."""
    return [spelled(t, t.word[2:-1])[0] if re.fullmatch(r"S\(\d+\)", t.word) else t for t in tokens]
