"""Does the exact solver's error estimate cover its true error?

Each seeded random outline is solved at the default tolerance, then moved and solved
again at 1e-8 (or as near as round-off allows), which stands for the truth.

    python benchmarks/accuracy.py [COUNT]
"""

import sys
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from outlines import estimated_and_true_errors


def main(count):
    rows = {}
    for seed in range(count):
        for name, pair in estimated_and_true_errors(seed).items():
            rows.setdefault(name, []).append(pair)
            if pair[1] > pair[0]:
                print(f"seed {seed}: {name} is off by {pair[1]:.1e}, estimated {pair[0]:.1e}")
    print("value    outlines  covered  worst error  median error  median estimate")
    for name, pairs in rows.items():
        estimate, error = np.array(pairs).T
        print(
            f"{name:8} {len(error):8} {(error <= estimate).sum():8} {error.max():12.1e}"
            f" {np.median(error):13.1e} {np.median(estimate):16.1e}"
        )
    return int(any(error > estimate for pairs in rows.values() for estimate, error in pairs))


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if len(sys.argv) > 1 else 360))
