"""`hwstore serve`: uvicorn in one process, or in several that are forked once the graphs are warm."""

import errno
import gc
import multiprocessing
import os
import signal
import socket
import sys
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial
from multiprocessing.connection import wait
from typing import NamedTuple

import uvicorn
from starlette.types import ASGIApp

from hwstore.engine.read.reader import Reader
from hwstore.errors import InputError
from hwstore.http.express import Express
from hwstore.http.frames import Frame
from hwstore.http.mapping import Map
from hwstore.http.metrics import Metrics, forget_worker
from hwstore.http.osrm import services
from hwstore.http.replies import Refusal, log
from hwstore.http.served import Served
from hwstore.http.wire import Protocol

_STOPPING = (signal.SIGINT, signal.SIGTERM)
_BACKLOG = 2048
# The roads of a larger graph are ranked only if somebody opens its map.
_MOST_EDGES_RANKED_AHEAD = 2_000_000
# After a signal, the requests under way are waited for this long.
_SECONDS_TO_FINISH = 60
# A route gives up the interpreter at each kernel, and would wait 5 ms to get it back from a busy thread.
_SWITCH_SECONDS = 0.0005


class Site(NamedTuple):
    app: ASGIApp
    served: Served
    metrics: Metrics


def listen(host: str, port: int) -> socket.socket:
    try:
        family, kind, protocol, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        # asyncio turns off Nagle's delay only where the socket names its protocol.
        bound = socket.create_server(address[:2], family=family, backlog=_BACKLOG)
        return socket.socket(family, kind, protocol, bound.detach())
    except (OSError, UnicodeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise InputError(f"Port {port} of {host} is in use. Give another with --port.") from None
        cause = getattr(error, "strerror", None) or error
        raise InputError(
            f"Cannot listen on {host!r}, port {port}: {cause}. Check --host and --port."
        ) from None


def _somewhere(reader: Reader) -> list[float] | None:
    spot = reader.resident.any_coordinate()
    return spot and Frame(reader.graph_row).location(*spot)


def warm(served: Served, street_map: Map, name: str) -> None:
    """Load the graph, and every kernel that a first request would wait for."""
    graph = served.graph(name)
    graph.warm(edits=served.token is not None)
    with suppress(Refusal):
        if spot := graph._ask(_somewhere):
            pair = f"{spot[0]},{spot[1]};{spot[0]},{spot[1] * 0.9999}"
            graph._ask(services.question_of("table", pair, {}).answer)
            graph._ask(services.question_of("route", pair, {"steps": "true"}).answer)
            if graph.info().edges <= _MOST_EDGES_RANKED_AHEAD:
                graph._ask(street_map.warm)


def uvicorn_server(site: Site, each_second: Callable[[], Awaitable[None]] | None) -> uvicorn.Server:
    config = uvicorn.Config(
        site.app,
        http=partial(Protocol, Express(site.served).takes, site.metrics),  # type: ignore[arg-type]
        ws="none",
        lifespan="off",
        log_config=None,
        access_log=False,
        proxy_headers=False,
        server_header=False,
        backlog=_BACKLOG,
        timeout_graceful_shutdown=_SECONDS_TO_FINISH,
        callback_notify=each_second,
        timeout_notify=1,
    )
    return uvicorn.Server(config)


def _work(site: Site, listener: socket.socket, parent: int | None = None) -> None:
    def stop(*details: object) -> None:
        server.should_exit = True

    async def each_second() -> None:
        site.metrics.measure_caches()
        if parent not in (None, os.getppid()):
            stop()

    server = uvicorn_server(site, each_second)
    # uvicorn raises the signal again when it has finished, which would otherwise count as a failure.
    for number in _STOPPING:
        signal.signal(number, stop)
    if parent is not None:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOPPING)
    sys.setswitchinterval(_SWITCH_SECONDS)
    server.run([listener])
    if site.served.is_working:  # for nobody, and Python would wait for those threads
        os._exit(0)


def run(site: Site, listener: socket.socket, workers: int, announce: Callable[[], None]) -> None:
    """Until a signal comes, and the requests under way are finished. A worker that dies is replaced."""
    is_stopping = False

    def stop(*details: object) -> None:
        nonlocal is_stopping
        is_stopping = True

    def start() -> multiprocessing.process.BaseProcess:
        worker = multiprocessing.get_context("fork").Process(target=_work, args=(site, listener, os.getpid()))
        # Until the worker has handlers of its own.
        signal.pthread_sigmask(signal.SIG_BLOCK, _STOPPING)
        worker.start()
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOPPING)
        return worker

    gc.freeze()  # or each full collection would hold up every request while it walks the libraries
    if workers == 1:
        announce()
        return _work(site, listener)
    for number in _STOPPING:
        signal.signal(number, stop)
    running = [start() for _ in range(workers)]
    try:
        announce()
        while not is_stopping:
            wait([worker.sentinel for worker in running], timeout=0.2)
            for index, worker in enumerate(running):
                if not worker.is_alive() and not is_stopping:
                    log.warning("A worker ended with status %s, so another is started.", worker.exitcode)
                    forget_worker(worker.pid)
                    time.sleep(0.2)
                    running[index] = start()
    finally:
        listener.close()
        for worker in running:
            worker.terminate()
        for worker in running:
            worker.join()
