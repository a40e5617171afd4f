"""The map's files, and the questions that its page asks. These paths are no public interface."""

import math
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import numpy as np
from starlette.datastructures import QueryParams
from starlette.requests import Request
from starlette.responses import FileResponse, Response
from starlette.routing import BaseRoute, Route
from xstatic.pkg import leaflet

from hwstore.base.arrays import Floats
from hwstore.base.wording import how_to_give_coordinates
from hwstore.engine.read.reader import Reader
from hwstore.graph import Graph
from hwstore.http import limits
from hwstore.http.frames import SECONDS_IN, Frame
from hwstore.http.lanes import Lane
from hwstore.http.replies import Json, Refusal, as_json, reply
from hwstore.http.served import Endpoint, Served, guarded
from hwstore.maps.atlas import Atlas
from hwstore.maps.directions import Directions
from hwstore.results import Point, Position
from hwstore.storage.rows.geometry import Box

_PAGE = Path(__file__).with_name("page")
_FILES = {
    **{file.name: file for file in _PAGE.iterdir()},
    **{name: Path(leaflet.BASE_DIR, name) for name in ("leaflet.js", "leaflet.css")},
}
_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_HEADERS = {
    # The browser itself keeps the page from other hosts, and a street's name from ever running as script.
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; frame-ancestors 'self'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}
_MOST_EDGES_IN_VIEW = 45_000
_MILLIONTHS = 1e6

Question = Callable[[Graph, QueryParams], Json]


def _numbers(asked: QueryParams, name: str, fewest: int, most: int) -> list[float]:
    with suppress(ValueError):
        numbers = list(map(float, asked.get(name, "").split(",")))
        if fewest <= len(numbers) <= most and all(map(math.isfinite, numbers)):
            return numbers
    raise Refusal("InvalidQuery", f"{name} takes at least {fewest} and at most {most} numbers.")


def _frame(graph: Graph) -> Frame:
    return graph._ask(lambda reader: Frame(reader.graph_row))


def _point(frame: Frame, asked: QueryParams, name: str) -> Point:
    return Point(*frame.own(np.array([_numbers(asked, name, 2, 2)]))[0].tolist())


def _box(convert: Callable[[Floats], Floats], west: float, south: float, east: float, north: float) -> Box:
    """Round a grid of points, since a projection bends the sides."""
    grid = np.meshgrid(np.linspace(west, east, 5), np.linspace(south, north, 5))
    points = convert(np.column_stack([axis.ravel() for axis in grid]))
    if not np.isfinite(points).all():
        return Box(-math.inf, -math.inf, math.inf, math.inf)
    return Box(*points.min(axis=0).tolist(), *points.max(axis=0).tolist())


def _trial(asked: QueryParams) -> list[tuple[str, int]]:
    words = [(action, word) for action in ("close", "reopen") for word in asked.getlist(action)]
    if len(words) > limits.TRIED_EDGES:
        raise Refusal("TooBig", f"At most {limits.TRIED_EDGES} edges can be tried at a time.")
    try:
        return [(f"{action}_edge", int(word)) for action, word in words]
    except ValueError:
        raise Refusal("InvalidQuery", "close and reopen take the id of an edge.") from None


def _way(frame: Frame, way: Directions) -> Json:
    def line(points: object) -> object:
        return np.ascontiguousarray(frame.degrees(np.array(points or (), float).reshape(-1, 2))).round(6)

    steps = [
        {"turn": s.turn, "text": s.instruction, "street": s.street, "metres": s.metres, "line": line(s.line)}
        for s in way.steps
    ]
    return {
        "cost": way.cost * frame.seconds_per_cost,
        "metres": way.metres,
        "line": line(way.line),
        "steps": steps,
        "cutOff": [isinstance(end, Position) and end.cut_off for end in (way.start, way.end)],
    }


