"""Files, encodings and arguments."""

import io
from pathlib import Path

import pytest
from flint import fmpz

from rur._errors import InputError
from rur._input import as_system, read, read_bytes
from rur._model.system import System, polynomial_ring

x, y = polynomial_ring(2).gens()
CIRCLE = System(("x", "y"), 0, (x**2 + y**2 - 25, x - 2 * y))


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(encoding, line_end):
    text = line_end.join(["# équations", "x² + y² = 25", "x – 2×y", ""])
    assert read_bytes(text.encode(encoding), name="file") == CIRCLE


def test_any_code_page_in_comments():
    assert read_bytes("# круг\nx^2+y^2=25\nx=2y".encode("cp1251"), name="file") == CIRCLE


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("x² = 2".encode("cp437"), "code page"),
        ("λ = 2".encode("cp1253"), "code page"),
        ("x = 25".encode("utf-16")[:-1], "not valid UTF-16"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
    ],
)
def test_doubtful_bytes(data, message):
    with pytest.raises(InputError, match=message):
        read_bytes(data, name="file")


def test_read(tmp_path):
    path = tmp_path / "circle.ms"
    path.write_text("y,x\n0\nx^2+y^2-25,\nx-2*y\n")
    assert read(str(path)).variables == ("y", "x")
    assert read(path, "x,y") == CIRCLE
    for unreadable in (tmp_path / "missing", tmp_path, "a\0b"):
        with pytest.raises(InputError, match="cannot read"):
            read(unreadable)


def test_a_system_is_kept_or_reordered():
    assert as_system(CIRCLE) is CIRCLE
    assert as_system(CIRCLE, ["y", "x"]).polynomials == (x**2 + y**2 - 25, 2 * x - y)
    modular = as_system("x + 3y", characteristic=fmpz(7))
    assert as_system(modular, "y,x") == System(("y", "x"), 7, (x + 5 * y,))


def test_declared_variables_may_go_unused():
    assert as_system("a[1,2]", "b, a[1, 2]") == System(("b", "a[1,2]"), 0, (y,))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((CIRCLE, "x,z"), "another order"),
        (("x,y\n0\nx", "x"), "another order"),
        ((CIRCLE, None, 7), "characteristic 0"),
        (("x\n5\nx", None, 7), "characteristic 5"),
        (("x", None, 1), "not prime"),
        (("x", None, -7), "negative"),
        (("x", None, 7.0), "integer"),
        (("x", "x,x"), "twice"),
        (("x", "x y"), "commas"),
        (("x", []), "expected names"),
        (("x", ["x,y"]), "not a variable's name"),
        (("x", ["x", 1]), "string"),
        (("x", {"x", "y"}), "sequence"),
        ((None,), "not NoneType"),
        ((b"x",), "not bytes"),
        ((["x", 1],), "equation 2: expected a string"),
        ((Path("circle.ms"),), r"rur\.read"),
        ((io.StringIO("x"),), r"rur\.read"),
        ((["x,y", "0", "x+y"],), "declare variables"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(InputError, match=message):
        as_system(*arguments)


def test_repr_is_short():
    assert repr(CIRCLE) == "<System of 2 equations in x, y over Q>"
    many = as_system("+".join(f"x{k}" for k in range(99)), characteristic=7)
    assert repr(many) == "<System of 1 equation in x0, x1, x2, ..., x98 over GF(7)>"
