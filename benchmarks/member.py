"""What a prismatic member adds to a whole run: `python benchmarks/member.py`."""

import json
import sys
import tempfile
from pathlib import Path

from timing import TORCALC, best_runs, machine, report

SECTION = {
    "material": "S355",
    "section": "IPE 300",
    "loads": {"Vy": "30 kN", "Mx": "45 kN*m", "T": "0.4 kN*m"},
}
MEMBERS = {
    "column, by the cubic": {"length": "6 m"},
    "beam in bending and restrained torsion": {
        "length": "6 m",
        "ends": ["fixed", "pinned"],
        "loads": [{"z": "2 m", "Fy": "-20 kN", "at": [95, 300]}, {"qy": "-3 kN/m"}],
    },
}


def main() -> int:
    documents = [SECTION, *(SECTION | {"member": member} for member in MEMBERS.values())]
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{index}.json") for index in range(len(documents))]
        for path, document in zip(paths, documents, strict=True):
            path.write_text(json.dumps(document), "utf-8")
        alone, *runs = best_runs(*([*TORCALC, path] for path in paths), repeats=15)
    print(f"{machine()}\nIPE 300 and one load case: {alone.seconds:.3f} s")
    met = [
        report(f"with a {name}, {run.seconds:.3f} s", run.seconds / alone.seconds, at_most=1.25)
        for name, run in zip(MEMBERS, runs, strict=True)
    ]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
