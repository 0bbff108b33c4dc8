"""The helper's commands as methods."""

from __future__ import annotations

import json
import os
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, Union

from .check import CheckResult, parse_check
from .costs import Account, parse_account
from .errors import Cancelled, HelperMismatch, InputError, ReliefRouteError
from .handouts import Handouts, Language, read_handouts
from .locate import find_helper
from .plan import Plan, read_plan
from .process import Process
from .records import Event, Sample, from_json
from .run import Command, Run
from .sitelist import SiteList, parse_list
from .version import INTERFACE, __version__, parse_version
from .whatif import WhatIf, WhatIfRun

AnyPath = Union[str, "os.PathLike[str]"]
VERSION_SECONDS = 30  # a virus scanner can hold up a program's first start
# The commands and flags that the first release lacks, and the version that brought each.
SINCE = dict.fromkeys(["languages", "--keep", "--language", "--issued"], "0.2.0")


def _absolute(path: AnyPath) -> str:
    """An absolute path cannot be mistaken for a flag, and survives a change of folder."""
    return str(Path(path).absolute())


def _vehicles(keep: str | Iterable[str]) -> list[str]:
    return [keep] if isinstance(keep, str) else list(keep)


def _language(language: AnyPath | None) -> str | None:
    """A tag such as "fr" stays as it is. The name of a file ends in .json."""
    if not language:
        return None
    return _absolute(language) if Path(language).suffix.lower() == ".json" else str(language)


