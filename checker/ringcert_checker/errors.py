"""The ways in which the checker says no."""


class CheckError(Exception):
    """The certificate gave no theorem. The message has the place and the reason."""

    def within(self, place: str) -> "CheckError":
        """The same error, placed in a larger part of the certificate."""
        return type(self)(f"{place}: {self}")


class Rejected(CheckError):
    """The certificate does not show what it claims."""


class Malformed(Rejected):
    """The text is not a certificate at all: it is not JSON, or it breaks the JSON Schema."""


class Declined(CheckError):
    """Checking would pass a limit. This says nothing about the certificate."""
