"""Under a cap on the address space, a run ends with its answer or a MemoryError, and never dies."""

import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs RLIMIT_AS and /proc")

PRELUDE = """
import os, resource, sys
import rur, rur._cli.solving, rur._points.finder
from bench.families import generate

def cap(megabytes):
    with open("/proc/self/statm") as file:
        used = int(file.read().split()[0]) * os.sysconf("SC_PAGE_SIZE")
    resource.setrlimit(resource.RLIMIT_AS, (used + (megabytes << 20), resource.RLIM_INFINITY))
"""


def python(code):
    command = [sys.executable, "-c", PRELUDE + code]
    return subprocess.run(command, capture_output=True, text=True, cwd=Path(__file__).parents[2])


@pytest.mark.parametrize(
    "work",
    [
        "rur.solve(generate('katsura-9'), threads=1).real()",
        "rur.solve(generate('katsura-9'), threads=3)",
        "rur.solve(generate('squared-5'), threads=1, certify=True).complex(200)",
        "rur.solve(['x^2 + 7^20000 y = 1', 'y^2 = 3^20000 x + 5']).real(100000)",
        "rur.solve(['(x + y + z + 3^200)^40 - (x + y + z + 3^200)^40 + x', 'y', 'z'])",
    ],
)
def test_rising_caps(work):
    done = python(f"""
for megabytes in [0, 1, 2, 4, 6, 9, 12, 16, 24, 32, 44, 50, 56, 64, 80, 100, 150, 250, 500, 2000]:
    cap(megabytes)
    try:
        {work}
    except MemoryError:
        print("refused")
    else:
        print("solved")
        break
""")
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.startswith("refused\n")
    assert done.stdout.endswith("solved\n")


def test_the_command_says_so_in_one_line():
    done = python("""
cap(60)
sys.exit(rur._cli.main(["solve", "-ex^140 = y", "-ey^140 = x + y + 1", "--form=x + y"]))
""")
    assert (done.returncode, done.stdout, done.stderr) == (2, "", "rur: out of memory\n")
