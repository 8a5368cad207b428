"""Batches: ten times the documents, and two workers against one."""

import sys
import tempfile
from pathlib import Path

from timing import TORCALC, best_runs, machine, report

DOCUMENT = """---
name: Beam {index}
method: hand
section: {{shape: channel, h: {depth}, b: 75, tw: 8.5, tf: 11.5}}
checks: [J >= 10 cm^4]
"""
ANGLE = "section: {shape: angle, h: 150, b: 90, t: 10, r: 12, r_toe: 6}"


def many_documents(folder: Path) -> bool:
    commands = []
    for count in (1_000, 10_000):
        file = folder / f"{count}.yaml"
        file.write_text("".join(DOCUMENT.format(index=i, depth=150 + i / 50) for i in range(count)))
        commands.append([*TORCALC, file, "--format", "json", "--jobs", "1"])
    few, many = best_runs(*commands, repeats=2)
    print(f" 1,000 documents  {few.seconds:6.2f} s  {few.megabytes:.0f} MB")
    print(f"10,000 documents  {many.seconds:6.2f} s  {many.megabytes:.0f} MB")
    in_time = report("time, 10,000 / 1,000", many.seconds / few.seconds, at_most=11)
    return report("memory, 10,000 / 1,000", many.megabytes / few.megabytes, at_most=1.3) and in_time


def two_workers(folder: Path) -> bool:
    file = folder / "angle.yaml"
    file.write_text(ANGLE)
    sweep = [*TORCALC, file, "--sweep", "section.h=100:199.75:0.25", "--format", "json", "--jobs"]
    one, two = best_runs([*sweep, "1"], [*sweep, "2"], repeats=3)
    print(f"400 exact solves, one worker   {one.seconds:.2f} s")
    print(f"400 exact solves, two workers  {two.seconds:.2f} s")
    return report("speed, two workers / one", one.seconds / two.seconds, at_least=1.6)


def main() -> bool:
    print(machine())
    with tempfile.TemporaryDirectory() as folder:
        return all([many_documents(Path(folder)), two_workers(Path(folder))])


if __name__ == "__main__":
    sys.exit(not main())
