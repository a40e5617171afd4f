"""An OpenStreetMap extract as a network for one profile."""

from collections.abc import Collection
from pathlib import Path

import numpy as np

from hwstore.base.network import DESTINATION, Network
from hwstore.base.wording import listed, option
from hwstore.errors import InputError
from hwstore.formats import limits
from hwstore.formats.options import ReadOptions, choice
from hwstore.formats.osm.access import Access
from hwstore.formats.osm.antimeridian import linked_at_180
from hwstore.formats.osm.attributes import describe
from hwstore.formats.osm.extract import Extract
from hwstore.formats.osm.pbf_files import is_pbf, read_pbf
from hwstore.formats.osm.profiles import PROFILES
from hwstore.formats.osm.relations import is_restriction
from hwstore.formats.osm.restrictions import Outcome, TurnRules
from hwstore.formats.osm.roundabouts import turns_against_the_flow
from hwstore.formats.osm.splitting import Pieces, cut_ways, split
from hwstore.formats.osm.xml_files import read_xml
from hwstore.formats.osm.zones import mark_streets_behind_zones
from hwstore.formats.text.streams import open_bytes

# The turns at a junction grow with the square of this. Real ones have fewer than 20 arms.
_MAX_ARMS = 500


class OsmFile:
    """Read once, and cut into edges as often as a refresh needs."""

    def __init__(self, path: Path, options: ReadOptions) -> None:
        profile = PROFILES[choice("profile", options.profile or "car", tuple(PROFILES))]
        cost = "metres" if options.cost == "meters" else options.cost or "seconds"
        self._path, self._options, self._unit = path, options, choice("cost", cost, ("seconds", "metres"))
        self._extract = Extract(str(path), profile)
        _read(path, self._extract)

    def network(self, junctions: Collection[int] = ()) -> Network:
        """These nodes become vertices too."""
        path, options, unit, extract = self._path, self._options, self._unit, self._extract
        profile = extract.profile
        ways, has_turns = linked_at_180(extract.ways()), options.turns is not False
        barriers, gates = (
            extract.obstacles(access) if has_turns else ways.id[:0]
            for access in (Access.NO, Access.DESTINATION)
        )
        edges, vertices, pieces = split(
            ways, unit, np.append(barriers, np.fromiter(junctions, np.int64)), gates
        )
        if not len(edges.id):
            raise InputError(
                f"{path} has no way, with its nodes, that is open to the profile {profile.name!r}. "
                f"Use an extract that has roads, or another {option('profile')}."
            )
        limits.check_size(len(edges.id), limits.MAX_EDGES, "edges", str(path))
        _check_junctions(path, pieces)
        network = Network(edges, vertices, unit=unit, profile=profile.name)
        network.notes.append(f"Profile {profile.name}, with costs in {unit}.")
        usual = profile.u_turn_seconds if has_turns and unit == "seconds" else 0.0
        network.u_turn_cost = usual if options.u_turn_cost is None else options.u_turn_cost
        if has_turns:
            _add_turns(network, extract, pieces)
        else:
            network.notes.append("Turn restrictions and barriers are left out.")
        mark_streets_behind_zones(network)
        if edges.kinds is not None and (count := np.count_nonzero(edges.kinds & DESTINATION)):
            network.notes.append(f"Edges for destination traffic only: {count:,}.")
        network.notes += describe(edges, pieces.attributes, extract.node_attributes())
        if cut := len(cut_ways(ways)):
            network.notes.append(f"{cut:,} ways are cut at nodes that the extract lacks.")
        return network


def _read(path: Path, extract: Extract) -> None:
    """The format is told by content, as a download from Overpass has no telling name."""
    with open_bytes(path) as stream:
        if not is_pbf(stream.peek(24)):
            return read_xml(stream, extract)
    if path.is_file():
        with open(path, "rb") as raw:
            if is_pbf(raw.read(24)):
                return read_pbf(path, extract)
    raise InputError(f"{path} is PBF in a pipe or a compressed file. Save or decompress it first.")


def _check_junctions(path: Path, pieces: Pieces) -> None:
    nodes, arms = np.unique(pieces.tail, return_counts=True)
    if arms.max(initial=0) > _MAX_ARMS:
        raise InputError(
            f"In {path}, over {_MAX_ARMS} streets meet at node {nodes[arms.argmax()]}, which is the limit. "
            "Check that each node has an id of its own."
        )


def _add_turns(network: Network, extract: Extract, pieces: Pieces) -> None:
    rules = TurnRules(pieces, extract)
    for relation in extract.relations.values():
        if is_restriction(relation.tags):
            rules.add_relation(relation)
    for node in np.intersect1d(extract.obstacles(Access.NO), network.vertices.id).tolist():
        rules.add_barrier(node)
    for way_round in turns_against_the_flow(pieces, network.edges):
        rules.send_round(way_round)
    if network.u_turn_cost:
        rules.charge_u_turns(network.u_turn_cost)
    network.turns = rules.turns()
    network.extract_turns = True
    network.notes.append(
        f"Turn restrictions applied: {rules.outcomes[Outcome.APPLIED]:,}. Barriers: {len(rules.barriers):,}."
    )
    if conditional := rules.outcomes[Outcome.CONDITIONAL]:
        network.notes.append(f"Conditional restrictions left out: {conditional:,}.")
    if rules.broken:
        network.notes.append(
            f"Broken restrictions skipped: {len(rules.broken):,} (relation {listed(rules.broken, 5)})."
        )
