"""A leg that the SQL functions found, drawn on a road map of just its own surroundings."""

from typing import Any

import numpy as np

from hwstore.base.arrays import Ids, Ints
from hwstore.roadmap import draw
from hwstore.roadmap.layout import HOP, NONE, POINT, SPOT
from hwstore.roadmap.loaded import LoadedMap
from hwstore.storage.connection import Connection
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.records import EDGES, VERTICES
from hwstore.storage.rows.road_columns import roads_of_records
from hwstore.storage.rows.searches import FoundLeg, Spot


class _Slots:
    """As much of hierarchy/slots.py as drawing needs, without its kernels."""

    def __init__(self) -> None:
        self._slots: dict[int, int] = {}
        self.count, self.ids, self.table = 0, np.zeros(0, np.int64), None

    def assign(self, ids: Ids) -> Ints:
        slots = [self._slots.setdefault(each, len(self._slots)) for each in ids.tolist()]
        self.count, self.ids = len(self._slots), np.fromiter(self._slots, np.int64)
        return np.array(slots, np.int64)


def path_of(
    connection: Connection, graph_row: GraphRow, leg: FoundLeg, start: int | Spot, end: int | Spot
) -> draw.Path:
    own = EDGES.find(connection, graph_row, set(leg.edges))
    passed = {vertex for edge in own for vertex in (edge.source, edge.target)}
    edges = [*{edge.id: edge for edge in EDGES.at(connection, graph_row, passed)}.values()]
    wanted = {vertex for edge in edges for vertex in (edge.source, edge.target)}
    wanted |= {place for place in (start, end) if isinstance(place, int)}
    vertices: dict[int, Any] = {each.id: each for each in VERTICES.find(connection, graph_row, wanted)}
    roads = LoadedMap(_Slots, graph_row.geographic, graph_row.projected_crs, graph_row.tile_size, False)
    roads.put_arms(np.fromiter(passed, np.int64), roads_of_records(graph_row, edges, vertices))

    hops, spots = np.zeros(len(leg.edges), HOP), np.zeros(2, SPOT)
    slots, is_forward = roads.edges_for(np.array(leg.edges, np.int64)), np.array(leg.forwards, int)
    hops["arc"], hops["node"] = 2 * slots + 1 - is_forward, roads.edges["ends"][slots, is_forward]
    hops["enters"], hops["leaves"], hops["turn_cost"] = 1 - is_forward, is_forward, leg.turn_costs
    hops["enters"][:1], hops["leaves"][-1:] = leg.start_fraction, leg.end_fraction
    hops["node"][hops["leaves"] != is_forward] = NONE
    for spot, place in zip(spots, (start, end), strict=True):
        x, y = (place.lon, place.lat) if isinstance(place, Spot) else vertices[place][2:]
        spot["x"], spot["y"], spot["given"] = *np.array([x, y], float), POINT
    roads.refresh()
    return draw.Path(
        leg.ticks / graph_row.ticks_per_cost, *draw.draw(roads.arrays, hops, spots), roads.attributes
    )
