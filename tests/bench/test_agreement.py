from dataclasses import replace

import pytest

from bench import agreement, msolve, ours
from bench.errors import DisagreementError
from tests.bench import samples
from tests.bench.samples import our_answer, our_rectangle

AGREEING = {
    "added variable": (our_rectangle(), samples.RECTANGLE),
    "prime field": (our_rectangle(characteristic=65521), samples.RECTANGLE_MODULO_65521),
    "no separating form": (
        our_rectangle(characteristic=65521, rur=None),
        samples.RECTANGLE_MODULO_65521,
    ),
    # T = x + 3y = x + 1.
    "exchanged variables": (
        our_answer([1, 3], [-1, -2, 1], [[4], [-2, 2]], [1, 3]),
        samples.EXCHANGED,
    ),
    "multiple point": (our_answer([1, 0], [0, 1], [[], [0]], degree=3), samples.FAT_POINT),
    "no solution": ('{"dimension": -1}', "[-1]:"),
    "infinitely many": ('{"dimension": 2}', "[1, 3, -1, []]:"),
}

# Wrong answers for the rectangle, by the complaint that each must draw.
WRONG = {
    "none against finite": our_rectangle(dimension=-1),
    "infinite against finite": our_rectangle(dimension=1),
    "degree: 5 against 4": our_rectangle(degree=5),
    "distinct solutions: 3 against 4": our_rectangle(distinct=3),
    "fields differ": our_rectangle(characteristic=65521),
    "variables differ": our_rectangle(variables=["x", "z"]),
    "denominator vanishes": our_rectangle(denominators=[1, 0]),
    "not squarefree": our_rectangle(f=[1, 0, -2, 0, 1]),
    # Two of the four points.
    "degrees of f differ": our_answer([1, 0], [-1, 0, 1], [[2], [1]], degree=4, distinct=4),
    # The point (1, 1/2), four times over.
    "does not take the value T": our_rectangle(numerators=[[0, -20, 0, 4], [0, -10, 0, 2]]),
    # The points (±1, ±1).
    "does not vanish": our_rectangle(form=[1, 2], numerators=[[12, 0, 4], [-24, 0, 8]]),
    # The points (±1/2, ±1), at which msolve's form takes the right values.
    "values of x differ": our_rectangle(variables=["y", "x"]),
}


@pytest.mark.parametrize("case", AGREEING)
def test_the_same_solutions_agree(case):
    our_text, their_text = AGREEING[case]
    agreement.check(ours.read_answer(our_text), msolve.read_answer(their_text))


@pytest.mark.parametrize("complaint", WRONG)
def test_a_wrong_answer_is_caught(complaint):
    with pytest.raises(DisagreementError, match=complaint):
        agreement.check(ours.read_answer(WRONG[complaint]), msolve.read_answer(samples.RECTANGLE))


def test_a_missing_real_point_is_caught():
    answer = ours.read_answer(our_rectangle(points=samples.CORNERS[:3]), real=True)
    with pytest.raises(DisagreementError, match="real solutions: 3 against 4"):
        agreement.check(answer, msolve.read_answer(samples.RECTANGLE_WITH_BOXES))


def test_two_of_our_answers_agree_in_different_forms_and_boxes():
    wider = [samples.box(["-9/8", "-1"], ["-1/2", "-1/4"]), *samples.CORNERS[1:]]
    # T = 4y - x.
    other = our_rectangle(form=[-1, 4], numerators=[[-12, 0, -4], [-12, 0, 4]], points=wider)
    texts = our_rectangle(points=samples.CORNERS), other
    first, second = (ours.read_answer(text, real=True) for text in texts)
    agreement.check(first, second)
    with pytest.raises(DisagreementError, match="multiplicities"):
        agreement.check(first, replace(second, multiplicities={1: 3, 2: 1}))


@pytest.mark.parametrize(
    "wrong",
    [
        samples.box(["1", "1"], ["5/8", "3/4"]),
        samples.box(["1/2", "3/4"], ["1/2", "1/2"]),
        samples.box(["1", "1"], ["1/2", "1/2"], multiplicity=2),
    ],
)
def test_a_wrong_real_point_is_caught(wrong):
    lists = samples.CORNERS, [*samples.CORNERS[:3], wrong]
    answers = (ours.read_answer(our_rectangle(points=points), real=True) for points in lists)
    with pytest.raises(DisagreementError, match="real point 4 differs"):
        agreement.check(*answers)
