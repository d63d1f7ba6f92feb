"""A call pasted from another program, such as solve([...], [x, y]), and the lines around it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from rur._errors import InputError
from rur._input.formats.groups import Group, Parts, closing, columns, pieces
from rur._input.grammar import Dialect, Names, Tokens, clip, spelled

_RANGE_SOLVERS = frozenset({"fsolve", "vpasolve"})
_NUMERICAL_SOLVERS = _RANGE_SOLVERS | {"nsolve", "NSolve", "NSolveValues"}
SOLVERS = _NUMERICAL_SOLVERS | frozenset(
    "solve Solve SolveValues Reduce algsys linsolve nonlinsolve solve_poly_system solveset "
    "symbolic_solve".split()
)
# Lines that start so only prepare or print.
_COMMANDS = frozenset(
    "from import using syms @ restart clear clc Clear ClearAll with var init_printing "
    "print pprint println disp display".split()
)
_ASSUMPTIONS = "positive negative nonnegative nonpositive nonzero integer rational".split()
# None of these changes which solutions there are.
_IDLE_OPTIONS = frozenset(
    "dict set simplify check rational manual force prec verify cubics quartics explicit "
    "solution_dict allsolutions WorkingPrecision Cubics Quartics Method".split()
)
_CONTAINERS = frozenset({"Matrix", "System", "vector"})
_GROUPING = frozenset("()[]{},;")

# These match a line's words, each with a space after it.
_MODULE = r"(?:\w+ \. )?"
_ARGUMENTS = r"\((?:[^()]|\([^()]*\))*\) "
_DECLARATION = re.compile(rf"(?:[^=]+ :?= )?{_MODULE}(?:symbols|Symbol|var|sym) {_ARGUMENTS}")
_DOMAIN = re.compile(rf"(?:domain = )?{_MODULE * 2}(?:Reals|Complexes|real|complex) ")
_BEFORE = re.compile(
    r"(?:[^=:]+ (?:=|:=|:) )?(?:[^=:]+ / \. )?"  # sol = x /.
    rf"(?:(?:print|pprint|N|evalf|display) [(\[] )*{_MODULE}"
)
_AFTER = re.compile(r"(?:[)\]:] |(?:,|\[|\[ \[) \d+ |// (?:N|Chop|Simplify|FullSimplify) )*")


class Call(NamedTuple):
    solver: str
    lines: Parts  # the statements before it that are no commands
    arguments: Parts
    notes: list[str]


def find_call(text: Tokens) -> Call | None:
    """The one call of a solver, if there is any."""
    if not any(w in SOLVERS and text.words[i + 1] in ("(", "[") for i, w in enumerate(text.words)):
        return None
    *lines, last = _up_to_the_call(text)
    start = next((i for i, token in enumerate(last) if token.word in SOLVERS), None)
    if start is None or (stop := closing(last, start + 1)) is None:
        return None
    if not (_BEFORE.fullmatch(_spaced(last[:start])) and _AFTER.fullmatch(_spaced(last[stop:]))):
        raise text.error_at(last[start], "leave out what stands around this call of a solver")
    commands = "".join(_spaced(line) for line in lines if _is_command(line))
    notes = [
        f"the assumption {word} was ignored: add a condition such as x > 0 to the equations"
        for word in _ASSUMPTIONS
        if re.search(rf" {word} (?!= False)", commands)
    ]
    return Call(
        last[start].word,
        [_plain(text, line) for line in lines if not _is_command(line)],
        pieces(_plain(text, last[start + 2 : stop]), ","),
        notes,
    )


def sort_arguments(text: Tokens, call: Call) -> tuple[Parts, Names | None, list[str]]:
    """The equations, the unknowns and the notes of a call whose definitions are written out."""
    equations, unknowns, notes = call.arguments[:1], list[str](), list(call.notes)
    used = {token.word for equation in equations for token in equation}
    dialect = Dialect((), is_declared=False)
    for argument in call.arguments[1:]:
        words = [token.word for token in argument if token.word not in _GROUPING]
        if not words or words[0] in _IDLE_OPTIONS or _DOMAIN.fullmatch(_spaced(argument)):
            continue
        names = [word for word in words if word in text.names and not dialect.is_builtin(word)]
        is_stray = len(argument) == 1 and words[0][0].isupper() and words[0] not in used
        if words[1:2] in (["="], ["->"]) or words[0] in "'\"" or is_stray:
            raise _unknown_option(text, argument)
        if names and all(word in text.names for word in words):
            unknowns += words
        elif set(names) - {"Inf"}:
            equations.append(argument)
            used.update(names)
        elif call.solver not in _NUMERICAL_SOLVERS:
            raise text.error_at(argument[0], "expected an unknown or an equation, not a number")
        elif call.solver in _RANGE_SOLVERS and len(words) > 1:
            notes.append("the range or starting point was ignored: for a range, add conditions")
    return equations, tuple(dict.fromkeys(unknowns)) or None, notes


def _unknown_option(text: Tokens, argument: Group) -> InputError:
    return text.error_at(
        argument[0],
        f"rur cannot follow the option '{clip(''.join(token.word for token in argument))}': "
        f"remove it, or, if it is an equation, put it in the list of equations",
    )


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
    is_assigned = len(line) > 1 and line[1].word in ("=", ":=")
    return (line[0].word in _COMMANDS and not is_assigned) or bool(
        _DECLARATION.fullmatch(_spaced(line))
    )


def _spaced(tokens: Group) -> str:
    return "".join(f"{token.word} " for token in tokens)


def _plain(text: Tokens, tokens: Group) -> Group:
    """With `1` for `S(1)`, `&&` for `and`, and plain lists for `Matrix([...])` and `And(...)`."""
    plain = Group()
    for index, token in enumerate(tokens):
        word, following = token.word, _spaced(tokens[index + 1 : index + 3])
        if re.fullmatch(r"S\(\d+\)", word):
            plain += spelled(token, word[2:-1])
        elif word == "and":
            plain += spelled(token, "&&")
        elif (word in _CONTAINERS and following == "( [ ") or (word, following[:1]) == ("And", "("):
            if len(plain) > 1 and plain[-1].word == ".":
                del plain[-2:]  # its module
        else:
            plain.append(token)
    return list(columns(text, plain)) if "syms" in text.names else plain
