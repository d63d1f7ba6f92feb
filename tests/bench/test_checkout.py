"""Commits of a small repository, whose Makefile builds a stand-in for an environment."""

import shutil
import subprocess

import pytest

from bench import checkout
from bench.errors import RunError, UsageError

pytestmark = pytest.mark.skipif(
    not (shutil.which("git") and shutil.which("make")), reason="needs git and make"
)

MAKEFILE = """\
.venv/built:
\tmkdir -p .venv/bin
\techo build >> ../log
\ttest ! -e ../broken
\tprintf '#!/bin/sh\\necho "$(CURDIR)/rur/__init__.py"\\n' > .venv/bin/python
\tchmod +x .venv/bin/python
\ttouch $@
"""


@pytest.fixture
def builds(tmp_path, monkeypatch):
    repository = tmp_path / "repository"
    repository.mkdir()
    (repository / "Makefile").write_text(MAKEFILE)
    git = ["git", "-C", repository, "-c", "user.name=A", "-c", "user.email=a@example.org"]
    subprocess.run([*git, "init", "-q"], check=True)
    for version in ["old", "new"]:
        (repository / "version").write_text(version)
        subprocess.run([*git, "add", "."], check=True)
        subprocess.run([*git, "commit", "-q", "--no-gpg-sign", "-m", version], check=True)
    monkeypatch.setattr(checkout, "REPOSITORY", repository)
    monkeypatch.setattr(checkout, "BUILDS", tmp_path / "builds")
    return tmp_path / "builds"


def test_a_commit_is_built_once_under_any_name(builds):
    folder = checkout.find("HEAD~1")
    assert (folder / "version").read_text() == "old"
    assert checkout.find(folder.name[:7]) == checkout.find(str(folder)) == folder
    assert (builds / "log").read_text() == "build\n"
    assert (checkout.find("HEAD") / "version").read_text() == "new"


def test_a_failed_build_is_made_again(builds):
    builds.mkdir()
    (builds / "broken").touch()
    with pytest.raises(RunError, match="make exited"):
        checkout.find("HEAD")
    (builds / "broken").unlink()
    assert (checkout.find("HEAD") / ".venv/built").exists()


@pytest.mark.parametrize("choice", ["nowhere", "--all", ""])
def test_an_unknown_name_is_refused(builds, choice):
    with pytest.raises(UsageError, match="neither a folder nor a commit"):
        checkout.find(choice)


def test_a_folder_must_be_built_and_run_its_own_rur(builds, tmp_path):
    with pytest.raises(UsageError, match="not a built checkout"):
        checkout.find(str(tmp_path))
    copy = shutil.copytree(checkout.find("HEAD"), tmp_path / "copy")
    with pytest.raises(UsageError, match="runs another rur"):
        checkout.find(str(copy))
