"""All the tables of one analysis, with the verdict last."""

from typing import TYPE_CHECKING, TextIO

from ...results import CheckResult, Result, SectionResult
from ..readable import Readable
from ..text import origin, swept_values
from ..verdict import check_value, verdict
from ..writers import Writer
from .inputs import describe_material, describe_member, describe_section
from .page import STATUS_STYLES, Cell, Column, Page, Styled
from .rows import VALUE_COLUMNS
from .section import show_approximations, show_geometry, show_torsion_and_shear

if TYPE_CHECKING:
    from ...analysis import Analysis

SKETCH_WIDTH, SKETCH_HEIGHT = 30, 14


class TableWriter(Writer):
    def __init__(self, stream: TextIO) -> None:
        super().__init__(stream)
        self.page = Page(stream)

    def add(self, result: Result, analysis: "Analysis | None") -> None:
        page = self.page
        if result.section is None and result.status == "error":
            return
        page.gap()
        page.heading(result.name or origin(result) or "torcalc", swept_values(result))
        readable = Readable.of(result)
        if result.section and analysis:
            self._show_results(result, result.section, analysis, readable)
        _show_notices(page, result)
        if result.checks:
            page.heading("Checks")
            rows = [_check_row(check, result, readable) for check in result.checks]
            page.table([Column(), *VALUE_COLUMNS[1:], Column(wraps=True)], rows)
        if conclusion := verdict(result):
            page.gap()
            page.paragraph(Styled(conclusion, STATUS_STYLES[result.status]))

    def _show_results(
        self, result: Result, section: SectionResult, analysis: "Analysis", readable: Readable
    ) -> None:
        page, document = self.page, analysis.document
        for describe in (describe_section, describe_material):
            if line := describe(document, readable):
                page.paragraph(line)
        show_geometry(page, section, readable, self._sketch(analysis))
        show_torsion_and_shear(page, result, section, readable)
        show_approximations(page, result, readable)
        if result.loads:
            from .loads import show_loads

            show_loads(page, result, readable)
        if result.member:
            from .member import show_member

            show_member(page, result.member, readable, describe_member(document, readable))

    def _sketch(self, analysis: "Analysis") -> list[str]:
        if not self.page.on_terminal or analysis.solved is None:
            return []
        from ..sketch import sketch

        return sketch(analysis, SKETCH_WIDTH, SKETCH_HEIGHT, self.page.lettering.ascii_only)


def _show_notices(page: Page, result: Result) -> None:
    if result.notes or result.warnings:
        page.gap()
    for note in result.notes:
        page.paragraph(note.message, Styled("Note: ", "dim"))
    for warning in result.warnings:
        page.paragraph(f"{warning.message} [{warning.code}]", Styled("Warning: ", "yellow"))


def _check_row(check: CheckResult, result: Result, readable: Readable) -> list[Cell]:
    mark = Styled("pass", "green") if check.passed else Styled("FAIL", STATUS_STYLES["fail"])
    remark = check.reason or _worst_case(check, result)
    return [mark, check.check, *check_value(check, readable), remark]


def _worst_case(check: CheckResult, result: Result) -> str:
    """Where a value comes from, if the check could mean several."""
    if check.name.startswith("member."):
        return "" if "member." in check.check or not result.loads else "member"
    names = [
        case.name
        for case in result.loads
        if check.name.startswith((f"loads.{case.name}.", f'loads."{case.name}".'))
    ]
    return f"in case {max(names, key=len)}" if names and len(result.loads) > 1 else ""
