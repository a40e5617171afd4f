"""Ranks, twins, the speeds of segments and closures in SQL, against trying everything."""

import itertools
import random
from collections import Counter

import psycopg
import pytest

from hwstore.feeds import apply_file
from hwstore.formats import read_file
from hwstore.storage.rows import searches
from tests.formats.osm.extracts import STEP, extract, way
from tests.roadmap.brute import Map
from tests.storage.functions.checks import rows, value
from tests.storage.functions.test_calling import rows_read
from tests.storage.functions.towns import Town

DIRECTIONS = "SELECT cost, metres, edges FROM hwstore.directions(%s, %s, %s, %s, %s)"


def agrees(found, expected):
    """Whether the rows of hwstore.directions are the oracle's route."""
    if expected is None:
        return found == []
    return [(*row[:2], row.edges) for row in found] == [(*map(pytest.approx, expected[:2]), expected[2])]


def test_routes_and_warnings_in_towns_with_scraps(shared_store, sql, warned):
    seen = Counter()
    for seed in range(4):
        town = Town(seed)
        town.store_in(shared_store, sql, "town")
        points = town.points(30)
        for ends in (*itertools.pairwise(points), *itertools.pairwise(points[::-1])):
            landings = [(town.candidates(point)[0], False) for point in ends]
            if not (expected := town.route(*(town.place(*each[1:3]) for each, _ in landings))):
                landings = [town.off_scraps(*each) for each in zip(ends, (True, False), strict=True)]
                expected = town.route(*(town.place(*each[1:3]) for each, _ in landings))
                seen["second try"] += 1
            assert agrees(rows(sql, DIRECTIONS, "town", *ends[0], *ends[1]), expected)
            cut_off = [
                (*point, round(each[3]))
                for point, (each, is_cut) in zip(ends, landings, strict=True)
                if is_cut
            ]
            assert warned() == cut_off
            seen["cut off"] += len(cut_off)
            seen["direct"] += bool(expected) and len(expected[2]) == 1
    assert min(seen.values()) > 5


@pytest.mark.parametrize("seed", range(3))
def test_routes_in_towns_with_turns(shared_store, sql, seed):
    town, routed = Town(seed, has_turns=True), 0
    town.store_in(shared_store, sql, "town")
    for ends in itertools.pairwise(town.points(60)):
        if expected := town.route(*(town.place(*town.candidates(point)[0][1:3]) for point in ends)):
            assert agrees(rows(sql, DIRECTIONS, "town", *ends[0], *ends[1]), expected)
            routed += 1
    assert routed > 20


@pytest.mark.parametrize("seed", range(3))
def test_where_a_point_lands(shared_store, sql, warned, seed):
    town = Town(seed)
    town.store_in(shared_store, sql, "town")
    for point in [*town.points(20), (-3000.0, 250.0)]:
        (chosen, is_cut_off), (first, *_) = town.off_scraps(point, None), town.candidates(point)
        (found,) = rows(sql, "SELECT * FROM hwstore.locate('town', %s, %s)", *point)
        assert warned() == [(*point, round(chosen[3]))] * is_cut_off
        # Rounding decides between twins, and between the edges of a vertex.
        assert (found.lon, found.lat) == pytest.approx(town.at(*chosen[1:3]))
        assert found.metres == pytest.approx(chosen[3])
        with shared_store._database.transaction(write=False) as connection:
            spot = searches.spot_off_scraps(connection, "town", *point, 50_000, None)
            assert spot == (*found, chosen != first, is_cut_off)
            for near in town.candidates(point, 25)[:1]:
                spot = searches.nearest_spot(connection, "town", *point, 25)
                assert spot[4:] == (pytest.approx(near[3]), False, False)


