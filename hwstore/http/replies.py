"""Bodies of requests, JSON replies, and what each failure looks like from outside."""

import asyncio
import logging
import time
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import orjson
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from hwstore import errors
from hwstore.http import limits
from hwstore.storage import interruption

log = logging.getLogger("hwstore.http")

Json = dict[str, object]
Body = bytes | memoryview
# A status only for the metrics and the access log, as nginx has it.
CLIENT_GONE = 499
JSON_TYPE = "application/json; charset=UTF-8"
# In the scope of a request that Express has passed on: when it came, by perf_counter and by the Pace, and
# its answer if that is known.
ARRIVED, QUEUED, ANSWER = "hwstore.arrived", "hwstore.queued", "hwstore.answer"
_CELLS_PER_BLOCK = 50_000
_SECONDS_BETWEEN_WARNINGS = 5.0
_next_warning = 0.0


class Refusal(Exception):
    """A reply in OSRM's form: a code, a message and, for a mistake in the request, status 400."""

    def __init__(
        self, code: str, message: str, status: int = 400, headers: Mapping[str, str] | None = None
    ) -> None:
        super().__init__(message)
        self.code, self.status, self.headers = code, status, headers

    def body(self) -> bytes:
        return as_json({"code": self.code, "message": str(self).encode(errors="replace").decode()})

    def reply(self) -> Response:
        return reply(self.body(), self.status, self.headers)


def as_json(value: object) -> bytes:
    """NaN and infinity become null."""
    return orjson.dumps(value, option=orjson.OPT_SERIALIZE_NUMPY)


class Cells(NamedTuple):
    """A matrix, as a member of an answer."""

    rows: np.ndarray


def written(answer: Json) -> Body:
    """`as_json`, with Cells written block by block. One step for all would keep the GIL for a second."""
    large = {name: each.rows for name, each in answer.items() if isinstance(each, Cells)}
    if not large:
        return as_json(answer)
    text = bytearray(as_json({name: each for name, each in answer.items() if name not in large})[:-1])
    for name, rows in large.items():
        text += b',"%b":[' % name.encode()
        for start in range(0, len(rows), step := max(_CELLS_PER_BLOCK // rows.shape[1], 1)):
            interruption.check()
            text += b"," * (start > 0) + as_json(np.ascontiguousarray(rows[start : start + step]))[1:-1]
        text += b"]"
    text += b"}"
    return memoryview(text)


def reply(content: Json | Body, status: int = 200, headers: Mapping[str, str] | None = None) -> Response:
    body = as_json(content) if isinstance(content, dict) else content
    return Response(body, status, headers, JSON_TYPE)


async def body_of(request: Request, most: int, what: str) -> bytes:
    too_big = Refusal("TooBig", f"{what} may have {most >> 20} MiB. Send it in parts.", 413)
    if float(request.headers.get("content-length", 0)) > most:
        raise too_big
    body, loop = bytearray(), asyncio.get_running_loop()
    try:
        async with asyncio.timeout(limits.CLIENT_PATIENCE) as patience:
            async for chunk in request.stream():
                body += chunk
                if len(body) > most:
                    raise too_big
                patience.reschedule(loop.time() + limits.CLIENT_PATIENCE)
    except TimeoutError:
        raise Refusal("InvalidQuery", "The body stopped arriving.", 408, {"Connection": "close"}) from None
    return bytes(body)


def _try_again(message: str, cause: object) -> Refusal:
    global _next_warning
    if time.monotonic() >= _next_warning:
        _next_warning = time.monotonic() + _SECONDS_BETWEEN_WARNINGS
        log.warning("Answering 503. %s", cause)
    return Refusal("Unavailable", f"{message} Try again shortly.", 503, {"Retry-After": "1"})


def unavailable(cause: object) -> Refusal:
    return _try_again("The database cannot answer now.", cause)


def busy(cause: str) -> Refusal:
    return _try_again(cause, cause)


def refusal_of(error: Exception) -> Refusal:
    """The database's own words may hold its address, so they go only to the log."""
    match error:
        case Refusal():
            return error
        case ClientDisconnect():
            return Refusal("Gone", "The client hung up.", CLIENT_GONE)
        case errors.UnknownGraphError():
            return Refusal("InvalidValue", "The graph is no longer in the database.", 404)
        case errors.InputError() | errors.UnknownEdgeError() | errors.UnknownVertexError():
            return Refusal("InvalidValue", str(error))
        case errors.OutcomeUnknownError():
            log.warning("%s", error)
            message = "The database went away during the commit. The edit is stored wholly or not at all."
            return Refusal("OutcomeUnknown", f"{message} Look before you repeat it.", 503)
        case errors.LockTimeoutError():
            return Refusal("Conflict", "Another writer holds the graph. Nothing was changed; try again.", 409)
        case errors.ServerError() | errors.SchemaError() | errors.RevisionConflictError():
            return unavailable(error)
    log.error("A request failed.", exc_info=error)
    return Refusal("InternalError", "The server failed. Its log says why.", 500)
