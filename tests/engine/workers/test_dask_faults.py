"""Workers that join late with the wrong rur or none, and a scheduler that has none."""

import json
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest

pytest.importorskip("distributed")

WITHOUT_RUR = """
class Hide:
    def find_spec(name, *_):
        if name == {!r}:
            raise ModuleNotFoundError(name, name=name)
sys.meta_path.insert(0, Hide)
"""
OTHER_VERSION = "import rur; rur.__version__ = '0.0.1'"
LOOPBACK = ["--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]


@contextmanager
def started(*arguments, **options):
    with subprocess.Popen([sys.executable, *arguments], text=True, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def dask(role, prelude, *flags):
    code = f"import sys\n{prelude}\nfrom distributed.cli.dask_{role} import main; main()"
    return started("-c", code, *LOOPBACK, *flags)


@pytest.fixture
def scheduler(tmp_path, monkeypatch):
    monkeypatch.setenv("DASK_TEMPORARY_DIRECTORY", str(tmp_path))
    file = tmp_path / "scheduler.json"
    flags = ["--port=0", f"--scheduler-file={file}"]
    with dask("scheduler", WITHOUT_RUR.format("rur"), *flags) as process:
        while not (file.exists() and file.read_text().endswith("}")):
            assert process.poll() is None
            time.sleep(0.05)
        yield json.loads(file.read_text())["address"]


@pytest.mark.parametrize(
    ("prelude", "fault"),
    [
        ("", None),
        (WITHOUT_RUR.format("rur"), "lacks rur"),
        (WITHOUT_RUR.format("rur._engine"), "has another build of rur, without rur._engine"),
        (OTHER_VERSION, "has another build of rur: 0.0.1+"),
    ],
    ids=["right", "none", "layout", "version"],
)
def test_a_worker_joins_an_empty_cluster(scheduler, prelude, fault):
    command = ["-m", "rur", "solve", "-ex^2 = 2", "--scheduler", scheduler]
    with started(*command, stderr=subprocess.PIPE) as solver:
        assert solver.stderr.readline().startswith("rur: the executor has no workers: waiting")
        with dask("worker", prelude, scheduler, "--no-nanny", "--nthreads=1"):
            _, message = solver.communicate(timeout=120)
    if fault:
        assert solver.returncode == 2
        assert message.startswith("rur: the Dask worker tcp://127.0.0.1:")
        assert fault in message
    else:
        assert (solver.returncode, message) == (0, "")


def test_the_command_hides_every_log_that_dask_would_print():
    code = (
        "import logging; from rur._cli.scheduler import _only_our_logs\n"
        "with _only_our_logs():\n"
        "    for name in 'distributed.client', 'tornado.application', 'tornado.general', 'rur':\n"
        "        logging.getLogger(name).critical(name)"
    )
    with started("-c", code, stderr=subprocess.PIPE) as process:
        assert process.communicate()[1] == "rur: rur\n"
