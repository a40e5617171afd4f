"""OSRM's protocol, against Dijkstra."""

import itertools
import math
import random
import tracemalloc

import numpy as np
import pytest
from routingpy.utils import decode_polyline5, decode_polyline6
from starlette.applications import Starlette
from starlette.routing import Mount
from starlette.testclient import TestClient

import hwstore
from hwstore.http import limits
from hwstore.http.osrm import forms
from hwstore.http.osrm.services import question_of
from hwstore.http.replies import Refusal
from hwstore.maps import polylines
from tests.http.conftest import ROWS, SIDE, import_town, path, position

VERTICES = range(SIDE * SIDE)
TWO = path(0, 35)


def ask(client, service, points, options="", graph="driving"):
    reply = client.get(f"/{service}/v1/{graph}/{points}?{options}")
    assert (reply.status_code, reply.json()["code"]) == (200, "Ok"), reply.text
    return reply.json()


def on_edge(row, fraction):
    (x1, y1), (x2, y2) = position(row[1]), position(row[2])
    return x1 + (x2 - x1) * fraction, y1 + (y2 - y1) * fraction


def test_a_table_and_its_routes_are_the_cheapest(town, oracle):
    found = ask(town, "table", path(*VERTICES), "annotations=duration,distance")
    assert found["durations"] == [[oracle.distance(s, t) for t in VERTICES] for s in VERTICES]
    assert [tuple(each["location"]) for each in found["sources"]] == list(map(position, VERTICES))
    for source, target in [(0, 35), (31, 4), (7, 7)]:
        (route,) = ask(town, "route", path(source, target))["routes"]
        assert route["duration"] == route["weight"] == oracle.distance(source, target)
        assert route["distance"] == pytest.approx(found["distances"][source][target], abs=0.01)
    part = ask(town, "table", path(3, 9, 20), "sources=2;0&destinations=1&scale_factor=2&skip_waypoints=true")
    assert part == {"code": "Ok", "durations": [[2 * oracle.distance(20, 9)], [2 * oracle.distance(3, 9)]]}


def test_steps_annotations_and_lines_add_up(town):
    pick = random.Random(1)
    for options in ["", "continue_straight=true", "waypoints=0;2"] * 8:
        stops = [on_edge(pick.choice(ROWS), pick.choice([0, 0.3, 0.8])) for _ in range(3)]
        options += "&steps=true&annotations=true&overview=full&geometries=geojson"
        found = ask(town, "route", path(*stops), options)
        (route,), line = found["routes"], found["routes"][0]["geometry"]["coordinates"]
        assert len(route["legs"]) + 1 == len(found["waypoints"]) == (2 if "waypoints" in options else 3)
        assert [line[0], line[-1]] == [found["waypoints"][end]["location"] for end in (0, -1)]
        assert sum(len(leg["annotation"]["distance"]) for leg in route["legs"]) == len(line) - 1
        for leg in route["legs"]:
            kinds = [step["maneuver"]["type"] for step in leg["steps"]]
            assert (kinds[0], kinds[-1]) == ("depart", "arrive") and not {"depart", "arrive"} & {*kinds[1:-1]}
            assert len(leg["annotation"]["nodes"]) == len(leg["annotation"]["speed"]) + 1
            for total in ("duration", "distance"):
                assert sum(step[total] for step in leg["steps"]) == pytest.approx(leg[total], abs=0.02)
                assert sum(leg["annotation"][total]) == pytest.approx(leg[total], abs=0.02)


def test_a_turn_names_its_crossing(module_store):
    arms = [6, 13, 8, 1]
    columns = {"id": arms, "source": arms, "target": [7] * 4, "cost": [9] * 4, "reverse_cost": [9, 9, 9, -1]}
    columns["street"] = ["Row 1", "Column 1"] * 2
    nodes = {vertex: position(vertex) for vertex in (7, *arms)}
    module_store.import_edges("cross", columns, nodes=nodes, turns=[([6, 8], math.inf)])
    client, stops = (
        TestClient(hwstore.http.app(module_store, ["cross"])),
        path((9.505, 47.01), (9.51, 47.015)),
    )
    (leg,) = ask(client, "route", stops, "steps=true&annotations=nodes")["routes"][0]["legs"]
    turn = leg["steps"][1]
    assert (leg["summary"], leg["annotation"]) == ("Row 1, Column 1", {"nodes": [6, 7, 13]})
    assert turn["maneuver"] == {
        "type": "turn",
        "modifier": "left",
        "location": [9.51, 47.01],
        "bearing_before": 90,
        "bearing_after": 0,
    }
    crossing = turn["intersections"][0]
    assert (crossing["bearings"], crossing["in"], crossing["out"]) == ([0, 90, 180, 270], 3, 0)
    assert crossing["entry"] == [True, False, False, False]