@pytest.mark.parametrize(
    ("tags", "street", "edge"),
    [
        *[("tunnel=yes", 0.44, 2), ("tunnel=yes", 0.46, 1)],
        *[("route=ferry motorcar=yes", 0.018, 2), ("route=ferry motorcar=yes", 0.0183, 1)],
        *[("bridge=yes", 0.00042, 2), ("bridge=yes", 0.00044, 1), ("toll=yes", 0.00021, 1)],
    ],
)
def test_how_far_a_point_goes_for_a_street(shared_store, sql, tmp_path, tags, street, edge):
    """The point lies 11 m from edge 1, which is on the equator."""
    far = [f'<node id="{id}" lon="{id / 1000 - 0.02}" lat="{street}"/>' for id in (21, 29)]
    path = tmp_path / "map.osm"
    path.write_text(extract(*far, way(1, [1, 9], f"highway=primary {tags}"), way(2, [21, 29])))
    shared_store.import_file("ranks", path, replace=True)
    assert value(sql, "SELECT edge FROM hwstore.locate('ranks', 0.005, 0.0001)") == edge


def test_a_jam_costs_only_those_who_drive_through_it(shared_store, sql, tmp_path):
    (tmp_path / "map.osm").write_text(extract(way(1, [1, 2, 3, 4, 5])))
    (tmp_path / "speeds.csv").write_text("4,5,2\n")
    with shared_store.import_file("jam", tmp_path / "map.osm").edit() as edit:
        apply_file(edit, tmp_path / "speeds.csv", format="osrm")
    trips = [(0.0015, 0.0035), (0.0042, 0.0047), (0.0047, 0.0042), (0.0035, 0.005)]
    usual, jammed = 3.6 * STEP / 25, 3.6 * STEP / 2
    costs = [rows(sql, DIRECTIONS, "jam", start, 0, end, 0)[0].cost for start, end in trips]
    assert costs == pytest.approx([2 * usual, jammed / 2, usual / 2, usual / 2 + jammed], 1e-4)


def test_short_trips_on_an_osmnx_layer_are_as_short_as_on_two_way_edges(shared_store, sql, data):
    path, pick = data / "graphml/osmnx.graphml", random.Random(0)
    edges = read_file(path).edges
    shared_store.import_file("pairs", path)
    lines = rows(sql, "SELECT id, source, target, cost, shape FROM hwstore.edges WHERE graph = 'pairs'")
    merged, unpaired = shared_store.import_file("merged", path), {}
    with merged.edit() as edit:
        for id, source, target, cost, shape in lines:
            bends = tuple(zip((shape or ())[2:-2:2], (shape or ())[3:-2:2], strict=True))
            if other := unpaired.pop((target, source, bends[::-1]), None):
                edit.set_cost(other, reverse_cost=cost)
                edit.remove_edge(id)
            else:
                unpaired[source, target, bends] = id
    assert merged.info().edges < 0.7 * len(edges.id)
    corners = rows(sql, "SELECT x, y FROM hwstore.vertices WHERE graph = 'pairs' ORDER BY id")
    for corner in pick.choices(corners, k=100):
        ends = [degrees + pick.gauss(0, 4e-4) for degrees in 2 * corner]
        found, expected = (
            [row.cost for row in rows(sql, DIRECTIONS, name, *ends)] for name in ("pairs", "merged")
        )
        assert found == pytest.approx(expected)


@pytest.mark.parametrize("statistics", ["of empty tables", "of another graph"])
def test_twins_and_closures_are_found_by_probes(store, url, statistics, monkeypatch):
    streets = Map().add_grid(0, 50, 9, 47)
    Map().add_grid(0, 3, 9, 47).imported(store)
    monkeypatch.setattr("hwstore.storage.rows.graphs.analyze", lambda connection: None)
    with psycopg.connect(url, autocommit=True) as connection:
        if statistics == "of empty tables":
            store.drop("map")
            connection.execute("ANALYZE hwstore.hierarchy_rows, hwstore.edge_rows")
        streets.edges |= {-1 - edge: ends[::-1] for edge, ends in streets.edges.items()}
        with streets.imported(store, dict.fromkeys(streets.edges, (1, -1))).edit() as edit:
            for edge in (1, 2, 3):
                edit.close_edge(edge)
        heard = []
        connection.add_notice_handler(heard.append)
        with connection.transaction():
            before = rows_read(connection)
            assert rows(
                connection, "SELECT * FROM hwstore.matrix('map', '{9.0005}', '{47}', '{9.003}', '{47}')"
            )
            assert (len(heard), rows_read(connection) - before < 4000) == (1, True)
