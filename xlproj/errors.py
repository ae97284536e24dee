"""The two ways in which a calculation fails."""


class XlprojError(ValueError):
    """A failure with a message for the user. ``cell_error`` is what a cell shows for it."""

    cell_error = "#VALUE!"


class InputError(XlprojError):
    """The input is wrong."""


class NoSolutionError(XlprojError):
    """The input is well formed, and the problem that it poses has no solution."""

    cell_error = "#NUM!"


class NoSolutionWarning(UserWarning):
    """Some rows of a result are NaN, because their own problems have no solution."""