def test_lines_come_and_go_as_polylines(town):
    line = ask(town, "route", TWO, "overview=full&geometries=geojson")["routes"][0]["geometry"]["coordinates"]
    for kind, decode in (("polyline", decode_polyline5), ("polyline6", decode_polyline6)):
        text = ask(town, "route", TWO, f"overview=full&geometries={kind}")["routes"][0]["geometry"]
        assert np.allclose(decode(text), line)
        stops = f"{kind}({text})".replace("?", "%3F")
        assert [each["location"] for each in ask(town, "route", f"{stops}.json")["waypoints"]] == line
    corners = ask(town, "route", TWO, "geometries=geojson")["routes"][0]["geometry"]["coordinates"]
    bends = [b for a, b, c in zip(line, line[1:], line[2:], strict=False) if a[0] != c[0] and a[1] != c[1]]
    assert corners == [line[0], *bends, line[-1]]
    assert "geometry" not in ask(town, "route", TWO, "overview=false")["routes"][0]
    extremes = np.array([[-180, -90], [180, 90], [-0.000001, 0]])
    assert polylines.decode(polylines.encode_parts(extremes, [0], 6)[0], 6).tolist() == extremes.tolist()


def test_continue_straight_takes_the_best_direction_at_each_stop(town, oracle):
    pick, two_way, differences = random.Random(2), [row for row in ROWS if row[4] > 0], 0
    for _ in range(15):
        rows, costs = pick.sample(two_way, 2), []
        for ways in itertools.product(*([(s, t, along), (t, s, back)] for _, s, t, along, back in rows)):
            stops = [0, *(end for way in ways for end in way[:2]), 35]
            costs.append(sum(map(oracle.distance, stops[::2], stops[1::2])) + sum(way[2] for way in ways))
        stops = path(0, *(on_edge(row, 0.4) for row in rows), 35)
        straight, free = (
            ask(town, "route", stops, f"continue_straight={word}")["routes"][0]["duration"]
            for word in ("true", "false")
        )
        assert straight == pytest.approx(min(costs), abs=0.01)
        differences += free < straight - 1
    assert differences


def test_continue_straight_does_not_turn_round_at_a_vertex(module_store):
    rows = [(1, 0, 1, 10, 10), (2, 1, 2, 10, 10)]
    module_store.import_edges("lane", rows, nodes={vertex: position(vertex) for vertex in range(3)})
    client = TestClient(hwstore.http.app(module_store, ["lane"]))
    for stops, cost in (((0, 1, 0), 40), ((0, 1, 2), 20), ((0, 2, 0), 40), ((0, 1, 1, 2), 20)):
        found = ask(client, "route", path(*stops), "continue_straight=true&steps=true")
        assert found["routes"][0]["duration"] == cost


def test_bearings_and_radiuses_choose_the_road(town, oracle):
    _, source, target, along, back = next(row for row in ROWS if row[2] == row[1] + 1 and row[4] > 0)
    start = on_edge((0, source, target), 0.5)
    for bearing, cost, vertex in ((90, along, target), (270, back, source)):
        found = ask(town, "route", path(start, 35), f"bearings={bearing},10;&radiuses=5;unlimited&hints=;")
        assert found["routes"][0]["duration"] == pytest.approx(cost / 2 + oracle.distance(vertex, 35))
    found = ask(town, "nearest", "9.5141,47.0102", "number=3")["waypoints"]
    assert [each["name"] for each in found] == ["Row 1", "Column 1", "Column 1"]
    assert (found[0]["location"], sorted(found[0]["nodes"])) == ([9.5141, 47.01], [7, 8])
    assert found[0]["distance"] == pytest.approx(22.2, abs=0.1)


