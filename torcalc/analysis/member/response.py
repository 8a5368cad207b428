"""What the member's loads do: its peaks, its stations and the factor at which it buckles."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ... import dimensions as dim
from ...formula import Formula, Working
from ...member.buckling import load_factor
from ...member.critical import Mode
from ...member.mesh import merged
from ...member.model import Bar, just_before
from ...member.search import find_maxima
from ...member.statics import State, Statics
from ...stress.measures import UTILISATION
from .sampling import STRESSES
from .stresses import Stresses
from .stretches import Stretch

CRITICAL_MOMENT = Formula(
    "M_cr", "Critical moment", dim.MOMENT, lambda lambda_cr, M_max: lambda_cr * M_max
)

# Each result, and the part of the state whose largest magnitude it is.
_PEAKS = {
    "twist_max": "twist",
    "B_max": "bimoment",
    "T_sv_max": "saint_venant",
    "T_w_max": "warping",
    "deflection_max": "deflection",
    "M_max": "moment",
}
_ROUNDS = 3
_FORCE_COLUMNS = ("N", "Vx", "Vy", "Mx", "My", "T_sv", "T_w", "B")


class Response(NamedTuple):
    """`values` are fields of MemberResult, and `columns` those of Station, at each of z."""

    values: dict[str, Any]
    z: np.ndarray
    columns: dict[str, list[Any]]
    state: State
    mode: Mode | None


def respond(bar: Bar, stretches: Sequence[Stretch], fy: float | None, working: Working) -> Response:
    statics = Statics(bar)

    def magnitudes(z: np.ndarray) -> np.ndarray:
        state = statics.state(z)
        return abs(np.array([getattr(state, part) for part in _PEAKS.values()]))

    places, peaks = find_maxima(magnitudes, statics.grid, magnitudes(statics.grid), _ROUNDS)
    stresses, z = Stresses(statics, stretches), merged(statics.grid, places)
    worst = stresses.worst(z)
    z = merged(z, np.array(worst))
    values = _peak_values(bar, stresses, [*places.tolist(), *worst], peaks.tolist())

    mode, moment = load_factor(statics), values.pop("M_max")
    if mode:
        values["load_factor"] = mode.factor
    if mode and moment:
        values["M_cr"] = working.apply(CRITICAL_MOMENT, lambda_cr=mode.factor, M_max=moment)
    if fy and (von_mises := values["von_mises_max"]) is not None:
        values["utilisation"] = working.apply(UTILISATION, sigma_vm=von_mises, f_y=fy)
    state = statics.state(z)
    return Response(values, z, _columns(bar, z, state, stresses(z)), state, mode)


def _peak_values(
    bar: Bar, stresses: Stresses, places: list[float], peaks: list[float]
) -> dict[str, Any]:
    """`places` holds the z of each of _PEAKS and then of STRESSES."""
    values: dict[str, Any] = dict(zip(_PEAKS, peaks, strict=True))
    z_at = dict(zip((*_PEAKS, *STRESSES), places, strict=True))
    at = {}
    for index, name in enumerate(STRESSES):
        sample = stresses.samples[z_at[name]]
        values[name] = _known(float(sample.values[index]))
        point = complex(sample.places[index])
        at[name] = (point.real, point.imag) if values[name] else None
    method = stresses.samples[z_at["tau_max"]].method if values["tau_max"] else None
    shown = dict(zip(z_at, _as_written(bar, places), strict=True))
    shown = {name: z if values[name] else None for name, z in shown.items() if name != "M_max"}
    return values | {"z_at": shown, "at": at, "method": method}


def _columns(bar: Bar, z: np.ndarray, state: State, stresses: np.ndarray) -> dict[str, list[Any]]:
    motion = {"twist": state.twist, "u": state.deflection.real, "v": state.deflection.imag}
    arrays = motion | dict(zip(_FORCE_COLUMNS, state.forces().T, strict=True))
    columns: dict[str, list[Any]] = {name: values.tolist() for name, values in arrays.items()}
    for name, values in zip(STRESSES, stresses.tolist(), strict=True):
        columns[name] = [_known(value) for value in values]
    return columns | {"z": _as_written(bar, z.tolist())}


def _as_written(bar: Bar, places: list[float]) -> list[Any]:
    """Both sides of a break show its own z."""
    breaks = {float(just_before(z)): z for z in bar.breaks().tolist()}
    return [breaks.get(z, z) for z in places]


def _known(value: float) -> float | None:
    return value if math.isfinite(value) else None
