import sys
import traceback
from collections import Counter

from tests.differential.comparison import compare

if __name__ == "__main__":
    kinds = Counter()
    for seed in range(*map(int, sys.argv[1:])):
        try:
            kinds[compare(seed)] += 1
        except Exception:
            kinds["FAILED"] += 1
            print(f"seed {seed}: {traceback.format_exc()}", flush=True)
    print(f"{kinds.total()} systems:", ", ".join(f"{n} {kind}" for kind, n in kinds.most_common()))
    sys.exit("FAILED" in kinds)
