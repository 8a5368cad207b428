"""What the benchmarks share: timing calls and whole processes, and reporting against a target."""

import os
import platform
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from subprocess import DEVNULL
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
TORCALC = (sys.executable, "-m", "torcalc")
# An installed package has its bytecode; a checkout must be allowed to write it.
_ENVIRONMENT = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}


class Run(NamedTuple):
    """One whole process. Its peak memory is NaN where the system does not report it."""

    seconds: float
    megabytes: float


def best_time(call: Callable[[], object], repeats: int = 5) -> float:
    """The shortest of several calls, in seconds: other work on the machine only ever adds time."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return min(times)


def run(command: Sequence[str | Path], codes: Sequence[int] = (0, 1)) -> Run:
    """Run a command with its output discarded. It must end with one of the exit `codes`."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=DEVNULL, stderr=DEVNULL, env=_ENVIRONMENT) as process:
        if sys.platform == "win32":
            code, megabytes = process.wait(), float("nan")
        else:
            _, status, usage = os.wait4(process.pid, 0)
            code = os.waitstatus_to_exitcode(status)
            megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    if code not in codes:
        raise subprocess.CalledProcessError(code, command)
    return Run(time.perf_counter() - start, megabytes)


def best_runs(*commands: Sequence[str | Path], repeats: int = 7) -> list[Run]:
    """The fastest run of each command. They take turns, so a slow spell hits all alike."""
    rounds = [[run(command) for command in commands] for _ in range(repeats)]
    return [min(runs) for runs in zip(*rounds, strict=True)]


def machine() -> str:
    system = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    return f"{system}, Python {platform.python_version()}"


def report(
    label: str, ratio: float, *, at_most: float | None = None, at_least: float | None = None
) -> bool:
    """Print a ratio beside its target, and say whether the target is met."""
    met = (at_most is None or ratio <= at_most) and (at_least is None or ratio >= at_least)
    target = f"at most {at_most:g}" if at_most is not None else f"at least {at_least:g}"
    print(f"{label}: {ratio:.2f} (target {target}): {'met' if met else 'MISSED'}")
    return met
