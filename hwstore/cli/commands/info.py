"""`hwstore info` and `hwstore edge`."""

from contextlib import suppress
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from hwstore.base.attributes import LIMITS, WEIGHTS
from hwstore.cli.commands.following import following_fields
from hwstore.cli.opening import ask_once, open_database
from hwstore.cli.options import AsJson, GraphName
from hwstore.cli.output import number, say, say_fields, say_json, say_table, tell
from hwstore.errors import UnknownGraphError
from hwstore.results import GraphInfo

if TYPE_CHECKING:
    from hwstore.storage.database import Database


def info(
    context: typer.Context,
    name: Annotated[str | None, typer.Argument(metavar="NAME", help="The graph. Without it, all.")] = None,
    as_json: AsJson = False,
) -> None:
    """List the graphs, or describe one with its levels."""
    if name is None:
        _list_graphs(context, as_json)
    else:
        _describe_graph(context, name, as_json)


def edge(
    context: typer.Context,
    name: GraphName,
    key: Annotated[str, typer.Argument(metavar="EDGE", help="Its id or its name.", show_default=False)],
    as_json: AsJson = False,
) -> None:
    """Show an edge with its costs, tags and limits."""
    found, _ = ask_once(context, name, "Reading", lambda view: view.edge(key), None)
    if as_json:
        say_json(asdict(found) | {"tags": sorted(found.tags)})
        return
    fields = {
        "Edge": f"{found.name or found.id}, from {found.source} to {found.target}"
        + ", closed" * found.closed,
        "Cost": number(found.cost),
        "Reverse cost": number(found.reverse_cost),
        "Metres": None if found.metres is None else f"{found.metres:,.1f}",
        "Way": found.way_id,
        "Street": found.street,
        "Ref": found.ref,
        "Tags": ", ".join(sorted(found.tags)),
        "Limits": ", ".join(
            f"{limit} {value:g} {'t' if LIMITS[limit] in WEIGHTS else 'm'}"
            for limit, value in found.limits.items()
        ),
    }
    say_fields((label, value) for label, value in fields.items() if value)


def _read(database: "Database", name: str) -> GraphInfo:
    from hwstore.oneoff.info import read

    return database.read(lambda connection: read(connection, name))[1]


def _list_graphs(context: typer.Context, as_json: bool) -> None:
    from hwstore.storage.rows.graphs import names

    graphs: list[GraphInfo] = []
    with open_database(context, "Reading") as database:
        for name in database.read(names):
            with suppress(UnknownGraphError):  # dropped since it was listed
                graphs.append(_read(database, name))
    if as_json:
        say_json([asdict(graph) for graph in graphs])
    elif graphs:
        say_table(
            ("Graph", "Vertices", "Edges", "Levels", "Revision"),
            [
                (graph.name, f"{graph.vertices:,}", f"{graph.edges:,}", len(graph.levels), graph.revision)
                for graph in graphs
            ],
            "<>>>>",
        )
    else:
        tell("This database has no graphs. Try `hwstore demo`, or `hwstore import NAME FILE`.")


def _describe_graph(context: typer.Context, name: str, as_json: bool) -> None:
    from hwstore.engine.arguments import graph_name

    with open_database(context, "Reading") as database:
        graph = _read(database, graph_name(name))
    if as_json:
        say_json(asdict(graph))
        return
    fields: list[tuple[str, object]] = [
        ("Graph", graph.name),
        ("Revision", graph.revision),
        ("Vertices", f"{graph.vertices:,}"),
        ("Edges", f"{graph.edges:,}, {'directed' if graph.directed else 'undirected'}"),
        ("Costs", f"{graph.unit or 'as given'}, routed in steps of {number(graph.tick)}"),
        ("Rule", graph.rule),
    ]
    say_fields(fields + following_fields(graph.following))
    say()
    say_table(
        ("Level", "Radius", "Cover", "Shortcuts"),
        [
            (each.level, f"{each.radius:.6g}", f"{each.cover:,}", f"{each.shortcuts:,}")
            for each in graph.levels
        ],
        ">>>>",
    )
