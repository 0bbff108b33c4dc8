"""Plan relief operations by running the ReliefRoute helper.

>>> plan = Helper().solve("scenario.json", "results", time_limit=10)
"""

from .errors import (
    Cancelled,
    HelperCrashed,
    HelperMismatch,
    HelperNotFound,
    InputError,
    ReliefRouteError,
)
from .helper import Helper
from .locate import find_helper
from .plan import Plan, Route, Stop, read_plan
from .records import CheckResult, Event, Finding, Sample, Unserved
from .run import Run
from .version import __version__

__all__ = [
    "Cancelled",
    "CheckResult",
    "Event",
    "Finding",
    "Helper",
    "HelperCrashed",
    "HelperMismatch",
    "HelperNotFound",
    "InputError",
    "Plan",
    "ReliefRouteError",
    "Route",
    "Run",
    "Sample",
    "Stop",
    "Unserved",
    "__version__",
    "find_helper",
    "read_plan",
]
