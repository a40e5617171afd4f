"""Queries on one revision, from the caller's places to seeds for the router, and back."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hwstore.base import projection
from hwstore.base.arrays import Floats, Ints
from hwstore.base.roads import used_shares
from hwstore.engine.landing.lander import Lander
from hwstore.engine.landing.scraps import END, START, STOP
from hwstore.engine.read.cache import Cache
from hwstore.engine.read.incidence import Incidence
from hwstore.engine.read.junctions import Junctions
from hwstore.engine.read.names import Names, is_id
from hwstore.engine.read.places import Given, Places, are_vertices, has_points, in_batch
from hwstore.engine.read.roads import RoadReader
from hwstore.engine.read.router import Router
from hwstore.engine.read.seeding import Direct, Seeded, direct, seeded
from hwstore.engine.read.source import RunRead, Source
from hwstore.engine.read.trips import Trip, direct_trip, trip_of, walk_of
from hwstore.errors import InputError, UnknownEdgeError, UnknownVertexError
from hwstore.hierarchy.search.layout import UNREACHABLE
from hwstore.hierarchy.search.seeds import Seeds
from hwstore.hierarchy.ticks import limit_in_ticks
from hwstore.results import Key, Place, Point, Position, Route, Table
from hwstore.storage import interruption

# Each takes a route of its own, so more would hold a caller for minutes.
MOST_CELLS_ROUTED = 100_000


class Reader:
    def __init__(self, cache: Cache, source: Source) -> None:
        self.cache, self.graph_row, self.source = cache, cache.graph_row, source
        self.router, self.names = Router(cache, source), Names(cache, source)
        self.roads, self.junctions = RoadReader(cache, source), Junctions(cache, source)
        self.incidence = Incidence(cache, source)
        self.lander = Lander(cache, source, self.names, self.roads, self.junctions)

    @classmethod
    def of_stored(cls, cache: Cache, run: RunRead) -> "Reader":
        return cls(cache, Source(cache.graph_row, run))

    def _costs(self, lengths: Ints) -> Floats:
        return np.where(lengths == UNREACHABLE, math.inf, lengths / self.graph_row.ticks_per_cost)

    def seeded(self, places: Places, is_start: bool) -> Seeded:
        return seeded(places, self.junctions, self.graph_row.ticks_per_cost, is_start)

    def _seeds(self, sources: Places, targets: Places) -> tuple[Seeds, Seeds]:
        return self.seeded(sources, True).seeds, self.seeded(targets, False).seeds

    def _direct(self, sources: Places, targets: Places, pairwise: bool) -> Direct | None:
        return direct(sources, targets, self.graph_row.ticks_per_cost, pairwise)

    def distance(self, source: Place, target: Place) -> float:
        if is_id(source) and is_id(target) and (ends := self.junctions.ends_of_pair(source, target)):
            length = self.router.distance(source, ends.pop())
            for end in ends:
                length = min(length, self.router.distance(source, end))
        else:
            length = int(self._paired([source], [target], (None, None))[0])
        return math.inf if length == UNREACHABLE else length / self.graph_row.ticks_per_cost

    def _lengths(self, sources: Places, targets: Places) -> Ints:
        lengths = self.router.distances(*self._seeds(sources, targets))
        if ways := self._direct(sources, targets, pairwise=True):
            lengths[ways.sources] = np.minimum(lengths[ways.sources], ways.ticks)
        return lengths

    def distances(self, sources: Given, targets: Given) -> Floats:
        if len(sources) != len(targets):
            raise InputError(
                f"distances() takes pairs, but got {len(sources)} sources and {len(targets)} targets. "
                "For every source with every target, use matrix()."
            )
        return self._costs(self._paired(sources, targets, ("sources", "targets")))

    def _paired(self, sources: Given, targets: Given, what: tuple[str | None, str | None]) -> Ints:
        starts, ends = self.lander.land(sources, what[0]), self.lander.land(targets, what[1])
        lengths = self._lengths(starts, ends)
        if (starts.points or ends.points) and (failed := (lengths == UNREACHABLE).nonzero()[0].tolist()):
            lengths[failed] = self._lengths(
                self.lander.land([sources[pair] for pair in failed], use=START),
                self.lander.land([targets[pair] for pair in failed], use=END),
            )
        return lengths

    def route(self, stops: Sequence[Key]) -> Route | None:
        ids = self.lander.vertices(stops)
        if len(ids) > 2:  # an unknown stop is an error even after a leg that cannot be made
            self.router.require(ids)
        total, vertices, edges = 0, ids[:1].tolist(), []
        for leg in range(1, len(ids)):
            path = self.router.path(Seeds.at(ids[leg - 1 : leg]), self.junctions.ends_at(ids[leg : leg + 1]))
            if path is None:
                return None
            walk = walk_of(path, self.junctions, self.graph_row.u_turn_cost)
            total += path.ticks
            vertices += walk.vertices[1:].tolist()
            edges += walk.edges.tolist()
        cost = total / self.graph_row.ticks_per_cost
        return Route(cost, self.names.keys(vertices), self.names.keys(edges, "edge"))

    def trip(self, start: Places, end: Places) -> Trip | None:
        """A cheapest way from one place to one other."""
        interruption.check()
        both = self.seeded(start, True), self.seeded(end, False)
        path, way = self.router.path(both[0].seeds, both[1].seeds), self._direct(start, end, pairwise=True)
        if way and len(way.ticks) and (path is None or way.ticks[0] <= path.ticks):
            return direct_trip(start, end, way, self.graph_row.ticks_per_cost)
        return path and trip_of(path, (start, end), both, self.junctions, self.roads, self.graph_row)

    def trips(self, stops: Sequence[Place]) -> tuple[list[Places], list[Trip]] | None:
        """The stops as they landed, and the ways between them. A leg that fails moves them off scraps."""
        places = [self.lander.land([stops[0]])]
        for index, stop in enumerate(stops[1:-1]):
            try:
                places.append(self.lander.land([stop]))
                self.router.require(self.seeded(places[-1], True).seeds.nodes)
            except (InputError, UnknownEdgeError, UnknownVertexError) as error:
                raise in_batch(error, "via", index) from None
        places.append(self.lander.land([stops[-1]]))
        trips = [*map(self.trip, places, places[1:])]
        movable = {index for index, place in enumerate(places) if place.points}
        while failed := [leg for leg, trip in enumerate(trips) if trip is None]:
            if not (moving := movable & {leg + end for leg in failed for end in (0, 1)}):
                return None
            movable -= moving
            for index in moving:
                use = START if index == 0 else END if index == len(trips) else STOP
                places[index] = self.lander.land([stops[index]], use=use)
            for leg in range(len(trips)):
                if leg in moving or leg + 1 in moving:
                    trips[leg] = self.trip(places[leg], places[leg + 1])
        return places, [trip for trip in trips if trip]

    def _cells(self, sources: Places, targets: Places, with_metres: bool) -> list[Floats]:
        """The costs, and perhaps the metres."""
        seeds = self._seeds(sources, targets)
        layers = [*self.router.table(*seeds)] if with_metres else [self.router.matrix(*seeds)]
        # Where the edge that two places share is their cheapest way.
        if ways := self._direct(sources, targets, pairwise=False):
            own = self._costs(ways.ticks)
            wins = own <= layers[0][ways.sources, ways.targets]
            for layer, values in zip(layers, (own, ways.metres), strict=False):
                layer[ways.sources[wins], ways.targets[wins]] = values[wins]
        if with_metres and projection.is_known_projection(self.graph_row.projected_crs):
            self._measure_routes(sources, targets, layers[1])
        return layers

    def _measure_routes(self, sources: Places, targets: Places, metres: Floats) -> None:
        """The hierarchy of a graph that was stored without metres has none until a rebuild. Its roads do."""
        if 0 < np.count_nonzero(is_unknown := np.isnan(metres)) <= MOST_CELLS_ROUTED:
            starts, ends = ([*map(side.only, range(len(side)))] for side in (sources, targets))
            for row, column in np.argwhere(is_unknown).tolist():
                if trip := self.trip(starts[row], ends[column]):
                    shares = used_shares(trip.is_forward, trip.first_fraction, trip.last_fraction)
                    metres[row, column] = trip.roads.metres @ shares

    def grid(
        self,
        sources: Given,
        targets: Given,
        with_metres: bool,
        what: tuple[str | None, str] = ("sources", "targets"),
    ) -> tuple[list[Floats], Places, Places]:
        """Each cell is what `distance` gives, so one without a route is tried again off the scraps."""
        starts = self.lander.land(sources, what[0])
        if targets is sources:
            ends = replace(starts, positions=starts.positions.copy())
        else:
            ends = self.lander.land(targets, what[1])
        layers = self._cells(starts, ends, with_metres)
        if not (starts.points or ends.points) or not (is_failed := layers[0] == np.inf).any():
            return layers, starts, ends
        rows, new_starts = self.lander.off_scraps(sources, starts, is_failed.any(axis=1), START)
        columns, new_ends = self.lander.off_scraps(targets, ends, is_failed.any(axis=0), END)
        for block, *sides in (
            ((rows, range(len(ends))), new_starts, ends),
            ((range(len(starts)), columns), starts, new_ends),
            ((rows, columns), new_starts, new_ends),
        ):
            if all(block):
                cells = np.ix_(*block)
                for layer, again in zip(layers, self._cells(sides[0], sides[1], with_metres), strict=True):
                    layer[cells] = np.where(is_failed[cells], again, layer[cells])
        # From here on they only tell where the points landed.
        starts.positions.update(zip(rows, new_starts.positions.values(), strict=True))
        ends.positions.update(zip(columns, new_ends.positions.values(), strict=True))
        return layers, starts, ends

    def matrix(self, sources: Given, targets: Given) -> Floats:
        return self.grid(sources, targets, False)[0][0]

    def table(self, sources: Given, targets: Given) -> Table:
        (costs, metres), *landed = self.grid(sources, targets, True)
        return Table(costs, metres, *map(self.lander.as_landed, landed))

    def closest(self, source: Place, candidates: Given, count: int) -> list[tuple[int, float]]:
        """Where the cheapest stand among the candidates, and their costs."""
        if isinstance(source, Point) or has_points(candidates):  # only a whole row shows which need to move
            row = self.grid([source], candidates, False, (None, "candidates"))[0][0][0]
            order = row.argsort(kind="stable")[: min(count, int((row < np.inf).sum()))]
            return list(zip(order.tolist(), row[order].tolist(), strict=True))
        start, ends = self.lander.land([source]), self.lander.land(candidates, "candidates")
        places, costs = self.router.closest(*self._seeds(start, ends), count)
        cheapest = dict(zip(places.tolist(), costs.tolist(), strict=True))
        if ways := self._direct(start, ends, pairwise=False):
            for place, cost in zip(ways.targets.tolist(), self._costs(ways.ticks).tolist(), strict=True):
                cheapest[place] = min(cost, cheapest.get(place, math.inf))
        return sorted(cheapest.items(), key=lambda item: item[::-1])[:count]

    def closest_listed(self, source: Place, candidates: Given, count: int) -> list[tuple[Place, float]]:
        """Each candidate counts once. A vertex is answered by its key, and another place as it was given."""
        if are_vertices(candidates):
            ids = self.lander.vertices(candidates)
            ids = ids[np.sort(np.unique(ids, return_index=True)[1])]
            found = self.closest(source, ids, count)
            keys = self.names.keys([int(ids[place]) for place, _ in found])
            return [(key, cost) for key, (_, cost) in zip(keys, found, strict=True)]
        vertices = [each for each in candidates if not isinstance(each, Point | Position)]
        keys_in_turn = iter(self.names.keys(self.lander.vertices(vertices).tolist()))
        spelled = (each if isinstance(each, Point | Position) else next(keys_in_turn) for each in candidates)
        places = list(dict.fromkeys(spelled))
        return [(places[place], cost) for place, cost in self.closest(source, places, count)]

    def within(self, source: Place, limit: float) -> dict[Key, float]:
        start = self.lander.land([source], use=START)
        ticks = limit_in_ticks(limit, self.graph_row.ticks_per_cost)
        found, lengths = self.router.within(self.seeded(start, True).seeds, ticks)
        if self.junctions.exist:
            found, lengths = self.junctions.vertices_reached(found, lengths)
        return dict(zip(self.names.keys(found.tolist()), self._costs(lengths).tolist(), strict=True))
