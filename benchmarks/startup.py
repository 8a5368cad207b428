"""A whole `hand` run against the bare import of the five core packages."""

import sys
import tempfile
from pathlib import Path

from timing import TORCALC, best_runs, machine, report

CHANNEL = """
material: S355
section: {shape: channel, h: 200, b: 75, tw: 8.5, tf: 11.5, r: 11.5}
loads: {Vy: 40 kN, T: 0.5 kN*m}
checks: [tau_max <= 120 MPa]
"""


def main() -> bool:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "channel.yaml")
        file.write_text(CHANNEL)
        hand = [*TORCALC, file, "--method", "hand"]
        imports = [sys.executable, "-c", "import typer, rich, pydantic, numpy, yaml"]
        bare, tables, json, exact = best_runs(
            imports, hand, [*hand, "--format", "json"], [*TORCALC, file], repeats=15
        )
    print(machine())
    print(f"bare imports      {bare.seconds:.3f} s")
    print(f"hand, tables      {tables.seconds:.3f} s")
    print(f"hand, JSON        {json.seconds:.3f} s")
    print(f"hand and exact    {exact.seconds:.3f} s")
    return report("hand run / bare imports", tables.seconds / bare.seconds, at_most=1.5)


if __name__ == "__main__":
    sys.exit(not main())
