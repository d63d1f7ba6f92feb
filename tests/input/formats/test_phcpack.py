"""PHCpack's format."""

import pytest

from rur._errors import InputError
from rur._input import as_system, read_bytes

CIRCLE = as_system("x^2 + y^2 = 25, x + y = 7")
BODY = " y**2 + x**2\n - 2.5E+01;\n 1.0E+00*x + y - 7;"


@pytest.mark.parametrize(
    "text",
    [
        f" 2\n{BODY}",
        f"\n2 2\n{BODY}\n",
        f"# a circle; a line\n2  # equations\n{BODY}",
        f"2\n{BODY}\n\nTITLE : a circle; x - y\n\nTHE SOLUTIONS :\n2 2\n=====\n x : 3.0E+00  0.0",
        f'2\n{BODY}\n\nA well-known system (from Gödel\'s "notes")\n',
        f"3 2\n{BODY} 0;",
        f"2\n{BODY}\n\n{{ x is 3 or 4; y = 7 - x }}\n{{Euclid}}\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_layout(text, encoding):
    assert read_bytes(text.replace("\n", "\r\n").encode(encoding), name="file") == CIRCLE


def test_the_count_settles_doubtful_names():
    assert as_system("3\nxy - 1; x - 2; y;") == as_system("xy - 1, x - 2, y", "x, xy, y")


def test_declared_variables():
    assert as_system("2\nx^2 + 2*i; i^2 + 1;", "x, i", 7) == as_system(
        "x^2 + 2i, i^2 + 1", "x, i", 7
    )


@pytest.mark.parametrize(
    ("text", "line", "advice"),
    [
        ("2\nexp(x);\ny;", 2, "'exp'"),
        ("3\nx + y;\nx - y;", 1, "says 3"),
        ("0\nx;", 1, "says 0"),
        ("2\nx + y, x - y;", 1, "not a comma"),
        ("2\nx + y;\nx - y\n", 1, "end each with ';'"),
        ("1\nx^2 - 1;\nx - 1;", 3, "one more equation"),
        ("1\nx^2 - 1;\nx - 1\nTITLE : two", 3, "one more equation"),
        ("1\nx^2 - 1; z;\nTITLE : two", 2, "one more equation"),
        ("1\nx^2 - 1;\n2*z - 1", 3, "one more equation"),
        ("1\nx^2 - 1;\n{ one }\nx - 1;", 4, "one more equation"),
        ("1\nx - 1;\n{x = 2;}", 3, "one more equation"),
        ("2\nxy - 12;\nx + y - 7;", 1, "'2 3'"),
        ("2 3\nx - 1;\ny - 7;", 1, "there are 2"),
        ("2\nx + y\nx - y;\nx;", 3, "expected a comma"),
    ],
)
def test_refusal(text, line, advice):
    with pytest.raises(InputError) as caught:
        as_system(text)
    assert advice in str(caught.value).splitlines()[0]
    assert caught.value.line == line
