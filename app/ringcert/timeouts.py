"""The time limit for one claim. It can turn a verdict into `unknown`, and into nothing else."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

DEFAULT_TIMEOUT = 30.0
_NO_LIMIT = 1e8  # the interval timer overflows not far beyond


class TimeUp(BaseException):
    """Not an `Exception`, so that the interrupted code does not take it for a fault of its own."""


def require_timeout(seconds: float) -> float:
    if not seconds > 0:
        raise ValueError("a time limit is a positive number of seconds, or inf")
    return seconds


@contextmanager
def time_limit(seconds: float, spent: float = 0) -> Iterator[None]:
    """Interrupts the block by a timer signal, where that is free to use.

    Where it is not (on Windows, in a thread, or beside the caller's own timer) the producer still
    watches the clock itself, and the checker has its limit on work.
    """
    if (
        seconds >= _NO_LIMIT
        or not hasattr(signal, "setitimer")
        or threading.current_thread() is not threading.main_thread()
        or signal.getitimer(signal.ITIMER_REAL)[0]
        or signal.getsignal(signal.SIGALRM) is None
    ):
        yield
        return

    def interrupt(*_: object) -> NoReturn:
        raise TimeUp(f"the time limit of {seconds:g} s has passed")

    handler = signal.signal(signal.SIGALRM, interrupt)
    try:
        try:
            signal.setitimer(signal.ITIMER_REAL, max(seconds - spent, 1e-4))
            yield
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
    finally:
        signal.signal(signal.SIGALRM, handler)
