"""A script that runs a command, then prints its exit status, seconds and peak bytes.

The first argument is the seconds after which to kill the command, or 0 for no limit.

A child's peak memory starts from that of its parent, and the benchmark grows to hundreds of
megabytes as it reads answers. So commands are started from here, a bare interpreter of under
10 MB, whose own start-up is outside the measured time.
"""

import os
import signal
import sys
import time

RSS_UNIT = 1 if sys.platform == "darwin" else 1024


def main(limit: float, command: list[str]) -> None:
    discard_stdout = (os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)
    start = time.perf_counter()
    child = os.posix_spawnp(command[0], command, os.environ, file_actions=[discard_stdout])
    signal.signal(signal.SIGALRM, lambda *_: os.kill(child, signal.SIGKILL))
    signal.setitimer(signal.ITIMER_REAL, limit)
    _, status, usage = os.wait4(child, 0)
    signal.setitimer(signal.ITIMER_REAL, 0)
    seconds = time.perf_counter() - start
    print(os.waitstatus_to_exitcode(status), seconds, usage.ru_maxrss * RSS_UNIT)


if __name__ == "__main__":
    main(float(sys.argv[1]), sys.argv[2:])