def test_a_coordinate_may_lie_at_any_distance_unless_it_has_a_radius(town, oracle):
    found = ask(town, "table", path((0, 0), 35, (120, 60)))
    assert [each["location"] for each in found["sources"][:2]] == [[9.5, 47], [9.55, 47.05]]
    assert found["durations"][0] == [0, oracle.distance(0, 35), oracle.distance(0, 35)]
    refused = town.get("/nearest/v1/town/47,9.5?radiuses=50000").json()
    assert refused["code"] == "NoSegment" and "swapped" in refused["message"]


def test_a_u_turn_that_a_bearing_forces_is_charged_wherever_it_is(module_store):
    """Near the ban the vertices are split and charge for it themselves. Further along they do not."""
    rows = [*((k, k, k + 1, 4, 4) for k in range(9)), (20, 20, 0, 4, 4), (21, 0, 21, 4, 4)]
    nodes = {k: (9.5 + k / 100, 47) for k in range(10)} | {20: (9.5, 47.01), 21: (9.5, 46.99)}
    module_store.import_edges("spur", rows, nodes=nodes, turns=[([20, 21], math.inf)], u_turn_cost=20)
    client = TestClient(hwstore.http.app(module_store, ["spur"]))
    for edge in range(8):
        spot = (9.505 + edge / 100, 47)
        for stops, bearings in ((path(nodes[20], spot), ";270,10"), (path(spot, nodes[21]), "90,10;")):
            (leg,) = ask(client, "route", stops, f"bearings={bearings}&steps=true")["routes"][0]["legs"]
            cheapest = 4 + 4 * (edge + 1) + 20 + 2
            assert leg["duration"] == pytest.approx(sum(step["duration"] for step in leg["steps"]), abs=0.01)
            assert cheapest <= leg["duration"] <= cheapest + 20


def test_a_table_charges_the_u_turn_that_a_bearing_forces(module_store):
    rows, nodes = [(1, 0, 1, 10, 10), (2, 1, 2, 10, 10)], {vertex: position(vertex) for vertex in range(3)}
    module_store.import_edges("turning", rows, nodes=nodes, u_turn_cost=30)
    client, stops = TestClient(hwstore.http.app(module_store, ["turning"])), path((9.515, 47), (9.505, 47))
    for bearings, cost in (("90,10;", 50), (";90,10", 50), ("90,10;90,10", 90), ("270,10;270,10", 10)):
        found = ask(client, "table", stops, f"bearings={bearings}&annotations=duration,distance")
        (route,) = ask(client, "route", stops, f"bearings={bearings}")["routes"]
        assert found["durations"][0] == [0, cost] == [0, route["duration"]]
        assert found["distances"][0] == pytest.approx([0, route["distance"]], abs=0.01)
    many = f"sources={';'.join('0' * 201)}&destinations={';'.join('1' * 200)}&bearings=90,10;"
    assert client.get(f"/table/v1/car/{stops}?{many}").json()["code"] == "TooBig"


def test_a_silent_stop_that_is_given_twice_adds_no_step(town):
    for stop in (14, on_edge(ROWS[20], 0.3)):
        once, twice = (
            ask(town, "route", path(0, *[stop] * count, 35), f"steps=true&waypoints=0;{count + 1}")["routes"]
            for count in (1, 2)
        )
        assert twice[0]["legs"] == once[0]["legs"]


def test_alternatives_follow_the_best(town, oracle):
    routes = ask(town, "route", TWO, "alternatives=2&overview=full")["routes"]
    assert 1 < len({route["geometry"] for route in routes}) == len(routes) <= 3
    assert routes[0]["duration"] == oracle.distance(0, 35) == min(route["duration"] for route in routes)


