"""Running one command over many inputs. Jobs travel with their files, and outputs return as bytes."""

import io
import multiprocessing
import os
import sys
import threading
import time
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

from geointerp import workflows
from geointerp.cli import console
from geointerp.cli.command import Command, settings_of
from geointerp.core import notices, process, workers
from geointerp.core.errors import InputError
from geointerp.formats import safe_files, side_files
from geointerp.formats.runs.batch_records import Records, digest, file_digest
from geointerp.formats.source import Source
from geointerp.workflows.jobs import declaration
from geointerp.workflows.jobs.files import check_files, destinations_of, input_paths
from geointerp.workflows.jobs.spelling import Spelling

EXTENSIONS = {"listing": ".txt", "csv": ".csv", "json": ".json"}
_MOST_ON_WINDOWS = 61  # processes that Python can wait for there


@dataclass(frozen=True)
class Verdict:
    status: str  # ok, skipped or failed
    seconds: float = 0.0
    error: str = ""
    exit_status: int = 0
    warnings: Sequence[str] = ()
    files: Mapping[Path, bytes] = field(default_factory=dict)

    @classmethod
    def of_error(cls, error: Exception, seconds: float = 0.0) -> "Verdict":
        exit_status, message = console.diagnose(error)
        return cls("failed", seconds, message, exit_status or 1)


@contextmanager
def _gathering(warnings: list[str]) -> Iterator[None]:
    with notices.listening(lambda level, text: warnings.append(text) if level == "warning" else None):
        yield


def _work(command: str, threads: int, job: declaration.Job | Verdict) -> Verdict:
    if isinstance(job, Verdict):  # it failed before it was sent
        return job
    started, files, warnings = time.perf_counter(), {}, list[str]()
    try:
        with _gathering(warnings), workers.using(threads=job.threads or threads):
            for path, write in workflows.named(command).products(job).items():
                write(buffer := io.BytesIO())
                files[path] = buffer.getvalue()
    except Exception as error:  # whatever it is, it is this input's alone
        return Verdict.of_error(error, time.perf_counter() - started)
    return Verdict("ok", time.perf_counter() - started, warnings=warnings, files=files)


def _follow_parent() -> None:
    """Make this worker end with the batch, however that ends."""

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=wait, daemon=True).start()


def _pool(processes: int) -> ProcessPoolExecutor:
    """Return a pool of processes, since small jobs spend their time in Python.

    Where they can be forked, they start with the command already imported.
    """
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    return ProcessPoolExecutor(processes, context, _follow_parent)


