"""`hwstore demo`."""

import io
import itertools
import shlex
from typing import TYPE_CHECKING

import typer

from hwstore.cli.commands.directions import say_way
from hwstore.cli.commands.routing import route_as_json
from hwstore.cli.opening import database_of, open_store
from hwstore.cli.options import AsJson
from hwstore.cli.output import rough_cost_text, say, say_json, tell
from hwstore.cli.program import as_called
from hwstore.results import Key, Route

if TYPE_CHECKING:
    from hwstore.cli.progress import Step
    from hwstore.formats import Network
    from hwstore.graph import Graph
    from hwstore.store import Store

_FROM, _TO = "Westhaven", "Saltmarsh"


def demo(context: typer.Context, as_json: AsJson = False) -> None:
    """Make up an island, route across it, close a road and find the detour."""
    from hwstore.cli.island.roads import island

    with open_store(context, "Starting") as (store, step):
        step("Making up an island")
        graph = _graph_of(store, island(), step)
        step("Routing")
        usual = graph.route(_FROM, _TO)
        assert usual is not None, "the island is connected"
        bridge = _longest_edge(graph, usual)
        step("Closing a road")
        try:
            with graph.edit() as edit:
                edit.close_edge(bridge)
            detour, way_round = graph.route(_FROM, _TO), graph.directions(_FROM, _TO)
        finally:
            with graph.edit() as edit:
                edit.reopen_edge(bridge)
        again, way, info = graph.route(_FROM, _TO), graph.directions(_FROM, _TO), graph.info()
        step("Preparing the other queries")
        graph.warm(edits=False)
    if as_json:
        routes = {"route": usual, "detour": detour, "reopened": again}
        say_json({"name": info.name, "closed": bridge} | {key: route_as_json(r) for key, r in routes.items()})
        return
    assert detour and again and way and way_round, "the river has other bridges"
    say(f"Graph {info.name!r} is an imaginary island: {info.vertices:,} junctions and {info.edges:,} roads.")
    say()
    say_way(way, f"The quickest way from {_FROM} to {_TO}: ")
    say()
    say_way(
        way_round,
        f"With edge {bridge}, the bridge, closed, it takes {detour.cost - usual.cost:.0f} s longer: ",
    )
    say()
    say(f"With the bridge reopened, it is {rough_cost_text(again.cost, info.unit)} again.")
    say()
    _suggest(database_of(context), info.name, bridge)


def _graph_of(store: "Store", network: "Network", step: "Step") -> "Graph":
    """The island from an earlier run, or a new import. A graph that differs in any way is left alone."""
    taken = store.graphs()
    names = itertools.chain(["demo"], (f"demo{number}" for number in itertools.count(2)))
    while (name := next(names)) in taken:
        if _holds(graph := store.graph(name), network):
            return graph
        tell(f"Graph {name!r} is your own, or has been edited, so it is left as it is.")
    return store._import(name, lambda: network, False, "fast", step)


def _holds(graph: "Graph", network: "Network") -> bool:
    from hwstore.formats import write_edges

    if graph.info().edges != len(network.edges.id):
        return False
    stored, generated = io.StringIO(), io.StringIO()
    graph.export(stored, nodes=stored, turns=stored)
    write_edges(network, generated, generated, generated)
    return stored.getvalue() == generated.getvalue()


def _longest_edge(graph: "Graph", route: Route) -> Key:
    """In the middle of the route, that is the bridge over the river."""
    third = len(route.edges) // 3
    with graph.snapshot() as view:
        return max(route.edges[third:-third], key=lambda edge: view.edge(edge).cost)


def _suggest(db: str | None, name: str, bridge: Key) -> None:
    # A URL may hold a password, so it is not repeated.
    is_url = db is not None and ("://" in db or "=" in db)
    program = as_called() + ("" if db is None else f" --db {'URL' if is_url else shlex.quote(db)}")
    say("Try next:")
    for command in (
        f"info {name}",
        f"directions {name} Northwick -19.91,44.96",
        f"matrix {name} {_FROM} Kingsbridge {_TO}",
        f"edit {name} close {bridge}",
        f"plot {name} {_FROM} {_TO} -o route.png",
        "import roads YOUR-FILE.osm.pbf",
    ):
        say(f"  {program} {command}")
    say()
    say("To see the island on a live map, run this and open http://127.0.0.1:5000")
    say(f"  {program} serve {name}")
