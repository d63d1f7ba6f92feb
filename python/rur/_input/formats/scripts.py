"""The equations of a text, from under what was pasted with them: labels, definitions and calls.

All this moves tokens about. Nothing is evaluated, and a plain text is left as it is.
"""

import re
from collections import Counter
from collections.abc import Collection
from typing import NamedTuple

from rur._errors import LimitError
from rur._input.formats import calls
from rur._input.formats.groups import (
    NAMED_RELATIONS,
    Group,
    Parts,
    enclosed,
    is_expression,
    members,
)
from rur._input.grammar import (
    DEFINERS,
    END,
    EQUALS,
    RELATIONS,
    Dialect,
    Equation,
    Names,
    Tokens,
    check_same_names,
    layout,
    listing,
    spelled,
)
from rur._model import Hints

_LABEL = re.compile(r"(?i:eqn?s?|equ|equation|expr|poly?)_?\W?\d*\W?|[fgFG]\d*|[ehpEHP]_?\d+")
# Definitions that use each other can double the text with each line.
_MOST_TOKENS = 2_000_000


class Text(NamedTuple):
    tokens: Tokens  # of the equations and conditions, in the parser's own spelling
    equations: list[Equation]
    variables: Names | None  # as declared, here or before
    hints: Hints


class Context(NamedTuple):
    """What is known of a text before it is read."""

    variables: Names | None = None
    certain: Collection[str] = ()  # further unknowns
    has_imaginary_unit: bool = False  # even if the unknowns are not declared

    @property
    def known(self) -> set[str]:
        return {*(self.variables or ()), *self.certain}

    @property
    def dialect(self) -> Dialect:
        return Dialect(self.known, self.has_imaginary_unit or self.variables is not None)


def read_script(tokens: Tokens, context: Context, start: int = 0, by_line: bool = True) -> Text:
    """The text from token `start` on, which is cut into equations as `layout.split` says."""
    notes: list[str] = []
    if not _may_be_pasted(tokens, context):
        equations = layout.split(tokens, start, by_line=by_line)
    else:
        tokens = _without_tails(tokens)
        may_call = start == 0 and calls.SOLVERS.isdisjoint(context.known)
        if call := may_call and calls.find_call(tokens):
            parts, context = _called(tokens, call, context)
            notes += call.notes
        else:
            listed = tokens.listed()
            lines = [listed[e.start : e.stop] for e in layout.split(tokens, start, by_line=by_line)]
            parts = _unlabelled(tokens, lines, context, notes)
        tokens, equations = translated(tokens, parts, context.dialect)
    for equation in equations:
        _refuse_chained_equals(equation)
    labels = () if context.variables else _possible_labels(equations)
    decimals = tuple(number for number in tokens.numbers if "." in number)
    return Text(tokens, equations, context.variables, Hints(tuple(notes), labels, decimals))


def translated(text: Tokens, parts: Parts, dialect: Dialect) -> tuple[Tokens, list[Equation]]:
    joined, bounds = Group(), []
    for part in parts:
        words = dialect.translate(text, part) or part
        bounds.append((len(joined), len(joined) + len(words)))
        joined += [*words, *spelled(part[-1]._replace(gap=""), ",")]
    tokens = text.replaced(joined)
    tokens.refuse_foreign()
    return tokens, [Equation(tokens, *bound) for bound in bounds]


def _may_be_pasted(tokens: Tokens, context: Context) -> bool:
    words, names = tokens.vocabulary, tokens.names
    relations = words.keys() & RELATIONS
    return (
        bool(relations - EQUALS)
        or len(relations) > 1
        or not (calls.SOLVERS.isdisjoint(names) and NAMED_RELATIONS.keys().isdisjoint(names))
        or (context.variables is not None and not names.keys() <= context.known)
        or context.dialect.is_in(tokens)
    )


