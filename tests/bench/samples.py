"""Small answers of both solvers. msolve's are its own output, with the line breaks removed."""

import json

# x^2 = 1, 4y^2 = 1: no variable separates the four solutions, so msolve adds A = -(x + y).
_RECTANGLE = (
    "[0, 3, 4, ['x', 'y', 'A'], [1,1,1], [1, [[4, [9, 0, -40, 0, 16]], [3, [0, -80, 0, 64]], "
    "[[[3, [-48, 0, 64, 0]], 1], [[3, [12, 0, 16, 0]], 1]]]]]"
)
RECTANGLE = f"[0, {_RECTANGLE}]:\n"
RECTANGLE_WITH_BOXES = (
    f"[0, {_RECTANGLE},[1, [[[1, 1], [1 / 2, 1 / 2]], [[1, 1], [-1 / 2, -1 / 2]], "
    "[[-1, -1], [1 / 2, 1 / 2]], [[-1, -1], [-1 / 2, -1 / 2]]]]]:\n"
)
RECTANGLE_MODULO_65521 = (
    "[0, [65521, 3, 4, ['x', 'y', 'A'], [1,1,1], [1, [[4, [28666, 0, 32758, 0, 1]], [0, [1]], "
    "[[[3, [0, 54603, 0, 43680]]], [[3, [0, 10919, 0, 21841]]]]]]]]:\n"
)

# x^2 = 2, 3y = 1: msolve exchanges the variables.
EXCHANGED = (
    "[0, [0, 2, 2, ['y', 'x'], [0, 1], [1, [[2, [-2, 0, 1]], [1, [0, 2]], "
    "[[[1, [0, -2]], 3]]]]]]:\n"
)

# x^2 = xy = y^2 = 0.
FAT_POINT = (
    "[0, [0, 3, 3, ['x', 'y', 'A'], [1,2,1], [1, [[1, [0, 1]], [0, [1]], "
    "[[[0, [0]], 1], [[0, [0]], 1]]]]]]:\n"
)


def box(x, y, multiplicity=1):
    """A real point, from the two ends of each coordinate."""
    return {"multiplicity": multiplicity, "coordinates": [{"re": x}, {"re": y}]}


CORNERS = [box([x, x], [y, y]) for x in ("-1", "1") for y in ("-1/2", "1/2")]


def our_answer(form, f, numerators, denominators=(1, 1), **changes):
    """The JSON text of an answer in x and y, with simple solutions unless `changes` says not."""
    rur = {
        "form": [str(c) for c in form],
        "f": [str(c) for c in f],
        "numerators": [[str(c) for c in numerator] for numerator in numerators],
        "denominators": [str(c) for c in denominators],
        "factors": [{"multiplicity": 1, "f": [str(c) for c in f]}],
    }
    counts = {"dimension": 0, "degree": len(f) - 1, "distinct": len(f) - 1}
    return json.dumps({"variables": ["x", "y"], "characteristic": 0, "rur": rur} | counts | changes)


def our_rectangle(**changes):
    """T = x + 4y takes the values 3, -1, 1, -3. The numerator of x is sum x f(T) / (T - t)."""
    fields = {"form": [1, 4], "f": [9, 0, -10, 0, 1], "numerators": [[12, 0, 4], [-12, 0, 4]]}
    return our_answer(**fields | changes)
