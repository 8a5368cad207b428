"""Where results go, and the writer of each format."""

import io
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, TextIO

from ..report.writers import JsonWriter, ValueWriter, Writer
from .options import Format, Options, UsageError

if TYPE_CHECKING:
    from .request import Request


class NothingToWrite(Exception):
    """Leaves an output file as it was; the diagnostics have already said why."""


@contextmanager
def open_file(path: Path) -> Iterator[BinaryIO]:
    from ..report.files import atomic_file

    with ExitStack() as stack:
        try:
            stream = stack.enter_context(atomic_file(path))
        except OSError as error:
            raise UsageError(f"cannot write {path}: {error.strerror or error}") from None
        yield stream


@contextmanager
def open_output(path: Path | None, kind: Format) -> Iterator[TextIO]:
    """Files and machine formats are UTF-8; tables on standard output follow its code page."""
    if path is None:
        if isinstance(sys.stdout, io.TextIOWrapper) and kind == Format.table:
            sys.stdout.reconfigure(errors="replace")
        elif isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", errors="replace", newline="")
        yield sys.stdout
        return
    # Without the byte-order mark, Excel reads a CSV file in the system's code page.
    encoding = "utf-8-sig" if kind == Format.csv else "utf-8"
    with open_file(path) as file:
        stream = io.TextIOWrapper(file, encoding, errors="replace", newline="")
        try:
            yield stream
        finally:
            stream.detach()


def make_writer(
    stream: TextIO, kind: Format, options: Options, request: "Request", summary: bool
) -> Writer:
    if kind == Format.json:
        return JsonWriter(stream)
    if kind == Format.csv:
        from ..report.spreadsheet import CsvWriter

        return CsvWriter(stream, request.swept, options.names)
    if kind == Format.junit:
        from ..report.junit import JunitWriter

        return JunitWriter(stream)
    if kind != Format.table:
        from ..report.sheet import SheetWriter

        return SheetWriter(stream, kind)
    if options.get:
        return ValueWriter(stream, options.names)
    if summary:
        from ..report.tables.summary import SummaryWriter

        return SummaryWriter(stream, one_document=request.documents == 1)
    from ..report.tables.full import TableWriter

    return TableWriter(stream)
