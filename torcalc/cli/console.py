"""Standard error and the exit code: diagnostics, progress, and ending without a traceback."""

import errno
import os
import sys
import time
from collections.abc import Callable
from contextlib import suppress

from ..errors import describe
from ..report.text import Lettering, origin, swept_values
from ..results import Result
from .options import UsageError

CLOSED_PIPE = 141
_BAR_WIDTH = 24
_PROGRESS_DELAY = 0.4


class Diagnostics:
    """Writes to standard error, and keeps the highest exit code so far."""

    def __init__(self) -> None:
        self.exit_code = 0
        self.stream = sys.stderr
        self.lettering = Lettering(getattr(self.stream, "encoding", None))
        self.on_terminal = bool(self.stream and self.stream.isatty())
        self._started = time.monotonic()
        self._progress = ""
        self._source: object = None
        self._said: set[object] = set()

    def say(self, line: str, exit_code: int = 0) -> None:
        self.exit_code = max(self.exit_code, exit_code)
        self.clear_progress()
        self._write(self.lettering(line) + "\n")

    def errors_of(self, result: Result) -> None:
        file = result.source.get("file") or ""
        for problem in result.errors:
            self._once(result, describe(problem, file if problem.line else origin(result)))
        if result.errors:
            self.exit_code = max(self.exit_code, result.exit_code)

    def warnings_of(self, result: Result, each_code_once: bool) -> None:
        for code, message in result.warnings:
            line = f"{prefix(result)}warning: {code}: {message}"
            self._once(result, line, code if each_code_once and result.parameters else None)

    def failed_checks_of(self, result: Result) -> None:
        """A sweep is expected to have failures, and does not list them."""
        if result.status == "fail" and not result.parameters:
            from ..report.verdict import failed_checks

            for finding in failed_checks(result):
                self.say(f"{prefix(result)}check failed: {finding}")

    def show_progress(self, done: int, total: int | None) -> None:
        elapsed = time.monotonic() - self._started
        if not self.on_terminal or elapsed < _PROGRESS_DELAY:
            return
        full, empty = "#-" if self.lettering.ascii_only else "━─"
        if total:
            filled = _BAR_WIDTH * done // total
            left = elapsed * (total - done) / done
            line = f"{full * filled:{empty}<{_BAR_WIDTH}} {done}/{total}, {left:.0f} s left"
        else:
            marker = empty * (int(8 * elapsed) % (_BAR_WIDTH - 3)) + full * 4
            line = f"{marker:{empty}<{_BAR_WIDTH}} {done} done, {elapsed:.0f} s"
        self._write(f"\r{line:{len(self._progress)}}")
        self._progress = line

    def clear_progress(self) -> None:
        if self._progress:
            self._write(f"\r{'':{len(self._progress)}}\r")
            self._progress = ""

    def _once(self, result: Result, line: str, kind: str | None = None) -> None:
        """A fault that every value of a sweep shares is told once."""
        if result.source != self._source or not result.parameters:
            self._source, self._said = result.source, set()
        if (kind or line) not in self._said:
            self._said.add(kind or line)
            self.say(f"{line} [{swept_values(result)}]" if result.parameters else line)

    def _write(self, text: str) -> None:
        # Losing the diagnostics must not lose the results.
        if self.stream:
            with suppress(OSError):
                self.stream.write(text)
                self.stream.flush()


def prefix(result: Result) -> str:
    place = origin(result) or result.name
    return f"{place}: " if place else ""


def guarded(action: Callable[[Diagnostics], None]) -> int:
    """Perform the action, and turn whatever ends it into an exit code."""
    diagnostics = Diagnostics()
    try:
        action(diagnostics)
        sys.stdout.flush()
    except UsageError as error:
        diagnostics.say(f"torcalc: {error}", 2)
    except OSError as error:
        _abandon_output()
        # Windows reports a closed pipe as an invalid argument.
        if error.errno == errno.EPIPE or (
            error.errno == errno.EINVAL and sys.platform == "win32" and not error.filename
        ):
            return CLOSED_PIPE
        diagnostics.say(f"torcalc: cannot write the output: {error.strerror or error}", 2)
    except Exception as error:
        diagnostics.say(f"torcalc: the report failed: {type(error).__name__}: {error}", 3)
    finally:
        diagnostics.clear_progress()
    return diagnostics.exit_code


def _abandon_output() -> None:
    """If standard output is what failed, keep Python from trying it again at exit."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
