"""Plan relief operations by running the ReliefRoute helper.

>>> plan = Helper().solve("scenario.json", "results", time_limit=10)
"""

from .check import CheckResult, LeftOut, NetworkUse, Workload
from .errors import (
    Cancelled,
    HelperCrashed,
    HelperMismatch,
    HelperNotFound,
    InputError,
    ReliefRouteError,
)
from .handouts import Handouts
from .helper import Helper
from .locate import find_helper
from .plan import Late, Plan, Route, Stop, read_plan
from .records import Amount, Event, Finding, Sample, Unserved
from .run import Run
from .sitelist import ListRow, SiteList
from .version import __version__

__all__ = [
    "Amount",
    "Cancelled",
    "CheckResult",
    "Event",
    "Finding",
    "Handouts",
    "Helper",
    "HelperCrashed",
    "HelperMismatch",
    "HelperNotFound",
    "InputError",
    "Late",
    "LeftOut",
    "ListRow",
    "NetworkUse",
    "Plan",
    "ReliefRouteError",
    "Route",
    "Run",
    "Sample",
    "SiteList",
    "Stop",
    "Unserved",
    "Workload",
    "__version__",
    "find_helper",
    "read_plan",
]
