import sys
import traceback
from collections import Counter

from tests.planted.checks import check

if __name__ == "__main__":
    ends = Counter()
    for seed in range(*map(int, sys.argv[1:])):
        try:
            ends[check(seed)] += 1
        except Exception:
            ends["FAILED"] += 1
            print(f"seed {seed}: {traceback.format_exc()}", flush=True)
    print(f"{ends.total()} problems:", ", ".join(f"{n} {end}" for end, n in ends.most_common()))
    sys.exit("FAILED" in ends)
