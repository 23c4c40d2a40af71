"""Work on several claims at once, with the results in the order of the input."""

import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")


def in_order(
    work: Callable[[Item], Result], items: Iterable[Item], jobs: int
) -> Iterator[tuple[Item, Result | None]]:
    """Each item with its result, or with None if the process that worked on it died."""
    if jobs == 1:
        yield from ((item, work(item)) for item in items)
        return
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor

    remaining = iter(items)
    waiting: deque[Item] = deque(islice(remaining, 4 * jobs))
    alone = False
    while waiting:
        # After a death the first item runs alone, to find out whether it was the cause.
        ignore_interrupts = (signal.SIGINT, signal.SIG_IGN)
        with ProcessPoolExecutor(
            1 if alone else min(jobs, len(waiting)), None, signal.signal, ignore_interrupts
        ) as pool:
            futures: deque[Future[Result]] = deque()
            try:
                futures += [
                    pool.submit(work, item) for item in islice(waiting, 1 if alone else None)
                ]
                while futures:
                    result = futures.popleft().result()
                    yield waiting.popleft(), result
                    for item in islice(remaining, 1):
                        waiting.append(item)
                        futures += [] if alone else [pool.submit(work, item)]
                alone = False
            except BrokenExecutor:
                if alone:
                    yield waiting.popleft(), None
                    waiting += islice(remaining, 1)
                alone = not alone
            except BaseException:
                _stop_children()
                raise


def _stop_children() -> None:
    from multiprocessing import active_children

    for child in active_children():
        child.terminate()
