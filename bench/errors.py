"""The error that the commands report without a traceback."""


class UsageError(Exception):
    """The user asked for something that cannot be done; the message says what."""
