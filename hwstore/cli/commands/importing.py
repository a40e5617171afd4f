"""`hwstore import`."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated, Any

import typer

from hwstore.cli.opening import open_store
from hwstore.cli.options import (
    TEXT_FILES,
    AsJson,
    Comment,
    DecimalMark,
    Delimiter,
    Encoding,
    GraphName,
    Replace,
    Undirected,
    takes,
    with_attribute_flags,
)
from hwstore.cli.output import counted, say, say_fields, say_json
from hwstore.errors import InputError

if TYPE_CHECKING:
    from hwstore.results import ImportSummary

_EDGES, _NODES = "Columns of the edge table, by name or by position from 1", "Coordinates"
_TURNS = "Turns"


def _column(help: str, panel: str = _EDGES, *spellings: str) -> Any:
    return typer.Option(*spellings, metavar="COLUMN", help=help, rich_help_panel=panel)


@with_attribute_flags(_EDGES)
def import_graph(
    context: typer.Context,
    name: GraphName,
    file: Annotated[
        str | None,
        typer.Argument(
            metavar="FILE", help="A table of edges, a road layer, OpenStreetMap, GraphML or another network."
        ),
    ] = None,
    query: Annotated[
        str | None, takes("SQL", "In place of a file: SELECT id, source, target, cost, reverse_cost.")
    ] = None,
    undirected: Undirected = False,
    replace: Replace = False,
    refresh: Annotated[
        bool,
        typer.Option("--refresh", help="Bring it up to a newer OpenStreetMap extract, keeping its edits."),
    ] = False,
    rule: Annotated[str, takes("fast|paper", "How the levels are chosen.")] = "fast",
    format: Annotated[
        str | None, takes("NAME", "csv, dimacs, gis, gmns, graphml, mtx, osm, parquet, tntp or workbook.")
    ] = None,
    layer: Annotated[str | None, takes("NAME", "A layer of a GIS file, or a file in a zip archive.")] = None,
    sheet: Annotated[str | None, takes("NAME", "A sheet of a workbook.")] = None,
    profile: Annotated[str | None, takes("car|bike|foot", "For OpenStreetMap. The default is car.")] = None,
    id: Annotated[str | None, _column("The edge's id, or 'none' to count the rows.")] = None,
    source: Annotated[str | None, _column("The vertex where it begins, or 'none' to join lines.")] = None,
    target: Annotated[str | None, _column("The vertex where it ends.")] = None,
    cost: Annotated[
        str | None, _column("Its cost. Also 'hops', 'metres' for lines, or 'seconds' for OpenStreetMap.")
    ] = None,
    reverse_cost: Annotated[str | None, _column("Its cost from target to source, or 'none'.")] = None,
    oneway: Annotated[str | None, _column("Whether it is one-way, or 'none'.")] = None,
    oneway_codes: Annotated[
        str | None,
        takes(
            "CODE=MEANING,...",
            "What that column's values mean: forward, backward, both or closed. As in 0=both,1=forward.",
            _EDGES,
        ),
    ] = None,
    nodes: Annotated[str | None, takes("FILE", "A node table or a DIMACS .co file.", _NODES)] = None,
    node_id: Annotated[str | None, _column("The node table's vertex.", _NODES)] = None,
    x: Annotated[str | None, _column("Its longitude or easting.", _NODES, "--x")] = None,
    y: Annotated[str | None, _column("Its latitude or northing.", _NODES, "--y")] = None,
    geographic: Annotated[
        bool | None,
        typer.Option("--geographic/--projected", help="Whether x and y are degrees.", rich_help_panel=_NODES),
    ] = None,
    crs: Annotated[
        str | None, takes("EPSG:CODE", "Their system, to convert them to degrees.", _NODES)
    ] = None,
    tolerance: Annotated[
        float | None, takes("METRES", "Join the ends of lines across such a gap.", _NODES)
    ] = None,
    turns: Annotated[
        str | None, takes("FILE", "A table of path and cost. With --query, a SELECT.", _TURNS)
    ] = None,
    no_turns: Annotated[
        bool, typer.Option("--no-turns", help="Leave out the file's own turns.", rich_help_panel=_TURNS)
    ] = False,
    u_turn_cost: Annotated[float | None, takes("COST", "What turning round adds.", _TURNS)] = None,
    header: Annotated[
        bool | None,
        typer.Option(
            "--header/--no-header",
            help="Whether the first row names the columns.",
            rich_help_panel=TEXT_FILES,
        ),
    ] = None,
    delimiter: Delimiter = None,
    decimal: DecimalMark = None,
    encoding: Encoding = None,
    comment: Comment = None,
    as_json: AsJson = False,
    **attributes: str | None,
) -> None:
    """Import a road network from a file or an SQL query."""
    from hwstore.formats.options import OPTIONS

    if (file is None) == (query is None):
        raise InputError("Give either a file or --query, as in: hwstore import roads roads.csv")
    options = {option: value for option in OPTIONS if (value := context.params.get(option)) is not None}
    if no_turns and turns is not None:
        raise InputError("Give --turns or --no-turns, not both.")
    if no_turns and query is None:
        options["turns"] = False
    if refresh and query is not None:
        raise InputError(
            "--refresh is for OpenStreetMap files. To keep up with a table, use `hwstore follow`."
        )
    if refresh:
        options["refresh"] = True
    if query is not None and (
        for_files := [each for each in options if each not in ("turns", "u_turn_cost", "geographic")]
    ):
        option = for_files[0].replace("_", "-")
        raise InputError(
            f"--{option} is for files. With --query, choose and name the columns in the SQL. Coordinates "
            "come from x1, y1, x2 and y2, or from a geometry."
        )
    if undirected:
        options["directed"] = False
    with open_store(context, f"Importing {name}") as (store, step):
        load, origin = (store.import_query, query) if file is None else (store.import_file, file)
        graph = load(name, str(origin), replace=replace, rule=rule, progress=step, **options)
        summary, info = graph.summary, graph.info()
    assert summary is not None
    if as_json:
        say_json({"name": name, "revision": info.revision, "unit": info.unit, **asdict(summary)})
    else:
        say_summary(name, summary, info.unit)


def say_summary(name: str, summary: "ImportSummary", unit: str | None) -> None:
    size = f"{counted(summary.vertices, 'vertex', 'vertices')} and {counted(summary.edges, 'edge')}"
    verb = "Refreshed" if summary.refresh else "Imported"
    say(f"{verb} {name!r}: {size}, {'directed' if summary.directed else 'undirected'}.")
    lines = []
    if done := summary.refresh:
        edges = f"{done.edges_added:,} came, {done.edges_removed:,} went, {done.edges_changed:,} changed"
        lines += [("Edges", edges), ("Turns", f"{done.turns_added:,} came, {done.turns_removed:,} went")]
        lines.append(("Edits", f"{done.edits_kept:,} kept, {done.edits_lost:,} could not be kept"))
    if summary.columns:
        lines.append(("Columns", ", ".join(f"{role}: {each}" for role, each in summary.columns.items())))
    if unit:
        lines.append(("Costs", unit))
    if summary.vertices:
        # Rounded down, so that 100% means all.
        share = 1000 * summary.mutually_reachable // summary.vertices / 10
        reachable = f"{summary.mutually_reachable:,} of the vertices ({share:g}%) can all reach each other"
        lines.append(("Connected", reachable))
    say_fields([*lines, *(("Note", note) for note in summary.notes)])
