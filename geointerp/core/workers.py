"""Spreading independent pieces of work over threads or a cluster.

Callers cut their work into pieces whose size does not depend on the number of workers, and BLAS is held
to one thread, so results are the same to the last bit however they are spread.
"""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from geointerp.core import blas

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

Item = TypeVar("Item")
Result = TypeVar("Result")
_WAKE_EVERY = 1.0  # seconds; Ctrl-C cannot break a wait on Windows, and a cluster may have lost its workers


def available_cores() -> int:
    """Return the number of cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Workers:
    """Who does the work, and who is told how it is going."""

    threads: int = field(default_factory=available_cores)
    cluster: "Executor | None" = None
    on_progress: Callable[[str, int, int], None] | None = None  # label, pieces done, pieces in all
    on_compile: Callable[[], None] | None = None
    check_wanted: Callable[[], None] | None = None  # raises once nobody waits for this piece
    cluster_window: int = 256  # pieces on their way at once


_current: ContextVar[Workers] = ContextVar("workers")


def current() -> Workers:
    """Return the `Workers` in force in this context."""
    return _current.get(Workers())


@contextmanager
def using(**changes: Any) -> Iterator[None]:
    """Change fields of the current `Workers` inside a `with` block: `using(threads=1)`."""
    token = _current.set(replace(current(), **changes))
    try:
        yield
    finally:
        _current.reset(token)


single_blas = blas.SingleThread()


def report(label: str, done: int, total: int) -> None:
    """Tell the progress listener, if there is one, that `done` of `total` pieces have ended."""
    if listener := current().on_progress:
        listener(label, done, total)


def check_wanted() -> None:
    """Raise on a cluster's worker if nobody waits any longer for the piece that it is working on."""
    if check := current().check_wanted:
        check()


def slices(count: int, size: int) -> list[slice]:
    """Return consecutive slices of at most `size` that cover `count` items."""
    return [slice(start, min(start + size, count)) for start in range(0, count, size)]


class Lazily(Sequence[Result], Generic[Item, Result]):
    """A sequence of `make(item)` for each item, each made only when its piece is sent."""

    def __init__(self, make: Callable[[Item], Result], items: Sequence[Item]) -> None:
        self._make, self._items = make, items

    def __len__(self) -> int:
        return len(self._items)

    def __getitem__(self, index: int) -> Result:  # type: ignore[override]
        return self._make(self._items[index])


def _alone(task: Callable[[Item], Result], on_compile: Callable[[], None] | None, item: Item) -> Result:
    """Run one piece; any spreading that it does in turn stays in this thread."""
    with using(threads=1, cluster=None, on_progress=None, on_compile=on_compile), single_blas:
        return task(item)


def _submitted(
    executor: "Executor", task: Callable[[Item], Result], items: Sequence[Item], window: int
) -> Iterator[tuple[int, Result]]:
    """Yield (index, result) as each piece ends.

    At most `window` pieces are under way, so that memory stays bounded.
    """
    from concurrent.futures import FIRST_COMPLETED, wait

    pending: dict[Future[Result], int] = {}
    sent = 0
    try:
        while pending or sent < len(items):
            while sent < len(items) and len(pending) < window:
                pending[executor.submit(task, items[sent])] = sent
                sent += 1
            done = wait(pending, _WAKE_EVERY, FIRST_COMPLETED).done
            if not done and hasattr(executor, "check_health"):
                executor.check_health()
            for future in sorted(done, key=pending.__getitem__):
                yield pending.pop(future), future.result()
    finally:
        for future in pending:
            future.cancel()


def _results(
    task: Callable[[Item], Result], items: Sequence[Item], remote: bool
) -> Iterator[tuple[int, Result]]:
    from functools import partial

    workers = current()
    local = partial(_alone, task, workers.on_compile)
    if remote and workers.cluster is not None:
        yield from _submitted(workers.cluster, partial(_alone, task, None), items, workers.cluster_window)
    elif len(items) == 1:  # it may use the threads itself
        with using(cluster=None, on_progress=None), single_blas:
            result = task(items[0])
        yield 0, result
    elif workers.threads == 1 or not items:
        yield from enumerate(map(local, items))
    else:
        from concurrent.futures import ThreadPoolExecutor

        pool = ThreadPoolExecutor(workers.threads)
        try:
            with single_blas:
                yield from _submitted(pool, local, items, 2 * workers.threads)
        finally:
            pool.shutdown(wait=False, cancel_futures=True)


def as_done(
    task: Callable[[Item], Result], items: Sequence[Item], label: str, *, remote: bool = False
) -> Iterator[tuple[int, Result]]:
    """Yield (index, task(item)) as each piece ends.

    With `remote`, the pieces go to the cluster if there is one; task, items and results must then pickle.
    """
    for done, pair in enumerate(_results(task, items, remote), start=1):
        report(label, done, len(items))
        check_wanted()
        yield pair


def spread(
    task: Callable[[Item], Result], items: Sequence[Item], label: str, *, remote: bool = False
) -> Iterator[Result]:
    """Yield task(item) for each item, in order. See `as_done`."""
    early: dict[int, Result] = {}
    due = 0
    for index, result in as_done(task, items, label, remote=remote):
        early[index] = result
        while due in early:
            yield early.pop(due)
            due += 1
