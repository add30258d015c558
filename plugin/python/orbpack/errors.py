"""What the package raises. Each message is a sentence that names the cause."""

import re
from typing import Any


def in_keywords(message: str) -> str:
    """The message with the command's options spelled as keywords: --step-unit as `step_unit`."""
    return re.sub(r"(?<![^\s(])--([a-z]+(?:-[a-z]+)*)",
                  lambda option: f"`{option[1].replace('-', '_')}`", message)


class OrbpackError(Exception):
    """Any failure. This class itself is raised when memory runs out, or for an internal error."""

    @classmethod
    def _told(cls, message: str, *figures: Any) -> "OrbpackError":
        return cls(in_keywords(message), *figures)


class InputError(OrbpackError, ValueError):
    """A bad argument or file, or a request beyond the limits."""


class OutputError(OrbpackError, OSError):
    """A file could not be written."""


class DoesNotFit(OrbpackError):
    """No room was found for what was asked. A figure that is not known is None."""

    def __init__(self, message: str, count: int = 0, radius: float = 0, fraction: float = 0):
        super().__init__(message)
        self.count = count or None  #: How many did fit.
        self.radius = radius or None  #: The radius at which all would.
        self.fraction = fraction or None  #: The fraction that a bed reached.


class Cancelled(OrbpackError):
    """`progress` stopped the search before it had a result that meets the request."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C. `result` is the best Result so far, certified, or None."""

    def __init__(self, result: Any = None):
        super().__init__()
        self.result = result
