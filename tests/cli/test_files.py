"""The files that the command writes."""

import os
import stat
import sys

import pytest

from rur._cli import main, solving
from rur._output import destination

pytestmark = pytest.mark.skipif(os.name != "posix", reason="links, modes and pipes")

ANSWER = "Unknowns: x, over Q\nSolutions: 1 (1 with multiplicity)\n"


def solve(*arguments):
    return main(["solve", "-ex = 1", "--points=none", *map(str, arguments)])


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def no_solver(monkeypatch):
    monkeypatch.setattr(solving, "answer_to", lambda *_, **__: pytest.fail("it started"))


def test_a_link_and_the_permissions_survive(folder):
    (target := folder / "target").write_text("old")
    target.chmod(0o640)
    os.symlink("target", "link")
    assert solve("-olink") == 0
    assert (target.read_text(), stat.S_IMODE(target.stat().st_mode)) == (ANSWER, 0o640)
    assert os.path.islink("link")
    assert sorted(os.listdir()) == ["link", "target"]


def test_a_new_file_has_the_usual_permissions(folder):
    (folder / "usual").touch()
    solve("-onew")
    assert os.stat("new").st_mode == os.stat("usual").st_mode


def test_an_interruption_keeps_the_old_file(folder):
    def pieces():
        yield "new" * 10_000
        raise KeyboardInterrupt

    (folder / "out").write_text("old")
    with pytest.raises(KeyboardInterrupt):
        destination.write_text(pieces(), "out")
    assert ((folder / "out").read_text(), os.listdir()) == ("old", ["out"])


def test_a_named_pipe_is_written_into():
    os.mkfifo("pipe")
    with open(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)) as reader:
        solve("-opipe")
        assert reader.read() == ANSWER


def test_a_descriptor_is_appended_to(folder):
    (folder / "log").write_text("first\n")
    with open("log", "a") as log:
        solve(f"-o/dev/fd/{log.fileno()}")
    assert (folder / "log").read_text() == "first\n" + ANSWER


@pytest.mark.parametrize("name", ["/dev/stdout", "-"])
def test_names_of_stdout(name, capfd):
    solve("-o", name)
    assert capfd.readouterr().out == ANSWER


@pytest.mark.parametrize(
    ("name", "start"), [("a.png", b"\x89PNG"), ("a.SVG", b"<?xml"), ("a.pdf", b"%PDF")]
)
def test_pictures(folder, name, start):
    assert solve("-ey^2 = 2", "--axes=y, x", "--plot", name) == 0
    assert (folder / name).read_bytes().startswith(start)


@pytest.mark.usefixtures("no_solver")
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["-omissing/out"], "cannot write missing/out"),
        (["-o."], "folder"),
        (["-onew/"], "folder"),
        (["-o", ""], "empty"),
        (["--plot=missing/a.png"], "cannot write"),
        (["--plot=a.txt"], ".png"),
        (["--plot=a.png", "-o./a.png"], "same file"),
        (["--plot=a.png", "--axes=w"], "the unknowns are x"),
        (["--axes=x"], "--plot"),
    ],
)
def test_refusals_come_before_the_solver(arguments, message, capsys):
    assert solve(*arguments) == 2
    assert message in capsys.readouterr().err
    assert os.listdir() == []


@pytest.mark.usefixtures("no_solver")
def test_a_read_only_file_is_refused(folder):
    (folder / "out").touch(0o444)
    if os.access("out", os.W_OK):
        pytest.skip("this user can write anything")
    assert solve("-oout") == 2


@pytest.mark.usefixtures("no_solver")
def test_a_plot_without_matplotlib(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert solve("--plot=a.png") == 2
    assert "pip install matplotlib" in capsys.readouterr().err
