"""Open a DXF file, and find the size of its unit."""

import logging
from pathlib import Path
from typing import Any

import ezdxf

from torcalc.errors import ModelError, Notice

LARGEST_FILE = 50_000_000
_PLAUSIBLE_METRES = (1e-3, 10.0)

# The codes of the header variable $INSUNITS in which a section could be drawn.
_UNITS = {
    1: ("inches", 0.0254),
    2: ("feet", 0.3048),
    4: ("millimetres", 1e-3),
    5: ("centimetres", 1e-2),
    6: ("metres", 1.0),
    8: ("microinches", 2.54e-8),
    9: ("mils", 2.54e-5),
    10: ("yards", 0.9144),
    12: ("nanometres", 1e-9),
    13: ("micrometres", 1e-6),
    14: ("decimetres", 0.1),
    21: ("US survey feet", 1200 / 3937),
    22: ("US survey inches", 100 / 3937),
}


class _Complaints(logging.Handler):
    """Keeps what ezdxf says about a file it repairs, which would otherwise go to the terminal."""

    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage())


def open_drawing(path: Path) -> tuple[Any, list[Notice]]:
    declares_unit = b"$INSUNITS" in _content(path)
    complaints, logger = _Complaints(), logging.getLogger("ezdxf")
    logger.addHandler(complaints)
    try:
        drawing = ezdxf.readfile(path)
    except Exception as error:  # ezdxf raises many kinds of error on a damaged file
        reason = str(error)[:200] or "it ends too soon"
        raise ModelError(
            "file", f"{path.name} is not a readable DXF file ({reason!r}); export it again as DXF"
        ) from error
    finally:
        logger.removeHandler(complaints)
    if not declares_unit:
        drawing.header["$INSUNITS"] = 0  # ezdxf gives a file without a header metres
    return drawing, [
        Notice("dxf-repaired", f"{path.name} is irregular, so check the shape: {message!r}")
        for message in complaints.messages[:1]
    ]


def _content(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise FileNotFoundError(0, "there is no such file")
        with path.open("rb") as file:
            content = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise ModelError("file", f"cannot read {path}: {error.strerror}") from error
    if len(content) > LARGEST_FILE:
        raise ModelError(
            "file", f"{path.name} is over {LARGEST_FILE // 10**6} MB; export the section alone"
        )
    if content.startswith(b"AC10"):
        raise ModelError("file", f"{path.name} is a DWG file; save it as DXF")
    return content


def declared_unit(drawing: Any, size: float, fallback: float) -> tuple[float, list[Notice]]:
    """Metres in one drawing unit, by the header; `size` is the section's, in that unit."""
    code = drawing.header.get("$INSUNITS", 0)
    if not code:
        message = "the drawing declares no unit, so the document's is assumed; `unit` sets it"
        return fallback, [Notice("dxf-no-unit", message)]
    if code not in _UNITS:
        raise ModelError(
            "unit",
            f"the drawing's unit ($INSUNITS = {code!r}) is not one for a section; set `unit`",
        )
    name, metres = _UNITS[code]
    if _PLAUSIBLE_METRES[0] <= size * metres <= _PLAUSIBLE_METRES[1]:
        return metres, []
    message = (
        f"the drawing declares {name}, which makes the section {size * metres:.4g} m across; "
        "set `unit` to correct or confirm that"
    )
    return metres, [Notice("dxf-implausible-size", message)]
