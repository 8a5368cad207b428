"""The documents that the arguments of the command line stand for."""

import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from ..document import RawDocument, read_documents, read_file

STANDARD_INPUT = "-"


def expand(arguments: Iterable[str]) -> tuple[list[str], list[str]]:
    """The files to read, in order, and the folders that hold none."""
    files: list[str] = []
    empty = []
    for argument in arguments:
        found = _files_of(argument)
        files += found
        if not found:
            empty.append(argument)
    return files, empty


def documents(files: Iterable[str]) -> Iterator[RawDocument]:
    for file in files:
        if file == STANDARD_INPUT:
            data = sys.stdin.buffer.read() if sys.stdin else b""
            yield from read_documents(data, "<stdin>", Path())
        else:
            yield from read_file(Path(file))


def _files_of(argument: str) -> list[str]:
    path = Path(argument)
    try:
        if argument != STANDARD_INPUT and path.is_dir():
            return _in_order(file for file in path.iterdir() if _is_yaml(file))
        if re.search(r"[*?]", path.name) and not path.exists():
            # Windows shells leave wildcards to the program.
            return _in_order(path.parent.glob(path.name)) or [argument]
    except (OSError, ValueError):
        pass  # Reading the argument as a file reports the cause.
    return [argument]


def _is_yaml(file: Path) -> bool:
    visible = not file.name.startswith(".")
    return visible and file.suffix.lower() in (".yaml", ".yml") and not file.is_dir()


def _in_order(files: Iterable[Path]) -> list[str]:
    """beam2 before beam10, and the same order on every system."""

    def key(name: str) -> tuple[str, str]:
        return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(20), name.lower()), name

    return sorted(map(str, files), key=key)
