"""`hwstore serve`."""

import logging
import os
import sys
from contextlib import nullcontext
from typing import Annotated

import typer

import hwstore
from hwstore.cli.opening import connect_to_stay
from hwstore.cli.output import say, tell
from hwstore.errors import InputError


def serve(
    context: typer.Context,
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="NAME", help="The graphs. The default is all.", show_default=False),
    ] = None,
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="0.0.0.0 lets other machines ask.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="0 takes any free one.")] = 5000,
    workers: Annotated[
        int, typer.Option(metavar="N", min=1, max=256, help="Processes. Each can use one core.")
    ] = 1,
    access_log: Annotated[
        bool, typer.Option("--access-log", help="Write a line for each request to standard error.")
    ] = False,
) -> None:
    """Serve a live map, and OSRM's route, table and nearest, over HTTP.

    With HWSTORE_TOKEN set, whoever has that token can also POST edits.
    """
    hwstore.http._require_extra()
    from hwstore.base.wording import listed
    from hwstore.cli.progress import working
    from hwstore.http import metrics, server
    from hwstore.http.application import application
    from hwstore.http.mapping import Map
    from hwstore.http.served import Served

    if workers > 1 and not hasattr(os, "fork"):
        raise InputError("--workers needs Linux or macOS. Here, start one server for each port.")
    if not host.strip():
        raise InputError("--host is empty. Give an address, or leave the option out.")
    logging.basicConfig(format="%(levelname)s: %(message)s", level=logging.WARNING)
    if access_log:
        (handler := logging.StreamHandler()).setFormatter(logging.Formatter("%(asctime)s %(message)s"))
        metrics.access_log.addHandler(handler)
        metrics.access_log.setLevel(logging.INFO)
        metrics.access_log.propagate = False
    with (
        server.listen(host, port) as listener,
        connect_to_stay(context) as store,
        metrics.shared_between_workers() if workers > 1 else nullcontext(),
    ):
        served = Served(store, names or None, os.environ.get("HWSTORE_TOKEN"))
        street_map = Map(served)
        if not (found := served.names()):
            tell(
                "There is no graph yet. `hwstore demo` or `hwstore import` makes one, and it will be served."
            )
        with working("Starting") as step:
            for name in found:
                step(f"Loading {name!r}")
                server.warm(served, street_map, name)
        url = f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}/"

        def announce() -> None:
            say(f"Serving {listed(found) or 'no graph'} at {url}")
            sys.stdout.flush()
            tell(
                f"{'Edits need the token' if served.token else 'Edits are off: set HWSTORE_TOKEN for them'}."
            )

        counts = metrics.Metrics(served)
        app = application(served, counts, street_map)
        server.run(server.Site(app, served, counts), listener, workers, announce)
