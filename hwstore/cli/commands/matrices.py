"""`hwstore matrix` and `closest`, which take many vertices."""

import math
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from hwstore import results
from hwstore.base.wording import listed
from hwstore.cli.commands import large_matrix
from hwstore.cli.commands.routing import say_costs
from hwstore.cli.inputs.files import STANDARD, TextOptions, at_line, results_to
from hwstore.cli.inputs.places import Locator, Place, Point, parse_point, place_as_cell, place_as_json
from hwstore.cli.opening import open_snapshot
from hwstore.cli.options import (
    AsJson,
    Comment,
    Delimiter,
    Encoding,
    GraphName,
    Inbound,
    MaxMetres,
    Origin,
    Output,
    Snapping,
    SnapTo,
    WhatIf,
)
from hwstore.cli.output import counted, finite, say_json, tell
from hwstore.errors import InputError, UnknownVertexError
from hwstore.results import Key

if TYPE_CHECKING:
    from hwstore.base.arrays import Floats
    from hwstore.queries import Queries

# Each place, after its file and line if it is from a file.
Listed = list[tuple[str | None, Place]]


def _file_option(what: str) -> object:
    return typer.Option(metavar="FILE", help=f"A file of {what}, one on each line. - is stdin.")


def matrix(
    context: typer.Context,
    name: GraphName,
    sources: Annotated[
        list[str] | None, typer.Argument(metavar="SOURCE", help="The rows: names, ids or lon,lat.")
    ] = None,
    targets: Annotated[
        list[str] | None,
        typer.Option("--target", metavar="VERTEX", help="A column. Repeat it. The default is the sources."),
    ] = None,
    sources_file: Annotated[str | None, _file_option("sources")] = None,
    targets_file: Annotated[str | None, _file_option("targets")] = None,
    with_metres: Annotated[
        bool,
        typer.Option("--metres", help="Give each route's length too. The CSV then has a row for each pair."),
    ] = False,
    by_labels: Annotated[
        bool,
        typer.Option("--labels", help="Call the rows and columns by the lists' own ids or names."),
    ] = False,
    scheduler: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Compute on this Dask cluster. Needs -o FILE.parquet."),
    ] = None,
    snap: SnapTo = Snapping.VERTEX,
    what_if: WhatIf = None,
    max_metres: MaxMetres = None,
    as_json: AsJson = False,
    output: Output = None,
    delimiter: Delimiter = None,
    encoding: Encoding = None,
    comment: Comment = None,
) -> None:
    """Write the cost from every source to every target, as CSV, or with -o FILE.parquet as Parquet."""
    if sources_file == STANDARD == targets_file:
        raise InputError("Only one list can come from stdin. Without targets, the sources serve as both.")
    is_parquet = large_matrix.is_parquet(output, scheduler)
    if scheduler is not None and what_if is not None:
        raise InputError("A cluster cannot share a scenario. Leave out --what-if or --scheduler.")
    if is_parquet and (as_json or with_metres):
        raise InputError("A Parquet file holds the costs alone. Leave out --json and --metres.")
    options = TextOptions(delimiter, encoding, comment)
    given_rows, row_labels = _listed(sources, sources_file, options)
    given_columns, column_labels = _listed(targets, targets_file, options)
    if not given_columns:
        given_columns, column_labels = given_rows, row_labels
    if not given_rows:
        raise InputError("There are no sources. List them after the graph's name, or give --sources-file.")
    with (
        open_snapshot(context, name, "Working out the matrix", what_if) as (view, unit),
        locating(view, max_metres, snap) as locate,
    ):
        rows = locate(given_rows)
        columns = rows if given_columns is given_rows else locate(given_columns)
        sides = _Side("source", rows, row_labels), _Side("target", columns, column_labels)
        if is_parquet:
            keys = [side.keys(by_labels) for side in sides]
            empty = large_matrix.write(view, rows, columns, keys, str(output), scheduler)
        else:
            table = view.table(rows, columns) if with_metres or (as_json and snap == Snapping.ROAD) else None
            costs = view.matrix(rows, columns) if table is None else table.costs
            empty = int((costs == math.inf).sum())
    if not is_parquet:
        metres = table.metres if table and with_metres else None
        with results_to(output):
            if as_json:
                landed = (rows, columns) if table is None else (table.sources, table.targets)
                _say_as_json(sides, landed, costs, metres, unit)
            else:
                _write_csv(sides, by_labels, costs, metres)
    if not (by_labels or as_json or with_metres):
        _suggest_labels(row_labels + column_labels)
    if snap == Snapping.VERTEX:
        _suggest_roads(given_rows + given_columns, empty)


def _suggest_labels(labels: list[Key | None]) -> None:
    if own := dict.fromkeys(label for label in labels if label is not None):
        tell(f"To have the list's own {listed(own, 3)} in place of the vertices, give --labels.")


def _suggest_roads(given: Listed, empty: int) -> None:
    if empty and any(isinstance(place, Point) or parse_point(place) for _, place in given):
        tell(
            f"There is no route for {counted(empty, 'pair')}. A point's nearest vertex may be cut off from "
            "the rest: try --snap road, which lands it on a road that is not."
        )


