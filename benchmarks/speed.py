"""This checkout against release 1.0.0, through `torcalc.analyse`: `python benchmarks/speed.py`.

The release is taken from git. Each version runs in a process of its own, and they take turns. Times
are CPU times, and every call gets dimensions that no earlier one has had. Memory is the peak that a
call allocates. Name some of `everyday hand large growth others` to run those alone.
"""

import io
import json
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
import tracemalloc
from contextlib import ExitStack
from pathlib import Path

from speed_cases import EVERYDAY, GROWING, HAND, LARGE, OTHER_LARGE, WHOLE
from timing import ROOT, machine, report

RELEASE = "6f812ce"


def serve():
    """Answer each line, a document and whether to trace memory, with seconds or megabytes."""
    import torcalc

    for line in sys.stdin:
        document, traced = json.loads(line)
        if traced:
            tracemalloc.start()
        start = time.process_time()
        torcalc.analyse(document)
        seconds, peak = time.process_time() - start, tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        print(peak / 2**20 if traced else seconds, flush=True)


def version(stack, folder):
    """A function that measures the package in this folder on one document."""
    environment = os.environ | {"PYTHONPATH": str(folder), "OPENBLAS_NUM_THREADS": "1"}
    command, pipe = [sys.executable, __file__, "--serve"], subprocess.PIPE
    process = stack.enter_context(
        subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True, env=environment)
    )

    def measure(document, traced=False):
        print(json.dumps([document, traced]), file=process.stdin, flush=True)
        return float(process.stdout.readline())

    for cases in (EVERYDAY, HAND):  # imports are not what is measured
        for case in cases.values():
            measure(case(0.9))
    return measure


def release(stack):
    folder = stack.enter_context(tempfile.TemporaryDirectory())
    archive = subprocess.check_output(["git", "archive", RELEASE, "torcalc"], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return Path(folder)


def median_pair(versions, case, repeats):
    """The two times, taken back to back, whose ratio is the median; the machine's pace drifts."""
    rounds = [[each(case(1 + k / 1000)) for each in versions] for k in range(1, repeats + 1)]
    return sorted(rounds, key=lambda times: times[0] / times[1])[(repeats - 1) // 2]


def compared(versions, cases, repeats, memory=False):
    """Print each case, and return the geometric means of the release's figures over today's."""
    ratios = []
    for name, case in cases.items():
        old, new = median_pair(versions, case, repeats)
        line = f"  {name:26}{1e3 * old:8.1f} ms{1e3 * new:8.1f} ms{old / new:6.2f}"
        row = [old / new]
        if memory:
            old, new = (each(case(0.999), traced=True) for each in versions)
            line, row = line + f"{old:7.0f} MB{new:5.0f} MB{old / new:6.2f}", [*row, old / new]
        print(line, flush=True)
        ratios.append(row)
    return [statistics.geometric_mean(column) for column in zip(*ratios, strict=True)]


def everyday(versions):
    (speed,) = compared(versions, EVERYDAY, 21)
    return report("rolled, hollow and cold-formed, speed", speed, at_least=2)


def hand(versions):
    (speed,) = compared(versions, HAND, 31)
    return report("by hand with loads, speed", speed, at_least=2)


def large(versions):
    speed, memory = compared(versions, LARGE, 3, memory=True)
    fast = report("about 150 edges, speed", speed, at_least=3)
    return report("about 150 edges, saving of memory", memory, at_least=2) and fast


def growth(versions):
    met, today = [], versions[-1]
    for name, (case, count) in GROWING.items():
        few, many = (
            [today(case(n, 1.0), traced) for traced in (0, 1)] for n in (count, 10 * count)
        )
        for n, (seconds, megabytes) in ((count, few), (10 * count, many)):
            print(f"  {n:4} {name:21}{seconds:8.2f} s{megabytes:7.0f} MB")
        met.append(report(f"ten times the {name}, time", many[0] / few[0], at_most=30))
        met.append(report(f"ten times the {name}, memory", many[1] / few[1], at_most=15))
    return all(met)


def others(versions):
    """These have no target."""
    compared(versions, WHOLE, 3)
    compared(versions, OTHER_LARGE, 3, memory=True)
    return True


def main(names):
    groups = {group.__name__: group for group in (everyday, hand, large, growth, others)}
    print(f"{machine()}\n{'':28}{'1.0.0':>11}{'today':>11} ratio")
    with ExitStack() as stack:
        versions = [version(stack, release(stack)), version(stack, ROOT)]
        met = [groups[name](versions) for name in names or groups]
    return all(met)


if __name__ == "__main__":
    sys.exit(serve() if sys.argv[1:] == ["--serve"] else not main(sys.argv[1:]))