class Helper:
    """The program `reliefroute`, found by `find_helper` and checked to have an interface we know.

    Where a method takes `cancelled`, it polls that; once it is true, the method kills the
    helper and raises Cancelled.
    """

    def __init__(self, path: AnyPath | None = None) -> None:
        self.path = find_helper(path)
        self.version = self._ask_version()

    def start(
        self,
        scenario: AnyPath,
        out: AnyPath,
        *,
        solver: str | None = None,
        objective: str | None = None,
        time_limit: float | None = None,
        iterations: int | None = None,
        seed: int | None = None,
        threads: int | None = None,
        continuous: bool = False,
        levels: int | None = None,
        start_from: AnyPath | None = None,
        main_iterations: int | None = None,
        perturbations: int | None = None,
        logics: int | None = None,
        keep: str | Iterable[str] = (),
        finish_by: str | float | None = None,
    ) -> Run:
        """Begin to solve. The options are the flags of `solve`; `time_limit` is in seconds."""
        flags = {
            "out": _absolute(out),
            "solver": solver,
            "objective": objective,
            "time-limit": time_limit,
            "iterations": iterations,
            "seed": seed,
            "threads": threads,
            "continuous": "true" if continuous else None,
            "levels": levels,
            "start-from": _absolute(start_from) if start_from else None,
            "main-iterations": main_iterations,
            "perturbations": perturbations,
            "logics": logics,
            "keep": _vehicles(keep),
            "finish-by": finish_by,
        }
        arguments = ["solve", _absolute(scenario), *self._flags(flags)]
        return Run(self.path, arguments, Path(out).absolute())

    def solve(
        self,
        scenario: AnyPath,
        out: AnyPath,
        *,
        on_progress: Callable[[Event], object] | None = None,
        cancelled: Callable[[], bool] | None = None,
        **options: Any,
    ) -> Plan:
        """Solve with the options of `start`, write the results to `out`, and return the plan."""
        with self.start(scenario, out, **options) as run:
            run.follow(cancelled, on_progress)
            return run.wait()

    def start_replan(
        self,
        scenario: AnyPath,
        plan: AnyPath,
        out: AnyPath,
        *,
        at: str | float,
        status: AnyPath | None = None,
        margin: float | None = None,
        objective: str | None = None,
        time_limit: float | None = None,
        iterations: int | None = None,
        seed: int | None = None,
        threads: int | None = None,
        keep: str | Iterable[str] = (),
        language: AnyPath | None = None,
        finish_by: str | float | None = None,
    ) -> Run:
        """Begin to continue a plan from the moment `at`. The options are the flags of `replan`."""
        flags = {
            "out": _absolute(out),
            "at": at,
            "status": _absolute(status) if status else None,
            "margin": margin,
            "objective": objective,
            "time-limit": time_limit,
            "iterations": iterations,
            "seed": seed,
            "threads": threads,
            "keep": _vehicles(keep),
            "language": _language(language),
            "finish-by": finish_by,
        }
        arguments = ["replan", _absolute(scenario), _absolute(plan), *self._flags(flags)]
        return Run(self.path, arguments, Path(out).absolute())

    def replan(
        self,
        scenario: AnyPath,
        plan: AnyPath,
        out: AnyPath,
        *,
        on_progress: Callable[[Event], object] | None = None,
        cancelled: Callable[[], bool] | None = None,
        **options: Any,
    ) -> Plan:
        """Continue a plan with the options of `start_replan`, and return the whole operation."""
        with self.start_replan(scenario, plan, out, **options) as run:
            run.follow(cancelled, on_progress)
            return run.wait()

    def start_whatif(
        self,
        scenario: AnyPath,
        out: AnyPath,
        *,
        plan: AnyPath | None = None,
        time_limit: float | None = None,
        finish_by: str | float | None = None,
        iterations: int | None = None,
        seed: int | None = None,
        threads: int | None = None,
        continuous: bool = False,
        objective: str | None = None,
        trial_days: int | None = None,
    ) -> WhatIfRun:
        """Begin to try changes. The options are the flags of `whatif`, `time_limit` in seconds."""
        flags = {
            "out": _absolute(out),
            "plan": _absolute(plan) if plan else None,
            "time-limit": time_limit,
            "finish-by": finish_by,
            "iterations": iterations,
            "seed": seed,
            "threads": threads,
            "continuous": "true" if continuous else None,
            "objective": objective,
            "trial-days": trial_days,
        }
        arguments = ["whatif", _absolute(scenario), *self._flags(flags)]
        return WhatIfRun(self.path, arguments, Path(out).absolute())

    def whatif(
        self,
        scenario: AnyPath,
        out: AnyPath,
        *,
        on_progress: Callable[[Event], object] | None = None,
        cancelled: Callable[[], bool] | None = None,
        **options: Any,
    ) -> WhatIf:
        """Try changes with the options of `start_whatif`, and return the answers in `out`."""
        with self.start_whatif(scenario, out, **options) as run:
            run.follow(cancelled, on_progress)
            return run.wait()

    def report(
        self,
        scenario: AnyPath,
        plan: AnyPath,
        out: AnyPath,
        *,
        on_progress: Callable[[Event], object] | None = None,
        cancelled: Callable[[], bool] | None = None,
    ) -> Plan:
        """Verify a plan, and write it into `out` as it is, with the results that `solve` writes."""
        arguments = ["report", _absolute(scenario), _absolute(plan)]
        return read_plan(self._write(arguments, out, cancelled, on_progress))

    def check(
        self,
        scenario: AnyPath,
        *,
        continuous: bool = False,
        cancelled: Callable[[], bool] | None = None,
    ) -> CheckResult:
        """Return every fault, warning and shortage, without solving."""
        flags = ["--json", "--continuous"] if continuous else ["--json"]
        return parse_check(self._ask(["check", _absolute(scenario), *flags], cancelled))

    def verify(
        self, scenario: AnyPath, plan: AnyPath, continues: AnyPath | None = None
    ) -> list[str]:
        """Return the rules that a plan breaks, also against the plan that it `continues`."""
        flags = self._flags({"continues": _absolute(continues) if continues else None})
        command = Command(self.path, ["verify", _absolute(scenario), _absolute(plan), *flags])
        try:
            command.finish()
        except InputError:
            if not any(event.rule for event in command.reports):
                raise
        return [f"rule {event.rule}: {event.message}" for event in command.reports if event.rule]

    def handouts(
        self,
        scenario: AnyPath,
        plan: AnyPath,
        out: AnyPath,
        *,
        day: int | None = None,
        vehicle: str | None = None,
        changed: bool = False,
        issued: AnyPath | None = None,
        language: AnyPath | None = None,
        on_progress: Callable[[Event], object] | None = None,
        cancelled: Callable[[], bool] | None = None,
    ) -> Handouts:
        """Verify a plan, and write its sheets, GPX files and workbook into the folder `out`.

        With `changed`, write only the sheets that differ from those that the crews hold: the
        handouts last written into the folder `issued`, or else into `out`.
        """
        flags = {
            "day": day,
            "vehicle": vehicle,
            "changed": "true" if changed else None,
            "issued": _absolute(issued) if issued else None,
            "language": _language(language),
        }
        arguments = ["handouts", _absolute(scenario), _absolute(plan), *self._flags(flags)]
        return read_handouts(self._write(arguments, out, cancelled, on_progress))

    def account(
        self,
        scenario: AnyPath,
        plan: AnyPath,
        out: AnyPath,
        *,
        by: str | None = None,
        weight_unit: str | None = None,
        on_progress: Callable[[Event], object] | None = None,
        cancelled: Callable[[], bool] | None = None,
    ) -> Account:
        """Verify a plan, and write the donor's report to the workbook `out`.

        `by` is a field of the nodes to group by, such as a district. `weight_unit`, which is
        "kg", "t" or "lb", is that of the scenario's weights.
        """
        flags = {"out": _absolute(out), "by": by or None, "weight-unit": weight_unit}
        arguments = ["account", _absolute(scenario), _absolute(plan), *self._flags(flags), "--json"]
        command = Command(self.path, arguments)
        command.finish(cancelled, on_progress)
        # The events have standard output to themselves, so the answer follows the warnings.
        answer = "{" + f"\n{command.process.errors}".rpartition("\n{")[2]
        try:
            return parse_account(json.loads(answer))
        except ValueError:
            raise command.process.crash() from None

    def languages(self) -> list[Language]:
        """List the built-in languages of sheets and crew messages."""
        self._require("languages")
        return [from_json(Language, entry) for entry in self._ask(["languages", "--json"])]

    def language(self, tag: str, out: AnyPath) -> Path:
        """Write a built-in language to the file `out`, to be corrected or translated."""
        self._require("languages")
        return self._write(["languages", tag], out)

    def matrix(
        self,
        scenario: AnyPath,
        out: AnyPath,
        *,
        on_progress: Callable[[Event], object] | None = None,
        cancelled: Callable[[], bool] | None = None,
    ) -> Path:
        """Write the travel times to the CSV file `out`, and return it."""
        return self._write(["matrix", _absolute(scenario)], out, cancelled, on_progress)

    def read_list(self, file: AnyPath, *, longitude: str = "", latitude: str = "") -> SiteList:
        """Read a CSV file or workbook as a site layer is read. Faults are among its findings."""
        flags = self._flags({"longitude": longitude or None, "latitude": latitude or None})
        return parse_list(self._ask(["list", _absolute(file), *flags]))

    def convert(
        self,
        tables: AnyPath,
        out: AnyPath,
        *,
        on_progress: Callable[[Event], object] | None = None,
        cancelled: Callable[[], bool] | None = None,
    ) -> Path:
        """Write benchmark tables as a scenario in the folder `out`; return its scenario.json."""
        folder = self._write(["convert", _absolute(tables)], out, cancelled, on_progress)
        return folder / "scenario.json"

    def samples(self) -> list[Sample]:
        """List the built-in samples."""
        return [from_json(Sample, entry) for entry in self._ask(["sample", "--json"])]

    def sample(self, name: str, out: AnyPath) -> Path:
        """Write a sample into the folder `out`, and return its scenario.json."""
        return self._write(["sample", name], out) / "scenario.json"

    def _flags(self, flags: dict[str, Any]) -> list[str]:
        """Spell out the flags that have a value. A list gives its flag once for each item."""
        given = []
        for name, values in flags.items():
            for value in values if isinstance(values, list) else [values]:
                if value is not None:
                    self._require(f"--{name}")
                    given.append(f"--{name}={value}")
        return given

    def _require(self, feature: str) -> None:
        if feature in SINCE and parse_version(self.version) < parse_version(SINCE[feature]):
            raise HelperMismatch(
                f"{self.path} is version {self.version}, which has no {feature}. "
                f"Install the helper of version {SINCE[feature]} or later."
            )

    def _write(
        self,
        arguments: list[str],
        out: AnyPath,
        cancelled: Callable[[], bool] | None = None,
        on_progress: Callable[[Event], object] | None = None,
    ) -> Path:
        Command(self.path, [*arguments, f"--out={_absolute(out)}"]).finish(cancelled, on_progress)
        return Path(out)

    def _ask(self, arguments: list[str], cancelled: Callable[[], bool] | None = None) -> Any:
        """Run a command that answers with one JSON document."""
        answer, process = self._capture(arguments, cancelled)
        try:
            return json.loads(answer)
        except ValueError:
            if process.exit_code() == 1 and process.errors:
                raise ReliefRouteError(process.errors) from None
            raise process.crash() from None

    def _capture(
        self, arguments: list[str], cancelled: Callable[[], bool] | None
    ) -> tuple[str, Process]:
        with Process(self.path, arguments) as process:
            process.close_input()
            answer = "".join(process.lines(cancelled))
        process.exit_code()
        return answer.strip(), process

    def _ask_version(self) -> str:
        deadline = time.monotonic() + VERSION_SECONDS
        try:
            answer, process = self._capture(["--version"], lambda: time.monotonic() > deadline)
        except Cancelled:
            answer = ""
        else:
            if not answer and process.exit_code() != 0:
                raise process.crash()
        name, _, version = answer.partition(" ")
        if name != "reliefroute" or parse_version(version)[:1] != (INTERFACE,):
            what = f"version {version}" if name == "reliefroute" else "not the ReliefRoute helper"
            raise HelperMismatch(
                f"{self.path} is {what}, but version {__version__} of the plugin or Python "
                f"package needs a helper of version {INTERFACE}.x. "
                "Install both from the same release."
            )
        return version
