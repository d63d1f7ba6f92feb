"""Primes on executors, and on a Dask cluster on loopback."""

import os
import re
import signal
import socket
import subprocess
import sys
import time
import warnings
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import pytest

import rur
from bench.families import as_msolve, generate
from rur import _cores
from rur._engine.workers import build, cluster, worker
from rur._engine.workers.job import Job

SYSTEM = generate("katsura-8")
P = 1000003


@pytest.fixture(scope="module")
def expected():
    return rur.solve(SYSTEM).representation


@pytest.fixture
def journeys(monkeypatch):
    """Grows each time that a job is pickled in this process."""
    made = []
    monkeypatch.setattr(Job, "__getstate__", lambda job: made.append(1) or vars(job), raising=False)
    return made


def test_threads(expected):
    with ThreadPoolExecutor(3) as pool:
        assert rur.solve(SYSTEM, executor=pool).representation == expected
        assert pool.submit(int).result() == 0  # it is still the caller's


def test_a_local_pool_gets_no_more_tasks_than_cores(expected, monkeypatch):
    monkeypatch.setattr(_cores, "usable", lambda: 2)
    tasks, under_way = [], []

    class Watched(ThreadPoolExecutor):
        def submit(self, *arguments):
            under_way.append(1 + sum(not task.done() for task in tasks))
            tasks.append(super().submit(*arguments))
            return tasks[-1]

    with Watched(64) as pool:
        assert rur.solve(SYSTEM, executor=pool).representation == expected
    assert max(under_way) <= 2


def test_the_manual_s_pool_works_with_spawned_processes(tmp_path):
    manual = (Path(__file__).parents[3] / "docs/long-runs.md").read_text(encoding="utf-8")
    (example,) = re.findall(r"```python\n([^`]*ProcessPoolExecutor[^`]*)```", manual)
    (script := tmp_path / "example.py").write_text(example)
    spawning = (
        "import multiprocessing, runpy, sys; multiprocessing.set_start_method('spawn');"
        "runpy.run_path(sys.argv[1], run_name='__main__')"
    )
    done = subprocess.run([sys.executable, "-c", spawning, script], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, "4\n", "")


def test_a_process_with_another_build(monkeypatch):
    monkeypatch.setattr(build, "fingerprint", lambda: "ours")
    with (
        ProcessPoolExecutor(1, get_context("spawn")) as pool,
        pytest.raises(rur.Error, match=r"the worker \d+ on .* another build of rur: .*, not ours"),
    ):
        rur.solve(SYSTEM, executor=pool)


def test_one_process_gets_the_job_once(expected, journeys):
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        assert rur.solve(SYSTEM, executor=pool).representation == expected
    assert len(journeys) == 1


def test_a_worker_that_lacks_the_job_is_sent_it(monkeypatch):
    equations = ["x^2 = 10^60 y", "y^2 = 3x + 1"]
    expected = rur.solve(equations).representation
    monkeypatch.setattr(worker, "_KEPT_JOBS", 0)
    with ThreadPoolExecutor(2) as pool:
        assert rur.solve(equations, executor=pool).representation == expected


@pytest.mark.parametrize("primes", [[P], [1000037, P]])
def test_unlucky_primes_on_a_worker(primes):
    with ThreadPoolExecutor(1) as pool:
        assert (
            rur.solve([f"(x - 1)(x - {P + 1})(x - 5)"], primes=primes, executor=pool).distinct == 3
        )


def test_a_checkpoint_takes_what_an_executor_gives(expected, tmp_path):
    with ThreadPoolExecutor(2) as pool:
        rur.solve(SYSTEM, executor=pool, checkpoint=tmp_path)
    assert rur.solve(SYSTEM, checkpoint=tmp_path).representation == expected


