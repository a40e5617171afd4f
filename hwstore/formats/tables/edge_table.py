"""A table of edges, from any source, to checked columns."""

import re
from collections import Counter, defaultdict

import numpy as np

from hwstore.base import projection
from hwstore.base.arrays import Array, Floats, Ids, Ints, first_repeat
from hwstore.base.network import ROUNDABOUT, Edges
from hwstore.base.wording import listed, option, shown
from hwstore.errors import InputError
from hwstore.formats import limits
from hwstore.formats.layers.levels import above_ground, are_levels, level_of
from hwstore.formats.options import HOPS, METRES, NONE, ReadOptions
from hwstore.formats.tables import directions, names
from hwstore.formats.tables.categories import Categories
from hwstore.formats.tables.chooser import column_key, column_title
from hwstore.formats.tables.details import Details
from hwstore.formats.tables.geometry import LineColumn
from hwstore.formats.tables.keys import Keys
from hwstore.formats.tables.misfits import misfit
from hwstore.formats.tables.roles import (
    EDGE_ROLES,
    LEVEL_ROLES,
    check_way_back,
    cost_unit,
    edge_roles,
    is_model,
    is_osmnx,
    is_paired,
)
from hwstore.formats.tables.table import Batch, Place, Table, Values, as_list, bare_key, name_key
from hwstore.formats.tables.tags import tag_values
from hwstore.formats.text.numerals import MISSING_COST, CostReader, is_null, read_coordinates

_COSTS = ("cost", "reverse_cost", "forward_sign", "reverse_sign")
_TOTALS = ("total", "totals", "grandtotal", "sum")
_FRACTION = re.compile(r"-?\d+[.,]\d+")


