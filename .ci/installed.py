"""Run cibuildwheel's test command on a wheel, in a new environment outside the checkout.

Arguments that this does not know go to that command.
"""

import argparse
import os
import shlex
import subprocess
import sys
import tomllib
import venv
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

PROJECT = Path(__file__).resolve().parents[1]
USERS_EXTRAS = "cluster", "plot", "sympy"


def lower_bounds(project: dict[str, Any]) -> Iterator[str]:
    extras = (project["optional-dependencies"][name] for name in USERS_EXTRAS)
    for requirements in (project["dependencies"], *extras):
        yield from (requirement.replace(">=", "==") for requirement in requirements)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wheel", type=Path)
    parser.add_argument("--oldest", action="store_true", help="with every lower bound, extras too")
    options, more = parser.parse_known_args()
    settings = tomllib.loads((PROJECT / "pyproject.toml").read_text("utf-8"))
    job = settings["tool"]["cibuildwheel"]
    pins = lower_bounds(settings["project"]) if options.oldest else ()
    requirements = [str(options.wheel.resolve()), *job["test-requires"], *pins]
    tests = [word.format(project=PROJECT) for word in shlex.split(job["test-command"])]
    system = str(PROJECT / "docs/examples/robot-arm.txt")

    with TemporaryDirectory() as folder:
        venv.create(f"{folder}/venv", with_pip=True)
        environment = os.environ | {
            "PATH": f"{folder}/venv/bin{os.pathsep}{os.environ['PATH']}",
            "PYTHONPATH": "",
            "RUR_EXPECT_BUILD": "site-packages",
        }
        for command in (
            ["pip", "--disable-pip-version-check", "--quiet", "install", *requirements],
            ["rur", "--version"],
            ["rur", "solve", system, "--certify", "--json", "-o", "answer.json"],
            ["rur", "verify", system, "answer.json"],
            [*tests, *more],
        ):
            if status := subprocess.call(command, cwd=folder, env=environment):
                sys.exit(status)


if __name__ == "__main__":
    main()