class Batch:
    def __init__(
        self,
        command: Command,
        inputs: Sequence[Path],
        folder: Path,
        flags: dict[str, Any],
        recipe: Sequence[str],
    ) -> None:
        self._command, self._inputs, self._folder, self._recipe = command, inputs, folder, recipe
        self._input_format = flags.pop("input_format")
        self._given = settings_of(flags)
        self._spellings: dict[int, Spelling] = {}
        self._records = Records(folder)
        self._protected = {safe_files.identity(path): path for path in inputs}
        self._read: dict[int, tuple[list[tuple[Path, str]], list[str]]] = {}  # digests and warnings
        self.names = self._records.names(inputs)
        self.outcomes: dict[int, Verdict] = {}

    def _renamed(self, job: declaration.Job, name: str) -> declaration.Job:
        """Return the job with each output renamed after the input, keeping its extension."""

        def own(path: Path) -> Path:
            return self._folder / (name + (path.suffix or "." + path.name.lstrip(".")))

        outputs = [self._folder / (name + EXTENSIONS[job.format or "listing"]), *map(own, job.output)]
        changes: dict[str, Any] = {
            "output": tuple(dict.fromkeys(outputs)),
            "plot": job.plot and own(job.plot),
        }
        asked = destinations_of(job)
        if asked.thesis_files:
            changes["thesis_files"] = self._folder / name
        if asked.misties:
            changes["misties"] = self._folder / f"{name}.misties.csv"
        if journal := asked.journal:
            if workers.current().cluster and not isinstance(workers.current().cluster, ProcessPoolExecutor):
                raise InputError(
                    "a cluster's worker cannot keep a journal here; use `optimize --scheduler` for this job"
                )
            changes["journal"] = own(journal)
        return replace(job, **changes)

    def _prepared(self, index: int) -> declaration.Job | Verdict:
        warnings: list[str] = []
        try:
            with _gathering(warnings):
                source = Source(str(self._inputs[index]), self._inputs[index])
                job = self._renamed(
                    self._command.workflow.resolve(source, self._given, self._input_format), self.names[index]
                )
            self._spellings[index] = self._command.spelling(source, self._given, self._input_format)
            more = self._command.workflow.more_inputs(job)
            check_files(job, input_paths(job, source.path, *more))
            read = [
                (path, digest(content))
                for each in (source, *declaration.sources_of(job))
                for path, content in each.fetched().items()
            ]
            read += [(path, file_digest(path)) for path in more]
        except Exception as error:
            return Verdict.of_error(error)
        self._read[index] = read, warnings
        return job

    def _settled(self, index: int, outcome: Verdict) -> Verdict:
        """Write an input's files, and then its record."""
        read, warnings = self._read.pop(index, ([], []))
        spelled = self._spellings.pop(index, Spelling(self._command.workflow.job))
        for warning in dict.fromkeys([*warnings, *outcome.warnings]):
            notices.warn(f"{self._inputs[index]}: {spelled(warning)}")
        if outcome.status != "ok":
            return replace(outcome, error=spelled(outcome.error))
        try:
            for path in outcome.files:
                if clash := self._protected.get(safe_files.identity(path)):
                    raise InputError(f"the output {path} is the input {clash}; choose another --out-dir")
                safe_files.make_folder(path.parent)
            safe_files.check_outputs(outcome.files, [path for path, _ in read])
            with process.tidying_up():
                safe_files.write_files(
                    {path: partial(_put, content) for path, content in outcome.files.items()}
                )
                side_files.drop_stale(outcome.files)
                written = [(path, digest(content)) for path, content in outcome.files.items()]
                self._records.store(self._inputs[index], self.names[index], self._recipe, read, written)
        except (InputError, OSError) as error:
            return Verdict.of_error(error, outcome.seconds)
        return replace(outcome, files={})

    def _send(self, due: Sequence[int], threads: int) -> None:
        task, prepared = partial(_work, str(self._command.name), threads), workers.Lazily(self._prepared, due)
        for place, outcome in workers.as_done(task, prepared, "batch", remote=True):
            self.outcomes[due[place]] = self._settled(due[place], outcome)

    def _is_up_to_date(self, index: int) -> bool:
        """Return whether an input's options, files and outputs are as its record has them.

        The job is made first, since from another folder the same options name other files.
        """
        path = self._inputs[index]
        if not self._records.has(path) or not path.is_file() or isinstance(self._prepared(index), Verdict):
            return False
        return self._records.is_up_to_date(path, self._recipe, self._read.pop(index)[0])

    def run(self, processes: int, force: bool) -> None:
        for index in range(len(self._inputs)):
            if not force and self._is_up_to_date(index):
                self.outcomes[index] = Verdict("skipped")
        due = [index for index in range(len(self._inputs)) if index not in self.outcomes]
        if workers.current().cluster or not due:
            return self._send(due, 1)
        processes = min(processes, len(due), _MOST_ON_WINDOWS if sys.platform == "win32" else processes)
        if not self._send_locally(due, processes):
            # A worker was killed, perhaps for its memory. One input at a time shows whose fault it was.
            for index in due:
                if index not in self.outcomes and not self._send_locally([index], 1):
                    self.outcomes[index] = Verdict(
                        "failed", error="its process was killed, perhaps for want of memory", exit_status=1
                    )
        return None

    def _send_locally(self, due: Sequence[int], processes: int) -> bool:
        try:
            with _pool(processes) as pool, workers.using(cluster=pool, cluster_window=3 * processes):
                self._send(due, max(workers.available_cores() // processes, 1))
        except BrokenExecutor:
            return False
        return True


def _put(content: bytes, stream: Any) -> None:
    stream.write(content)
