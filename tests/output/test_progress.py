"""Progress, as a callback, a log and a display."""

import io
import logging
import sys
import threading

import pytest

import rur
from rur._output import progress

EQUATIONS = ["x^2 + y^2 = 10^30 + 1", "x*y = 3"]


def test_the_callback():
    steps = []
    rur.solve(EQUATIONS, progress=steps.append)
    phases = list(dict.fromkeys(step.phase for step in steps))
    assert phases == ["read", "learn", "predict", "replay", "lift", "check"]
    assert steps[-1].primes > 3


def test_the_callback_can_stop_the_run():
    def stop(step):
        if step.primes:
            raise TimeoutError

    with pytest.raises(TimeoutError):
        rur.solve(EQUATIONS, progress=stop)


def test_the_log(caplog, capsys):
    with caplog.at_level(logging.INFO, "rur"):
        rur.solve(EQUATIONS)
    assert caplog.messages.count("starting the phase lift") == 1
    assert capsys.readouterr() == ("", "")


def test_a_short_run_shows_nothing(monkeypatch, capsys):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 3600)
    rur.solve(EQUATIONS, progress=True)
    assert capsys.readouterr() == ("", "")


def test_the_display_follows_the_run_and_is_erased(monkeypatch):
    changed = threading.Condition()

    class Screen(io.StringIO):
        def write(self, text):
            with changed:
                changed.notify()
                return super().write(text)

    def await_text(text):
        with changed:
            assert changed.wait_for(lambda: text in screen.getvalue(), timeout=20)

    monkeypatch.setattr(sys, "stderr", screen := Screen())
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    threads = threading.active_count()
    with progress.watching(True) as statistics:
        with statistics.phase("learn"):
            statistics.note_degree(7)
            await_text("F4 degree 7")
        with statistics.phase("lift"):
            statistics.note_prime(2**31 - 1)
            statistics.note_prime(101)
            await_text("prime 2, 38 bits")
    assert screen.getvalue().endswith(" \r")
    assert threading.active_count() == threads


def test_a_wrong_argument():
    with pytest.raises(rur.InputError, match="progress must be"):
        rur.solve(EQUATIONS, progress="yes")