def test_an_executor_that_fails():
    with ThreadPoolExecutor(1) as closed:
        pass
    with pytest.raises(rur.Error, match="executor failed"):
        rur.solve(SYSTEM, executor=closed)
    with (
        ProcessPoolExecutor(1, get_context("spawn"), os._exit, (1,)) as broken,
        pytest.raises(rur.Error, match="BrokenProcessPool"),
    ):
        rur.solve(SYSTEM, executor=broken)
    with pytest.raises(rur.InputError, match="executor must be"):
        rur.solve(SYSTEM, executor=4)


def test_tasks_that_a_shutdown_cancels():
    class Cancelling(Executor):
        def submit(self, *_):
            task = Future()
            task.cancel()
            return task

    with pytest.raises(rur.Error, match="cancelled a task"):
        rur.solve(SYSTEM, executor=Cancelling())


@pytest.fixture(scope="module")
def client():
    distributed = pytest.importorskip("distributed")
    with (
        distributed.LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


def test_dask_is_sent_the_job_once(client, expected, journeys):
    assert rur.solve(SYSTEM, executor=client).representation == expected
    assert len(journeys) == 1


def test_dask_does_not_warn_of_a_large_job(client, expected, monkeypatch):
    ballast = {"ballast": bytes(12_000_000)}
    monkeypatch.setattr(Job, "__getstate__", lambda job: vars(job) | ballast, raising=False)
    with warnings.catch_warnings():
        warnings.filterwarnings("error", "Sending large graph")
        assert rur.solve(SYSTEM, executor=client).representation == expected


def test_a_dask_result_that_cannot_be_unpickled(client, monkeypatch):
    monkeypatch.setattr(cluster, "_DASK_TASK", cluster._DASK_TASK + "[:-9]")
    with pytest.raises(rur.Error, match=r"cannot unpickle a result of the Dask worker tcp://127"):
        rur.solve(SYSTEM, executor=client)


def test_dask_workers_drop_a_job_that_is_done(client):
    assert rur.solve(["x^2 = 2"], executor=client).distinct == 2
    held = "len(__import__('importlib').import_module('rur._engine.workers.worker')._unpacked)"
    for _ in range(200):
        if not (jobs := sum(client.run(lambda: eval(held)).values())):
            break
        time.sleep(0.05)
    assert jobs == 0


def run(*arguments):
    return subprocess.run([sys.executable, "-m", "rur", "solve", *arguments], capture_output=True)


def test_the_command_joins_a_scheduler(client, tmp_path):
    (system := tmp_path / "system.ms").write_text(as_msolve(SYSTEM))
    done = run(system, "--json", "--scheduler", client.scheduler.address)
    assert (done.returncode, done.stderr, done.stdout) == (0, b"", run(system, "--json").stdout)


def test_a_scheduler_that_does_not_answer(monkeypatch, capsys):
    pytest.importorskip("distributed")
    from rur._cli import main, scheduler

    monkeypatch.setattr(scheduler, "_CONNECT_SECONDS", 1)
    with socket.socket() as ours:  # bound, so that nothing else is at the port, but not listening
        ours.bind(("127.0.0.1", 0))
        assert main(["solve", "-ex", f"--scheduler=127.0.0.1:{ours.getsockname()[1]}"]) == 2
    assert "cannot join the scheduler" in capsys.readouterr().err


def test_a_scheduler_that_shuts_down_mid_run():
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=0, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as cluster:
        flags = ["-ex^2 = 2", "--scheduler", cluster.scheduler_address]
        command = [sys.executable, "-m", "rur", "solve", *flags]
        child = subprocess.Popen(command, stderr=subprocess.PIPE, text=True)
        while not cluster.scheduler.tasks and child.poll() is None:
            time.sleep(0.05)
    _, message = child.communicate()
    assert child.returncode == 2
    assert message.startswith("rur: the executor")
    assert "Traceback" not in message


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGKILL")
def test_a_dask_worker_is_killed_mid_run(client, expected):
    victims = list(client.run(os.getpid).values())[:1]

    def kill(progress):
        if progress.primes == 4 and victims:
            os.kill(victims.pop(), signal.SIGKILL)

    assert rur.solve(SYSTEM, executor=client, progress=kill).representation == expected
    assert not victims
