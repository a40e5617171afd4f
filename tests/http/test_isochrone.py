"""The isochrone service, against Dijkstra."""

import pytest
import shapely
from shapely.geometry import shape
from starlette.testclient import TestClient

import hwstore
from hwstore.http import limits
from hwstore.http.osrm import services
from tests.http.conftest import SIDE, path, position


def test_it_holds_the_vertices_that_are_reached(town, oracle):
    reply = town.get(f"/isochrone/v1/town/{path(14)}?limits=305,135")
    assert (reply.json()["type"], reply.headers["access-control-allow-origin"]) == ("FeatureCollection", "*")
    features = reply.json()["features"]
    assert [each["properties"] for each in features] == [{"limit": n, "unit": "seconds"} for n in (305, 135)]
    for each in features:
        area, limit = shape(each["geometry"]), each["properties"]["limit"]
        clear = [vertex for vertex in range(SIDE * SIDE) if abs(oracle.distance(14, vertex) - limit) > 30]
        held = [vertex for vertex in clear if area.contains(shapely.Point(position(vertex)))]
        assert held == [vertex for vertex in clear if oracle.distance(14, vertex) < limit] != []
    posted = town.post("/isochrone/v1/town", json={"coordinates": [position(14)], "limits": [305, 135]})
    assert posted.json() == reply.json()


@pytest.mark.parametrize(
    ("column", "cost", "unit"), [("minutes", 2, "seconds"), ("seconds", 120, "seconds"), ("cost", 120, None)]
)
def test_limits_are_seconds_and_places_degrees(module_store, column, cost, unit):
    """A unit of Web Mercator is a metre at the equator."""
    edges = {"id": [1], "source": [1], "target": [2], column: [cost]}
    module_store.import_edges(column, edges, nodes={1: (0, 0), 2: (11_132, 0)}, crs="EPSG:3857")
    client = TestClient(hwstore.http.app(module_store, [column]))
    (feature,) = client.get("/isochrone/v1/car/0,0?limits=30").json()["features"]
    assert feature["properties"] == {"limit": 30, "unit": unit}
    assert shape(feature["geometry"]).bounds[2] == pytest.approx(0.025, abs=0.001)


@pytest.mark.parametrize(
    ("rest", "code", "message"),
    [
        ("9.5,47", "InvalidOptions", "needs limits"),
        ("9.5,47?limits=5,,6", "InvalidQuery", "takes numbers"),
        ("9.5,47?limits=nan", "InvalidQuery", "takes numbers"),
        ("9.5,47?limits=-1", "InvalidOptions", "at least 0"),
        ("9.5,47?limits=1e999", "InvalidOptions", "finite"),
        (f"9.5,47?limits={'5,' * limits.ISOCHRONES}5", "TooBig", "limit of 10"),
        ("9.5,47;9.51,47?limits=5", "InvalidOptions", "one coordinate"),
        ("9.5,47?limits=5&bearings=90,10", "InvalidOptions", "no bearings"),
        ("9.5,47?limits=5&steps=true", "InvalidQuery", "no option"),
        ("9.4,47?limits=5&radiuses=100", "NoSegment", "coordinate 0"),
    ],
)
def test_refusals(town, rest, code, message):
    reply = town.get(f"/isochrone/v1/town/{rest}")
    assert (reply.status_code, reply.json()["code"]) == (400, code) and message in reply.json()["message"]


def test_the_largest_and_the_smallest_limit_are_answered_outside_the_quick_lane(town):
    works = []
    for limit in ("0", "1800", "1e300"):
        assert town.get(f"/isochrone/v1/town/9.5,47?limits={limit}").json()["code"] == "Ok"
        works.append(services.question_of("isochrone", "9.5,47", {"limits": limit}).work)
    assert services.MOST_WHEN_QUICK < works[0] < works[1] <= services._MOST_WHEN_MEDIUM < works[2]