def _without_tails(tokens: Tokens) -> Tokens:
    """Also ends with a semicolon what Maple ends with a colon, and Maxima with a dollar."""
    tokens = Tokens(tokens.source, has_tails=False)
    words = tokens.words
    for i, word in enumerate(words if ":" in tokens.vocabulary or "$" in tokens.vocabulary else ()):
        if word in (":", "$") and i > 1 and (words[i + 1] == END or tokens.starts_line(i + 1)):
            is_label = word == ":" and (tokens.starts_line(i - 1) or words[i - 2] == ";")
            words[i] = word if is_label or words[i - 1] in RELATIONS else ";"
    return tokens


def _called(text: Tokens, call: calls.Call, context: Context) -> tuple[Parts, Context]:
    """Each line before a call defines a name."""
    definitions = _Definitions()
    for line in call.lines:
        if len(line) < 3 or line[0].word not in text.names or line[1].word not in DEFINERS | {"="}:
            raise text.error_at(line[0], "before a call of a solver, each line must define a name")
        definitions.add(line[0].word, line[2:])
    arguments = [
        a if [t.word for t in a[1:2]] == ["="] and i else definitions.written_out(a)
        for i, a in enumerate(call.arguments)
    ]
    equations, unknowns = calls.sort_arguments(text, arguments)
    if unknowns and context.variables:
        check_same_names(unknowns, context.variables)
    parts = [member for part in equations for member in members(part)]
    return parts, context._replace(variables=context.variables or unknowns)


def _unlabelled(text: Tokens, lines: Parts, context: Context, notes: list[str]) -> Parts:
    """A name with := that later lines use is a definition, and any other is a label."""
    uses = Counter(token.word for line in lines for token in line)
    definitions, parts, guessed = _Definitions(), Parts(), []
    for line in lines:
        name, sign, body = line[0].word, line[1].word if len(line) > 2 else "", line[2:]
        is_free = name in text.names and name not in context.known and uses[name] == 1
        if sign in DEFINERS and name in text.names and uses[name] > 1 and is_expression(body):
            earlier = (token.word for part in (*parts, body) for token in part)
            if sign == ":" or name in earlier or name in definitions:
                raise text.error_at(
                    line[0],
                    f"'{name}' may label this line or stand for it: rename the label, "
                    f"or define it once with := before it is used",
                )
            definitions.add(name, body)
            continue
        if sign == "=" and is_free and _is_label(name, body, context):
            guessed += [name] * is_expression(body)
        elif sign not in DEFINERS:
            body = line
        parts += members(definitions.written_out(body))
    if guessed:
        notes.append(f"{listing(guessed)}: not declared, and so read as the labels of equations")
    return parts


def _is_label(name: str, body: Group, context: Context) -> bool:
    """Whether `name = body` names an equation."""
    if is_expression(body):
        return context.variables is not None and bool(_LABEL.fullmatch(name))
    words = {token.word for token in body}
    return bool(_LABEL.fullmatch(name) or words & {"==", "~", *NAMED_RELATIONS})


class _Definitions(dict[str, Group]):
    def add(self, name: str, body: Group) -> None:
        body = self.written_out(body)
        self[name] = enclosed(body) if is_expression(body) else body

    def written_out(self, tokens: Group) -> Group:
        if sum(len(self.get(token.word, ())) for token in tokens) > _MOST_TOKENS:
            raise LimitError(
                f"written out, the definitions are over the limit of {_MOST_TOKENS:,} tokens"
            )
        written = []
        for token in tokens:
            first, *rest = self.get(token.word, [token])
            written += [first._replace(gap=token.gap), *rest]
        return written


def _refuse_chained_equals(equation: Equation) -> None:
    relations = equation.relations
    if len(relations) > 1 and not EQUALS.isdisjoint(relations):
        places = [i for i, word in enumerate(equation.words, equation.start) if word in RELATIONS]
        raise equation.tokens.error(
            places[1], "an equation has one '=': put a comma between equations"
        )


def _possible_labels(equations: list[Equation]) -> tuple[str, ...]:
    """The names like eq1 that stand alone before an equals sign."""
    starts = (e.tokens.words[e.start : e.start + 2] for e in equations)
    return tuple(name for name, sign in starts if sign == "=" and _LABEL.fullmatch(name))
