"""A problem as plain text, as other programs write it, and as SymPy's objects."""

from typing import NamedTuple

import sympy

from tests.planted.trees import ARITHMETIC


class Dialect(NamedTuple):
    words: dict  # those that it spells in its own way
    call: str = "{}({})"
    statement: str = "{text}"
    separator: str = "\n"
    whole: str = "{statements}"


PLAIN = Dialect({})
_FUNCTIONS = ["sqrt", "abs", "sin", "cos", "tan", "pi"]
PASTED = [
    Dialect(
        {f: f.title() for f in _FUNCTIONS} | {"=": "==", "cbrt": "CubeRoot"},
        call="{}[{}]",
        separator=separator,
        whole=whole,
    )
    for separator, whole in [
        (" && ", "Solve[{statements}, {{{unknowns}}}]"),
        (", ", "NSolve[{{{statements}}}, {{{unknowns}}}]"),
    ]
] + [
    Dialect(
        {f: f"sp.{f}" for f in _FUNCTIONS} | {"^": "**", "=": "Eq"},
        separator=", ",
        whole="import sympy as sp\nsol = sp.solve([{statements}], [{unknowns}], dict=True)",
    ),
    Dialect({"pi": "Pi", "!=": "<>"}, statement="f{number} := {text};"),
    Dialect({"=": "~", "over": "//"}, separator=", ", whole="[{statements}]"),
    Dialect(
        {"=": "==", "!=": "~="}, separator=", ", whole="S = vpasolve([{statements}], [{unknowns}])"
    ),
    Dialect(
        {"x": "x_{1}", "y": "x_{2}", "sqrt": "√", "cbrt": "∛", "*": "·", "pi": "π"}
        | {"<=": "≤", ">=": "≥", "!=": "≠"},
        statement="eq{number}: {text}",
    ),
]


def as_text(statements, unknowns, dialect):
    """The text, and the names of the unknowns in it."""

    def word(name):
        return dialect.words.get(name, name)

    def spelled(tree):
        match tree:
            case (operation, a, b):
                return f"({spelled(a)} {word(operation)} {spelled(b)})"
            case (function, argument):
                return dialect.call.format(word(function), spelled(argument))
            case str():
                return word(tree)
        return f"({tree})".replace("/", dialect.words.get("over", "/"))

    def line(statement):
        parts = [word(p) if i % 2 else spelled(p) for i, p in enumerate(statement)]
        return f"Eq({parts[0]}, {parts[2]})" if parts[1] == "Eq" else " ".join(parts)

    names = list(map(word, unknowns))
    lines = (dialect.statement.format(number=i + 1, text=line(s)) for i, s in enumerate(statements))
    whole = dialect.whole.format(
        statements=dialect.separator.join(lines), unknowns=", ".join(names)
    )
    return whole, names


def as_sympy(statements):
    """Unevaluated, or SymPy would cancel a divisor or a root, and so admit more points."""
    with sympy.evaluate(False):
        return [
            sympy.Rel(_expression(s[i - 1]), _expression(s[i + 1]), "==" if s[i] == "=" else s[i])
            for s in statements
            for i in range(1, len(s), 2)
        ]


def _expression(tree):
    match tree:
        case (operation, a, b):
            return ARITHMETIC.get(operation, pow)(_expression(a), _expression(b))
        case (function, argument):
            return getattr(sympy, function.replace("abs", "Abs"))(_expression(argument))
        case "pi" | "I":
            return getattr(sympy, tree)
        case str():
            return sympy.Symbol(tree)
    return sympy.Rational(tree.numerator, tree.denominator)
