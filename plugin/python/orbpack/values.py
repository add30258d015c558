"""The values that the functions take, and how each becomes what the command would be given."""

import collections
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from .errors import InputError

Path = str | os.PathLike[str]
Paths = Path | Sequence[Path]
#: Millimetres, or a text with a unit such as "1/4 in".
Length = float | str
#: A text as the command takes it, a table's path, {diameter: count or share}, or each diameter.
Sizes = Path | Mapping[Any, float | str] | Iterable[float]
#: Constants of the solvers by name, for benchmarks.
Tuning = Mapping[str, float]
Axis = Literal["x", "y", "z"]
Effort = Literal["fast", "normal", "best"]
Method = Literal["auto", "chebyshev", "lattice"]


def is_path(value: object) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def encoded(value: Any) -> bytes:
    """A path, a text or a number as the bytes of an argument."""
    try:
        text = os.fsencode(value if is_path(value) else str(value))
    except ValueError as error:
        raise InputError(f"an argument cannot be spelled: {error}") from None
    if b"\0" in text:
        raise InputError(f"{value!r} has a null character")
    return text


def rows(value: Any, what: str, widths: Sequence[int] = (3,)) -> NDArray[np.float64]:
    """An array of finite numbers with one of these numbers of columns."""
    shapes = " or ".join(f"(n, {width})" for width in widths)
    try:
        array = np.asarray(value, dtype=np.float64)
    except (TypeError, ValueError):
        raise InputError(f"{what} must be an array of numbers with the shape {shapes}") from None
    if array.ndim != 2 or array.shape[1] not in widths:
        raise InputError(f"{what} must have the shape {shapes}, and not {array.shape}")
    if not np.isfinite(array).all():
        raise InputError(f"{what} must be finite numbers")
    return array


def sizes_text(sizes: Any) -> Any:
    """A mapping or a list of diameters as the command spells it. Any other value stays."""
    if is_path(sizes) or not isinstance(sizes, Iterable):
        return sizes
    if not isinstance(sizes, Mapping):
        sizes = collections.Counter(map(str, sizes))
    if not sizes:
        raise InputError("`sizes` is empty")
    # One fraction or percentage makes them all shares, as in {10: 0.7, 4: 0.3, 2: 0}.
    whole = all(str(amount).removesuffix(".0").isdigit() for amount in sizes.values())
    return ",".join(f"{size}{'x' if whole else ':'}{amount}" for size, amount in sizes.items())
