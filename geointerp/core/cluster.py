"""A running Dask cluster, as the executor that `workers` sends its pieces to."""

import importlib
import logging
import pickle
import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Executor, Future
from contextlib import contextmanager, suppress
from typing import Any

from geointerp.core import notices, workers
from geointerp.core.errors import InputError, import_extra
from geointerp.core.version import __version__

_PATIENCE = 4  # seconds, for the scheduler and for its first worker
_WITHOUT_WORKERS = 30  # seconds for a lost worker to be started again


def run_piece(packed: bytes) -> Any:
    """Run a pickled piece of work on a Dask worker.

    Dask cannot stop a thread. So the piece is given the means to see that its client has gone, or that its
    worker is closing; it is then handed back to the scheduler, which reruns it only if it is still wanted.
    """
    import distributed

    worker = distributed.get_worker()
    key = worker.get_current_task()

    def check_wanted() -> None:
        is_closing = worker.status.name in ("closing", "closed", "failed")
        if is_closing or getattr(worker.state.tasks.get(key), "state", None) == "cancelled":
            raise distributed.Reschedule

    with workers.single_blas, workers.using(check_wanted=check_wanted):
        task, arguments = pickle.loads(packed)
        return task(*arguments)


def _runner(version: str) -> Callable[[bytes | None], Any]:
    """Return a function that travels as code, so that it runs on a worker with another geointerp, or none."""

    def run(packed: bytes | None) -> Any:
        try:
            theirs = importlib.import_module("geointerp").__version__
        except ImportError:
            theirs = "none"
        if theirs != version:
            raise ImportError(
                f"a worker has geointerp {theirs} and this is {version}; install the same on all"
            )
        if packed is None:
            return None
        return importlib.import_module("geointerp.core.cluster").run_piece(packed)

    return run


class _DaskExecutor(Executor):
    """An executor that sends each piece as bytes, so that the scheduler itself needs no geointerp."""

    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address = client, address
        self._alone_since: float | None = None
        self._executor, self._run = client.get_executor(pure=False), _runner(__version__)

    def submit(self, fn: Callable[..., Any], /, *args: Any, **_: Any) -> Future[Any]:
        if self._client.status != "running":
            raise CancelledError
        future: Future[Any] = self._executor.submit(self._run, pickle.dumps((fn, args)))
        return future

    def check_health(self) -> None:
        """Raise if the scheduler or all its workers are lost, since Dask itself would wait for ever."""
        try:
            has_workers = self._client.status == "running" and bool(self._client.nthreads())
        except (OSError, AttributeError):
            raise CancelledError from None
        if self._client.status != "running":
            raise CancelledError
        if has_workers:
            self._alone_since = None
        elif self._alone_since is None:
            self._alone_since = time.monotonic()
            notices.warn(
                f"{self._address} has lost its last worker; waiting {_WITHOUT_WORKERS} s for another"
            )
        elif time.monotonic() - self._alone_since > _WITHOUT_WORKERS:
            raise ConnectionError(
                f"{self._address} has no workers left; start `dask worker {self._address}` and run again"
            )


@contextmanager
def _silenced() -> Iterator[None]:
    """Silence Dask, which logs a traceback for each fault that we report in a line.

    Its client's logger has a level of its own.
    """
    levels = {
        logger: logger.level for logger in map(logging.getLogger, ("distributed", "distributed.client"))
    }
    for logger in levels:
        logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        for logger, level in levels.items():
            logger.setLevel(level)


@contextmanager
def connected(address: str) -> Iterator[Executor]:
    """Yield an executor on the Dask scheduler at `address`, once its workers have this geointerp."""
    distributed = import_extra("distributed", "cluster", "`scheduler`")
    import dask

    settings = {
        "distributed.comm.timeouts.connect": f"{_PATIENCE}s",
        "distributed.admin.large-graph-warning-threshold": "100GB",
    }
    with dask.config.set(settings), _silenced():
        try:
            client = distributed.Client(address, timeout=_PATIENCE, set_as_default=False)
        except (OSError, ValueError, TypeError, AssertionError, RuntimeError):
            raise InputError(
                f"no Dask scheduler answers at {address}; start `dask scheduler`, and give its tcp://HOST:PORT"
            ) from None
        try:
            try:
                client.wait_for_workers(1, timeout=_PATIENCE)
            except TimeoutError:
                raise InputError(
                    f"the scheduler at {address} has no workers; start `dask worker {address}`"
                ) from None
            for answer in client.run(_runner(__version__), None, on_error="return").values():
                if isinstance(answer, ImportError):
                    raise answer
            yield _DaskExecutor(client, address)
        except ImportError as error:
            raise InputError(f"{address}: {error}") from None
        except (CancelledError, distributed.KilledWorker) as error:
            cause = (
                "a task killed every worker that tried it"
                if isinstance(error, distributed.KilledWorker)
                else "the scheduler was lost"
            )
            raise ConnectionError(f"{address}: {cause}") from None
        finally:
            with suppress(OSError):
                client.close(timeout=_PATIENCE)
