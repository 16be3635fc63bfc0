"""Values that are legal, but more likely a slip of the unit or of the decimal sign."""

import re
from collections.abc import Iterator
from functools import lru_cache
from math import inf
from typing import Any, NamedTuple

from pipeline.errors import Fault, KeyPath, Unreadable
from pipeline.quantities import is_bare, read_number
from reports.calculation import Notice
from rules.engine.units import Unit


class _Usual(NamedTuple):
    """Where a number without a unit raises no doubt. These are no limits of any method."""

    unit: str
    low: float
    high: float
    # What a smaller and a larger number were probably meant as.
    below: str = ""
    above: str = ""


_POWER = _Usual("kW", 0, 500, above="W")
_TORQUE = _Usual("N m", 0, 40_000, above="N mm")
_SPEED = _Usual("rpm", 0, 60_000)
_LIFE = _Usual("h", 50, 1e6)
_SIZE = _Usual("mm", 1, 5000, below="m")
_STRESS = _Usual("MPa", 5, 5000, above="psi")
_ANGLE = _Usual("deg", 1.6, inf, below="rad")
_RATING = _Usual("N", 1000, inf, below="kN")
# By section, and a pattern of the key or symbol.
_USUAL = {
    "duty": {"life": _LIFE},
    "shafts": {
        "power|P": _POWER,
        "torque|T": _TORQUE,
        "speed|n": _SPEED,
        "at|coupling|to|d": _SIZE,
    },
    "stages": {
        "at|a_w|b|b_[12]": _SIZE,
        "m_[nexm]": _Usual("mm", 0.1, 60, below="m"),
        "beta|beta_m|alpha_n|Sigma": _ANGLE,
        "sigma_[HF]lim[12]": _STRESS,
        "L_h": _LIFE,
    },
    "bearings": {"at|d|D": _SIZE, "C|C_0": _RATING},
    "materials": {"sigma_[HF]lim": _STRESS},
}
# 1.450 rpm and 20.000 h, as much of Europe writes thousands.
_THOUSANDS = re.compile(r"([1-9][0-9]{0,2})\.([0-9]{3})(?![0-9eE]) ?(.*)")
_OFTEN_THOUSANDS = (_SPEED, _LIFE, _RATING)


def doubt_notices(data: Any) -> Iterator[Notice]:
    for doubt in doubts(data):
        depth = 1 if doubt.key[0] == "duty" else 2
        element, key = (".".join(map(str, k)) for k in (doubt.key[:depth], doubt.key[depth:]))
        yield Notice(element, f"{key}: {doubt.cause}. {doubt.fix.removesuffix('.')}")


def doubts(data: Any) -> Iterator[Fault]:
    for section in _USUAL if isinstance(data, dict) else ():
        for key, written in _values(data.get(section), (section,)):
            if (usual := _usual(section, str(key[-1]))) and (doubt := _doubt(written, usual)):
                yield Fault(key, *doubt)


@lru_cache(maxsize=1024)
def _usual(section: str, name: str) -> _Usual | None:
    return next((u for pattern, u in _USUAL[section].items() if re.fullmatch(pattern, name)), None)


def _values(data: Any, key: KeyPath) -> Iterator[tuple[KeyPath, str]]:
    if isinstance(data, str):
        yield key, data
    elif isinstance(data, dict | list):
        for name, value in data.items() if isinstance(data, dict) else enumerate(data):
            if name != "claims":
                yield from _values(value, (*key, name))


@lru_cache(maxsize=1024)
def _doubt(written: str, usual: _Usual) -> tuple[str, str] | None:
    try:
        value, has_no_unit = read_number(written, Unit(usual.unit)), is_bare(written)
    except Unreadable:
        return None
    read = f"{written} is read as {value:g} {usual.unit}"
    grouped = _THOUSANDS.fullmatch(written)
    # A torque is often calculated to three decimals, but then seldom ends in a zero.
    is_often = usual in _OFTEN_THOUSANDS or (usual is _TORQUE and grouped and grouped[2][-1] == "0")
    if grouped and is_often and not grouped[3].lower().startswith("k"):
        return read, f"If the point sets off thousands, write {grouped[1]}{grouped[2]}."
    if not has_no_unit or value == 0 or usual.low <= abs(value) <= usual.high:
        return None
    size, other = ("small", usual.below) if abs(value) < usual.low else ("large", usual.above)
    otherwise = f", or {written} {other} if that is meant" if other else ""
    return (
        f"{read}, which is unusually {size}",
        f"Write {written} {usual.unit} to confirm{otherwise}.",
    )
