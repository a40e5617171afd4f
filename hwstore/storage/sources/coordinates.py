"""Where an application's rows lie: their coordinate system, their shapes and the positions of their ends.

A geometry that cannot be used costs its edge the shape, and never keeps the edge out.
"""

import functools
from itertools import pairwise

import numpy as np

from hwstore.base import ground, projection
from hwstore.base.arrays import Bools, Floats, Ids, Records, distinct
from hwstore.base.network import Edges, Network, Shapes, Vertices
from hwstore.base.wording import option
from hwstore.errors import InputError
from hwstore.formats.layers.wellknown import NO_POINTS, embedded_srid, parse_lines
from hwstore.formats.tables.geometry import orient_by_neighbours, orient_shapes, shape_ends, shapes_of
from hwstore.storage.sources.columns import CORNERS
from hwstore.storage.sources.systems import Frame, doubt, named_frame

_HEADER_CHARACTERS = 20


def parse_into(rows: Records, texts: list[str | None]) -> None:
    """Fill in `line` and `srid` from WKT or WKB in hex. The line is None where a value is no single one."""
    paths, unreadable = parse_lines(texts)
    lines, counts = rows["line"], np.bincount(paths.rows, minlength=len(rows))
    lines.fill(NO_POINTS)
    for row, (start, end) in zip(
        paths.rows.tolist(), pairwise([0, *paths.counts.cumsum().tolist()]), strict=True
    ):
        lines[row] = paths.points[start:end]
    lines[[*unreadable, *(counts > 1).nonzero()[0]]] = None
    srid_of = functools.cache(embedded_srid)
    rows["srid"] = np.where(counts == 1, [srid_of((text or "")[:_HEADER_CHARACTERS]) for text in texts], 0)


def _has(rows: Records, field: str) -> bool:
    return field in (rows.dtype.names or ())


def _field(rows: Records, name: str, missing: float) -> Floats:
    return rows[name].astype(float) if _has(rows, name) else np.full(len(rows), missing)


def _corners(rows: Records) -> Floats:
    corners = np.column_stack([_field(rows, role, np.nan) for role in CORNERS])
    corners[~np.isfinite(corners).all(axis=1)] = np.nan
    return corners


def _is_off_globe(points: Floats) -> Bools:
    return (np.abs(points) > np.resize([180, 90], points.shape[1])).sum(axis=1) > 0


def _lines(rows: Records) -> list[Floats]:
    lines = rows["line"] if _has(rows, "line") else [None] * len(rows)
    return [NO_POINTS if line is None else line for line in lines]


def has_coordinates(rows: Records) -> bool:
    return _has(rows, "line") or _has(rows, "x1")


def _survey(rows: Records) -> tuple[Bools, Bools, Bools]:
    """Which rows have a line, which of those leave the globe, and which rows' corners do."""
    shapes = shapes_of(_lines(rows))
    strays = np.append(0, _is_off_globe(shapes.points).cumsum())[shapes.offsets]
    return np.diff(shapes.offsets) > 0, np.diff(strays) > 0, _is_off_globe(_corners(rows))


def _srids(rows: Records) -> list[int]:
    return [srid for srid in np.unique(rows["srid"]).tolist() if srid] if _has(rows, "srid") else []


def frame_of(rows: Records, stored: Frame | None = None) -> Frame:
    """That of most rows. Without an SRID to go by, a few stray rows leave a graph's stored frame as it is."""
    if not has_coordinates(rows):
        return stored or Frame()
    is_drawn, is_line_off, is_corner_off = _survey(rows)
    srids = _field(rows, "srid", 0)
    if len(named := srids[srids != 0]):
        values, counts = np.unique(named, return_counts=True)
        srid = int(values[counts.argmax()])
        return named_frame(srid, bool(2 * is_line_off[srids == srid].sum() > counts.max()))
    is_off = np.where(is_drawn, is_line_off, is_corner_off)
    if stored is None:
        return Frame(not is_off.any())
    located = is_drawn | ~np.isnan(_corners(rows)[:, 0])
    return Frame(False) if stored.geographic and 2 * is_off.sum() > located.sum() else stored


def declared_frame(rows: Records, geographic: bool | None) -> Frame:
    """The option settles what no SRID does. Raises InputError if it goes against the rows."""
    frame = frame_of(rows)
    if geographic in (None, frame.geographic):
        return frame
    if not (geographic or _srids(rows)):
        return Frame(False)
    raise InputError(
        f"The coordinates are {'' if frame.geographic else 'not '}longitude and latitude, by their SRID or "
        f"their values. Leave out {option('geographic', geographic)}, or correct them."
    )


def assumed_degrees(rows: Records, network: Network, way_out: str) -> list[str]:
    """A note, if the coordinates count as degrees only because they are small enough."""
    if not network.geographic or _srids(rows) or np.isnan(network.vertices.x).all():
        return []
    return [
        "The coordinates are taken for longitude and latitude, as nothing names their system. If they are in "
        f"a plane, {way_out}."
    ]


