"""The two ways in which a calculation fails, and the kinds of warning about one that does not."""

from collections.abc import Sequence


class XlprojError(ValueError):
    """A failure with a message for the user. ``cell_error`` is what a cell shows for it."""

    cell_error = "#VALUE!"


class InputError(XlprojError):
    """The input is wrong."""


class NoSolutionError(XlprojError):
    """The input is well formed, and the problem that it poses has no solution."""

    cell_error = "#NUM!"


class XlprojWarning(UserWarning):
    """Something in a result that deserves a second look. Its class is its kind.

    ``rows`` are the positions, from zero, of the areas that it concerns, and ``areas`` their names
    where those are known. ``cause`` is the text as it reads beside one of them.
    """

    def __init__(
        self,
        text: str = "",
        *,
        cause: str = "",
        rows: Sequence[int] = (),
        areas: Sequence[str] = (),
        parents: Sequence[str] = (),
    ) -> None:
        super().__init__(text)
        self.text, self.cause = text, cause or text
        self.rows, self.areas, self.parents = tuple(rows), tuple(areas), tuple(parents)

    @property
    def kind(self) -> str:
        return type(self).__name__.removesuffix("Warning")


class NoSolutionWarning(XlprojWarning):
    """Some rows of a result are NaN, because their own problems have no solution."""


class NegativeResultWarning(XlprojWarning):
    """A projected population is below zero."""


class NoCountWarning(XlprojWarning):
    """A figure is missing, as for a new or a vanished area."""


class BoundaryWarning(XlprojWarning):
    """An area's boundaries changed, or seem to have."""


class BreakWarning(XlprojWarning):
    """A census and the estimates beside it disagree."""


class LabelWarning(XlprojWarning):
    """Labels could not be matched, so the figures were taken in the order given."""


class NotAnAreaWarning(XlprojWarning):
    """A row or a column looks like a header or a total."""


class ReadingWarning(XlprojWarning):
    """A file was read, but something in it may not be what it was taken for."""


class TotalsWarning(XlprojWarning):
    """The parent's totals do not fit the counts, or each other."""


class ImplausibleValueWarning(XlprojWarning):
    """A value looks mistyped, misplaced or in another unit."""


class MethodWarning(XlprojWarning):
    """The method, or one of its options, suits these figures badly."""
