"""A refresh from its file to its summary."""

import dataclasses
from collections.abc import Mapping

from hwstore.base.wording import flag, listed, option
from hwstore.engine.write import building
from hwstore.engine.write.draft import Draft
from hwstore.engine.write.refreshing.plan import Plan, planned
from hwstore.engine.write.writer import Writer
from hwstore.errors import InputError, RevisionConflictError
from hwstore.formats import ReadOptions
from hwstore.formats.files.opening import open_file
from hwstore.formats.osm.reading import OsmFile
from hwstore.results import ImportSummary, RefreshSummary
from hwstore.storage.connection import Connection
from hwstore.storage.rows import extracts, graphs, network
from hwstore.storage.rows.graphs import UNKNOWN_PROFILE, GraphRow

_MOST_LOSSES_TOLD = 10


class Refresh:
    """Reads the file, which needs no lock."""

    def __init__(self, graph_row: GraphRow, path: object, given: Mapping[str, object]) -> None:
        self._read_for, self._given = graph_row, given
        with open_file(path, ReadOptions.parse(given)) as file:
            if file.format != "osm" or graph_row.profile is None:
                fault = f"{path} is no" if graph_row.profile else f"graph {graph_row.name!r} came from no"
                raise InputError(
                    f"A refresh finds roads again by their OpenStreetMap ids, and {fault} extract. "
                    f"Import it with {option('replace', True)}, which drops all edits, or follow a table."
                )
            file.options.check_applies(file.format)
            self._file = OsmFile(file.path, _as_imported(graph_row, file.options, given))
            self._reworded = file.reworded

    def store(self, connection: Connection, writer: Writer, progress: building.Progress) -> ImportSummary:
        graph_row = graphs.lock(connection, self._read_for.name)
        if _settings(graph_row) != _settings(self._read_for):
            raise RevisionConflictError(
                f"Graph {graph_row.name!r} was imported anew meanwhile. Nothing was changed; try again."
            )
        progress("Comparing the extract with the graph")
        plan = planned(connection, graph_row, self._file.network)
        self._refuse_stranger(graph_row, plan)
        draft = Draft(connection, graph_row)
        draft.graph_row = graph_row._replace(
            profile=plan.network.profile,
            extract_turns=plan.network.extract_turns,
            u_turn_cost=plan.network.u_turn_cost,
            last_extract_edge=plan.edges.last_id,
            attributes_read=True,
        )
        draft.play([plan])
        changes = _counted(draft, plan)
        extracts.replace_edits(connection, graph_row, plan.edges.removed, plan.turns.edited)
        if (
            draft.graph_row != graph_row
            or draft.edges.changed()
            or draft.vertices.changed()
            or plan.turns.gone | plan.turns.come
        ):
            progress("Storing what has changed")
            writer.write(draft)
        edges = network.read_edges(connection, graph_row)
        vertices = network.read_vertex_ids(connection, graph_row)
        reachable = building.mutually_reachable(edges, vertices, graph_row.directed)
        notes = [*map(self._reworded, plan.network.notes), *_notes(graph_row, changes)]
        if closed := plan.edges.wholly_closed:
            notes.append(
                f"Edges that were made of a closed and an open one, and are now closed throughout: "
                f"{len(closed):,} ({listed(closed, 10)})."
            )
        return ImportSummary(len(vertices), len(edges.id), graph_row.directed, reachable, {}, notes, changes)

    def _refuse_stranger(self, graph_row: GraphRow, plan: Plan) -> None:
        count, survivors = plan.edges.stored_count, plan.edges.survivors
        if count and not survivors:
            raise InputError(
                f"The extract has no road of graph {graph_row.name!r}. Check that it is of the same area, or "
                f"import it with {option('replace', True)}."
            )
        is_guessed = graph_row.profile == UNKNOWN_PROFILE and self._given.get("profile") is None
        if is_guessed and count - survivors + plan.edges.unlike > min(count / 2, count / 3 + 10):
            raise InputError(
                f"An earlier release imported graph {graph_row.name!r} without noting its profile, and "
                f"many of its edges are not as a car's would be. Give {flag('profile')}: car, bike or foot."
            )


def _settings(graph_row: GraphRow) -> tuple[object, ...]:
    return graph_row.id, graph_row.profile, graph_row.unit, graph_row.directed


def _as_imported(graph_row: GraphRow, options: ReadOptions, given: Mapping[str, object]) -> ReadOptions:
    """What is not given is as it was."""
    profile = None if graph_row.profile == UNKNOWN_PROFILE else graph_row.profile
    for name, stored in (("profile", profile), ("cost", graph_row.unit), ("directed", graph_row.directed)):
        wanted = getattr(options, name)
        if (
            None not in (wanted, stored)
            and str(wanted).lower().replace("meters", "metres") != str(stored).lower()
        ):
            raise InputError(
                f"Graph {graph_row.name!r} was imported with {name} {stored}, which a refresh cannot change. "
                f"Leave that option out, or import it with {option('replace', True)}."
            )
    if options.turns is not None and options.turns is not False:
        raise InputError(
            f"A refresh keeps the turns that were added, and takes no {flag('turns')}. Set others in an edit."
        )
    has_turns = graph_row.extract_turns if given.get("turns") is None else options.turns is None
    u_turn_cost = options.u_turn_cost
    if u_turn_cost is None and profile and has_turns == graph_row.extract_turns:
        u_turn_cost = graph_row.u_turn_cost
    return dataclasses.replace(
        options,
        profile=profile or options.profile,
        cost=graph_row.unit,
        turns=None if has_turns else False,
        u_turn_cost=u_turn_cost,
    )


def _counted(draft: Draft, plan: Plan) -> RefreshSummary:
    before, after = plan.edges.before.keys(), plan.edges.after.keys()
    lost = [*plan.edges.lost, *plan.turns.lost]
    return RefreshSummary(
        edges_added=len(after - before),
        edges_removed=len(before - after),
        edges_changed=len(draft.edges.changed()) - len(before ^ after),
        turns_added=len(plan.turns.come),
        turns_removed=len(plan.turns.gone),
        edits_kept=plan.edges.kept + plan.turns.kept + len(plan.edges.users_edges),
        edits_lost=len(lost),
        losses=lost,
        doubtful_edges=sorted(plan.edges.doubtful),
    )


def _notes(graph_row: GraphRow, changes: RefreshSummary) -> list[str]:
    notes = [f"Could not be kept: {loss}." for loss in changes.losses[:_MOST_LOSSES_TOLD]]
    if doubtful := changes.doubtful_edges:
        notes.append(
            f"Edges whose cost is not the extract's, and may have been set under an earlier release: "
            f"{len(doubtful):,} ({listed(doubtful, 10)}). They keep it until it is reset."
        )
    if graph_row.profile == UNKNOWN_PROFILE and graph_row.revision > 1 and changes.edges_added:
        notes.append("An earlier release kept no list of removed edges. Any are back, among those that came.")
    return notes
