"""An optimizer for flexible job shops, with setups, due dates, shifts and assembly.

shop = flexshop.read("mk01.fjs")
result = flexshop.solve(shop, time_limit=5, threads=2)
print(result.makespan, result.status)
"""

from flexshop import _core
from flexshop._batch import Interrupted, solve_many
from flexshop._builder import Job, Operation, Shift, ShopBuilder
from flexshop._errors import InputError, InputWarning, PickError, UnsupportedFeatureError
from flexshop._job_shop_lib import from_job_shop_lib, solve_job_shop_lib, to_job_shop_lib
from flexshop._pyjobshop import from_pyjobshop, solve_pyjobshop, to_pyjobshop
from flexshop._result import BoundRise, LateJob, Result, ScheduledOperation
from flexshop._shop import KnownBounds, Shop, read
from flexshop._solve import Progress, SolveOptions, solve
from flexshop._verify import Verdict, read_result, verify

__version__: str = _core.version.split()[0]

__all__ = [
    "BoundRise",
    "InputError",
    "InputWarning",
    "Interrupted",
    "Job",
    "KnownBounds",
    "LateJob",
    "Operation",
    "PickError",
    "Progress",
    "Result",
    "ScheduledOperation",
    "Shift",
    "Shop",
    "ShopBuilder",
    "SolveOptions",
    "UnsupportedFeatureError",
    "Verdict",
    "from_job_shop_lib",
    "from_pyjobshop",
    "read",
    "read_result",
    "solve",
    "solve_job_shop_lib",
    "solve_many",
    "solve_pyjobshop",
    "to_job_shop_lib",
    "to_pyjobshop",
    "verify",
]

# Tracebacks and pickles call these by their public names.
for _class in (InputError, InputWarning, Interrupted, PickError, UnsupportedFeatureError):
    _class.__module__ = __name__
Result.__module__ = Shop.__module__ = ShopBuilder.__module__ = __name__
