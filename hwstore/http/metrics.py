"""What is recorded of each request, and GET /metrics."""

import logging
import os
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any
from urllib.parse import quote

import prometheus_client as prometheus
from prometheus_client import multiprocess, values
from prometheus_client.core import GaugeMetricFamily, Metric
from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from hwstore.errors import HwstoreError, UnknownGraphError
from hwstore.http.replies import ARRIVED, CLIENT_GONE, Refusal
from hwstore.http.served import Served
from hwstore.results import GraphInfo

access_log = logging.getLogger("hwstore.http.access")
# Or an application that logs at INFO would get a line for each request without asking.
access_log.setLevel(access_log.level or logging.WARNING)

# Where prometheus-client has processes keep their values, so that any of them can give the totals.
_FOLDER_VARIABLE = "PROMETHEUS_MULTIPROC_DIR"
# By a path's first word. Any other is "other", since each label takes memory for good.
_SERVICES = {word: word for word in ("route", "table", "nearest", "isochrone", "health", "metrics", "map")}
_SERVICES |= {"graphs": "edits", "": "map"}
_BUCKETS = (0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 30, 120)
_LOGGED_URL_BYTES = 1000
_SECONDS_BETWEEN_MEASURINGS = 1.0


@contextmanager
def shared_between_workers() -> Iterator[None]:
    """For the Metrics that are made within it."""
    before = os.environ.get(_FOLDER_VARIABLE), values.ValueClass
    with tempfile.TemporaryDirectory(prefix="hwstore-metrics-") as folder:
        os.environ[_FOLDER_VARIABLE] = folder
        values.ValueClass = values.get_value_class()
        try:
            yield
        finally:
            del os.environ[_FOLDER_VARIABLE]
            os.environ.update({_FOLDER_VARIABLE: before[0]} if before[0] else {})
            values.ValueClass = before[1]


def forget_worker(pid: int | None) -> None:
    """Its counts stay in the totals, and its cache has gone."""
    multiprocess.mark_process_dead(pid)


class _Families(list[Metric]):
    def collect(self) -> list[Metric]:
        return self


def _of_database(infos: list[GraphInfo] | None) -> Iterator[Metric]:
    yield GaugeMetricFamily("hwstore_database_up", "Whether the database answers.", infos is not None)
    followed = [(each.name, each.following) for each in infos or () if each.following]
    for name, meaning, found in (
        ("graph_revision", "The latest revision.", {each.name: each.revision for each in infos or ()}),
        (
            "follower_lag_seconds",
            "The age of the oldest change of the followed table that the graph lacks.",
            {graph: state.lag_seconds for graph, state in followed},
        ),
        (
            "follower_pending_changes",
            "The changes of the followed table that the graph lacks.",
            {graph: state.pending_changes for graph, state in followed},
        ),
    ):
        family = GaugeMetricFamily(f"hwstore_{name}", meaning, labels=["graph"])
        for graph, value in found.items():
            family.add_metric([graph], value)
        yield family


class Metrics:
    def __init__(self, served: Served) -> None:
        self._served, self._registry, self._measured = served, prometheus.CollectorRegistry(), 0.0
        self._requests = prometheus.Counter(
            "hwstore_http_requests",
            "Requests that have ended.",
            ["service", "status"],
            registry=self._registry,
        )
        self._seconds = prometheus.Histogram(
            "hwstore_http_request_duration_seconds",
            "From a request's arrival to the end of its reply.",
            ["service"],
            registry=self._registry,
            buckets=_BUCKETS,
        )
        self._cache_bytes = prometheus.Gauge(
            "hwstore_cache_bytes",
            "What all workers keep of a graph for queries.",
            ["graph"],
            registry=self._registry,
            multiprocess_mode="livesum",
        )
        # Looking up a series takes longer than counting in it.
        self._requests_of, self._seconds_of = cache(self._requests.labels), cache(self._seconds.labels)

    def record(
        self, word: str, status: int, began: float, client: Any, method: str, url: bytes, sent: int
    ) -> None:
        """`word` is the path's first, and `began` a time of perf_counter."""
        service, seconds = _SERVICES.get(word, "other"), time.perf_counter() - began
        self._requests_of(service, status).inc()
        self._seconds_of(service).observe(seconds)
        if access_log.isEnabledFor(logging.INFO):
            # Escaped, so that no client can write a line of its own.
            shown = quote(url[:_LOGGED_URL_BYTES], safe="/?&=;,:()%+@")
            line = f"{method} {shown}{'...' * (len(url) > _LOGGED_URL_BYTES)}"
            access_log.info('%s "%s" %d %d %.1f ms', (client or "-")[0], line, status, sent, seconds * 1000)
        if time.monotonic() - self._measured > _SECONDS_BETWEEN_MEASURINGS:
            self.measure_caches()

    def measure_caches(self) -> None:
        self._measured = time.monotonic()
        for graph in self._served.opened():
            # Without the cache's lock, for which the event loop must not wait.
            with suppress(RuntimeError):
                self._cache_bytes.labels(graph.name).set(kept.nbytes if (kept := graph._shared.latest) else 0)

    def _infos(self) -> list[GraphInfo]:
        infos = []
        for name in self._served.revisions():
            with suppress(UnknownGraphError, Refusal):
                infos.append(self._served.graph(name).info())
        return infos

    async def get(self, request: Request) -> Response:
        infos = None
        with suppress(HwstoreError, Refusal):
            infos = await self._served.checking.run(self._infos, client=request.receive)
        self.measure_caches()
        workers = (
            multiprocess.MultiProcessCollector(None) if _FOLDER_VARIABLE in os.environ else self._registry
        )
        # An application that mounts us may keep metrics of its own in the same folder.
        ours = [family for family in workers.collect() if family.name.startswith("hwstore_")]
        text = prometheus.generate_latest(_Families([*ours, *_of_database(infos)]))
        return Response(text, headers={"Content-Type": "text/plain; version=0.0.4; charset=utf-8"})


class Recording:
    """Middleware."""

    def __init__(self, app: ASGIApp, metrics: Metrics) -> None:
        self._app, self._metrics = app, metrics

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        began, status, sent, is_whole = scope.get(ARRIVED) or time.perf_counter(), 500, 0, True
        word = scope["path"].removeprefix(scope.get("root_path", ""))[1:20].partition("/")[0]

        async def send_and_note(message: Message) -> None:
            nonlocal status, sent, is_whole
            status, sent = message.get("status", status), sent + len(message.get("body", b""))
            await send(message)
            is_whole = not message.get("more_body")

        try:
            await self._app(scope, receive, send_and_note)
        finally:
            path, query = (
                scope.get("raw_path") or scope["path"].encode(errors="replace"),
                scope["query_string"],
            )
            url, status = path + b"?" + query if query else path, status if is_whole else CLIENT_GONE
            self._metrics.record(word, status, began, scope.get("client"), scope["method"], url, sent)
