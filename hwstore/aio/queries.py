"""The queries, as coroutines."""

from hwstore import queries
from hwstore.aio.running import Wrapper, awaited


class Queries(Wrapper):
    alternatives = awaited(queries.Queries.alternatives)
    closest = awaited(queries.Queries.closest)
    directions = awaited(queries.Queries.directions)
    distance = awaited(queries.Queries.distance)
    distances = awaited(queries.Queries.distances)
    edge = awaited(queries.Queries.edge)
    edges_of_way = awaited(queries.Queries.edges_of_way)
    isochrones = awaited(queries.Queries.isochrones)
    locate = awaited(queries.Queries.locate)
    matrix = awaited(queries.Queries.matrix)
    route = awaited(queries.Queries.route)
    route_geojson = awaited(queries.Queries.route_geojson)
    snap = awaited(queries.Queries.snap)
    table = awaited(queries.Queries.table)
    vertex = awaited(queries.Queries.vertex)
    within = awaited(queries.Queries.within)
    within_geojson = awaited(queries.Queries.within_geojson)
