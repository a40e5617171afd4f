"""POST /graphs/GRAPH/edits."""

import asyncio
import hmac
import json
import time
from typing import NoReturn

from starlette.requests import Request
from starlette.responses import Response

from hwstore import feeds
from hwstore.errors import FollowingError, LockTimeoutError, RevisionConflictError, ServerError
from hwstore.http import limits
from hwstore.http.replies import Json, Refusal, body_of, reply
from hwstore.http.served import Served

# Those of a role that may not write, and of a replica.
_READ_ONLY_STATES = ("42501", "25006")


async def post(served: Served, request: Request) -> Response:
    _check_token(served.token, request.headers.get("authorization", ""))
    options = dict(request.query_params)
    expected, skip = options.pop("expected_revision", None), options.pop("skip_unknown", "false")
    is_revision = expected is None or (expected.isdecimal() and len(expected) < 19)
    if options or not is_revision or skip not in ("true", "false"):
        raise Refusal("InvalidQuery", "An edit takes only expected_revision=N and skip_unknown=true.")
    body, name = await body_of(request, limits.BODY_BYTES, "An edit"), request.path_params["graph"]
    deadline, revision = time.monotonic() + limits.LOCK_PATIENCE, None if expected is None else int(expected)
    _, future = (await served.editing(name)).submit(
        _edit, served, name, body, revision, skip == "true", deadline
    )
    # An edit that has begun is never given up on, since it could still commit. Nor is one whose client left.
    await asyncio.wait([answer := asyncio.wrap_future(future)], timeout=deadline - time.monotonic())
    if future.cancel():
        raise LockTimeoutError
    return reply(await answer)


def _check_token(token: str | None, authorization: str) -> None:
    if token is None:
        raise Refusal("Forbidden", "Edits are off, since the server was started without a token.", 403)
    scheme, _, given = authorization.partition(" ")
    if scheme.lower() != "bearer" or not hmac.compare_digest(
        given.strip().encode("latin-1"), token.encode(errors="surrogateescape")
    ):
        message = "Edits need the server's token, as `Authorization: Bearer TOKEN`."
        raise Refusal("Unauthorized", message, 401, {"WWW-Authenticate": "Bearer"})


def _no_constant(word: str) -> NoReturn:
    raise ValueError(f'{word} is no JSON; write an infinite cost as "inf"')


def _edit(
    served: Served, name: str, body: bytes, expected: int | None, skip_unknown: bool, deadline: float
) -> Json:
    graph = served.graph(name)
    try:
        # Not orjson, which would round an id that is too large to another edge's.
        # The hook lets other threads run meanwhile.
        rows = json.loads(body, parse_constant=_no_constant, object_hook=lambda row: row)
    except (ValueError, RecursionError) as error:
        example = '[{"action": "close", "id": 17}]'
        raise Refusal("InvalidQuery", f"The body is not JSON such as {example}: {error}.") from None
    try:
        with graph.edit(lock_timeout=max(deadline - time.monotonic(), 0), expected_revision=expected) as edit:
            feed = feeds.apply_rows(edit, rows, skip_unknown=skip_unknown)
    except (RevisionConflictError, FollowingError) as error:
        raise Refusal("Conflict", str(error), 409) from None
    except ServerError as error:
        if getattr(error.__cause__, "sqlstate", None) in _READ_ONLY_STATES:
            raise Refusal("Forbidden", "The server may only read its database.", 403) from None
        raise
    revision = graph.revision if edit.revision is None else edit.revision
    return {"revision": revision, **({"skipped": len(feed.skipped)} if skip_unknown else {})}
