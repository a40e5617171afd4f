"""The graphs of a fixture. Their costs are irregular, so that no answer depends on how a tie is broken."""

import math
import random
from pathlib import Path
from typing import Any

import psycopg

import hwstore

from .asking import run_command

# A fixture has a copy of these, and commands name them in the current directory.
INPUTS = Path(__file__).with_name("inputs")

_VILLAGES = {
    "Ash": (-20.10, 45.10),
    "Birch Hill": (-20.08, 45.11),
    "Côte": (-20.06, 45.10),
    "Dun's Ford": (-20.08, 45.08),
    "Elm": (-20.04, 45.08),
    "Fen": (-20.02, 45.11),
}
_LANES = [
    ("Ash Lane", "Ash", "Birch Hill", 4.25, 4.5),
    ("Hill Road", "Birch Hill", "Côte", 3.1, 2.9),
    ("Ford Lane", "Ash", "Dun's Ford", 5.7, -1),
    ("Old Road", "Dun's Ford", "Côte", 2.3, 2.35),
    ("Elm Walk", "Dun's Ford", "Elm", 9.4, 8.8),
    ("Côte Way", "Côte", "Elm", 1.65, 1.8),
    ("Causeway", "Elm", "Fen", 31.5, 30.2),
    ("Ferry", "Côte", "Fen", 12.05, 12.05),
]


def create(store: hwstore.Store) -> None:
    _town(store)
    _named(store)
    for graph in (
        store.import_edges("undirected", _grid(seed=1), directed=False),
        store.import_edges("paper", _grid(seed=2), rule="paper"),
    ):
        with graph.edit() as edit:
            edit.close_edge(7)
            edit.set_cost(12, cost=0.75)
        with graph.edit() as edit:
            edit.remove_edge(20)
            edit.add_edge(2**40, 16, 2**53 + 1, 6.5)
    _followed(store)
    store.import_file("fed", "town.osm")
    feed(store, "fed")
    store.import_file("bike", "town.osm", profile="bike", cost="metres")
    _projected(store)
    _followed_with_lines(store)


def _town(store: hwstore.Store) -> None:
    town = store.import_file("town", "town.osm")
    with psycopg.connect(store.url) as connection:
        query = "SELECT way_id, min(id) FROM hwstore.edges WHERE graph = 'town' GROUP BY way_id"
        edge_of_way: dict[int, int] = dict(connection.execute(query).fetchall())
    with town.edit() as edit:
        edit.close_edge(edge_of_way[1013])
        edit.set_cost(edge_of_way[1002], cost=95.5)
    with town.edit() as edit:
        edit.remove_edge(edge_of_way[1006])
        edit.add_vertex(9001, -19.9995, 45.0105)
        edit.add_edge(9001, 151, 9001, 21.5, 23.25)


def feed(store: hwstore.Store, name: str) -> None:
    """Give a new import of the town each kind of edit that a refresh has to keep."""
    run_command(store.url, f"edit {name} changes.csv --json")
    run_command(store.url, f"edit {name} speeds.csv --format osrm --json")
    graph = store.graph(name)
    (high_street,), (church_street,), (onward,) = map(graph.edges_of_way, (1008, 1021, 1009))
    with graph.edit() as edit:
        edit.set_cost(onward, cost=47.5)
        edit.close_edge(graph.edges_of_way(1004)[0])
        edit.remove_turn([high_street, church_street])
        edit.set_turn([high_street, onward], 12.25)
        line = [(-19.9995, 45.0105), (-20.0005, 45.008), (-19.997137, 45.006061)]
        edit.add_edge("Bypass", 9001, 131, 30.5, 31.75, shape=line, street="New Road")


def _projected(store: hwstore.Store) -> None:
    options: dict[str, Any] = {"cost": "seconds", "reverse_cost": "reverse_seconds", "geographic": False}
    turns = [([1, 2], 7.5), ([4, 1, 5], math.inf)]
    graph = store.import_file("projected", "streets.csv", crs="EPSG:32627", turns=turns, **options)
    with graph.edit() as edit:
        edit.set_cost(3, cost=52.8)


def _followed_with_lines(store: hwstore.Store) -> None:
    with psycopg.connect(store.url, autocommit=True) as connection:
        connection.execute(
            "CREATE TABLE lanes (id bigint PRIMARY KEY, source bigint, target bigint, cost float8, "
            "single boolean, course text, length_m float8, label text)"
        )
        ids = {village: number for number, village in enumerate(_VILLAGES, 1)}
        for edge, (street, source, target, cost, reverse_cost) in enumerate(_LANES, 1):
            (x1, y1), (x2, y2) = _VILLAGES[source], _VILLAGES[target]
            course = f"LINESTRING ({x1} {y1}, {(x1 + x2) / 2:.3f} {(y1 + y2) / 2 + 0.002:.3f}, {x2} {y2})"
            row = [edge, ids[source], ids[target], cost, reverse_cost < 0, course, 3000 + 70 * edge, street]
            connection.execute("INSERT INTO lanes VALUES (%s, %s, %s, %s, %s, %s, %s, %s)", row)
        follower = store.follow(
            "lanes", "lanes", oneway="single", geometry="course", metres="length_m", street="label"
        )
        with follower.graph.edit() as edit:
            edit.set_turn([2, 8], 1.5)
        # This stays queued.
        connection.execute("UPDATE lanes SET cost = 3.75, label = 'Oak Lane', length_m = 2500 WHERE id = 1")


def _named(store: hwstore.Store) -> None:
    named = store.import_edges("named", _LANES, nodes=_VILLAGES, geographic=True)
    with named.edit() as edit:
        edit.close_edge("Ferry")
        edit.set_cost("Hill Road", reverse_cost=7.45)
        edit.add_vertex("Depot", -20.11, 45.09)
        edit.add_edge("Ramp", "Depot", "Ash", 0.6)
        edit.move_vertex("Elm", -20.045, 45.075)


def _followed(store: hwstore.Store) -> None:
    with psycopg.connect(store.url, autocommit=True) as connection:
        connection.execute(
            "CREATE TABLE ways "
            "(gid bigint PRIMARY KEY, source bigint, target bigint, minutes float8, reverse_cost float8)"
        )
        rows = [*_grid(seed=3), (90, 1, 16, None, None)]
        connection.cursor().executemany("INSERT INTO ways VALUES (%s, %s, %s, %s, %s)", rows)
        follower = store.follow("followed", "ways", id="gid", cost="minutes")
        with follower.graph.edit() as edit:
            edit.close_edge(7)
        # These stay queued.
        connection.execute("UPDATE ways SET minutes = 0.5 WHERE gid = 1")
        connection.execute("DELETE FROM ways WHERE gid = 12")
        connection.execute("INSERT INTO ways VALUES (91, 16, 17, 2.25, 2.75)")


def _grid(seed: int, side: int = 4) -> list[tuple[int, int, int, float, float]]:
    """Vertices count from 1, row by row. Costs spread widely, to give so small a graph several levels."""
    pick = random.Random(seed)

    def cost() -> float:
        return round(2 ** pick.uniform(0, 6), 3)

    last = side * side
    ends = [(vertex, vertex + 1) for vertex in range(1, last) if vertex % side]
    ends += [(vertex, vertex + side) for vertex in range(1, last - side + 1)]
    return [(edge, *pair, cost(), cost() if edge % 5 else -1) for edge, pair in enumerate(ends, 1)]
