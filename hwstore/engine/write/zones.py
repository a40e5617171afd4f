"""New roads that lie behind destination streets."""

from collections.abc import Iterable

from hwstore.base.network import DESTINATION
from hwstore.engine.write.overlays import EdgeOverlay
from hwstore.storage.rows.records import ends_of


def extend_zones(edges: EdgeOverlay, added: Iterable[int]) -> None:
    """Give to the zone each group of new roads that meets the rest of the graph only at its streets.

    A route never goes on from such a street to an ordinary one, so nothing else would reach them.
    """
    new = {edge.id: edge for edge in edges.existing(added) if edge.way_id is None}
    at = edges.at(ends_of(new.values()))
    while new:
        group, kinds_met = [new.popitem()[1]], set()
        members = {group[0].id}
        for member in group:
            for edge in (*at[member.source], *at[member.target]):
                if edge.id in new:
                    group.append(new.pop(edge.id))
                    members.add(edge.id)
                elif edge.id not in members:
                    kinds_met.add(edge.kind & DESTINATION)
        if kinds_met == {DESTINATION}:
            for member in group:
                edges.put(member._replace(kind=member.kind | DESTINATION))
