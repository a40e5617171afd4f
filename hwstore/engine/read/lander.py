"""From the places that a caller names to spots, and back."""

import math
import warnings
from collections.abc import Sequence

import numpy as np

from hwstore.base.arrays import Array, Bools, Floats, Ids, Ints, Records
from hwstore.base.wording import cut_off_text, shown
from hwstore.engine import arguments
from hwstore.engine.read import points, scraps
from hwstore.engine.read.names import Names
from hwstore.engine.read.request import Given
from hwstore.engine.read.resident import Resident
from hwstore.engine.read.scraps import NEAREST
from hwstore.engine.turns.splitting import is_extra
from hwstore.errors import CutOffWarning, InputError, UnknownEdgeError
from hwstore.hierarchy.search.seeds import Seeds
from hwstore.results import Key, Point, Position
from hwstore.roadmap import land, seeds
from hwstore.roadmap.layout import NONE, POINT, POSITION, SPOT, VERTEX
from hwstore.storage.rows.graphs import GraphRow

# Spots, or just their ids if all are vertices, of which a matrix may have millions.
Places = Array
_PLACES_PER_TURN = 4096


def _has(given: Given, kinds: tuple[type, ...]) -> bool:
    if isinstance(given, np.ndarray) and given.dtype.kind != "O":
        return False
    return any(issubclass(kind, kinds) for kind in set(map(type, given)))


def are_vertices(given: Given) -> bool:
    return not _has(given, (Point, Position))


def has_points(given: Given) -> bool:
    return _has(given, (Point,))


def in_batch(error: Exception, what: str | None, place: int) -> Exception:
    """The error, with which of a list of places caused it."""
    return error if what is None else type(error)(f"{what}[{place}]: {error}")


def as_spots(places: Places) -> Records:
    if places.dtype == SPOT:
        return places
    spots = np.zeros(len(places), SPOT)
    spots["node"] = places
    return spots


