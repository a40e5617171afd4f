"""An edge table's lines, and the shapes that they give to edges whose ends are named."""

from functools import cached_property

import numpy as np

from hwstore.base.arrays import Floats, Ints, ranges
from hwstore.base.network import Edges, Shapes, Vertices
from hwstore.base.wording import shown
from hwstore.errors import InputError
from hwstore.formats.layers.junctions import point_numbers
from hwstore.formats.layers.wellknown import NO_POINTS, Paths, embedded_crs, parse_lines
from hwstore.formats.tables.chooser import Roles
from hwstore.formats.tables.table import Batch, Table, as_list
from hwstore.formats.text.numerals import is_null


class LineColumn:
    """The geometry of a table's rows. Where the network is made of it, a bad one is an error."""

    def __init__(self, table: Table, roles: Roles, is_needed: bool, wraps: bool) -> None:
        self._table, self._roles, self._is_needed, self._wraps = table, roles, is_needed, wraps
        self._parts = [Paths(np.empty(0, np.int64), NO_POINTS, np.empty(0, np.int64))]
        self._count = self._unreadable = self._skipped = 0
        self.crs: str | None = None

    def read(self, batch: Batch) -> Batch:
        """Gives the rows that are roads: not a layer's points and areas, which have neither line nor ends."""
        if "geometry" not in self._roles:
            return batch
        values = as_list(batch.columns[self._roles["geometry"]])
        paths, unreadable = parse_lines(values, self._wraps)
        has_line = np.bincount(paths.rows, minlength=len(values)) > 0
        kept = has_line.copy()
        if "source" in self._roles and not has_line.all():
            may_skip = self._is_needed or self._table.is_gis_file
            kept |= [not (may_skip and is_null(end)) for end in batch.columns[self._roles["source"]]]
        if self._is_needed and (lacking := unreadable or np.flatnonzero(kept & ~has_line).tolist()):
            bad = values[lacking[0]]
            raise InputError(
                f"{self._table.place(int(batch.numbers[lacking[0]]))}: the geometry "
                f"{'' if isinstance(bad, bytes) else shown(bad) + ' '}is not a line with finite coordinates. "
                "Correct it, or remove the row."
            )
        if self.crs is None and len(paths.rows):
            self.crs = embedded_crs(values[paths.rows[0]])
        self._parts.append(paths._replace(rows=self._count + kept.cumsum()[paths.rows] - 1))
        self._count += int(kept.sum())
        self._unreadable += len(unreadable)
        self._skipped += int((~kept).sum())
        return batch if kept.all() else batch.only(kept)

    @cached_property
    def paths(self) -> Paths:
        parts, self._parts = self._parts, []
        return Paths(*map(np.concatenate, zip(*parts, strict=True)))

    def notes(self) -> list[str]:
        notes = [f"Skipped {self._skipped:,} features that are not lines."] if self._skipped else []
        broken = int((np.bincount(self.paths.rows) > 1).sum()) if "source" in self._roles else 0
        if left_out := self._unreadable + broken:
            notes.append(f"{left_out:,} geometries are not single lines in WKT or WKB, and are left out.")
        return notes


def shapes_of(lines: list[Floats]) -> Shapes:
    return Shapes(np.cumsum([0, *map(len, lines)], dtype=np.int64), np.concatenate([NO_POINTS, *lines]))


def shapes_of_rows(paths: Paths, count: int) -> Shapes | None:
    """A shape for each of `count` rows that has just one path."""
    alone = np.bincount(paths.rows, minlength=count)[paths.rows] == 1
    if not alone.any():
        return None
    sizes = np.zeros(count + 1, np.int64)
    sizes[paths.rows[alone] + 1] = paths.counts[alone]
    return Shapes(sizes.cumsum(), paths.points[alone.repeat(paths.counts), :2])


def shape_ends(shapes: Shapes) -> tuple[Floats, Floats]:
    """The first and the last point of each edge, NaN where it has no shape."""
    first, last = np.full((2, len(shapes.offsets) - 1, 2), np.nan)
    drawn = np.diff(shapes.offsets) > 0
    first[drawn] = shapes.points[shapes.offsets[:-1][drawn]]
    last[drawn] = shapes.points[shapes.offsets[1:][drawn] - 1]
    return first, last


