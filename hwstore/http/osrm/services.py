"""From a request to the service that answers it, in the lane that suits its work."""

from collections.abc import Callable, Collection
from contextlib import suppress
from functools import cache, partial
from typing import NamedTuple

from starlette.requests import Request
from starlette.responses import Response
from starlette.types import Receive, Scope, Send

from hwstore.base.wording import shown
from hwstore.engine.read.reader import Reader
from hwstore.http import limits
from hwstore.http.lanes import Outgrown
from hwstore.http.osrm import forms, isochrone, route, table, waypoints
from hwstore.http.osrm.asked import Asked
from hwstore.http.replies import ANSWER, QUEUED, Body, Json, Refusal, body_of, refusal_of, reply, written
from hwstore.http.served import Served

# As with OSRM, a page from anywhere may ask these questions.
_ANY_ORIGIN = (b"access-control-allow-origin", b"*")
_PREFLIGHT = {
    "Access-Control-Allow-Methods": "GET, HEAD, POST, OPTIONS",
    "Access-Control-Allow-Headers": "X-Requested-With, Content-Type",
}
# A longer request is read by a thread.
_MOST_CHARACTERS_ON_THE_LOOP = 2000
# The work, in legs of a plain route, that the quick and the medium lane take.
MOST_WHEN_QUICK, _MOST_WHEN_MEDIUM = 4, 200


class _Service(NamedTuple):
    answer: Callable[[Reader, Asked], Json]
    # An estimate, in legs of a plain route.
    work: Callable[[Asked], float]
    options: Collection[str]
    most_coordinates: int


_SERVICES = {
    "route": _Service(route.route, route.work, route.OPTIONS, limits.ROUTE_COORDINATES),
    "table": _Service(table.table, table.work, table.OPTIONS, limits.TABLE_COORDINATES),
    "nearest": _Service(waypoints.nearest, waypoints.work, ("number",), limits.TABLE_COORDINATES),
    "isochrone": _Service(isochrone.isochrone, isochrone.work, isochrone.OPTIONS, limits.TABLE_COORDINATES),
}


class Question(NamedTuple):
    answer: Callable[[Reader], Body]
    work: float


def question_of(name: str, coordinates: str, options: forms.Options) -> Question:
    if (service := _SERVICES.get(name)) is None:
        raise Refusal("InvalidService", f"There is no service {shown(name)}, only {', '.join(_SERVICES)}.")
    asked = Asked(forms.coordinates_of(coordinates, service.most_coordinates), options, service.options)
    return Question(lambda reader: written(service.answer(reader, asked)), service.work(asked))


class Endpoint:
    """Plain ASGI, which spares the busiest path the making of a Request."""

    def __init__(self, served: Served) -> None:
        self._served = served

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        try:
            response = await self._response(scope, receive)
        except Exception as error:
            response = refusal_of(error).reply()
        response.raw_headers.append(_ANY_ORIGIN)
        await response(scope, receive, send)

    async def _response(self, scope: Scope, receive: Receive) -> Response:
        path, query = scope["path_params"], scope["query_string"].decode("latin-1")
        if known := scope.get(ANSWER):
            return reply(known)
        if scope["method"] == "OPTIONS":
            return Response(status_code=204, headers=_PREFLIGHT)
        if "version" in path:
            raise Refusal("InvalidVersion", "The only version is v1.")
        if scope["method"] == "POST":
            profile = path["rest"].removesuffix("/")
            body = await body_of(Request(scope, receive), limits.HEAD_BYTES, "A question")
            read, size = partial(forms.from_json, body, query), len(body)
        else:
            profile, _, coordinates = path["rest"].rpartition("/")
            if not profile or not coordinates:
                raise Refusal("InvalidUrl", "A path has the form /SERVICE/v1/GRAPH/LON,LAT;LON,LAT.")
            read, size = partial(forms.from_url, coordinates, query), len(coordinates)
        question = cache(lambda: question_of(path["service"], *read()))
        is_short = size + len(query) <= _MOST_CHARACTERS_ON_THE_LOOP
        queued = scope.get(QUEUED) or self._served.pace.now()
        return reply(await self._answer(profile, question, is_short, queued, receive))

    async def _answer(
        self, profile: str, question: Callable[[], Question], is_short: bool, queued: float, client: Receive
    ) -> Body:
        """Work that proves to be more than it looked begins again in the next lane."""
        served = self._served

        def answer(most: float) -> Body:
            if question().work > most:
                raise Outgrown
            return served.graph(profile, or_only=True)._ask(question().answer)

        if is_short and question().work <= MOST_WHEN_QUICK:
            with suppress(Outgrown):
                return await served.quick.run(
                    served.pace.take_turn, queued, answer, MOST_WHEN_QUICK, client=client
                )
        if not is_short or question().work <= _MOST_WHEN_MEDIUM:
            with suppress(Outgrown):
                return await served.medium.run(answer, _MOST_WHEN_MEDIUM, client=client)
        return await served.heavy.run(answer, question().work, client=client)
