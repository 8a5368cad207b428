"""Tables and paragraphs on a stream, with colour on a terminal only."""

import os
import re
from collections.abc import Iterable, Sequence
from typing import TextIO

from rich.box import Box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ..text import Lettering
from .page import Cell, Column, Styled

WIDTH = 80
GAP = 2
_NARROWEST_TEXT = 10


class Terminal:
    """A Page of 80 columns."""

    def __init__(self, stream: TextIO) -> None:
        self.stream = stream
        self.lettering = Lettering(getattr(stream, "encoding", None))
        self.on_terminal = stream.isatty()
        coloured = self.on_terminal and not os.environ.get("NO_COLOR")
        self.console = Console(
            file=stream,
            width=WIDTH,
            height=25,
            force_terminal=self.on_terminal,
            color_system="auto" if coloured else None,
            legacy_windows=None if coloured else False,
        )
        self.started = False

    def gap(self) -> None:
        if self.started:
            self.stream.write("\n")

    def line(self, *cells: Cell) -> None:
        self._show(Text().join(map(self._text, cells)))

    def paragraph(self, cell: Cell, lead: Cell = "") -> None:
        """Wrapped text, hanging beside `lead`."""
        first = self._text(lead)
        for line in self._text(cell).wrap(self.console, WIDTH - first.cell_len, overflow="fold"):
            self._show(first + line)
            first = Text(" " * first.cell_len)

    def heading(self, title: str, detail: str = "") -> None:
        """The detail follows the title, and goes on below at a comma if the line is full."""
        self.gap()
        lines = [self._text(Styled(title, "bold")).append(" ")]
        for part in map(self._text, re.split(r"(?<=,) ", detail)):
            if lines[-1].cell_len + 1 + part.cell_len > WIDTH:
                lines.append(Text(" "))
            lines[-1].append(" ").append(part)
        for line in lines:
            for piece in line.wrap(self.console, WIDTH, overflow="fold"):
                self._show(piece)

    def table(
        self, columns: Sequence[Column], rows: Iterable[Sequence[Cell]], beside: Sequence[str] = ()
    ) -> None:
        table = self._table(columns, [list(map(self._text, row)) for row in rows])
        lines = [
            Text.assemble(*((part.text, part.style or "") for part in line))
            for line in self.console.render_lines(table, pad=False)
        ]
        margin = WIDTH - max(map(cell_len, beside), default=0)
        if any(line.cell_len >= margin for line in lines):
            beside = ()
        for index, addition in enumerate(beside):
            if index == len(lines):
                lines.append(Text())
            lines[index].append(" " * (margin - lines[index].cell_len) + addition)
        for line in lines:
            self._show(line)

    def _table(self, columns: Sequence[Column], rows: list[list[Text]]) -> Table:
        used = [index for index in range(len(columns)) if any(row[index] for row in rows)]
        kept = [columns[index] for index in used]
        rows = [[row[index] for index in used] for row in rows]
        headings = [
            Text("\n".join(map(self.lettering, column.heading.split("\n")))) for column in kept
        ]
        rule = "-" if self.lettering.ascii_only else "─"
        blank = "    \n"
        table = Table(
            box=Box(f"{blank * 2} {rule}{rule} \n{blank * 5}", ascii=self.lettering.ascii_only),
            show_header=any(headings),
            show_edge=False,
            pad_edge=False,
            padding=(0, GAP - 1, 0, 0),
            header_style="dim",
            border_style="dim",
        )
        widths = _widths(kept, [headings, *rows])
        for column, heading, width in zip(kept, headings, widths, strict=True):
            table.add_column(
                heading,
                justify="right" if column.number else "left",
                style=column.style,
                overflow="fold",
                width=width,
            )
        for row in rows:
            table.add_row(*row)
        return table

    def _text(self, cell: Cell) -> Text:
        text, style = cell if isinstance(cell, Styled) else (cell, "")
        return Text.assemble((self.lettering(text), style))

    def _show(self, line: Text) -> None:
        self.started = True
        line.rstrip()
        if self.console.color_system:
            self.console.print(line, soft_wrap=True)
        else:
            self.stream.write(line.plain + "\n")


def _widths(columns: Sequence[Column], rows: list[list[Text]]) -> list[int]:
    widths = [
        max(cell_len(line) for cell in cells for line in cell.plain.split("\n"))
        for cells in zip(*rows, strict=True)
    ]
    wrapping = [index for index, column in enumerate(columns) if column.wraps]
    for _ in range(sum(widths) + GAP * (len(widths) - 1) - WIDTH):
        widest = max(wrapping, key=widths.__getitem__, default=None)
        if widest is None or widths[widest] <= _NARROWEST_TEXT:
            widest = widths.index(max(widths))
        widths[widest] -= 1
    return widths
