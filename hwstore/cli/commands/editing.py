"""`hwstore edit`."""

from typing import Annotated

import typer

from hwstore.cli.inputs.files import TextOptions
from hwstore.cli.opening import open_store
from hwstore.cli.options import (
    AsJson,
    Comment,
    DecimalMark,
    Delimiter,
    Encoding,
    GraphName,
    LockTimeout,
    MaxMetres,
)
from hwstore.cli.output import counted, report

_DETAILS = "For add-edge and turns"


def edit(
    context: typer.Context,
    name: GraphName,
    words: Annotated[
        list[str],
        typer.Argument(metavar="CHANGE", help="An action and its values, a file of changes, or - for stdin."),
    ],
    format: Annotated[
        str | None,
        typer.Option(
            metavar="ids|pairs|osrm",
            help="A file without a header has id,cost, or source,target,cost, or OSRM's segment speeds.",
        ),
    ] = None,
    cost: Annotated[
        str | None,
        typer.Option(metavar="COLUMN", help="The file's column of costs, if it has an unusual name."),
    ] = None,
    skip_unknown: Annotated[
        bool, typer.Option("--skip-unknown", help="Count and leave out rows that name what the graph lacks.")
    ] = False,
    shape: Annotated[
        str | None, typer.Option(metavar="LINE", help="WKT, or LON,LAT;LON,LAT...", rich_help_panel=_DETAILS)
    ] = None,
    metres: Annotated[
        str | None, typer.Option(metavar="N", help="The new edge's length.", rich_help_panel=_DETAILS)
    ] = None,
    street: Annotated[
        str | None, typer.Option(metavar="NAME", help="Its street.", rich_help_panel=_DETAILS)
    ] = None,
    at: Annotated[
        str | None,
        typer.Option(metavar="VERTEX", help="Where a turn's first two edges meet.", rich_help_panel=_DETAILS),
    ] = None,
    expected_revision: Annotated[
        int | None,
        typer.Option(metavar="N", min=0, help="Change nothing unless the graph is at this revision."),
    ] = None,
    lock_timeout: LockTimeout = None,
    max_metres: MaxMetres = None,
    as_json: AsJson = False,
    delimiter: Delimiter = None,
    decimal: DecimalMark = None,
    encoding: Encoding = None,
    comment: Comment = None,
) -> None:
    """Change edges, vertices and turns, all or nothing.

    \b
    set-cost EDGE COST [REVERSE_COST]     'keep' leaves a direction as it is
    set-cost-between SOURCE TARGET COST
    reset-cost EDGE...
    close EDGE...
    reopen EDGE...
    add-edge EDGE SOURCE TARGET COST [REVERSE_COST]
    remove-edge EDGE...
    add-vertex VERTEX [LON,LAT]
    move-vertex VERTEX LON,LAT
    remove-vertex VERTEX...
    set-turn EDGE,EDGE [COST]             with no cost, it is forbidden
    remove-turn EDGE,EDGE...
    close-way, reopen-way, reset-way or remove-way WAY_ID...
    set-way-speed WAY_ID KMH
    set-segment-speed NODE NODE KMH

    A file has the columns id and cost; source, target and cost; or a speed with way_id, two nodes or
    both. For other changes, give it an action column.
    """
    from hwstore.cli.inputs.changes import apply_feed, read_words, tell_skipped

    given = {"shape": shape, "metres": metres, "street": street, "at": at}
    details = {detail: value for detail, value in given.items() if value is not None}
    feed = read_words(words, details, TextOptions(delimiter, encoding, comment), decimal, format, cost)
    with open_store(context, f"Applying {counted(feed.rows, 'change')}") as (store, _):
        graph = store.graph(name)
        with (
            graph.edit(lock_timeout=lock_timeout, expected_revision=expected_revision) as batch,
            graph.snapshot() as view,
        ):
            apply_feed(feed, batch, view, max_metres, skip_unknown)
        revision = batch.revision or graph.revision
    tell_skipped(feed)
    count = feed.rows - len(feed.skipped)
    skipped = {"skipped": len(feed.skipped)} if skip_unknown else {}
    sentence = f"Made {counted(count, 'change')}. Graph {name!r} is at revision {revision}."
    report(as_json, {"name": name, "changes": count, "revision": revision, **skipped}, sentence)
