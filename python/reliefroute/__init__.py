"""Plan relief operations by running the ReliefRoute helper.

>>> plan = Helper().solve("scenario.json", "results", time_limit=10)
"""

from .check import CheckResult, LeftOut, NetworkUse, Servable, Workload
from .compare import Comparison, FleetComparison, FleetWork, NodeComparison, compare_plans
from .continuation import Changes, Continuation, Count, CrewChange, Halted, Lot, NodeChange, Report
from .costs import Account, Accounted, Costs, Expense
from .ends import Crossing, Hazard, Leg, Rest
from .errors import (
    Cancelled,
    HelperCrashed,
    HelperMismatch,
    HelperNotFound,
    InputError,
    ReliefRouteError,
)
from .handouts import CrewMessage, Handouts, Language
from .helper import Helper
from .locate import find_helper
from .plan import Late, LeftBehind, LongRide, Plan, Route, Stop, read_plan
from .rations import Ration, RationLimit
from .records import Amount, Event, Finding, MostServed, Sample, Unserved
from .run import Run
from .sitelist import ListRow, SiteList
from .status import StatusRow, write_status
from .version import __version__
from .whatif import (
    AddedBerths,
    AddedVehicles,
    Change,
    CostPoint,
    Effort,
    Enough,
    Figures,
    FinishBy,
    Gain,
    Noise,
    Outcome,
    Tank,
    WhatIf,
    WhatIfRun,
    read_whatif,
)
from .whereabouts import Whereabouts, whereabouts

__all__ = [
    "Account",
    "Accounted",
    "AddedBerths",
    "AddedVehicles",
    "Amount",
    "Cancelled",
    "Change",
    "Changes",
    "CheckResult",
    "Comparison",
    "Continuation",
    "CostPoint",
    "Costs",
    "Count",
    "CrewChange",
    "CrewMessage",
    "Crossing",
    "Effort",
    "Enough",
    "Event",
    "Expense",
    "Figures",
    "Finding",
    "FinishBy",
    "FleetComparison",
    "FleetWork",
    "Gain",
    "Halted",
    "Handouts",
    "Hazard",
    "Helper",
    "HelperCrashed",
    "HelperMismatch",
    "HelperNotFound",
    "InputError",
    "Language",
    "Late",
    "LeftBehind",
    "LeftOut",
    "Leg",
    "ListRow",
    "LongRide",
    "Lot",
    "MostServed",
    "NetworkUse",
    "NodeChange",
    "NodeComparison",
    "Noise",
    "Outcome",
    "Plan",
    "Ration",
    "RationLimit",
    "ReliefRouteError",
    "Report",
    "Rest",
    "Route",
    "Run",
    "Sample",
    "Servable",
    "SiteList",
    "StatusRow",
    "Stop",
    "Tank",
    "Unserved",
    "WhatIf",
    "WhatIfRun",
    "Whereabouts",
    "Workload",
    "__version__",
    "compare_plans",
    "find_helper",
    "read_plan",
    "read_whatif",
    "whereabouts",
    "write_status",
]
