"""The isochrone service. OSRM has none, but this one is asked and refuses as its services do."""

import math
import re

from hwstore.base.wording import shown
from hwstore.engine.read import distances
from hwstore.engine.read.reader import Reader
from hwstore.http import limits
from hwstore.http.frames import Frame
from hwstore.http.osrm.asked import DECIMAL, Asked, too_big
from hwstore.http.osrm.waypoints import cut_off, landing
from hwstore.http.replies import Json, Refusal
from hwstore.maps import geojson

OPTIONS = ("limits", "inbound")
# The smallest area takes about as long as so many legs of a route, and one of so many seconds one leg more.
_LEAST_LEGS, _SECONDS_FOR_A_LEG = 10, 150


def _limits(asked: Asked) -> list[float]:
    if not (text := asked.text("limits")):
        raise Refusal("InvalidOptions", "isochrone needs limits, as in ?limits=300,600.")
    if len(words := re.split("[,;]", text)) > limits.ISOCHRONES:
        raise too_big("limits", len(words), limits.ISOCHRONES)
    for word in words:
        if not re.fullmatch(DECIMAL, word):
            raise Refusal("InvalidQuery", f"limits takes numbers such as 300,600, not {shown(word)}.")
        if not 0 <= float(word) < math.inf:
            raise Refusal("InvalidOptions", f"A limit must be finite and at least 0, not {shown(word)}.")
    return list(map(float, words))


def work(asked: Asked) -> float:
    """Raises if the request is wrong. An area grows with the square of its limit."""
    if len(asked.coordinates) != 1:
        raise Refusal("InvalidOptions", "isochrone takes one coordinate.")
    if asked.text("bearings"):
        raise Refusal("InvalidOptions", "isochrone takes no bearings.")
    radius = max(_limits(asked)) / _SECONDS_FOR_A_LEG
    return _LEAST_LEGS + radius * radius


def isochrone(reader: Reader, asked: Asked) -> Json:
    frame, seconds = Frame(reader.graph_row), _limits(asked)
    with landing(reader, points := asked.points(reader, frame)):
        centre = distances.centre(reader, points[0], is_inbound := asked.switch("inbound"))
    costs = [each / frame.seconds_per_cost for each in seconds]
    found = geojson.isochrones(reader, reader.lander.as_landed(centre)[0], costs, is_inbound)
    if moved := cut_off(centre, [0]):
        found["cut_off"] = moved
    if frame.weight_name == "duration":
        for feature, limit in zip(found["features"], seconds, strict=True):
            feature["properties"].update(limit=limit, unit="seconds")
    return {"code": "Ok", **found}
