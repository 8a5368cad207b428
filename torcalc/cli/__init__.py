"""The `torcalc` command."""

import gc
import os
import sys
from collections.abc import Sequence

INTERRUPTED = 130
# One thread gives the same digits for any --jobs, and keeps workers off each other's cores.
_THREAD_SETTINGS = (
    "OPENBLAS_NUM_THREADS",
    "OMP_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)


def main() -> None:
    """The whole process, tuned to start and end quickly."""
    for name in _THREAD_SETTINGS:
        os.environ.setdefault(name, "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    if sys.stdout is None:
        sys.stdout = open(os.devnull, "w")  # noqa: PTH123, SIM115
    # Imports make no garbage worth looking for; a batch turns the collector on again.
    gc.disable()
    code = run(sys.argv[1:])
    gc.freeze()
    sys.exit(code)


def run(arguments: Sequence[str]) -> int:
    """Run the command line, and return its exit code."""
    try:
        from .command import app

        # `--profiles` takes its pattern as an argument, so that the pattern can be left out.
        words = [
            word
            for argument in arguments
            for word in (
                argument.split("=", 1) if argument.startswith("--profiles=") else [argument]
            )
        ]
        app(words, prog_name="torcalc")
    except SystemExit as stop:
        return int(stop.code or 0)
    except KeyboardInterrupt:
        return INTERRUPTED
    return 0
