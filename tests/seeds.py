"""The command of the long random runs."""

import sys
import traceback
from collections import Counter


def run(check, things):
    """Check the command line's range of seeds, and count how each ended."""
    ends = Counter()
    for seed in range(*map(int, sys.argv[1:])):
        try:
            ends[check(seed)] += 1
        except Exception:
            ends["FAILED"] += 1
            print(f"seed {seed}: {traceback.format_exc()}", flush=True)
    print(f"{ends.total()} {things}:", ", ".join(f"{n} {end}" for end, n in ends.most_common()))
    sys.exit("FAILED" in ends)