def end_positions(edges: Edges, vertices: Vertices) -> tuple[Floats, Floats]:
    source, target = np.searchsorted(vertices.id, [edges.source, edges.target])
    positions = np.column_stack([vertices.x, vertices.y])
    return positions[source], positions[target]


def _gaps(edges: Edges, shapes: Shapes, vertices: Vertices) -> Floats:
    """From each end of each shape to its vertex: as it is drawn, and if it were turned round."""
    ends, tips = np.stack(end_positions(edges, vertices)), np.stack(shape_ends(shapes))
    steps = np.stack([tips - ends, tips[::-1] - ends])
    # The longitudes 180 and -180 are one.
    return np.hypot(steps[..., 0] * (np.abs(steps[..., 0]) != 360), steps[..., 1])


@np.errstate(over="ignore", invalid="ignore")
def orient_shapes(edges: Edges, vertices: Vertices) -> None:
    """Reverse the shapes that were drawn from the target, as happens when two rows share one line."""
    if edges.shapes is not None:
        as_drawn, turned = _gaps(edges, edges.shapes, vertices)
        reverse_shapes(edges.shapes, np.flatnonzero(turned.sum(axis=0) < as_drawn.sum(axis=0)))


def orient_by_neighbours(edges: Edges, shapes: Shapes) -> None:
    """Where only the shapes place the vertices: a vertex is at the point that most of its edges share."""
    first, last = shape_ends(shapes)
    ends = np.unique([edges.source, edges.target], return_inverse=True)[1].reshape(2, -1)
    claims = [np.column_stack([vertex, point]) for vertex in ends for point in (first, last)]
    numbers = point_numbers(np.concatenate(claims))
    source_first, source_last, target_first, target_last = np.bincount(numbers)[numbers].reshape(4, -1)
    reverse_shapes(shapes, np.flatnonzero(source_last + target_first > source_first + target_last))


@np.errstate(over="ignore", invalid="ignore")
def stray_share(edges: Edges, shapes: Shapes, vertices: Vertices, at_junctions: bool) -> float:
    """The share of shapes that have an end farther from its vertex than from their other end.

    With `at_junctions`, of those that end on a line of other ids while their own lead far off or nowhere.
    Either alone is common with real ids: at a bridge, or where lines stop short of a station.
    """
    gaps = _gaps(edges, shapes, vertices).max(axis=1).min(axis=0)
    spans = np.hypot(*np.subtract(*shape_ends(shapes)).T)
    if not at_junctions:
        return float(np.mean(gaps > spans))
    # Two rows that share a lone line put both of its vertices on one spot, which proves nothing.
    gaps[np.equal(*end_positions(edges, vertices)).all(axis=1)] = 0
    ends = np.searchsorted(vertices.id, [edges.source, edges.target])
    is_far = np.isin(ends, ends[:, gaps > np.maximum(spans, np.nanmedian(spans)) / 4]).any(axis=0)
    is_cut_off = (np.bincount(ends.ravel())[ends] == 1).all(axis=0)
    drawn, spots = ~np.isnan(spans), point_numbers(shapes.points)
    tips = spots[np.stack([shapes.offsets[:-1], shapes.offsets[1:] - 1])[:, drawn]].ravel()
    alike = point_numbers(np.column_stack([tips, ends[:, drawn].ravel()]))
    meets_others = (np.bincount(alike)[alike] < np.bincount(spots)[tips]).reshape(2, -1).any(axis=0)
    return float(np.mean(meets_others & (is_far | is_cut_off)[drawn]))


def reverse_shapes(shapes: Shapes, indices: Ints) -> None:
    starts, stops = shapes.offsets[indices], shapes.offsets[indices + 1]
    spots = ranges(starts, stops - starts)
    shapes.points[spots] = shapes.points[(starts + stops - 1).repeat(stops - starts) - spots]