def _plan(graph: Graph, asked: QueryParams) -> Json:
    """The ways and the areas of one revision, as they would be after the changes that are being tried."""
    frame, trial, found = _frame(graph), _trial(asked), Json()
    start, end = _point(frame, asked, "from"), _point(frame, asked, "to") if "to" in asked else None
    with graph.scenario() as plan:
        if end and trial:
            found["usual"] = (usual := plan.directions(start, end)) and _way(frame, usual)
        for change, edge in trial:
            getattr(plan, change)(edge)
        found["ways"] = [_way(frame, way) for way in plan.alternatives(start, end)] if end else []
        if "limits" in asked:
            costs = [
                each / frame.seconds_per_cost for each in _numbers(asked, "limits", 1, limits.ISOCHRONES)
            ]
            found["areas"] = plan.isochrones(start, costs)["features"]
    return found


class Map:
    def __init__(self, served: Served) -> None:
        self._served, self._atlases, self._making = served, dict[str, Atlas](), threading.Lock()

    def warm(self, reader: Reader) -> None:
        """Rank the roads, and load those of the first view."""
        if (atlas := self._atlas(reader)).box:
            atlas.streets(reader, atlas.box, _MOST_EDGES_IN_VIEW)

    def _atlas(self, reader: Reader) -> Atlas:
        name = reader.graph_row.name
        with self._making:
            atlas = self._atlases[name] = Atlas.of(reader, self._atlases.get(name))
        return atlas

    def _about(self, graph: Graph, asked: QueryParams) -> Json:
        frame = _frame(graph)
        with graph.snapshot() as view:
            atlas = view._ask(self._atlas)
        if atlas.box is None:
            message = f"Graph {graph.name!r} has no coordinates. {how_to_give_coordinates()}"
            raise Refusal("InvalidValue", message)
        unit = atlas.graph_row.unit
        return {
            "box": list(_box(frame.degrees, *atlas.box)),
            "revision": atlas.graph_row.revision,
            "edges": atlas.graph_row.edge_count,
            "unit": "seconds" if unit in SECONDS_IN else unit,
            "radius": atlas.radius * frame.seconds_per_cost,
            "land": np.ascontiguousarray(frame.degrees(atlas.land)).round(4),
            "towns": [[name, *frame.location(x, y)] for name, x, y in atlas.towns],
            "isOsm": atlas.graph_row.profile is not None,
        }

    def _streets(self, graph: Graph, asked: QueryParams) -> Json:
        frame = _frame(graph)
        box = _box(frame.own, *_numbers(asked, "box", 4, 4))
        streets = graph._ask(lambda reader: self._atlas(reader).streets(reader, box, _MOST_EDGES_IN_VIEW))
        roads, points = streets.roads, frame.degrees(streets.roads.lines.points)
        return {
            "isAll": streets.is_all,
            "names": [each.street for each in roads.attributes],
            "grades": streets.grades,
            "closed": np.minimum(roads.forward, roads.backward) == np.inf,
            "pointCounts": roads.lines.counts,
            # Each from the one before, which keeps the numbers short.
            "steps": np.diff((points * _MILLIONTHS).round().astype(np.int64), axis=0, prepend=0).ravel(),
            "edgeCounts": streets.counts,
            # JavaScript's numbers would round a large id.
            "edges": list(map(str, streets.edges.tolist())),
        }

    def _asking(self, question: Question, lane: Lane) -> Endpoint:
        def answer(asked: QueryParams) -> bytes:
            return as_json(question(self._served.graph(asked.get("graph", "")), asked))

        async def endpoint(request: Request) -> Response:
            found = await lane.run(answer, request.query_params, client=request.receive)
            return reply(found, headers={"Cache-Control": "no-store"})

        return guarded(endpoint)

    async def _graphs(self, request: Request) -> Response:
        names = await self._served.quick.run(self._served.names)
        return reply({"names": names, "takesEdits": self._served.token is not None})

    async def _file(self, request: Request) -> Response:
        if (file := _FILES.get(request.path_params.get("name", "index.html"))) is None:
            raise Refusal("InvalidUrl", "Not Found.", 404)
        return FileResponse(file, media_type=_TYPES[file.suffix], headers=_HEADERS)

    def routes(self) -> list[BaseRoute]:
        return [
            Route("/", guarded(self._file)),
            Route("/map/graphs", guarded(self._graphs)),
            Route("/map/about", self._asking(self._about, self._served.drawing)),
            Route("/map/streets", self._asking(self._streets, self._served.drawing)),
            Route("/map/plan", self._asking(_plan, self._served.heavy)),
            Route("/map/{name}", guarded(self._file)),
        ]
