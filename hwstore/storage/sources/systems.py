"""What the SRID of an application's geometry means for the graph that is made from it."""

from typing import NamedTuple

from hwstore.base import projection
from hwstore.base.wording import missing_extra

_WGS_84 = 4326
# These lie within about two metres of it, so they are taken as they are, and need no pyproj.
LIKE_WGS_84 = frozenset(
    (
        *(_WGS_84, 4979),
        *(4258, 4937, 4151, 4171, 4619, 4765, 6706),  # ETRS89 and its national forms
        *(4269, 4152, 4617, 4759, 6318, 6365),  # NAD83 and Mexico's
        *(4170, 4674, 4686, 5340),  # SIRGAS
        *(4283, 7844, 4167),  # Australia's and New Zealand's
        *(4612, 6668, 4490, 4737, 3824, 4742, 4755, 4148),  # East Asia's and South Africa's
    )
)
# For want of pyproj: EPSG's systems in degrees are in this range. Its projections' values are far larger.
_CODES_OF_DEGREES = range(4000, 10_000)
_LAST_EPSG_CODE, _LAST_ESRI_CODE, _OLD_WEB_MERCATOR = 32767, 199_999, 900_913


class Frame(NamedTuple):
    """A coordinate system, as a graph's row holds it.

    A geographic graph is always in WGS 84. If it has a crs, that is what its table's rows are converted from.
    """

    geographic: bool = True
    crs: str | None = None


def _crs(srid: int) -> str | None:
    if srid <= _LAST_EPSG_CODE or srid == _OLD_WEB_MERCATOR:
        return f"EPSG:{srid}"
    return f"ESRI:{srid}" if srid <= _LAST_ESRI_CODE else None


def named_frame(srid: int, is_off_globe: bool = False) -> Frame:
    """Values that are off the globe are no degrees, whatever their SRID says."""
    crs = _crs(srid)
    if srid in LIKE_WGS_84 and not is_off_globe:
        return Frame()
    if crs and projection.is_known(crs):
        in_degrees = not (is_off_globe or projection.is_projected(crs))
        return Frame(in_degrees, None if srid == _WGS_84 else crs)
    if srid in _CODES_OF_DEGREES and not is_off_globe:
        return Frame()
    return Frame(False, None if srid == _WGS_84 else crs)


def doubt(srid: int, frame: Frame) -> str | None:
    """What may be amiss with geometries of this SRID in such a graph, because it cannot be converted."""
    if srid in LIKE_WGS_84 or not (crs := _crs(srid)) or projection.is_known(crs):
        return None
    if frame.geographic and named_frame(srid) == Frame():
        effect = "are taken for WGS 84, so their roads may be hundreds of metres off, or more"
    elif crs == frame.crs:
        effect = "are not measured, and turns take x for east and y for north"
    else:
        return None
    way_out = (
        "pyproj does not know it, so convert them with ST_Transform"
        if projection.is_available()
        else missing_extra("Converting them", "pyproj", "gis")
    )
    return f"Geometries with the SRID {srid} {effect}. {way_out}."
