"""Between a coordinate reference system and degrees of longitude and latitude, through pyproj."""

import re
from functools import lru_cache
from importlib.util import find_spec
from typing import TYPE_CHECKING, TypeGuard

import numpy as np

from hwstore.base.arrays import Floats
from hwstore.base.wording import missing_extra, shown
from hwstore.errors import InputError

if TYPE_CHECKING:
    from pyproj import CRS, Transformer

_WGS84 = re.compile(r"(?:epsg:+)?4326|(?:ogc:)?crs84|wgs\W?84", re.IGNORECASE)
_DEGREES = re.compile(
    r"\b(?:4326|4269|4258|crs84|longlat|latlong)\b|^\s*(?:wgs\W?84\s*$|geog)", re.IGNORECASE
)
_SHORT_STEP_DEGREES = 1e-5


def is_wgs84(crs: str) -> bool:
    return _WGS84.fullmatch(crs.strip()) is not None


def is_available() -> bool:
    return find_spec("pyproj") is not None


def is_known(crs: str) -> bool:
    """Whether points can be converted: pyproj is installed, and finds this system on the Earth."""
    return is_available() and _system(crs) is not None


def is_projected(crs: str | None) -> bool:
    """Without pyproj, and for a name that it does not know, only the usual names of degrees count as such."""
    if not crs or not crs.strip() or is_wgs84(crs):
        return False
    if is_known(crs):
        return not _required(crs).is_geographic
    return "PROJ" in crs or not _DEGREES.search(crs)


def is_known_projection(crs: str | None) -> TypeGuard[str]:
    """Whether x and y can be turned into metres and into the points of the compass."""
    return crs is not None and is_known(crs) and is_projected(crs)


def metres_per_unit(crs: str) -> float:
    return float(_required(crs).axis_info[0].unit_conversion_factor)


def to_degrees(crs: str, points: Floats) -> Floats:
    """(x, y) rows to (lon, lat) rows. A point that the system does not cover becomes infinite."""
    return _converted(crs, points, "FORWARD")


def from_degrees(crs: str, points: Floats) -> Floats:
    return _converted(crs, points, "INVERSE")


def grid_bearings(crs: str, points: Floats, bearings: Floats) -> Floats:
    """Bearings from true north at these (x, y) rows, as angles from the y axis toward the x axis."""
    degrees, angles = to_degrees(crs, points), np.radians(bearings)
    with np.errstate(invalid="ignore"):
        steps = np.column_stack([np.sin(angles) / np.cos(np.radians(degrees[:, 1])), np.cos(angles)])
        x, y = (from_degrees(crs, degrees + _SHORT_STEP_DEGREES * steps) - from_degrees(crs, degrees)).T
    return np.where(np.isfinite(x + y), np.degrees(np.arctan2(x, y)) % 360, bearings)


def _converted(crs: str, points: Floats, direction: str) -> Floats:
    # As lists, because pyproj takes an array of one point for a scalar.
    axes = points.T.tolist() if len(points) == 1 else points.T
    return np.column_stack(_transformer(crs).transform(axes[0], axes[1], direction=direction))


@lru_cache(maxsize=32)
def _transformer(crs: str) -> "Transformer":
    system = _required(crs)
    import pyproj

    try:
        return pyproj.Transformer.from_crs(system, "EPSG:4326", always_xy=True)
    except pyproj.exceptions.ProjError:
        raise _unknown(crs) from None


def _required(crs: str) -> "CRS":
    if not is_available():
        raise InputError(missing_extra("Converting projected coordinates", "pyproj", "gis"))
    if (system := _system(crs)) is None:
        raise _unknown(crs)
    return system


def _unknown(crs: str) -> InputError:
    return InputError(f"The crs {shown(crs)} cannot be converted to degrees. Name one such as 'EPSG:25832'.")


@lru_cache(maxsize=32)
def _system(crs: str) -> "CRS | None":
    import pyproj

    # PROJ would match any other word to some system with a similar name.
    if not re.search(r"\d", crs):
        return None
    try:
        system = pyproj.CRS.from_user_input(re.sub(r"^\+init=(\w+:\d+)$", r"\1", crs.strip()))
    except (pyproj.exceptions.CRSError, ValueError, RecursionError):
        return None
    return system if system.is_projected or system.is_geographic else None
