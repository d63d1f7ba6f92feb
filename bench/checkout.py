"""Another version of rur: a commit that is built on first use, or a checkout that is built."""

import os
import shlex
import shutil
import sys
from pathlib import Path

from bench.errors import RunError, UsageError
from bench.process import output_of

REPOSITORY = Path(__file__).resolve().parents[1]
BUILDS = REPOSITORY / ".peer/commits"
_BUILT = ".venv/built"  # The Makefile touches it last.

# Prints where rur is. Its bytecode is compiled now, so that no timed run pays for that.
_PREPARE = """
import compileall, rur, rurcore
for package in rur, rurcore:
    compileall.compile_dir(package.__path__[0], quiet=2)
print(rur.__file__)
"""


def find(choice: str) -> Path:
    """The built checkout for a folder's path, or else for anything that git takes as a commit."""
    folder = Path(choice).resolve() if os.path.isdir(choice) else _build(_commit(choice))
    if not shutil.which(python(folder)[0]):
        raise UsageError(f"{choice} is not a built checkout: run `make setup` there")
    home = Path(output_of(f"the Python of {choice}", [*python(folder), "-c", _PREPARE]))
    if not home.resolve().is_relative_to(folder):
        raise UsageError(f"the environment of {choice} runs another rur, {home.parent}")
    return folder


def python(folder: Path) -> tuple[str, ...]:
    """The checkout's interpreter, isolated, since PYTHONPATH could lead it to our own rur."""
    return str(folder / ".venv/bin/python"), "-I"


def _commit(choice: str) -> str:
    try:
        return _git("rev-parse", "--verify", "--end-of-options", f"{choice}^{{commit}}")
    except RunError as error:
        raise UsageError(f"{choice} is neither a folder nor a commit ({error})") from error


def _build(commit: str) -> Path:
    folder = BUILDS.resolve() / commit
    if not (folder / _BUILT).exists():
        print(f"bench: building {commit[:7]} in {folder}", file=sys.stderr)
        if folder.exists():
            shutil.rmtree(folder)
        folder.mkdir(parents=True)
        archive = folder / "source.tar"
        _git("archive", f"--output={archive}", commit)
        output_of("tar", ["tar", "-x", "-f", archive, "-C", folder])
        archive.unlink()
        # The commit's own Makefile knows how to build it.
        make = ["make", "-C", str(folder), f"PYTHON={sys.executable}", _BUILT]
        try:
            output_of("make", make)
        except RunError as error:
            raise RunError(f"{error}\nTo see why, run: {shlex.join(make)}") from error
    return folder


def _git(*arguments: str) -> str:
    return output_of("git", ["git", "-C", REPOSITORY, *arguments])
