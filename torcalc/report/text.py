"""Text that any terminal can show: no control characters, and only what its code page holds."""

import re
import unicodedata

from ..results import Result

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_SIGNS = (
    {"²": "^2", "³": "^3", "⁴": "^4", "⁵": "^5", "⁶": "^6", "·": "*", "×": "x", "µ": "u"}
    | {"′": "'", "–": "-", "—": "-", "−": "-", "…": "~", "≤": "<=", "≥": ">=", "±": "+-"}
    | {"°": " deg", "∞": "inf", "→": "->", "≈": "~", "‘": "'", "’": "'", "“": '"', "”": '"'}
)


def printable(text: str) -> str:
    """Users' text on one line, unable to move the cursor or recolour a terminal."""
    return _CONTROL.sub(lambda match: " " if match[0].isspace() else "?", text)


def encodable(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding)
    except (UnicodeError, LookupError):
        return False
    return True


class Lettering:
    """Spells symbols in ASCII for an encoding that lacks any of them; names keep what it has."""

    def __init__(self, encoding: str | None) -> None:
        self.encoding = encoding or "utf-8"
        self.ascii_only = not encodable("σ⁴′─", self.encoding)

    def __call__(self, text: str) -> str:
        text = printable(text)
        if not self.ascii_only:
            return text
        return re.sub(r"([^\x00-\x7f])(?=([A-Za-z])?)", self._spell, text)

    def _spell(self, match: re.Match[str]) -> str:
        sign, letter_follows = match.groups()
        if sign in "αβγδηθλνστφχω":
            letter = unicodedata.name(sign).split()[-1].lower().replace("lamda", "lambda")
            return letter + ("_" if letter_follows else "")
        if sign in _SIGNS or encodable(sign, self.encoding):
            return _SIGNS.get(sign, sign)
        return unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode() or "?"


def origin(result: Result) -> str:
    """The file, and the document within it after the first."""
    file, document = result.source.get("file") or "", result.source.get("document", 1)
    return f"{file} #{document}" if document > 1 else file


def swept_values(result: Result) -> str:
    return ", ".join(f"{key}={value}" for key, value in result.parameters.items())
