"""Keeping the index of lines right. A scenario needs none of this: see Source.unlisted_edges."""

import numpy as np

from hwstore.base.arrays import Ids, as_ids, distinct, positions_in
from hwstore.base.network import Network
from hwstore.base.tiles import Listing, Tiles, suitable_size
from hwstore.engine.write.draft import Draft
from hwstore.engine.write.measuring import lines_of, lines_of_records
from hwstore.storage.connection import Connection
from hwstore.storage.rows import roads, tiles
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.hierarchy_rows import in_batches
from hwstore.storage.rows.records import ends_of


def listing_of(network: Network) -> Listing:
    return Listing.of(network.edges.id, lines_of(network.edges, network.vertices), network.geographic)


def stored_listing(connection: Connection, graph_row: GraphRow, edges: Ids) -> Listing:
    """Where those of the edges that exist lie, by their own rows and those of their vertices."""
    found = (roads.fetch(connection, graph_row, batch) for batch in in_batches(edges))
    return Listing.joined([Listing.of(each.id, each.lines, graph_row.geographic) for each in found])


def make(connection: Connection, graph_row: GraphRow, listing: Listing) -> GraphRow:
    """Write the whole index, for the revision after this one."""
    size = suitable_size(listing, graph_row.geographic)
    tiles.delete_all(connection, graph_row)
    tiles.insert(connection, graph_row, Tiles.of(listing, size))
    return graph_row._replace(tile_size=size, tile_revision=graph_row.revision + 1)


def follow(draft: Draft) -> GraphRow:
    """Move in the index the edges that a draft adds, removes or redraws, for the revision after this one."""
    connection, graph_row, edges, vertices = draft.connection, draft.graph_row, draft.edges, draft.vertices
    if not (moved := draft.redrawn | edges.removed):
        return graph_row
    old = [edge for number in moved if (edge := edges.stored[number])]
    vertices.fetch(ends_of(old))
    before, after = (
        Listing.of(as_ids(edge.id for edge in records), lines_of_records(records, ends), graph_row.geographic)
        for records, ends in ((old, vertices.stored), (edges.existing(moved), vertices.current))
    )
    before, after = _differing(before, after), _differing(after, before)
    keys = distinct(before.keys(graph_row.tile_size), after.keys(graph_row.tile_size))
    if not len(keys):
        return graph_row
    listed = Listing.joined([tiles.take_out(connection, graph_row, batch) for batch in in_batches(keys)])
    staying = listed.take(
        np.isin(listed.edges, distinct(before.edges, after.edges), invert=True).nonzero()[0]
    )
    tiles.insert(connection, graph_row, Tiles.of(Listing.joined([staying, after]), graph_row.tile_size))
    return graph_row._replace(tile_revision=graph_row.revision + 1)


def _differing(listing: Listing, other: Listing) -> Listing:
    """The entries that the other listing does not have."""
    other = other.take(other.edges.argsort())
    twins = positions_in(other.edges, listing.edges)
    is_same = twins >= 0
    is_same[is_same] = (listing.boxes[is_same] == other.boxes[twins[is_same]]).all(axis=1)
    return listing.take((~is_same).nonzero()[0])


def problems(connection: Connection, graph_row: GraphRow, edges: Ids) -> list[str]:
    """One fault of each kind in the index of a graph with these edges."""
    if np.frexp(graph_row.tile_size)[0] != 0.5:
        return ["the size of the graph's tiles is not a power of two"]
    keys = tiles.fetch_keys(connection, graph_row)
    stored = [tiles.fetch(connection, graph_row, batch) for batch in in_batches(keys)]
    listed = Listing.joined([each.listing for each in stored])
    homes = np.concatenate([keys[:0], *(each.keys.repeat(each.counts) for each in stored)])
    true, ordered = stored_listing(connection, graph_row, edges), np.sort(listed.edges)
    faults = {
        "is not in the index of lines as it lies": _differing(true, listed).edges,
        "is in the index of lines where it does not lie": _differing(listed, true).edges,
        "is in the wrong tile": listed.edges[listed.keys(graph_row.tile_size) != homes],
        "is in the index of lines twice": ordered[1:][ordered[1:] == ordered[:-1]],
    }
    return [f"edge {found[0]} {fault}" for fault, found in faults.items() if len(found)]
