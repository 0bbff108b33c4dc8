"""What can go wrong. Each message says what to do about it."""

from __future__ import annotations

from collections.abc import Iterable

from .records import Finding


class ReliefRouteError(Exception):
    """Base of all errors of this package, and itself the error of a run that failed."""


class InputError(ReliefRouteError):
    """The scenario, a plan or an option is at fault. `findings` holds every fault."""

    def __init__(self, message: str, findings: Iterable[Finding] = ()) -> None:
        self.findings = list(findings)
        super().__init__("\n".join([message, *map(str, self.findings)]))


class HelperNotFound(ReliefRouteError):
    """There is no helper that this computer can run."""


class HelperMismatch(ReliefRouteError):
    """The helper has an interface that this package does not know, or is too old for an option."""


class HelperCrashed(ReliefRouteError):
    """The helper ended without an answer."""


class Cancelled(ReliefRouteError):
    """The caller cancelled the run."""