@pytest.mark.parametrize(
    ("url", "code"),
    [
        ("route/v1/driving", "InvalidUrl"),
        (f"trip/v1/driving/{TWO}", "InvalidService"),
        (f"route/v2/driving/{TWO}", "InvalidVersion"),
        ("route/v1/driving/9.5,47", "InvalidOptions"),
        ("route/v1/driving/9.5,47;nan,47", "InvalidQuery"),
        ("route/v1/driving/9.5,47;9,1e999", "InvalidValue"),
        ("route/v1/driving/polyline(é)", "InvalidQuery"),
        (f"route/v1/driving/{TWO}.flatbuffers", "InvalidOptions"),
        (f"route/v1/driving/{TWO}?number=2", "InvalidQuery"),
        (f"route/v1/driving/{TWO}?steps=%ff", "InvalidQuery"),
        (f"route/v1/driving/{TWO}?exclude=toll", "InvalidValue"),
        (f"route/v1/driving/{TWO}?approaches=curb;", "InvalidOptions"),
        (f"route/v1/driving/{TWO}?radiuses=5", "InvalidOptions"),
        (f"route/v1/driving/{TWO}?bearings=361,5;", "InvalidOptions"),
        (f"route/v1/driving/{TWO}?waypoints=0", "InvalidValue"),
        (f"route/v1/driving/{TWO}?alternatives=99", "TooBig"),
        ("route/v1/driving/9.5,47;9,46?radiuses=;100", "NoSegment"),
        ("table/v1/driving/9.5,47;9,46?radiuses=;100&sources=1", "NoSegment"),
        (f"table/v1/driving/{TWO}?sources=2", "InvalidOptions"),
        (f"table/v1/driving/{TWO}?annotations=speed", "InvalidQuery"),
        (f"nearest/v1/driving/{TWO}", "InvalidOptions"),
        ("nearest/v1/driving/9.5,47?number=5000", "TooBig"),
        pytest.param(f"route/v1/driving/{'9,47;' * limits.ROUTE_COORDINATES}9,47", "TooBig", id="stops"),
        pytest.param(f"table/v1/driving/{'9,47;' * 5000}9,47", "TooBig", id="cells"),
    ],
)
def test_refusals_have_osrms_codes(town, url, code):
    reply = town.get(url)
    assert (reply.status_code, reply.json()["code"]) == (400, code)
    assert reply.headers["access-control-allow-origin"] == "*"


@pytest.mark.parametrize(
    ("service", "members", "options"),
    [
        ("route", {"steps": True, "alternatives": 2}, "steps=true&alternatives=2"),
        ("route", {"bearings": [None, [90, 60.0], None], "exclude": []}, "bearings=;90,60;"),
        ("route", {"radiuses": [5.5, "unlimited", None], "overview": "full"}, "radiuses=5.5;;&overview=full"),
        ("route", {"annotations": ["speed", "nodes"]}, "annotations=speed,nodes"),
        ("table", {"sources": [2, 0], "destinations": []}, "sources=2;0"),
        ("table", {"annotations": True}, "annotations=duration,distance"),
        ("table", {"coordinates": "polyline(_ul}G_~}x@owHowH)", "format": "json"}, ""),
        ("nearest", {"coordinates": [[9.5, 47]], "number": 3}, "number=3"),
    ],
)
def test_a_post_of_json_gives_what_the_url_does(town, service, members, options):
    members = {"coordinates": [position(0), (9.515, 47.01), position(35)], **members}
    points = given if isinstance(given := members["coordinates"], str) else path(*given)
    assert town.post(f"/{service}/v1/driving", json=members).json() == ask(town, service, points, options)


@pytest.mark.parametrize(
    ("body", "code"),
    [
        (b"{", "InvalidQuery"),
        (b"[1]", "InvalidQuery"),
        (b'{"steps": true}', "InvalidQuery"),
        (b'{"coordinates": [{"lon": 9, "lat": 47}]}', "InvalidQuery"),
        (b'{"coordinates": [[9, 47, 0], [9, 47]]}', "InvalidQuery"),
        (b'{"coordinates": [[9, 47], [9, 47]], "stesp": true}', "InvalidQuery"),
        (b'{"coordinates": [[9, 47], [9, 91]]}', "InvalidValue"),
        pytest.param(b" " * (limits.HEAD_BYTES + 1), "TooBig", id="long"),
    ],
)
def test_a_wrong_post_is_refused(town, body, code):
    assert town.post("/route/v1/driving", content=body).json()["code"] == code


@pytest.mark.parametrize(
    ("form", "text"),
    [
        ("coordinates", "polyline(%s)" % ("?" * 4_000_000)),
        ("coordinates", "polyline(%s)" % ("~" * 4_000_000)),
        ("query", "sources=" + "10;" * 1_300_000),
        ("query", "hints=" + "%41" * 1_300_000),
        ("query", "ab&" * 1_300_000),
        ("body", '{"coordinates": [%s]}' % ("[]," * 1_300_000)),
    ],
    ids=range(6),
)
def test_a_refusal_takes_little_more_memory_than_its_request(form, text):
    body = text.encode()
    tracemalloc.start()
    try:
        with pytest.raises(Refusal, match="past the limit"):
            parts = (text, "") if form == "coordinates" else (TWO, text)
            question_of("table", *(forms.from_json(body, "") if form == "body" else forms.from_url(*parts)))
        assert tracemalloc.get_traced_memory()[1] < 4 * len(text)
    finally:
        tracemalloc.stop()


