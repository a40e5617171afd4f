"""Which path leads where."""

from functools import partial

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from hwstore.http import edits
from hwstore.http.mapping import Map
from hwstore.http.metrics import Metrics, Recording
from hwstore.http.osrm import services
from hwstore.http.replies import Json, Refusal, reply
from hwstore.http.sending import Sending
from hwstore.http.served import Served, guarded


async def _health(served: Served, request: Request) -> Response:
    """A graph that has gone must not take the others out of service."""
    found = await served.checking.run(served.revisions, client=request.receive)
    answer: Json = {
        "code": "Ok",
        "revisions": {name: each for name, each in found.items() if each is not None},
    }
    if missing := [name for name, each in found.items() if each is None]:
        if len(missing) == len(found):
            raise Refusal("Unavailable", "No graph that is served is in the database any longer.", 503)
        answer["missing"] = missing
    return reply(answer, headers={"Cache-Control": "no-store"})


async def _wrong_request(request: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    return Refusal("InvalidUrl", f"{error.detail}.", error.status_code, error.headers).reply()


def application(served: Served, metrics: Metrics, street_map: Map | None = None) -> Starlette:
    osrm, methods = services.Endpoint(served), ["GET", "POST", "OPTIONS"]
    routes = [
        Route("/graphs/{graph:path}/edits", guarded(partial(edits.post, served)), methods=["POST"]),
        Route("/{service}/v1/{rest:path}", osrm, methods=methods),
        Route("/health", guarded(partial(_health, served))),
        Route("/metrics", guarded(metrics.get)),
        *(street_map or Map(served)).routes(),
        Route("/{service}/v{version:int}/{rest:path}", osrm, methods=methods),
    ]
    return Starlette(
        routes=routes,
        middleware=[Middleware(Recording, metrics=metrics), Middleware(Sending, outbox=served.outbox)],
        exception_handlers={HTTPException: _wrong_request},
    )
