"""The equations of a text, from under what was pasted with them: labels, definitions and calls.

All this moves tokens about. Nothing is evaluated, and a plain text is left as it is.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from rur._errors import InputError
from rur._input.formats import calls
from rur._input.formats.groups import (
    NAMED_RELATIONS,
    Group,
    Parts,
    check_nesting,
    columns,
    enclosed,
    is_expression,
    members,
    pieces,
)
from rur._input.grammar import (
    DEFINERS,
    END,
    EQUALS,
    RELATIONS,
    SYNONYMS,
    Dialect,
    Equation,
    Names,
    Token,
    Tokens,
    check_same_names,
    layout,
    listing,
    spelled,
)
from rur._model import Hints

_LABEL = re.compile(r"(?i:eqn?s?|equ|equation|expr|poly?)_?\W?\d*\W?|[fgFG]\d*|[ehpEHP]_?\d+")
_PASTED_WORDS = calls.SOLVERS.union(NAMED_RELATIONS, RELATIONS.keys() - EQUALS)
# Definitions that use each other can double the text with each line.
_MOST_TOKENS = 500_000


class Text(NamedTuple):
    tokens: Tokens  # of the equations and conditions, in the parser's own spelling
    equations: list[Equation]
    variables: Names | None  # as declared, here or before
    hints: Hints
    labels: Group  # that were taken off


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


def namesakes(texts: Sequence[Tokens]) -> set[str]:
    """The unknowns that are named like a solver or a rare function, as in fabs(1 - fabs)."""
    return {
        name
        for tokens in texts
        for name in tokens.names
        if (name in calls.SOLVERS or name.lower() in SYNONYMS)
        and "import" not in tokens.names
        and tokens.is_operand(name)
    }


def read_script(tokens: Tokens, context: Context, start: int = 0, by_line: bool = True) -> Text:
    """The text from token `start` on, which is cut into equations as `layout.split` says."""
    notes: list[str] = []
    labels = Group()
    if not _may_be_pasted(tokens, context):
        equations = layout.split(tokens, start, by_line=by_line)
    else:
        tokens = _without_tails(tokens)
        may_call = start == 0 and calls.SOLVERS.isdisjoint(context.known)
        if call := may_call and calls.find_call(tokens):
            parts, context = _called(tokens, call, context, notes)
        else:
            check_nesting(tokens, listed := tokens.listed())
            lines = [listed[e.start : e.stop] for e in layout.split(tokens, start, by_line=by_line)]
            parts = _unlabelled(tokens, lines, context, notes, labels)
        tokens, equations = translated(tokens, parts, context.dialect)
    suspects: Names = ()
    if not RELATIONS.keys().isdisjoint(tokens.vocabulary):
        for equation in equations:
            _refuse_chained_equals(equation)
        suspects = () if context.variables else _possible_labels(equations)
    decimals = tuple([number for number in tokens.numbers if "." in number])
    return Text(
        tokens, equations, context.variables, Hints(tuple(notes), suspects, decimals), labels
    )


def check_labels(texts: Iterable[Text], variables: Names) -> None:
    """Refuse a label in one string that is an unknown in another."""
    unknowns = set(variables)
    for text in texts:
        for label in text.labels:
            if label.word in unknowns:
                raise _doubtful_label(text.tokens, label)


def _doubtful_label(text: Tokens, label: Token) -> InputError:
    return text.error_at(
        label,
        f"'{label.word}' may label this line or stand for it: rename the label, write = for an "
        f"equation, or define the name once with :=, earlier in the same text",
    )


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
    return (
        not _PASTED_WORDS.isdisjoint(words)
        or len(EQUALS.intersection(words)) > 1
        or (context.variables is not None and not names.keys() <= context.known)
        or context.dialect.is_in(tokens)
    )


def _without_tails(tokens: Tokens) -> Tokens:
    """Also ends with a semicolon what Maple ends with a colon, and Maxima with a dollar."""
    tokens = Tokens(tokens.source, has_tails=False)
    if ":" in tokens.vocabulary or "$" in tokens.vocabulary:
        for index, word in enumerate(tokens.words):
            if word in (":", "$") and index and _ends_statement(tokens, index):
                tokens.words[index] = ";"
    return tokens


def _ends_statement(tokens: Tokens, index: int) -> bool:
    words = tokens.words
    follows_one_word = index == 1 or tokens.starts_line(index - 1) or words[index - 2] == ";"
    is_label = words[index] == ":" and follows_one_word and words[index - 1] != "restart"
    if is_label or words[index - 1] in RELATIONS:
        return False
    following = words[index + 1]
    return (
        following == END
        or tokens.starts_line(index + 1)
        or following in calls.SOLVERS
        or words[index + 2] == ":="
    )


def _called(
    text: Tokens, call: calls.Call, context: Context, notes: list[str]
) -> tuple[Parts, Context]:
    definitions = _Definitions(text)
    for line in call.lines:
        definitions.add(_assignments(text, line))
    arguments = [
        argument if place and _is_keyword(argument) else definitions.written_out(argument)
        for place, argument in enumerate(call.arguments)
    ]
    equations, unknowns, remarks = calls.sort_arguments(text, call._replace(arguments=arguments))
    notes += remarks
    for token in chain.from_iterable(equations):
        if token.word in definitions:
            raise text.error_at(token, f"'{token.word}' is used before it is defined")
    if unknowns and context.variables:
        check_same_names(unknowns, context.variables)
    for part in equations:
        _refuse_possible_columns(text, part)
    parts = [member for part in equations for member in members(part)]
    return parts, context._replace(variables=context.variables or unknowns)


def _is_keyword(argument: Group) -> bool:
    return len(argument) > 1 and argument[1].word == "="


def _assignments(text: Tokens, line: Group) -> dict[str, Group]:
    """Those of `a = 2`, or of `a, b = 2, 3`."""
    sign = next((i for i, token in enumerate(line) if token.word in DEFINERS | {"="}), 0)
    targets, body = pieces(line[:sign], ","), line[sign + 1 :]
    bodies = pieces(body, ",") if len(targets) > 1 else [body]
    are_names = all(len(target) == 1 and target[0].word in text.names for target in targets)
    if not (body and are_names and len(targets) == len(bodies)):
        raise text.error_at(line[0], "before a call of a solver, each line must define a name")
    return {target[0].word: body for target, body in zip(targets, bodies, strict=True)}


def _refuse_possible_columns(text: Tokens, part: Group) -> None:
    """[p q] is one product to some, and two equations in MATLAB."""
    if part[0].word != "[" or len(pieces(part[1:-1], ",")) > 1:
        return
    expression, *others = pieces(list(columns(text, part))[1:-1], ",") or [part]
    if others and others[0][0].word not in "+-" and _is_one_each(expression, others[0]):
        message = "this gap can be read in two ways: write * for a product, or a comma"
        raise text.error_at(others[0][0], message)


def _is_one_each(left: Group, right: Group) -> bool:
    """Whether both are expressions, or both are relations."""
    return is_expression(left) == is_expression(right)


def _unlabelled(
    text: Tokens, lines: Parts, context: Context, notes: list[str], labels: Group
) -> Parts:
    """A name with := that later lines use is a definition, and any other is a label."""
    uses, known = Counter(token.word for line in lines for token in line), context.known
    definitions, parts, guessed, seen = _Definitions(text), Parts(), [], set[str]()
    for line in lines:
        name, sign, body = line[0].word, line[1].word if len(line) > 2 else "", line[2:]
        is_name = name in text.names
        is_free = is_name and name not in known and uses[name] == 1
        seen.update(token.word for token in line[1:])
        if sign in DEFINERS and is_name and not is_free:
            if sign == ":" or name in seen or uses[name] == 1 or not is_expression(body):
                raise _doubtful_label(text, line[0])
            definitions.add({name: body})
        else:
            if sign == "=" and is_free and _is_label(name, body, context):
                guessed += [name] * is_expression(body)
            elif sign not in DEFINERS:
                body = line
            if body is not line:
                labels.append(line[0])
            parts += members(definitions.written_out(body))
        seen.add(name)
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
    def __init__(self, text: Tokens) -> None:
        self._text, self._room = text, _MOST_TOKENS

    def add(self, bodies: dict[str, Group]) -> None:
        written = {name: self.written_out(body) for name, body in bodies.items()}
        for name, body in written.items():
            self[name] = enclosed(body) if is_expression(body) else body

    def written_out(self, tokens: Group) -> Group:
        written = Group()
        for token in tokens:
            body = self.get(token.word, [])
            written += [body[0]._replace(gap=token.gap), *body[1:]] if body else [token]
            self._room -= len(body)
            if self._room < 0:
                message = (
                    f"written out, the definitions are over the limit of {_MOST_TOKENS:,} tokens"
                )
                raise self._text.replaced([token]).limit_error(0, message)
        check_nesting(self._text, written)
        return written


def _refuse_chained_equals(equation: Equation) -> None:
    relations = equation.relations
    if len(relations) > 1 and not EQUALS.isdisjoint(relations):
        places = [i for i, word in enumerate(equation.words, equation.start) if word in RELATIONS]
        message = "an equation has one '=': put a comma between equations"
        if places[1] == places[0] + 1:
            message = "expected one of =, <, <=, >, >= and !="
        raise equation.tokens.error(places[1], message)


def _possible_labels(equations: list[Equation]) -> tuple[str, ...]:
    """The names like eq1 that stand alone before an equals sign."""
    starts = (e.tokens.words[e.start : e.start + 2] for e in equations)
    return tuple(name for name, sign in starts if sign == "=" and _LABEL.fullmatch(name))
