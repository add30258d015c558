"""The table that a packing's sizes may name."""

from __future__ import annotations

import hashlib
from pathlib import Path

from .errors import OrbpackError

EXTENSIONS = (".csv", ".tsv", ".txt")
MISSING = ""  # The fingerprint of a table that cannot be read.
_MOST_BYTES = 10_000_001  # Enough for the command to see that a table is over its limit.


class SizeTable:
    """A copy, which later edits of the file do not reach."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._content: bytes | None = None
        try:
            with open(path, "rb") as file:
                self._content = file.read(_MOST_BYTES)
        except OSError as error:
            self._fault = error.strerror

    @staticmethod
    def named_by(sizes: str, document_file: str) -> SizeTable | None:
        """None for a list. A relative path starts from the document's folder."""
        if not sizes.lower().endswith(EXTENSIONS):
            return None
        return SizeTable(Path(document_file).parent / Path(sizes).expanduser())

    def fingerprint(self) -> str:
        return MISSING if self._content is None else hashlib.sha256(self._content).hexdigest()

    def write(self, path: Path) -> None:
        if self._content is None:
            raise OrbpackError(f"The table of sizes {self.path} cannot be read: {self._fault}.")
        path.write_bytes(self._content)
