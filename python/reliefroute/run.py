"""Following a command through its progress events."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TypeVar

from .errors import InputError, ReliefRouteError
from .plan import Plan, read_plan
from .process import Process
from .records import Event, parse_event

SUCCESS = (0, 3)  # 3: some demand is unserved
BAD_INPUT = 2
Self = TypeVar("Self", bound="Stoppable")


class Command:
    """A command that runs with `--progress json`."""

    def __init__(self, helper: Path, arguments: Sequence[str]) -> None:
        self.process = Process(helper, [*arguments, "--progress=json"])
        self.reports: list[Event] = []  # all events but progress, of which there is no end

    def events(self, cancelled: Callable[[], bool] | None = None) -> Iterator[Event]:
        for line in self.process.lines(cancelled):
            try:
                event = parse_event(json.loads(line))
            except (ValueError, KeyError, TypeError):
                continue  # cut off by a crash, which `finish` reports
            if event.event != "progress":
                self.reports.append(event)
            yield event

    def finish(
        self,
        cancelled: Callable[[], bool] | None = None,
        on_progress: Callable[[Event], object] | None = None,
    ) -> None:
        """Wait for the end, and raise what went wrong."""
        with self.process:
            for event in self.events(cancelled):
                if on_progress is not None:
                    on_progress(event)
        code = self.process.exit_code()
        if code in SUCCESS:
            return
        message = next((e.message for e in self.reports if e.event == "error"), None)
        if message is None:
            raise self.process.crash()
        if code != BAD_INPUT:
            raise ReliefRouteError(message)
        findings = (e.finding for e in self.reports if e.finding)
        raise InputError(message, (f for f in findings if f.severity == "fault"))


class Stoppable:
    """A command in progress that can be told to write what it has so far."""

    def __init__(self, helper: Path, arguments: Sequence[str], out: Path) -> None:
        self._out = out
        self._command = Command(helper, [*arguments, "--stop-on-eof"])

    def events(self, cancelled: Callable[[], bool] | None = None) -> Iterator[Event]:
        """Yield the events as they come, until the helper ends. Then call `wait`."""
        return self._command.events(cancelled)

    def stop(self) -> None:
        """Have the helper write its best plan so far. Any thread may call this."""
        self._command.process.close_input()

    def cancel(self) -> None:
        """Kill the helper, so that it writes no results. Any thread may call this."""
        self._command.process.kill()

    def follow(
        self,
        cancelled: Callable[[], bool] | None = None,
        on_progress: Callable[[Event], object] | None = None,
    ) -> None:
        """Pass each event on, until the helper ends. Then call `wait`."""
        for event in self.events(cancelled):
            if on_progress is not None:
                on_progress(event)

    def _written(self) -> Path:
        self._command.finish()
        if not any(event.event == "done" for event in self._command.reports):
            raise self._command.process.crash()
        return self._out

    def __enter__(self: Self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.cancel()


class Run(Stoppable):
    """A solve in progress, from `Helper.start`. Leaving its `with` block cancels it."""

    def wait(self) -> Plan:
        """Return the plan once it is written, or raise a ReliefRouteError."""
        return read_plan(self._written())
