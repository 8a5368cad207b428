"""A full HTML sheet, figures included, against a plain run of the same file."""

import sys

from timing import ROOT, TORCALC, best_runs, machine, report


def main():
    print(machine())
    met = []
    for name in ("channel", "box-girder", "extrusion", "crane-girder"):
        plain = [*TORCALC, ROOT / "sections" / f"{name}.yaml"]
        tables, sheet = best_runs(plain, [*plain, "--format", "html"], repeats=5)
        label = f"{name}, {sheet.seconds:.2f} s / {tables.seconds:.2f} s"
        met.append(report(label, sheet.seconds / tables.seconds, at_most=10))
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