class EdgeTable:
    """Reads all the rows when made. `edges` is called once the vertices' keys are settled.

    In a layer, each row is a line that has yet to be cut into edges, and its ends mean nothing. Where no
    column gives the cost, each direction that exists costs 1.
    """

    def __init__(self, table: Table, options: ReadOptions, vertex_keys: Keys) -> None:
        self._table, self._options = table, options
        self._roles = roles = edge_roles(table, options, derive=True)
        self.is_layer = "source" not in roles
        self.is_measured = "cost" not in roles and options.cost != HOPS
        self._is_paired = is_paired(table, roles)
        is_guess = "geometry" in roles and options.source is options.target is options.nodes is None
        self.doubts_ends = is_guess and self._key("target") in names.VAGUE_TARGETS
        self._measure = bare_key(column_title(table, roles["cost"])) if "cost" in roles else METRES
        self.is_length = self._measure in (*names.LENGTHS, *names.LENGTH_WORDS)
        self._vertex_keys, self._edge_keys = vertex_keys, Keys()
        self._costs = CostReader(options.decimal, table.delimiter)
        self._parts: dict[str, list[Array]] = defaultdict(list)
        codes = options.oneway_codes or ()
        self._directions = {k: Categories(column_title(table, k), codes) for k in self._direction_columns()}
        self.details = Details(table, roles, options)
        is_plane = options.geographic is False or projection.is_projected(options.crs or table.crs)
        self.lines = LineColumn(table, roles, self.is_layer or self.is_measured, wraps=not is_plane)
        # The columns that lines could stand in for, which are judged once all their cells are seen.
        self._doubted = ["source", "target"] * self.doubts_ends + ["cost"] * ("geometry" in roles)
        # For each, how many cells are blank or cannot be ids, and its first error.
        self._unfit: Counter[str] = Counter()
        self._faults: dict[str, InputError] = {}
        self.count = 0
        self.notes = list(table.notes)
        self.unit = cost_unit(table, roles["cost"]) if "cost" in roles else None if self.is_measured else HOPS
        self.columns = {role: column_title(table, roles[role]) for role in EDGE_ROLES if role in roles}
        for batch in table.batches(sorted({*roles.values(), *self._directions})):
            self._read(self.lines.read(batch))
        if role := next((role for role in self._doubted if role in self._faults), None):
            raise self._unreadable(role, self._faults[role])
        self._numbers = self.column("number", np.int64)

    def edges(self) -> Edges:
        self._edge_keys.settle()
        numbered = np.arange(1, self.count + 1, dtype=np.int64)
        ids = self.column("id", np.int64) if "id" in self.columns else numbered
        if self._may_drop_ids and first_repeat(ids):
            del self.columns["id"]
            ids = numbered
        source, target = (
            numbered if self.is_layer else self.column(end, np.int64) for end in ("source", "target")
        )
        cost = self.column("cost") if "cost" in self._roles else np.ones(self.count)
        reverse = self.column("reverse_cost") if "reverse_cost" in self._roles else np.full(self.count, -1.0)
        edges = Edges(
            ids, source, target, cost, reverse, self._edge_keys.names(ids) if "id" in self.columns else None
        )
        self._check_unique(ids)
        self._check_for_totals(edges)
        # Four or five bare columns of a file could be in another order than the usual one.
        is_bare = self._table.header is None and self._table.is_text
        if is_bare and self._options.id is None and self._options.source is None:
            self._check_order(edges)
        self.unit = self.details.unit() or self.unit
        self.details.fill(edges)
        self._apply_directions(edges)
        # Only now, since a tag gives no direction.
        edges.agree_on_kinds()
        # Other blanks wait for the map, but a layer's rows will no longer be its edges.
        if self.is_layer and not self.is_length:
            self.refuse_blanks(edges)
        return edges

    def refuse_blanks(self, edges: Edges) -> None:
        way_back = "reverse_cost" if "reverse_cost" in self._roles else "cost"
        for role, costs in (("cost", edges.cost), (way_back, edges.reverse_cost)):
            if (blank := np.isnan(costs)).any():
                place = self._table.place(int(self._numbers[blank.argmax()]))
                raise self._unreadable(role, f"{place}: the {self._called(role)} {MISSING_COST}")

    def misfit(self, role: str, fault: object, may_go_on: bool) -> InputError:
        return misfit(fault, role, self.columns[role], may_go_on)

    def _unreadable(self, role: str, fault: object) -> InputError:
        """A column that few lines fill only describes those, as OpenStreetMap's `duration` does a ferry."""
        if role not in self._doubted:
            return InputError(str(fault))
        if role != "cost":
            unfit = self._unfit["source"] + self._unfit["target"]
            return self.misfit("source", fault, 2 * unfit >= self.count)
        # Beside node ids, measuring would also make one-way rows two-way.
        is_guess = self.is_layer and self._options.cost is None and self._measure in names.MEASURES
        return self.misfit("cost", fault, is_guess and 2 * self._unfit["cost"] >= self.count)

    def levels(self) -> Floats | None:
        """A row for each end of the lines, if columns give their levels."""
        if (given := self.pair(*LEVEL_ROLES)) is None or not self.count:
            return None
        levels, key = above_ground(given.T), self._key("first_level")
        if names.HEIGHTS[0].fullmatch(key) and not are_levels(self.lines.paths, levels, key == "felev"):
            del self._roles["first_level"], self._roles["last_level"]
            return None
        self.columns |= {role: column_title(self._table, self._roles[role]) for role in LEVEL_ROLES}
        self.notes.append("Lines meet only where their ends are on the same level.")
        return levels

    def pair(self, first: str, second: str) -> Floats | None:
        """Two columns of numbers side by side, if the table has both."""
        has_both = first in self._roles and second in self._roles
        return np.column_stack([self.column(first), self.column(second)]) if has_both else None

    def column(self, role: str, dtype: type = np.float64) -> Array:
        return np.concatenate([np.empty(0, dtype), *self._parts.pop(role, [])])

    def summarise(self) -> None:
        """Complete `columns` and `notes`, once all that was read has been put to use."""
        table, roles = self._table, self._roles
        found = [*self.details.used, *(["geometry"] if len(self.lines.paths.rows) else [])]
        self.columns |= {role: column_title(table, roles[role]) for role in found}
        self.notes += self.lines.notes() + self.details.notes
        if "id" not in self.columns:
            self.notes.append("Edges are numbered from 1 in the order of the input.")
        if self._costs.decimal == ",":
            self.notes.append("Costs have decimal commas.")
        used = {
            k for role, k in roles.items() if role not in ("id", *self.details.roles) or role in self.columns
        }
        unused = [k for k in range(table.width) if k not in used and (not table.header or table.header[k])]
        if unused:
            self.notes.append(f"Columns not used: {listed((column_title(table, k) for k in unused), 12)}.")

    @property
    def _may_drop_ids(self) -> bool:
        """A layer's `id` is often empty, or the same for all the lines of a road."""
        return self.is_layer and self._options.id is None and "id" in self.columns

    def _key(self, role: str) -> str:
        return column_key(self._table, self._roles[role]) if role in self._roles else ""

    def _direction_columns(self) -> list[int]:
        roles = self._roles
        if "oneway" in roles:
            return [roles["oneway"]]
        has_reverse = not roles.keys().isdisjoint(("reverse_cost", "reverse_sign")) and not self._is_paired
        is_needless = (has_reverse or self._options.directed is False) and self._options.oneway_codes is None
        if is_needless or self._options.oneway is not None:
            return []
        taken = {k for role, k in roles.items() if role not in ("kind", "tags", *names.TAGGED)}
        tags = names.TAGS if self.is_layer or self.is_measured else ()
        keys = enumerate(map(name_key, self._table.header or ()))
        return [
            k for k, key in keys if k not in taken and (directions.may_give_directions(key) or key in tags)
        ]

    def _read(self, batch: Batch) -> None:
        place = self._table.places(batch)
        self.count += len(batch.numbers)
        limits.check_size(self.count, limits.MAX_EDGES, "edges", self._table.origin)
        self._parts["number"].append(batch.numbers)
        self._costs.observe(batch.columns[self._roles[role]] for role in _COSTS if role in self._roles)
        for position, column in self._directions.items():
            column.read(self._cells(batch, position, "oneway"), place)
        for role, position in self._roles.items():
            if role in self.details.roles:
                self.details.read(role, self._cells(batch, position, role), place)
            elif role == "id":
                self._read_ids(batch.columns[position], place)
            elif role not in ("geometry", "oneway"):
                self._parts[role].append(self._read_column(role, batch.columns[position], place))

    def _cells(self, batch: Batch, position: int, role: str) -> Values:
        cells = batch.columns[position]
        is_inside = role != "tags" and column_key(self._table, position) in names.TAGS
        return tag_values(cells, name_key(role)) if is_inside else cells

    def _read_ids(self, values: Values, place: Place) -> None:
        try:
            if "id" in self.columns:
                self._parts["id"].append(self._edge_keys.read(values, "edge id", place, self._table.is_text))
        except InputError:
            if not self._may_drop_ids:
                raise
            del self.columns["id"]

    def _read_column(self, role: str, values: Values, place: Place) -> Array:
        if role == "cost" and role in self._doubted:
            self._unfit[role] += sum(map(is_null, as_list(values)))
        try:
            if role in ("source", "target"):
                return self._vertex_keys.read(values, role, place, self._table.is_text)
            if role in _COSTS:
                # Whether a blank is a mistake depends on the row's direction, and on what can be measured.
                missing = np.nan if self._is_paired or role == "cost" else -1.0
                return self._costs.read(values, self._called(role), place, missing)
        except InputError as error:
            if role not in self._doubted:
                raise
            if role != "cost":
                fractions = sum(isinstance(end, float) and end % 1 > 0 for end in values)
                self._unfit[role] += fractions + sum(map(is_null, values))
            self._faults.setdefault(role, error)
            return np.empty(0)
        if role in LEVEL_ROLES:
            return np.fromiter(map(level_of, values), np.float64)
        if role == "dirflag":
            return np.array([str(value).startswith("-1") for value in values], bool)
        return read_coordinates(values, column_title(self._table, self._roles[role]), place)

    def _called(self, role: str) -> str:
        title = column_title(self._table, self._roles[role])
        what = role if role in EDGE_ROLES else title
        return f"{what} ({title})" if self._table.header and title.lower() != what.lower() else what

    def _check_unique(self, ids: Ids) -> None:
        if (repeat := first_repeat(ids)) is None:
            return
        (first, second), key = self._numbers[list(repeat)].tolist(), self._edge_keys.key(int(ids[repeat[0]]))
        raise InputError(
            f"{self._table.place(second)}: duplicate edge id {shown(key)}, first used in "
            f"{self._table.row_word} {first}. Give each edge its own id, or, if {shown(self.columns['id'])} "
            f"does not hold edge ids, number the rows with {option('id', 'none')}."
        )

    def _check_for_totals(self, edges: Edges) -> None:
        """A spreadsheet's last row of sums would pass for an edge with a name."""
        name = edges.names and edges.names[-1]
        if name and name_key(name) in _TOTALS and self._table.is_text:
            place = self._table.place(int(self._numbers[-1]))
            raise InputError(f"{place}: {shown(name)} looks like a row of totals. Remove it.")

    def _check_order(self, edges: Edges) -> None:
        """Refuse what looks like source, target, cost, reverse_cost and not id, source, target, cost."""
        if "id" not in self._roles:
            return
        targets = self._vertex_keys.names(edges.target) or ()
        has_fractions = any(name and _FRACTION.fullmatch(name) for name in targets)
        is_four_wide = self._table.width == 4
        same_costs = is_four_wide and self.count > 1 and np.mean(edges.target == edges.cost) > 0.75
        shared_names = set(edges.names or ()) & set(self._vertex_keys.names(edges.source) or ()) - {None}
        chained = np.isin(edges.source, edges.id).sum() if edges.names is None else len(shared_names)
        never_continues = is_four_wide and self.count > 2 and not np.isin(edges.target, edges.source).any()
        ids_are_sources = never_continues and 2 * chained > self.count and len(set(edges.source.tolist())) > 2
        if has_fractions or same_costs or ids_are_sources:
            raise InputError(
                f"{self._table.origin} has no header, and its first column may not be an edge id. If it is, "
                f"give {option('id', '1')}. If the columns are source, target, cost and reverse_cost, give "
                f"{option('id', 'none')}."
            )

    def _apply_directions(self, edges: Edges) -> None:
        if "reverse_sign" in self._roles:
            forward, reverse = self.column("forward_sign"), self.column("reverse_sign")
            edges.reverse_cost = np.where((reverse >= 0) & (reverse < np.inf), edges.cost, -1.0)
            edges.cost = np.where((forward >= 0) & (forward < np.inf), edges.cost, -1.0)
            self.notes.append("The columns cost and reverse_cost only say which directions exist.")
        has_reverse = "reverse_cost" in self._roles or "reverse_sign" in self._roles
        codes, options = self._read_directions(edges), self._options
        is_settled = options.reverse_cost or options.directed is False or self._table.lists_each_direction
        if codes is None and not has_reverse and not is_settled and "cost" in self._roles:
            check_way_back(self._table, self._roles)
        if codes is None and self._is_paired:
            for costs in (edges.cost, edges.reverse_cost):
                costs[np.isnan(costs)] = -1.0
        if codes is None and not has_reverse and (self.is_layer or self.is_measured):
            blanks = np.full(self.count, directions.BLANK)
            if not (self._table.lists_each_direction or directions.lists_both_directions(edges)):
                codes = self._both_ways(
                    edges, blanks, "No column gives directions, so every line runs both ways"
                )
        if codes is not None:
            directions.apply_directions(edges, codes, has_reverse)

    def _both_ways(self, edges: Edges, codes: Ints, note: str) -> Ints:
        """The codes with their blanks filled in."""
        blank = codes == directions.BLANK
        implied = blank & (False if edges.kinds is None else edges.kinds & ROUNDABOUT > 0)
        if self._options.oneway == NONE:
            # Declining leaves only the roundabouts that a layer marks in a column of their own.
            implied &= self.is_layer and self._key("junction") not in names.TAGS
        else:
            implied |= blank & self.details.motorways()
        self.notes.append(
            note + (f", but for {implied.sum():,} on roundabouts and motorways." if implied.any() else ".")
        )
        return np.select([implied, blank], [directions.FORWARD, directions.BOTH], codes)

    def _direction_codes(self, edges: Edges) -> tuple[Categories, Ints] | None:
        columns, meanings = list(self._directions.values()), self._options.oneway_codes
        if meanings is not None and self._options.oneway in (None, NONE):
            columns = [directions.coded_column(columns, meanings)]
        try:
            if meanings is not None:
                return columns[0], directions.read_codes(columns[0], meanings)
            if "oneway" in self._roles:
                is_geofabrik = self._table.position("fclass") is not None
                return columns[0], directions.read_directions(columns[0], is_geofabrik)
            return directions.find_directions(
                columns, None if self.is_layer else edges, is_model(self._table)
            )
        except InputError as error:
            example = option("oneway_codes", "0=both,1=forward,2=backward")
            raise InputError(f"{error} Or say what each value means, as in {example}.") from None

    def _read_directions(self, edges: Edges) -> Ints | None:
        if (found := self._direction_codes(edges)) is None:
            return None
        column, codes = found
        self._roles["oneway"] = next(k for k, each in self._directions.items() if each is column)
        title, blank = shown(column.title), codes == directions.BLANK
        has_way_back = self.is_layer or "reverse_cost" in self._roles
        meaning = directions.blank_meaning(name_key(column.title), has_way_back)
        note = f"{blank.sum():,} rows with a blank {title} are read as"
        if blank.any() and meaning == directions.BOTH:
            codes = self._both_ways(edges, codes, f"{note} two-way")
        elif blank.any():
            codes[blank] = meaning
            self.notes.append(f"{note} one-way.")
        is_guess = self._options.oneway is self._options.oneway_codes is None
        if is_guess and is_osmnx(self._table) and directions.lists_both_directions(edges, codes):
            self.notes.append(f"{title} is not used, as two-way streets have a row for each direction.")
            return np.full(self.count, directions.FORWARD)
        self.columns["oneway"] = column.title
        return codes