class _Side(NamedTuple):
    """The rows or the columns of a matrix."""

    name: str
    places: list[results.Place]
    labels: list[Key | None]

    @property
    def has_labels(self) -> bool:
        return any(label is not None for label in self.labels)

    def keys(self, by_labels: bool) -> list[Key]:
        pairs = zip(self.labels, self.places, strict=True)
        return [label if by_labels and label is not None else place_as_cell(place) for label, place in pairs]


def _say_as_json(
    sides: Sequence[_Side],
    landed: Sequence[Sequence[results.Place]],
    costs: "Floats",
    metres: "Floats | None",
    unit: str | None,
) -> None:
    result: dict[str, object] = {
        f"{side.name}s": [*map(place_as_json, places)] for side, places in zip(sides, landed, strict=True)
    }
    result |= {"costs": _cells(costs), "unit": unit} | ({} if metres is None else {"metres": _cells(metres)})
    say_json(result | {f"{side.name}_labels": side.labels for side in sides if side.has_labels})


def _write_csv(sides: Sequence[_Side], by_labels: bool, costs: "Floats", metres: "Floats | None") -> None:
    from hwstore.formats.writing import write_matrix, write_trips

    def for_each_pair(side: _Side, keys: list[Key]) -> list[Key]:
        height, width = costs.shape
        return [key for key in keys for _ in range(width)] if side is sides[0] else keys * height

    if metres is None:
        return write_matrix(sides[0].keys(by_labels), sides[1].keys(by_labels), costs, sys.stdout)
    sources, targets = (for_each_pair(side, side.keys(by_labels)) for side in sides)
    labels = {
        f"{side.name}_label": for_each_pair(side, ["" if each is None else each for each in side.labels])
        for side in sides
        if side.has_labels and not by_labels
    }
    write_trips(sources, targets, costs.ravel(), sys.stdout, metres=metres.ravel(), **labels)


def _cells(values: "Floats") -> list[list[float | None]]:
    return [list(map(finite, row.tolist())) for row in values]


def closest(
    context: typer.Context,
    name: GraphName,
    origin: Origin,
    candidates: Annotated[
        list[str] | None, typer.Argument(metavar="CANDIDATE", help="Names, ids or lon,lat.")
    ] = None,
    candidates_file: Annotated[str | None, _file_option("candidates")] = None,
    count: Annotated[int, typer.Option("--count", "-k", metavar="N", min=1, help="How many to list.")] = 1,
    inbound: Inbound = False,
    snap: SnapTo = Snapping.VERTEX,
    what_if: WhatIf = None,
    max_metres: MaxMetres = None,
    as_json: AsJson = False,
    output: Output = None,
    delimiter: Delimiter = None,
    encoding: Encoding = None,
    comment: Comment = None,
) -> None:
    """Find the candidates that are cheapest to reach."""
    given, _ = _listed(candidates, candidates_file, TextOptions(delimiter, encoding, comment))
    if not given:
        raise InputError("There are no candidates. List them after FROM, or give --candidates-file.")
    with (
        open_snapshot(context, name, "Searching", what_if) as (view, _),
        locating(view, max_metres, snap) as locate,
    ):
        source, *vertices = locate([(None, origin), *given])
        found = view.closest(source, vertices, count, inbound=inbound)
    if not found:
        tell("No candidate can be reached.")
    with results_to(output):
        say_costs(found, as_json)


def _listed(
    words: list[str] | None, path: str | None, options: TextOptions
) -> tuple[Listed, list[Key | None]]:
    """The places, and what a file calls each."""
    from hwstore.cli.inputs.vertex_lists import read_places

    places, labels = ([], []) if path is None else read_places(path, options)
    return [*((None, word) for word in words or ()), *places], [*(None for _ in words or ()), *labels]


@contextmanager
def locating(
    view: "Queries", max_metres: float | None, snap: Snapping
) -> Iterator[Callable[[Listed], list[results.Place]]]:
    """Yields a function from listed places to a query's. The line of one that fails is named."""
    locator = Locator(view, max_metres, snap == Snapping.ROAD)
    located: list[tuple[str | None, results.Place]] = []

    def locate(places: Listed) -> list[results.Place]:
        vertices = []
        for line, place in places:
            with at_line(line):
                vertices.append(locator.place(place))
        locator.tell_snaps()
        located.extend(zip((line for line, _ in places), vertices, strict=True))
        return [_as_results_name_it(view, vertex) for vertex in vertices]

    try:
        yield locate
    except UnknownVertexError:
        for line, vertex in located:
            with at_line(line):
                view.distance(vertex, vertex)
        raise


def _as_results_name_it(view: "Queries", vertex: results.Place) -> results.Place:
    """The word 12 is the id 12 in JSON, unless it is a name."""
    if not isinstance(vertex, str):
        return vertex
    found = view.vertex(vertex)
    return found.id if found.name is None else found.name
