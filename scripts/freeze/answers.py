"""The questions whose answers a fixture keeps. They are plain cases, which have one right answer."""

import shlex
from typing import Any

import psycopg

import hwstore

from .asking import ask_http, ask_python, ask_sql, plain, run_command

Call = tuple[str, list[Any], dict[str, Any]]

# For each graph: some vertices, an edge and a limit.
_SAMPLES: dict[str, tuple[list[int | str], int | str, float]] = {
    "town": ([111, 155, 134, 9001, 313], 9001, 45),
    "named": (["Depot", "Fen", "Dun's Ford", "Côte"], "Ferry", 9),
    "undirected": ([1, 16, 6, 2**53 + 1], 7, 30),
    "paper": ([1, 16, 6, 2**53 + 1], 12, 30),
    "followed": ([1, 16, 6, 13], 1, 30),
    "fed": ([111, 155, 135, 9001, 320], "Bypass", 45),
    "bike": ([111, 155, 125], 1, 300),
    "projected": ([4, 5, 3, 1], 3, 60),
    "lanes": ([1, 6, 4], 2, 9),
}
_ON_A_MAP = ("town", "named")
# Two points, each close beside the middle part of an open two-way road.
_DOORS: dict[str, tuple[list[float], list[float]]] = {
    "town": ([-19.99705, 45.0028], [-19.9857, 45.00605]),
    "named": ([-20.0901, 45.1052], [-20.0521, 45.0872]),
    "projected": ([500_010, 5_000_120], [500_700, 5_000_050]),
    "lanes": ([-20.095, 45.1037], [-20.055, 45.0962]),
}
_TRIP = "-19.99705,45.0028;-19.9857,45.00605"
_REQUESTS = [
    "GET /health",
    f"GET /route/v1/town/{_TRIP}?overview=full",
    f"GET /route/v1/town/{_TRIP}?overview=full&geometries=geojson&annotations=nodes,distance",
    f"GET /table/v1/town/{_TRIP}?annotations=duration,distance",
    "GET /table/v1/projected/-20.99987,45.15456;-20.99109,45.15393?skip_waypoints=true",
    "GET /nearest/v1/town/-19.99705,45.0028",
    f"GET /route/v1/town/{_TRIP}?steps=perhaps",
]
# For each graph: the changes of a scenario. Those that undo an edit show what was kept from before it.
_SCENARIOS: dict[str, list[Call]] = {
    "named": [("reopen_edge", ["Ferry"], {}), ("reset_cost", ["Hill Road"], {})],
    "fed": [
        *(("reset_way", [way], {}) for way in (1001, 1009, 1016, 1023)),
        ("reopen_way", [1013], {}),
        ("remove_edge", ["Bypass"], {}),
    ],
    "projected": [("reset_cost", [3], {}), ("remove_turn", [[4, 1, 5]], {})],
}
_VIEWS = ("graphs", "vertices", "edges", "turns", "levels", "cover", "shortcuts")


def record(store: hwstore.Store) -> dict[str, Any]:
    python = [
        {"graph": name, "call": call, "answer": ask_python(store.graph(name), *call)}
        for name in _SAMPLES
        for call in _calls(name)
    ]
    commands = {each: plain(run_command(store.url, each)) for name in _SAMPLES for each in _commands(name)}
    with psycopg.connect(store.url) as connection:
        queries = [query for name in _SAMPLES for query in _function_queries(store.graph(name))]
        queries += [_view_query(connection, view) for view in _VIEWS]
        sql = {query: ask_sql(connection, query) for query in queries}
    return {
        "python": python,
        "scenarios": [_scenario(store.graph(name), changes) for name, changes in _SCENARIOS.items()],
        "commands": commands,
        "sql": sql,
        "http": plain(ask_http(store, _REQUESTS)),
    }


def _scenario(graph: hwstore.Graph, changes: list[Call]) -> dict[str, Any]:
    vertices = _SAMPLES[graph.name][0]
    call: Call = ("table", [vertices, vertices], {})
    with graph.scenario() as plan:
        for change in changes:
            ask_python(plan, *change)
        return {"graph": graph.name, "changes": changes, "call": call, "answer": ask_python(plan, *call)}


