"""Placing a network's vertices, and settling whether it is in degrees or in a plane."""

import numpy as np

from hwstore.base import projection
from hwstore.base.arrays import Floats, Ids, distinct
from hwstore.base.network import Network, Vertices
from hwstore.base.wording import flag, listed, option, shown
from hwstore.errors import InputError
from hwstore.formats.layers.measuring import Frame, in_degrees, outside_the_globe, to_convert
from hwstore.formats.options import METRES, ReadOptions
from hwstore.formats.tables.geometry import end_positions
from hwstore.formats.tables.keys import Keys
from hwstore.formats.tables.node_table import NodeTable


def unplaced(ids: Ids) -> Vertices:
    return Vertices(ids, np.full(len(ids), np.nan), np.full(len(ids), np.nan))


def place(vertices: Vertices, ids: Ids, points: Floats) -> None:
    known = ~np.isnan(points).any(axis=1)
    indices = np.searchsorted(vertices.id, ids[known])
    vertices.x[indices], vertices.y[indices] = points[known].T


def settle_vertices(
    network: Network,
    nodes: NodeTable | None,
    keys: Keys,
    options: ReadOptions,
    crs: str | None,
    converts: bool,
) -> None:
    """`crs` is that of the edges. With `converts`, coordinates in a known system become degrees."""
    node_crs = (nodes and nodes.crs) or crs
    if crs is None or np.isnan(network.vertices.x).all():
        crs = node_crs
    differs = crs != node_crs and all(each and projection.is_known(each) for each in (crs, node_crs))
    is_asked = options.crs is not None or (nodes is not None and nodes.is_gis_file)
    converts = (converts or differs or is_asked) and options.geographic is not False
    if converts and (system := to_convert(crs)):
        _convert(network, system)
    if nodes is not None:
        _merge_nodes(network, nodes, keys, to_convert(node_crs) if converts else None)
    vertices = network.vertices
    vertices.names = keys.names(vertices.id)
    network.notes += keys.mixture_note(len(vertices.id), "vertices")
    missing = int(np.isnan(vertices.x).sum())
    if 0 < missing < len(vertices.id):
        network.notes.append(f"{missing:,} of {len(vertices.id):,} vertices have no coordinates.")
    is_projected = not converts and projection.is_projected(node_crs)
    named = None if nodes is None or (converts and node_crs) else nodes.geographic
    network.geographic = _is_geographic(vertices, keys, options, not is_projected if named is None else named)
    if network.geographic:
        if options.geographic is node_crs is None and missing < len(vertices.id):
            network.notes.append(
                "The coordinates are taken for longitude and latitude, as nothing names their system. If "
                f"they are in a plane, give {option('geographic', False)}."
            )
        return
    network.notes.append("The coordinates are planar, not longitude and latitude.")
    if options.geographic is None:
        network.notes.append(f"To store longitude and latitude instead, give {option('crs', 'EPSG:CODE')}.")
    if is_projected:
        network.crs = node_crs
        if Frame(False, node_crs).has_metres:
            network.edges.fill_metres(measured_lengths(network))


def measured_lengths(network: Network) -> Floats:
    """Along each edge's shape, or else straight between its ends. NaN where an end has no place."""
    frame, edges = Frame(network.geographic, network.crs), network.edges
    ends = np.stack(end_positions(edges, network.vertices), axis=1)
    lengths = frame.lengths(np.full(len(ends), 2), ends.reshape(-1, 2))
    if edges.shapes is not None:
        counts = np.diff(edges.shapes.offsets)
        lengths[counts > 0] = frame.lengths(counts[counts > 0], edges.shapes.points)
    return np.where(np.isfinite(lengths), lengths, np.nan)


def measure_blank_costs(network: Network) -> None:
    """Where the costs are lengths. Those that are given show their unit, which files often misstate."""
    edges = network.edges
    if (blank := np.isnan(edges.cost) | np.isnan(edges.reverse_cost)).any():
        lengths = measured_lengths(network)
        if np.isnan(ratio := typical_ratio(np.fmax(edges.cost, edges.reverse_cost), lengths)):
            ratio, network.unit = 1, METRES if Frame(network.geographic, network.crs).has_metres else None
        for costs in (edges.cost, edges.reverse_cost):
            np.copyto(costs, ratio * lengths, where=np.isnan(costs))
        network.notes.append(f"{blank.sum():,} edges have a blank length, and are measured on the map.")


def typical_ratio(given: Floats, measured: Floats) -> float:
    """NaN where no edge has both lengths."""
    known = (given > 0) & (measured > 0)
    return float(np.median(given[known] / measured[known])) if known.any() else np.nan


def _convert(network: Network, crs: str) -> None:
    vertices, shapes = network.vertices, network.edges.shapes
    vertices.x, vertices.y = in_degrees(crs, np.column_stack([vertices.x, vertices.y])).T.copy()
    if shapes is not None:
        shapes.points = in_degrees(crs, shapes.points)
    network.notes.append(f"The coordinates are converted from {shown(crs)} to longitude and latitude.")


def _is_geographic(vertices: Vertices, keys: Keys, options: ReadOptions, may_be: bool) -> bool:
    outside = outside_the_globe(np.column_stack([vertices.x, vertices.y]))
    if options.geographic and outside is not None:
        raise InputError(
            f"The vertex {keys.key(int(vertices.id[outside]))!r} is at {vertices.x[outside]}, "
            f"{vertices.y[outside]}, which is not a longitude and a latitude. Leave out "
            f"{flag('geographic')}, or correct the coordinates."
        )
    return outside is None and may_be if options.geographic is None else options.geographic


def _merge_nodes(network: Network, nodes: NodeTable, keys: Keys, from_crs: str | None) -> None:
    ids, points = nodes.rows()
    if from_crs is not None:
        points = in_degrees(from_crs, points)
    before = network.vertices
    vertices = unplaced(distinct(before.id, ids))
    added = len(vertices.id) - len(before.id)
    if len(before.id) and added == len(ids):
        theirs, ours = (listed(map(keys.key, some[:3].tolist())) for some in (ids, before.id))
        raise InputError(
            f"No vertex of {nodes.origin} ({theirs or 'it has none'}) is the end of an edge ({ours}). "
            f"Check that the two belong together, or choose the id column with {flag('node_id')}."
        )
    place(vertices, before.id, np.column_stack([before.x, before.y]))
    place(vertices, ids, points)
    network.vertices = vertices
    network.columns |= nodes.columns
    if added:
        network.notes.append(f"{added:,} vertices of {nodes.origin} have no edge.")