class Lander:
    def __init__(self, graph_row: GraphRow, resident: Resident, names: Names) -> None:
        self._graph_row, self._resident, self._names = graph_row, resident, names

    def land(self, given: Given, what: str | None = None, use: int = NEAREST) -> Places:
        """`what` names a list in errors."""
        if are_vertices(given):
            return self.vertices(given)
        asked = {place: each for place, each in enumerate(given) if isinstance(each, Point)}
        if len(asked) == len(given):
            return self._land_points(asked, what, use)
        spots = np.zeros(len(given), SPOT)
        positions = {place: each for place, each in enumerate(given) if isinstance(each, Position)}
        others = [place for place in range(len(given)) if place not in asked and place not in positions]
        spots["node"][others] = self.vertices([given[place] for place in others])
        if asked:
            spots[[*asked]] = self._land_points(asked, what, use)
        if positions:
            spots[[*positions]] = self._place(positions, what)
        return spots

    def vertices(self, keys: Given) -> Ids:
        ids = self._names.ids(keys)
        if self._graph_row.has_splits and (is_node := is_extra(self._graph_row, ids)).any():
            raise arguments.unknown("vertex", int(ids[is_node][0]), self._graph_row.name)
        return ids

    def _candidates(self, asked: Floats, most: int) -> tuple[Ints, Records]:
        """For each point, how many spots it has, and a column of them."""
        counts, spots = np.empty(len(asked), np.int64), np.empty((most + 1, len(asked)), SPOT)
        counts.fill(NONE)
        self._resident.call(land.land, points.in_own_plane(self._graph_row, asked), counts, spots)
        return counts, spots[:most]

    def _off_the_roads(self, asked: Floats) -> Exception:
        def lands(row: Floats) -> bool:
            return bool(self._candidates(row[None], 1)[0][0])

        return points.off_the_roads(self._graph_row, self._resident.any_coordinate(), asked, lands)

    def nearest(self, point: Point, count: int) -> Records:
        """The spots of up to so many open edges, scraps among them, nearest first. Raises if there is none."""
        asked = np.array([points.checked(point, self._graph_row.geographic)])
        (found,), spots = self._candidates(asked, count)
        if not found:
            raise self._off_the_roads(asked[0])
        return spots[spots["metres"][:found, 0].argsort(kind="stable"), 0]

    def _land_points(self, given: dict[int, Point], what: str | None, use: int) -> Records:
        rows = []
        for place, point in given.items():
            try:
                rows.append(points.checked(point, self._graph_row.geographic))
            except InputError as error:
                raise in_batch(error, what, place) from None
        counts, (spots,) = self._candidates(asked := np.array(rows), 1)
        if 0 in (found := counts.tolist()):
            raise in_batch(self._off_the_roads(asked[found.index(0)]), what, [*given][found.index(0)])
        if use != NEAREST:
            shut = scraps.pass_over(
                self._resident, self._graph_row.cover_sizes[0], asked, spots, self._candidates, use
            )
            for place in shut:
                warnings.warn(
                    cut_off_text(*rows[place][:2], spots["metres"][place]), CutOffWarning, stacklevel=2
                )
        return spots

    def off_scraps(self, given: Given, landed: Places, only: Bools, use: int) -> tuple[Ints, Places]:
        """Of the points that `only` marks, those that leave a scrap: their indices, and where they go."""
        marked = (
            (only & (landed["given"] == POINT)).nonzero()[0]
            if landed.dtype == SPOT
            else np.zeros(0, np.int64)
        )
        spots = as_spots(self.land([given[place] for place in marked.tolist()], use=use))
        return marked[spots["is_cut_off"]], spots[spots["is_cut_off"]]

    def _place(self, positions: dict[int, Position], what: str | None) -> Records:
        rows = []
        for place, each in positions.items():
            try:
                fraction = arguments.number(each.fraction, f"Edge {shown(each.edge)}: The fraction", 0, 1)
            except InputError as error:
                raise in_batch(error, what, place) from None
            is_located = each.lon is not None and each.lat is not None
            located = (each.lon, each.lat, each.metres or 0.0) if is_located else (math.nan, math.nan, 0.0)
            rows.append((0, fraction, *located, 0, 0, POSITION, 0, 0, is_located, each.cut_off, False, 0))
        spots = np.array(rows, SPOT)
        try:
            spots["edge"] = self._names.ids([each.edge for each in positions.values()], "edge")
            if (absent := self._resident.call(land.place_positions, spots)) == NONE:
                return spots
            raise arguments.unknown("edge", int(spots["edge"][absent]), self._graph_row.name)
        except (InputError, UnknownEdgeError) as error:
            if len(positions) == 1:
                raise in_batch(error, what, *positions) from None
            for place, each in positions.items():
                self._place({place: each}, what)
            raise

    def seeds(self, places: Places, is_start: bool) -> Seeds:
        if (
            places.dtype != SPOT
            and not len(self._resident.weighting.avoided)
            and (is_start or not self._graph_row.has_splits)
        ):
            return Seeds.at(places)
        parts = [
            self._resident.call(
                seeds.seed_columns, as_spots(places[start : start + _PLACES_PER_TURN]), is_start
            )
            for start in range(0, max(len(places), 1), _PLACES_PER_TURN)
        ]
        counts, *columns = map(np.concatenate, zip(*parts, strict=True))
        return Seeds(np.append(0, counts.cumsum()), *columns)

    def as_landed(self, places: Places) -> list[Key | Position]:
        if places.dtype != SPOT:
            return [*self._names.keys(places.tolist())]
        rows = places.tolist()
        vertices = iter(self._names.keys([row[6] for row in rows if row[7] == VERTEX]))
        edges = iter(self._names.keys([row[0] for row in rows if row[7] != VERTEX], "edge"))
        return [
            next(vertices)
            if given == VERTEX
            else Position(next(edges), fraction)
            if math.isnan(x)
            else Position(next(edges), fraction, x, y, metres, is_cut_off)
            for _, fraction, x, y, metres, _, _, given, _, _, _, is_cut_off, _, _ in rows
        ]

    def edge_ids(self, edges: Sequence[Key] | Ids) -> Ids:
        """The ids of some edges, in order. Raises UnknownEdgeError."""
        self._resident.attributes(ids := np.sort(self._names.ids(edges, "edge")))
        return ids
