"""The two ways in which work ends early on purpose."""


class InputError(ValueError):
    """Input that cannot be used. The message is one line, fit to show to a user."""

    def __init__(self, message: str, key: str | None = None) -> None:
        super().__init__(message)
        self.key = key  # the setting at fault, so that a page can mark its control


class Cancelled(Exception):
    """Raised by a progress callback to stop work that nobody is waiting for."""
