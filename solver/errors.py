"""What the solver raises when it is asked for something that it cannot do."""


class InputError(ValueError):
    """A request that cannot be met. The message is a sentence for the person who made it."""


class ParseError(InputError):
    """Input that cannot be read, with the place (counted from 1) where reading stopped."""

    def __init__(self, cause: str, line: int = 1, column: int = 1) -> None:
        super().__init__(cause, line, column)
        self.cause = cause
        self.line = line
        self.column = column

    def __str__(self) -> str:
        return f"Line {self.line}, column {self.column}: {self.cause}"


class LimitError(InputError):
    """Input or work past a stated limit. The message names the limit."""


class IntegerError(ParseError):
    """Integer variables, which can be read only as their linear relaxation (`relax`)."""


class ParseLimitError(ParseError, LimitError):
    """A limit that is passed at one place in the input, such as a number with too many digits."""


def placed(error: InputError, line: int, column: int) -> ParseError:
    """The same complaint at this place in the input. A limit stays a limit."""
    cause = error.cause if isinstance(error, ParseError) else str(error)
    kind = ParseLimitError if isinstance(error, LimitError) else ParseError
    return kind(cause, line, column)