def test_a_bearing_without_a_range_takes_the_roads_that_round_to_it(module_store):
    nodes = {1: (0, 0), 2: (0.01, 0.00003), 3: (0.01, 0.001)}
    module_store.import_edges("askew", [(1, 1, 2, 60), (2, 2, 3, 60)], nodes=nodes)
    client = TestClient(hwstore.http.app(module_store, ["askew"]))
    assert ask(client, "nearest", "0.01,0.001", "bearings=90,0")["waypoints"][0]["nodes"] == [1, 2]
    assert client.get("/nearest/v1/car/0.01,0.001?bearings=89,0").json()["code"] == "NoSegment"


def test_radiuses_and_distances_are_metres_on_the_ground(module_store):
    """At 60 degrees north a unit of Web Mercator is half a metre."""
    nodes = {1: (0, 8_399_738), 2: (2000, 8_399_738)}
    module_store.import_edges("mercator", [(1, 1, 2, 60, 60)], nodes=nodes, crs="EPSG:3857")
    client = TestClient(hwstore.http.app(module_store, ["mercator"]))
    (spot,) = ask(client, "nearest", "0.01,60.001", "radiuses=120")["waypoints"]
    assert spot["distance"] == pytest.approx(111.2, rel=0.005)
    assert client.get("/nearest/v1/car/0.01,60.001?radiuses=100").json()["code"] == "NoSegment"


def test_no_route_is_an_error_and_a_null(module_store, caplog):
    nodes = {vertex: position(vertex) for vertex in range(2)}
    module_store.import_edges("one way", [(1, 0, 1, 0.00025)], nodes=nodes)
    client = TestClient(hwstore.http.app(module_store, ["one way"]))
    assert "'one way' has costs of an unknown unit" in caplog.text
    assert client.get(f"/route/v1/car/{path(1, 0)}").json()["code"] == "NoRoute"
    found = ask(client, "table", path(0, 1), "annotations=duration,distance")
    assert (found["durations"], found["distances"][1]) == ([[0, 0.00025], [None, 0]], [None, 0])
    filled = ask(client, "table", path(0, 1), "fallback_speed=10")
    assert filled["fallback_speed_cells"] == [[1, 0]]
    assert filled["durations"][1][0] == pytest.approx(found["distances"][0][1] / 10, abs=0.01)


def test_minutes_become_seconds_and_a_projection_degrees(module_store):
    columns = {"id": [1], "source": [1], "target": [2], "minutes": [2]}
    nodes = {1: (500_000, 5_200_000), 2: (501_000, 5_200_000)}
    module_store.import_edges("utm", columns, nodes=nodes, crs="EPSG:25832")
    client = TestClient(hwstore.http.app(module_store, ["utm"]))
    (route,) = ask(client, "route", "8.9,46.95;9.1,46.95", "geometries=geojson&steps=true")["routes"]
    assert (route["duration"], route["distance"]) == (120, pytest.approx(1000, rel=0.005))
    assert math.dist(route["geometry"]["coordinates"][0], (9, 46.9535)) < 1e-3
    beyond_the_projection = ask(client, "table", "8.9,46.95;100,0")
    assert beyond_the_projection["durations"] == [[0, 120], [None, 0]]
    assert beyond_the_projection["sources"][1]["distance"] == pytest.approx(10_082_000, rel=0.001)


def test_a_mounted_application_tells_its_graphs_apart(store, oracle):
    import_town(store)
    client = TestClient(Starlette(routes=[Mount("/roads", hwstore.http.app(store))]), "http://here/roads")
    store.import_edges("later", [(1, 0, 35, 7)], nodes={0: position(0), 35: position(35)})
    for graph, cost in (("later", 7), ("town", oracle.distance(0, 35)), ("driving", oracle.distance(0, 35))):
        assert ask(client, "route", TWO, graph=graph)["routes"][0]["duration"] == cost
    refused = TestClient(hwstore.http.app(store)).get(f"/route/v1/driving/{TWO}")
    assert refused.status_code == 400 and "'later', 'town'" in refused.json()["message"]
    with pytest.raises(hwstore.UnknownGraphError):
        hwstore.http.app(store, ["nowhere"])
