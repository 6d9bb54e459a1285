"""What every model shares: checking inputs, errors, results and their display, and solving from givens."""

from .._units import (
    ATMOSPHERE,
    GAS_CONSTANT,
    KINDS,
    TwoReadingsError,
    TypedNumber,
    Unit,
    cause_of,
    choose,
    convert,
    decimal_mark,
    read_number,
    read_unit,
    unit_remarks,
    unknown_name,
)
from . import display
from .bad_calls import explaining_bad_calls
from .console import Printable, printable
from .display import (
    BORE,
    LENGTH,
    MASS_FLOW,
    MASS_FLUX,
    NUMBER,
    PERCENT,
    PRESSURE,
    PRESSURE_DIFFERENCE,
    TEMPERATURE,
    VELOCITY,
    Measure,
    Table,
    format_number,
    measure,
)
from .docs import described
from .errors import ChokedFlowError, FlowWarning, GivensError, quiet, warn
from .inputs import (
    Floats,
    Quantity,
    anywhere,
    common_shape,
    finite,
    first,
    flag,
    heat_ratio,
    mach_and_gamma,
    one_of,
    plain,
    point_count,
    positive,
    require,
    with_gamma,
)
from .quantities import AREA, DEFINITIONS, DENSITY, QUANTITIES, SECTIONS, State, circle_area, circle_diameter, rows
from .result import Result, frozen
from .roots import bracketed_root, invert_log_gap, log_gap
from .solved import Call, Solution, Solved, takes
from .solver import (
    AGREEMENT,
    EXACT,
    NEARLY,
    STATIC_RULES,
    Answer,
    Edge,
    Index,
    Problem,
    Regime,
    Rule,
    also_fitting,
    describe_difference,
    element_of,
    exact_answers,
    folded_notes,
    solve,
    solve_if_plain,
    some_elements,
    wherever,
    with_slope,
)
