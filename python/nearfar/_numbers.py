"""Users' numbers as arrays of doubles, with errors that name the row."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._results import Box, Floats

_Scalar = TypeVar("_Scalar", bound=np.generic)


def as_floats(values: Any, what: str) -> Floats:
    """A C-ordered array of the same numbers. None may be rounded, and masked ones become NaN."""
    if isinstance(values, np.ma.MaskedArray):
        values = np.ma.filled(values.astype(np.float64), np.nan)
    try:
        given = np.asarray(values)
    except ValueError:
        given = None
    if given is None or given.dtype.kind not in "biuf":
        if given is None or given.dtype != object or not _all_real(given):
            raise ValueError(_first_fault(values if given is None else given, what))
        given = np.asarray(given.tolist())
    floats = np.asarray(given, np.float64, order="C")
    if given.dtype.kind in "iuO" and given.size and np.abs(floats).max() >= 2.0**53:
        rounded = np.argwhere(np.atleast_1d(floats.astype(object) != given.astype(object)))
        if len(rounded):
            raise ValueError(f"row {rounded[0][0]}: no double holds this integer; round it first")
    return floats


def as_rows(values: Any, width: int, what: str) -> Floats:
    """An (n, width) array. Rows of four may also come as (n, 2, 2)."""
    rows = as_floats(values, what)
    if rows.shape == (0,) or (width == 4 and rows.shape[1:] == (2, 2)):
        return rows.reshape(-1, width)
    if rows.shape[1:] != (width,):
        raise ValueError(f"{what} must have the shape (n, {width}), not {rows.shape}")
    return rows


def numbers_for(frame: Any, numbers: Any, what: str, most_dimensions: int = 1) -> Floats:
    """Something for each row: an array, or the name of one of the frame's columns."""
    if isinstance(numbers, str):
        if numbers not in getattr(frame, "columns", ()):
            raise ValueError(f"{what}={numbers!r} names no column of the sites")
        numbers = frame[numbers]
    floats = as_floats(numbers, what)
    if not 1 <= floats.ndim <= most_dimensions:
        raise ValueError(f"{what} must have the shape (n,), not {floats.shape}")
    return floats


def as_box(box: Any) -> Box | None:
    if box is None:
        return None
    corners = as_floats(box, "the box")
    if corners.shape != (4,):
        raise ValueError("the box must be four numbers: (x0, y0, x1, y1)")
    x0, y0, x1, y1 = corners.tolist()
    return x0, y0, x1, y1


def as_count(value: int | None, name: str) -> int:
    """None, which leaves the choice to the library, becomes 0."""
    if value is not None and not 0 <= value < 2**63:
        raise ValueError(f"{name} must be a positive number or None, not {value}")
    return int(value or 0)


def as_length(value: float | None, name: str) -> float:
    """None, for no such length, becomes 0."""
    if value is not None and not value > 0:
        raise ValueError(f"{name} must be a positive number or None, not {value}")
    return float(value or 0)


def is_second(word: str, name: str, choices: tuple[str, str]) -> bool:
    """Which of two words an argument is."""
    if word not in choices:
        raise ValueError(f"{name} must be {choices[0]!r} or {choices[1]!r}, not {word!r}")
    return word == choices[1]


def is_nonzero(fill_rule: str) -> bool:
    return is_second(fill_rule, "fill_rule", ("even-odd", "nonzero"))


def algorithm_number(algorithm: str) -> int:
    """Its place in the library's enumeration."""
    names = ("auto", "divide-and-conquer", "sweep", "incremental", "collapse")
    if algorithm not in names:
        raise ValueError(f"{algorithm!r} is no algorithm; use one of {', '.join(names)}")
    return names.index(algorithm)


def as_threads(threads: int | None) -> int:
    return min(as_count(threads, "threads"), 2**20)


def split(items: NDArray[_Scalar], starts: NDArray[np.intp]) -> list[NDArray[_Scalar]]:
    """Lists that lie end to end, as views."""
    return [items[start:end] for start, end in pairwise(starts.tolist())]


def _all_real(values: Any) -> bool:
    try:
        return all(
            isinstance(v, int | float | np.integer | np.floating)
            for v in np.asarray(values, object).flat
        )
    except ValueError:
        return False


def _first_fault(values: Any, what: str) -> str:
    if isinstance(values, Iterable) and getattr(values, "ndim", 1) > 0:
        shape = None
        for number, row in enumerate(values):
            if not _all_real(row) and not _is_numeral(row):
                return f"row {number}: {row!r:.80} is not made of real numbers"
            if shape is not None and np.shape(row) != shape:
                return f"row {number}: it has the shape {np.shape(row)}, and row 0 has {shape}"
            shape = np.shape(row)
    return f"{what} must be real numbers, not {values!r:.80}"


def _is_numeral(row: Any) -> bool:
    """One bad row makes NumPy turn all the others into text or complex numbers too."""
    try:
        return not np.asarray(row).astype(complex).imag.any() and np.asarray(row).dtype != object
    except (TypeError, ValueError):
        return False