def _calls(name: str) -> list[Call]:
    vertices, edge, limit = _SAMPLES[name]
    first, second, third, last = *vertices[:3], vertices[-1]
    calls: list[Call] = [
        ("info", [], {}),
        ("distance", [first, second], {}),
        ("route", [first, second], {}),
        ("route", [last, first], {}),
        ("route", [first, second], {"via": [third]}),
        ("distances", [vertices, vertices[::-1]], {}),
        ("matrix", [vertices, vertices], {}),
        ("table", [vertices, vertices], {}),
        ("directions", [first, second], {}),
        ("within", [first, limit], {}),
        ("closest", [first, vertices[1:]], {"k": 2}),
        ("edge", [edge], {}),
        ("vertex", [second], {}),
    ]
    if name in _ON_A_MAP:
        calls += [
            ("snap", [-19.99, 45.005], {}),
            ("route_geojson", [first, second], {}),
            ("within_geojson", [first, limit], {}),
        ]
    if name in _DOORS:
        start, end = ({"Point": door} for door in _DOORS[name])
        calls += [
            ("locate", _DOORS[name][0], {}),
            ("directions", [start, end], {}),
            ("table", [[start, first], [end, second]], {}),
            ("within", [start, limit], {}),
        ]
    if name == "projected":
        calls += [
            ("distance", [{"Position": [4, 0.25]}, {"Position": [3, 0.5]}], {}),
            ("snap", [-21, 45.154], {}),
        ]
    if name in ("town", "fed", "bike"):
        # At the bollard, at the two forbidden turns, round the destination street and into it.
        trips = [[121, 122], [201, 124], [122, 114], [113, 122], [111, 320]]
        calls += [("route", trip, {}) for trip in trips] + [("edges_of_way", [1002], {})]
    if name == "fed":
        # Along the segments that have speeds, and by the turn that has a cost.
        calls += [("distances", [[111, 112, 125, 135, 112, 201], [112, 111, 135, 125, 132, 135]], {})]
    return calls


def _commands(name: str) -> list[str]:
    vertices, _, limit = _SAMPLES[name]
    first, second, *others = (shlex.quote(str(vertex)) for vertex in vertices)
    commands = [
        f"info {name} --json",
        f"route {name} {first} {second} --json",
        f"matrix {name} {first} {second} {others[-1]} --json",
    ]
    if name in _ON_A_MAP:
        commands += [
            f"within {name} {first} {limit} --json",
            f"closest {name} {first} {second} {others[0]} -k 2 --json",
            f"snap {name} -19.99,45.005 --json",
            f"route {name} {first} {second} --geojson",
        ]
    if name == "town":
        doors = _TRIP.replace(";", " ")
        commands += [
            f"directions town {doors} --json",
            f"matrix town {doors} --snap road --metres --json",
            "locate town -19.99705,45.0028 --json",
            "distances town --pairs-file trips.csv --json",
            "route town 111 155 --what-if closures.csv --json",
        ]
    return commands


def _function_queries(graph: hwstore.Graph) -> list[str]:
    vertices, _, limit = _SAMPLES[graph.name]
    ids = [graph.vertex(vertex).id for vertex in vertices]
    queries = [
        f"SELECT hwstore.distance('{graph.name}', {ids[0]}, {ids[1]})",
        f"SELECT * FROM hwstore.dijkstra('{graph.name}', {ids[0]}, ARRAY{ids[1:]})",
        f"SELECT * FROM hwstore.dijkstra_cost('{graph.name}', ARRAY{ids}, {ids[1]})",
        f"SELECT * FROM hwstore.dijkstra_cost_matrix('{graph.name}', ARRAY{ids})",
        f"SELECT * FROM hwstore.driving_distance('{graph.name}', {ids[0]}, {limit})",
    ]
    if graph.name in _DOORS:
        start, end = (f"{x}, {y}" for x, y in _DOORS[graph.name])
        queries += [
            f"SELECT * FROM hwstore.locate('{graph.name}', {start})",
            f"SELECT * FROM hwstore.directions('{graph.name}', {start}, {end})",
        ]
    return queries


def _view_query(connection: psycopg.Connection[Any], view: str) -> str:
    """It names the columns, since a later release may add some."""
    description = connection.execute(f"SELECT * FROM hwstore.{view} LIMIT 0").description or []
    columns = ", ".join(column.name for column in description)
    # The whole hierarchy would double the fixture's size.
    where = " WHERE graph = 'named'" if view in ("cover", "shortcuts") else ""
    orders = {"cover": "level, vertex", "shortcuts": "tail, head, first_level, edge", "turns": "1, 2, at"}
    order = orders.get(view, "1, 2")
    return f"SELECT {columns} FROM hwstore.{view}{where} ORDER BY {order}"
