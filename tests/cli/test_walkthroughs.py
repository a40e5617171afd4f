"""What a new user does first."""

import csv
import io
import itertools
import json
import math
import shlex

import pytest

from hwstore import Route
from tests.cli.test_maps import red_pixels
from tests.oracle import Oracle


def oracle_of(shell, name):
    def key(text):
        return int(text) if text.isdigit() else text

    rows = list(csv.reader(io.StringIO(shell.out("export", name))))[1:]
    return Oracle((*map(key, row[:3]), float(row[3]), float(row[4])) for row in rows)


def test_the_demo_spares_a_users_graph_and_can_run_twice(shell, store, monkeypatch):
    monkeypatch.setenv("HWSTORE_PROGRAM", __file__)
    own = store.import_edges("demo", [(1, 1, 2, 3)])
    text = shell.out("demo")
    result = shell.json("demo")
    assert store.graphs() == ["demo", "demo2"]
    assert (own.revision, own.distance(1, 2)) == (1, 3)

    island = oracle_of(shell, "demo2")
    usual, detour = Route(**result["route"]), Route(**result["detour"])
    assert 8000 < len(island.vertices) < 15_000
    assert any(reverse_cost < 0 for *_, reverse_cost in island.edges.values())
    assert (
        usual.cost == result["reopened"]["cost"] == pytest.approx(island.distance("Westhaven", "Saltmarsh"))
    )
    island.close_edge(result["closed"])
    assert usual.cost + 30 < detour.cost == pytest.approx(island.distance("Westhaven", "Saltmarsh"))
    assert island.walk(detour) == pytest.approx(detour.cost)

    commands, offer = text.partition("Try next:\n")[2].split("\n\n")
    assert offer.endswith(f"{shlex.quote(__file__)} --db URL serve demo2\n")
    suggestions = [shlex.split(line)[3:] for line in commands.splitlines()]
    assert [shell.run(*words).status for words in suggestions if words[0] != "import"] == [0] * 5


def test_liechtenstein_from_file_to_picture(shell, data):
    import osmium

    extract, stops = data / "osm/liechtenstein.osm.pbf", ("9.5215,47.1410", "9.5030,47.0660")
    shell.out("import", "li", extract)
    feature = json.loads(shell.out("route", "li", *stops, "--geojson"))
    shell.out("plot", "li", *stops, "-o", "li.png", "--size", 600)
    assert red_pixels("li.png") > 500

    route = Route(*(feature["properties"][field] for field in Route._fields))
    line = feature["geometry"]["coordinates"]
    east = math.cos(math.radians(47.1))
    km = sum(111.2 * math.hypot((b[0] - a[0]) * east, b[1] - a[1]) for a, b in itertools.pairwise(line))
    assert 8.5 < km < 11
    assert 9 < route.cost / 60 < 18
    roads = oracle_of(shell, "li")
    assert [roads.walk(route), roads.distance(route.vertices[0], route.vertices[-1])] == pytest.approx(
        [route.cost] * 2
    )

    # Held against the extract's own tags, and not against what the import made of them.
    allowed = set()
    for way in (
        osmium.FileProcessor(str(extract)).with_locations().with_filter(osmium.filter.KeyFilter("highway"))
    ):
        if way.is_way() and (way.tags.get("oneway") == "yes" or way.tags.get("junction") == "roundabout"):
            points = [(round(node.lon, 7), round(node.lat, 7)) for node in way.nodes if node.location.valid()]
            allowed.update(itertools.pairwise(points))
    steps = set(itertools.pairwise((round(lon, 7), round(lat, 7)) for lon, lat in line))
    assert steps & allowed
    assert not {(b, a) for a, b in steps} & allowed

    assert "swapped" in shell.error("route", "li", "47.1410,9.5215", "47.0660,9.5030")
