"""Putting a question to the package, in each way that a program can, and writing its answer as JSON."""

import dataclasses
import io
import json
import math
import runpy
import shlex
import sys
from collections.abc import Iterable
from contextlib import redirect_stdout
from typing import Any
from unittest import mock

import numpy as np
import psycopg

import hwstore

_TOKEN = "frozen"
# These depend on the clock, or are wording and guidance, which may improve. Only their keys have to stay.
_NO_PROMISE = ("lag_seconds", "steps", "summary", "message")
_PLACES = {"Point": hwstore.Point, "Position": hwstore.Position}


def call(graph: object, method: str, arguments: list[Any], options: dict[str, Any]) -> Any:
    """In the arguments, {"Point": [lon, lat]} and {"Position": [edge, fraction]} stand for those places."""
    return getattr(graph, method)(
        *_with_places(arguments), **{k: _with_places(v) for k, v in options.items()}
    )


def _with_places(value: Any) -> Any:
    if isinstance(value, dict):
        ((kind, fields),) = value.items()
        return _PLACES[kind](*fields)
    return [_with_places(each) for each in value] if isinstance(value, list) else value


def plain_answer(method: str, answer: Any) -> Any:
    # As pairs, since JSON would turn the ids into text, and their order counts.
    return plain(list(answer.items()) if method == "within" else answer)


def ask_python(graph: object, method: str, arguments: list[Any], options: dict[str, Any]) -> Any:
    return plain_answer(method, call(graph, method, arguments, options))


def ask_http(store: hwstore.Store, requests: Iterable[str]) -> dict[str, dict[str, Any]]:
    """Each request is a method, a path and perhaps a body, with spaces between them."""
    from starlette.testclient import TestClient

    replies = {}
    with TestClient(
        hwstore.http.app(store, token=_TOKEN), headers={"Authorization": f"Bearer {_TOKEN}"}
    ) as client:
        for request in requests:
            method, path, *body = request.split(" ", 2)
            reply = client.request(method, path, content="".join(body))
            kind = reply.headers["content-type"].partition(";")[0]
            content = reply.json() if kind == "application/json" else {}
            replies[request] = {"status": reply.status_code, "type": kind, "body": content}
    return replies


def run_command(database: str, command: str) -> Any:
    """The JSON that `python -m hwstore` prints. It runs in this process, which has loaded numba already."""
    words = ["hwstore", "--db", database, *shlex.split(command)]
    with mock.patch.object(sys, "argv", words), redirect_stdout(io.StringIO()) as output:
        try:
            runpy.run_module("hwstore", run_name="__main__")
        except SystemExit as ending:
            if ending.code:
                raise RuntimeError(f"hwstore {command} ended with status {ending.code}") from None
    return json.loads(output.getvalue())


def ask_sql(connection: psycopg.Connection[Any], query: str) -> Any:
    return plain(connection.execute(query).fetchall())


def plain(value: Any) -> Any:
    """The value as JSON can hold it, and without what is no promise."""
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return plain(dataclasses.asdict(value))
    if isinstance(value, np.ndarray):
        return plain(value.tolist())
    if isinstance(value, dict):
        return {key: plain(each) for key, each in value.items() if key not in _NO_PROMISE}
    if isinstance(value, list | tuple):
        return [plain(each) for each in value]
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value