def misfits(rows: Records, frame: Frame) -> tuple[Bools, Bools]:
    """Which rows' lines, and which rows' corners, are in another frame."""
    is_drawn, is_line_off, is_corner_off = _survey(rows)
    if frame.geographic:  # any datum is converted
        foreign = [srid for srid in _srids(rows) if not named_frame(srid).geographic]
    else:
        foreign = [srid for srid in _srids(rows) if named_frame(srid, True) != frame]
    is_line_foreign = np.isin(_field(rows, "srid", 0), foreign) | (is_line_off & frame.geographic)
    # A geometry that was projected leaves x1 to y2 beside it in degrees.
    is_corner_foreign = is_corner_off if frame.geographic else is_drawn & is_line_off & ~is_corner_off
    return is_line_foreign, is_corner_foreign & ~np.isnan(_corners(rows)[:, 0])


def datums(rows: Records, frame: Frame) -> dict[int, str]:
    """By SRID, the systems that a geographic graph converts from. Rows without one are in the table's."""
    frames = {0: frame} | {srid: named_frame(srid) for srid in _srids(rows)}
    return {
        srid: each.crs for srid, each in frames.items() if frame.geographic and each.geographic and each.crs
    }


def _converted(rows: Records, crs: str) -> Records:
    """In WGS 84. Corners that lie at the ends of their converted line are in it already."""
    before = shapes_of(_lines(rows))
    after = Shapes(before.offsets, projection.to_degrees(crs, before.points))
    for row, (start, end) in enumerate(pairwise(after.offsets.tolist())):
        if end > start:
            rows["line"][row] = after.points[start:end]
    if _has(rows, "x1"):
        corners = _corners(rows)
        # Between the middles, since a line may be drawn from either end.
        with np.errstate(invalid="ignore"):
            old, new = (
                ground.lengths((corners[:, :2] + corners[:, 2:]) / 2, np.add(*shape_ends(each)) / 2)
                for each in (before, after)
            )
        converted = projection.to_degrees(crs, corners.reshape(-1, 2)).reshape(-1, 4)
        for role, column in zip(CORNERS, np.where((new < old)[:, None], corners, converted).T, strict=True):
            rows[role] = column
    return rows


def locate(rows: Records, edges: Edges, frame: Frame, stored: Vertices | None = None) -> Vertices:
    """Give the edges their shapes, and return their ends.

    Where the rows at a vertex disagree, it keeps its stored position if any of them has that.
    """
    ids = distinct(edges.source, edges.target)
    vertices = Vertices(ids, np.full(len(ids), np.nan), np.full(len(ids), np.nan))
    if stored is not None:
        _place(vertices, stored.id, np.column_stack([stored.x, stored.y]))
    if not has_coordinates(rows):
        return vertices
    if systems := datums(rows, frame):
        rows, srids = rows.copy(), _field(rows, "srid", 0)
        for srid, crs in systems.items():
            rows[srids == srid] = _converted(rows[srids == srid], crs)
    is_line_foreign, is_corner_foreign = misfits(rows, frame)
    lines = [
        NO_POINTS if is_foreign else line
        for line, is_foreign in zip(_lines(rows), is_line_foreign, strict=True)
    ]
    shapes = shapes_of(lines)
    edges.shapes = shapes if len(shapes.points) else None
    corners = _corners(rows)
    lacks_corners = is_corner_foreign | np.isnan(corners[:, 0])
    if edges.shapes is not None and lacks_corners.any():
        orient_by_neighbours(edges, shapes)
        orient_shapes(edges, vertices)
    corners[lacks_corners] = np.hstack(shape_ends(shapes))[lacks_corners]
    ends, points = np.append(edges.target, edges.source), np.vstack([corners[:, 2:], corners[:, :2]])
    at = np.searchsorted(ids, ends)
    agrees = (vertices.x[at] == points[:, 0]) & (vertices.y[at] == points[:, 1])
    _place(vertices, ends, points)
    _place(vertices, ends[agrees], points[agrees])
    if edges.shapes is not None:
        # From the lines as they were drawn, so that ties fall the same way each time.
        edges.shapes = shapes_of(lines)
        orient_shapes(edges, vertices)
    return vertices


def _place(vertices: Vertices, ids: Ids, points: Floats) -> None:
    known = ~np.isnan(points).any(axis=1) & np.isin(ids, vertices.id)
    at = np.searchsorted(vertices.id, ids[known])
    vertices.x[at], vertices.y[at] = points[known].T


def remarks(rows: Records, frame: Frame) -> list[str]:
    """What was passed over, or could not be converted."""
    if not has_coordinates(rows):
        return []
    is_line_foreign, is_corner_foreign = misfits(rows, frame)
    unreadable = sum(line is None for line in rows["line"]) if _has(rows, "line") else 0
    counts = {
        "geometries are not single lines in WKT or WKB": unreadable,
        "geometries are in another coordinate system than the rest": is_line_foreign.sum(),
        "rows' x1, y1, x2 and y2 are in another coordinate system than the graph": is_corner_foreign.sum(),
    }
    left_out = [f"{count:,} {what}, and are left out." for what, count in counts.items() if count]
    return left_out + [said for srid in _srids(rows) if (said := doubt(srid, frame))]
