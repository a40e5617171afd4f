"""`hwstore edit`."""

from typing import Annotated

import typer

from hwstore.base.attributes import ATTRIBUTES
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
    takes,
    with_attribute_flags,
)
from hwstore.cli.output import counted, report

_ATTRIBUTES = "For set-attributes and add-edge, where 'none' takes a value away"
_DETAILS = "For add-edge and turns"


@with_attribute_flags(_ATTRIBUTES, metavar=None)
def edit(
    context: typer.Context,
    name: GraphName,
    words: Annotated[
        list[str],
        typer.Argument(metavar="CHANGE", help="An action and its values, a file of changes, or - for stdin."),
    ],
    format: Annotated[
        str | None,
        takes(
            "ids|pairs|osrm",
            "A file without a header has id,cost, or source,target,cost, or OSRM's segment speeds.",
        ),
    ] = None,
    cost: Annotated[
        str | None, takes("COLUMN", "The file's column of costs, if it has an unusual name.")
    ] = None,
    skip_unknown: Annotated[
        bool, typer.Option("--skip-unknown", help="Count and leave out rows that name what the graph lacks.")
    ] = False,
    shape: Annotated[str | None, takes("LINE", "WKT, or LON,LAT;LON,LAT...", _DETAILS)] = None,
    metres: Annotated[str | None, takes("N", "The new edge's length.", _DETAILS)] = None,
    street: Annotated[str | None, takes("NAME", "Its street.", _DETAILS)] = None,
    at: Annotated[str | None, takes("VERTEX", "Where a turn's first two edges meet.", _DETAILS)] = None,
    tags: Annotated[str | None, takes("TAG,...", "All of its tags.", _ATTRIBUTES)] = None,
    add: Annotated[list[str] | None, takes("TAG,...", "Tags to add.", _ATTRIBUTES)] = None,
    remove: Annotated[list[str] | None, takes("TAG,...", "Tags to remove.", _ATTRIBUTES)] = None,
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
    **attributes: str | None,
) -> None:
    """Change edges, vertices and turns, all or nothing.

    \b
    set-cost EDGE COST [REVERSE_COST]     'keep' leaves a direction as it is
    set-cost-between SOURCE TARGET COST
    reset-cost EDGE...
    set-attributes EDGE...                also called set-tags and set-limits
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
    set-way-attributes WAY_ID...
    set-way-speed WAY_ID KMH
    set-segment-speed NODE NODE KMH

    A file has the columns id and cost; source, target and cost; or a speed with way_id, two nodes or
    both; or id with tags or limits such as max_height. For other changes, give it an action column.
    A limit may have a unit, as in 12ft6in.
    """
    from hwstore.cli.inputs.changes import apply_feed, read_words, tell_skipped

    given = {name: context.params[name] for name in ("shape", "metres", "at", *ATTRIBUTES)}
    given |= {name: ";".join(words) for name, words in (("add", add), ("remove", remove)) if words}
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
