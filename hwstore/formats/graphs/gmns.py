"""GMNS, the General Modeling Network Specification: link.csv and the tables beside it."""

import math
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from hwstore.base.network import Network, Turn
from hwstore.base.wording import option
from hwstore.errors import InputError
from hwstore.formats import limits
from hwstore.formats.layers.measuring import Frame
from hwstore.formats.options import ReadOptions
from hwstore.formats.tables.coordinates import measured_lengths, typical_ratio
from hwstore.formats.tables.keys import parse_key
from hwstore.formats.tables.names import METRES_IN
from hwstore.formats.tables.table import Batch, Table, as_list, name_key
from hwstore.formats.text.numerals import is_null
from hwstore.formats.text.text_table import TextTable
from hwstore.formats.turns import TURN_NAMES, edges_at, read_turns

_ZERO = re.compile(r"0*[.,]?0*")
_SECONDS_IN = {"seconds": 1, "minutes": 60}
# How many times its line on the map a typical link's length can be.
_LEAST_RATIO, _MOST_RATIO = 0.5, 3


def find_table(folder: Path, table: str) -> Path | None:
    names = (f"{table}.csv", f"{table}.csv.gz")
    return min((path for path in folder.glob("*.*") if path.name.lower() in names), default=None)


def find_links(path: Path) -> Path:
    """`path` is the folder or the link table in it."""
    links = find_table(path, "link") if path.is_dir() else path
    if links is None:
        raise InputError(
            f"{path} is a folder with neither a GMNS link.csv nor a Shapefile. Give the file to import."
        )
    return links


class LinkTable(Table):
    """link.csv, with the units of config.csv, and the shapes of geometry.csv for links that have none."""

    lists_each_direction = True

    def __init__(self, links: Table, folder: Path, encoding: str | None) -> None:
        self._links = links
        self.origin, self.notes, self.delimiter = links.origin, links.notes, links.delimiter
        self.header, self.width, self.row_word = links.header, links.width, links.row_word
        config = _read_config(find_table(folder, "config"), encoding)
        crs = config.get("crs", "")
        self.crs = f"EPSG:{crs}" if crs.isdigit() else crs or None
        self.length_unit = METRES_IN.get(config.get("longlength", "").lower())
        self._key = links.position("geometry_id")
        self._shapes = {} if self._key is None else _read_shapes(find_table(folder, "geometry"), encoding)
        self.geometry = links.position("geometry")
        if self._shapes and self.geometry is None:
            self.header, self.geometry = [*(links.header or ()), "geometry"], links.width
            self.width += 1

    def batches(self, positions: Sequence[int]) -> Iterator[Batch]:
        if not self._shapes or self._key is None or self.geometry is None:
            yield from self._links.batches(positions)
            return
        for batch in self._links.batches(sorted({self._key, *positions} - {self._links.width})):
            keys = as_list(batch.columns[self._key])
            own = batch.columns.get(self.geometry, [None] * len(keys))
            batch.columns[self.geometry] = [
                self._shapes.get(_shape_key(key)) if is_null(line) else line
                for key, line in zip(keys, own, strict=True)
            ]
            yield batch


def lacks_costs(links: Table) -> bool:
    """Whether `cost` is the money that assignment programs add, or `weight` is empty. Reads the rows."""
    cost, length = links.position("cost", "weight"), links.position("length")
    is_gmns = links.position("from_node_id") is not None and links.position("reverse_cost") is None
    if cost is None or length is None or not is_gmns:
        return False
    if links.position("cost") is None:
        return all(is_null(cell) for batch in links.batches([cost]) for cell in batch.columns[cost])
    free = paid = 0
    for batch in links.batches(sorted([cost, length])):
        for amount, extent in zip(as_list(batch.columns[cost]), as_list(batch.columns[length]), strict=True):
            if is_null(amount):
                return True
            is_free = bool(_ZERO.fullmatch(str(amount)))
            free += is_free and not _ZERO.fullmatch(str(extent))
            paid += not is_free
    if free and paid > free:
        raise InputError(
            f"The column 'cost' of {links.origin} is 0 on some links, so it may be a toll. Give "
            f"{option('cost', 'length')} if it is, or {option('cost', 'cost')} to route by it."
        )
    return bool(free)


def finish_gmns(network: Network, links: LinkTable, folder: Path, options: ReadOptions) -> None:
    if links.length_unit and name_key(network.columns.get("metres", "")) == "length":
        _check_lengths(network)
    if options.turns is not False and (path := find_table(folder, "movement")):
        with TextTable(path, names=TURN_NAMES, encoding=options.encoding) as table:
            try:
                movements = read_turns(network, table, missing=0.0) if table.width else []
            except InputError as error:
                raise InputError(
                    f"{error} Or leave the movements out, with {option('turns', False)}."
                ) from None
        _add_movements(network, movements, path)


def _read_config(path: Path | None, encoding: str | None) -> dict[str, str]:
    if path is None:
        return {}
    with TextTable(path, names=["crs", "dataset_name", "long_length"], encoding=encoding) as table:
        values = next((cells for _, cells in table), [])
        return dict(zip(map(name_key, table.header or ()), values, strict=False))


def _shape_key(value: object) -> int | str | None:
    try:
        return parse_key(value)
    except InputError:
        return None


def _read_shapes(path: Path | None, encoding: str | None) -> dict[int | str | None, str]:
    if path is None:
        return {}
    with TextTable(path, names=["geometry_id", "geometry"], encoding=encoding) as table:
        key, line = table.position("geometry_id"), table.position("geometry")
        if key is None or line is None:
            return {}
        return {_shape_key(cells[key]): cells[line] for _, cells in table if cells[key]}


def _check_lengths(network: Network) -> None:
    """Published networks give miles in config.csv and feet in link.csv. The map shows it."""
    edges = network.edges
    if not Frame(network.geographic, network.crs).has_metres or edges.metres is None:
        return
    measured = measured_lengths(network)
    if (ratio := typical_ratio(edges.metres, measured)) <= _LEAST_RATIO or ratio >= _MOST_RATIO:
        edges.metres = measured
        del network.columns["metres"]
        network.notes.append("The unit of length in config.csv does not fit the map, so metres are measured.")


def _add_movements(network: Network, movements: list[Turn], path: Path) -> None:
    """From a link that has movements at a node, the others are forbidden. Elsewhere all are allowed."""
    arriving, leaving = edges_at(network, network.vertices.id)
    listed: dict[tuple[int, int | None], dict[int, float]] = {}
    broken = 0
    for (first, second, *_), penalty, node in movements:
        if first in arriving[node] and second in leaving[node]:
            penalties = listed.setdefault((first, node), {})
            penalties[second] = min(penalty, penalties.get(second, math.inf))
        else:
            broken += 1
    limits.check_size(sum(len(leaving[node]) for _, node in listed), limits.MAX_TURNS, "turns", str(path))
    seconds = _SECONDS_IN.get(network.unit or "")
    for (first, node), penalties in listed.items():
        for second in dict.fromkeys(leaving[node]):
            cost = math.inf if second not in penalties else penalties[second] / seconds if seconds else 0.0
            if cost and second != first:
                network.turns.append(Turn((first, second), cost, node))
    if listed:
        network.notes.append(
            f"{path} gives {len(network.turns):,} turns: from a link that it lists, other movements are "
            f"forbidden. Leave them out with {option('turns', False)}."
        )
    if broken:
        network.notes.append(f"Skipped {broken:,} movements whose links do not meet at their node.")
    if not seconds and any(turn.cost for turn in movements):
        network.notes.append("The movements' penalties are seconds, and are left out as the costs are not.")
