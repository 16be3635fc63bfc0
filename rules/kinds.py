"""The table of stage kinds. A kind's rules are imported when a project first uses it."""

from functools import cache
from importlib import import_module

from rules.stage import StageKind

# The `kind` of a project file -> the module and the name of its StageKind.
KINDS = {
    "spur": ("rules.cylindrical.kinds", "SPUR"),
    "helical": ("rules.cylindrical.kinds", "HELICAL"),
    "double-helical": ("rules.double_helical.kinds", "DOUBLE_HELICAL"),
    "internal": ("rules.internal.kinds", "INTERNAL"),
    "planetary": ("rules.planetary.kinds", "PLANETARY"),
    "crossed-helical": ("rules.crossed.kinds", "CROSSED_HELICAL"),
    "bevel": ("rules.bevel.kinds", "BEVEL"),
    "hypoid": ("rules.hypoid.kinds", "HYPOID"),
    "worm": ("rules.worm.kinds", "WORM"),
    "cycloidal": ("rules.cycloidal.kinds", "CYCLOIDAL"),
    "v-belt": ("rules.belts.kinds", "V_BELT"),
    "timing-belt": ("rules.belts.kinds", "TIMING_BELT"),
    "chain": ("rules.belts.kinds", "CHAIN"),
    "variator": ("rules.variators.kinds", "VARIATOR"),
}


@cache
def stage_kind(name: str) -> StageKind:
    module, attribute = KINDS[name]
    kind: StageKind = getattr(import_module(module), attribute)
    return kind
