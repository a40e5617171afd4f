"""From the places that a caller names to spots, and back."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from numbers import Real

import numpy as np

from hwstore.base.arrays import Array, Bools, Floats, Ids, Ints, Records
from hwstore.base.wording import shown
from hwstore.engine import arguments, cut_off
from hwstore.engine.read import points
from hwstore.engine.read.names import Names
from hwstore.engine.read.request import Approach, Given
from hwstore.engine.read.resident import Resident
from hwstore.engine.turns.splitting import is_extra
from hwstore.errors import InputError, UnknownEdgeError
from hwstore.hierarchy.search.seeds import Seeds
from hwstore.results import Key, Point, Position
from hwstore.roadmap import land, scraps, seeds
from hwstore.roadmap.layout import NONE, POINT, POSITION, SPOT, VERTEX
from hwstore.roadmap.scraps import NEAREST
from hwstore.storage.rows.graphs import GraphRow

# Spots, or just their ids if all are vertices, of which a matrix may have millions.
Places = Array
_PLACES_PER_TURN = 4096


def _kinds(given: Given) -> set[type]:
    return set() if isinstance(given, np.ndarray) and given.dtype.kind != "O" else set(map(type, given))


def are_vertices(given: Given) -> bool:
    return not any(issubclass(kind, Point | Position) for kind in _kinds(given))


def has_points(given: Given) -> bool:
    return any(issubclass(kind, Point) for kind in _kinds(given))


def in_batch(error: Exception, what: str | None, place: int) -> Exception:
    """The error, with which of a list of places caused it."""
    return error if what is None else type(error)(f"{what}[{place}]: {error}")


def as_spots(places: Places) -> Records:
    if places.dtype.names:
        return places
    spots = np.zeros(len(places), SPOT)
    spots["node"] = places
    return spots


def _as_landed(spots: Records, keys: list[Key] | None = None) -> list[Key | Position]:
    """With the key of each one's vertex or edge, if those are not their ids."""
    is_vertex = spots["given"] == VERTEX
    columns = (spots[name].tolist() for name in ("fraction", "x", "y", "metres", "is_cut_off"))
    keys = keys or np.where(is_vertex, spots["node"], spots["edge"]).tolist()
    return [
        key if is_key else Position(key, fraction) if math.isnan(x) else Position(key, fraction, x, *rest)
        for key, is_key, fraction, x, *rest in zip(keys, is_vertex.tolist(), *columns, strict=True)
    ]


class Lander:
    def __init__(self, graph_row: GraphRow, resident: Resident, names: Names) -> None:
        self._graph_row, self._resident, self._names = graph_row, resident, names

    def land(self, given: Given, what: str | None = None, use: int = NEAREST) -> Places:
        """`what` names a list in errors."""
        if (kinds := _kinds(given)) and kinds <= {Point, Approach}:
            return self._land_points(given, range(len(given)), what, use)
        if not any(issubclass(kind, Point | Position) for kind in kinds):
            return self.vertices(given)
        asked = [place for place, each in enumerate(given) if isinstance(each, Point)]
        spots = np.zeros(len(given), SPOT)
        positions = {place: each for place, each in enumerate(given) if isinstance(each, Position)}
        others = [place for place, each in enumerate(given) if not isinstance(each, Point | Position)]
        spots["node"][others] = self.vertices([given[place] for place in others])
        if asked:
            spots[asked] = self._land_points(given, asked, what, use)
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
        counts, spots = np.empty(len(asked), np.int64), np.empty((most, len(asked)), SPOT)
        counts.fill(NONE)
        self._resident.call(land.land, asked, counts, spots)
        return counts, spots

    def _off_the_roads(self, asked: Floats) -> Exception:
        def lands(row: Floats) -> bool:
            return bool(self._candidates(row[None], 1)[0][0])

        return points.off_the_roads(self._graph_row, self._resident.any_coordinate(), asked, lands)

    def nearest(self, point: Point, count: int) -> Records:
        """The spots of up to so many open edges, scraps too, nearest first. Raises if there is none."""
        asked = points.asked(self._graph_row, [points.checked(point, self._graph_row.geographic)])
        (found,), spots = self._candidates(asked, count)
        if not found:
            raise self._off_the_roads(asked[0])
        return spots[spots["metres"][:found, 0].argsort(kind="stable"), 0]

    def _land_points(self, given: Given, places: Sequence[int], what: str | None, use: int) -> Records:
        rows, geographic = [], self._graph_row.geographic
        try:
            for place in places:
                rows.append(points.checked(given[place], geographic))  # type: ignore[arg-type]
        except InputError as error:
            raise in_batch(error, what, place) from None
        counts, spots = self._candidates(asked := points.asked(self._graph_row, rows), 1)
        if 0 in (found := counts.tolist()):
            raise in_batch(self._off_the_roads(np.array(rows[found.index(0)])), what, places[found.index(0)])
        if use != NEAREST:
            counts.fill(NONE)
            self._resident.call(
                scraps.pass_over, asked, spots[0], use, self._graph_row.cover_sizes[0], counts
            )
            for place in counts.nonzero()[0].tolist():
                cut_off.warn(rows[place][0], rows[place][1], spots["metres"][0, place])
        return spots[0]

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
            is_located = all(isinstance(value, Real) for value in (each.lon, each.lat, each.metres or 0))
            located = (each.lon, each.lat, each.metres or 0.0) if is_located else (math.nan, math.nan, 0.0)
            rows.append(
                (0, fraction, *located, 0, 0, POSITION, 0, 0, is_located, bool(each.cut_off), False, 0)
            )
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

    def later(self, spots: Records) -> Callable[[], list[Key | Position]]:
        """`as_landed`, for when the graph may no longer be asked."""
        if not self._graph_row.named_vertices and not self._graph_row.named_edges:
            return partial(_as_landed, spots)
        is_vertex, keys = spots["given"] == VERTEX, np.empty(len(spots), object)
        keys[is_vertex] = self._names.keys(spots["node"][is_vertex].tolist())
        keys[~is_vertex] = self._names.keys(spots["edge"][~is_vertex].tolist(), "edge")
        return partial(_as_landed, spots, keys.tolist())

    def as_landed(self, places: Places) -> list[Key | Position]:
        return self.later(places)() if places.dtype.names else [*self._names.keys(places.tolist())]

    def edge_ids(self, edges: Sequence[Key] | Ids) -> Ids:
        """The ids of some edges, in order. Raises UnknownEdgeError."""
        self._resident.attributes(ids := np.sort(self._names.ids(edges, "edge")))
        return ids
