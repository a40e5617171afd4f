"""Joining edges with what is known of their vertices into one network."""

from dataclasses import replace
from functools import partial

import numpy as np

from hwstore.base import projection
from hwstore.base.arrays import Floats, distinct
from hwstore.base.network import Edges, Network
from hwstore.base.wording import flag, option
from hwstore.errors import InputError
from hwstore.formats.layers.levels import split_by_level, with_levels
from hwstore.formats.layers.measuring import Frame, outside_the_globe, wrap_longitudes
from hwstore.formats.layers.noding import edges_of_lines
from hwstore.formats.options import METRES, NONE, ReadOptions
from hwstore.formats.tables import geometry
from hwstore.formats.tables.coordinates import measure_blank_costs, place, settle_vertices, unplaced
from hwstore.formats.tables.edge_table import EdgeTable
from hwstore.formats.tables.keys import Keys
from hwstore.formats.tables.node_table import NodeTable
from hwstore.formats.tables.table import Table

_MOST_STRAY = 0.2


def network_from_tables(edge_rows: Table, node_rows: Table | None, options: ReadOptions) -> Network:
    if edge_rows.is_undirected and options.directed is None:
        options = replace(options, directed=False)
        edge_rows.notes.append("The graph is undirected, as the comment above the rows says.")
    keys = Keys()
    table = EdgeTable(edge_rows, options, keys)
    _check_options(table, edge_rows.origin, node_rows is not None, options)
    nodes = None if node_rows is None else NodeTable(node_rows, options, keys, options.nodes is not None)
    keys.settle()
    edges = table.edges()
    crs = options.crs or edge_rows.crs or table.details.crs() or table.lines.crs
    # Tables that have their own ends and costs keep their x and y, which programs may rely on.
    is_map = table.is_layer or table.is_measured or edge_rows.is_gis_file
    may_wrap = is_map and not nodes and edge_rows.position("x1") is None and options.geographic is not False
    if may_wrap and wrap_longitudes(table.lines.paths.points, crs):
        table.notes.append("Longitudes past 180 are counted from the other side.")
    levels = table.levels()
    edges = _with_lines(edges, table, crs, levels, edge_rows.origin, options)
    network = Network(edges, unplaced(distinct(edges.source, edges.target)), unit=table.unit)
    network.directed, network.u_turn_cost = options.directed is not False, table.details.u_turn_cost()
    table.summarise()
    network.columns, network.notes = table.columns, table.notes
    _place_ends(network, table, has_nodes=nodes is not None)
    if edges.shapes is not None and not table.is_layer and nodes is options.source is None:
        strays = partial(geometry.stray_share, edges, edges.shapes, network.vertices)
        if table.doubts_ends and (share := strays(at_junctions=True)):
            doubt = table.misfit("source", "Some lines that meet have different ends.", table.is_length)
            if share > _MOST_STRAY:
                raise doubt
            network.notes.append(str(doubt))
        if is_map and strays(at_junctions=False) > _MOST_STRAY:
            raise table.misfit("source", "Lines with the same end lie far apart.", may_go_on=False)
    if options.tolerance is not None and not table.is_layer:
        raise InputError(
            f"The option {flag('tolerance')} joins lines, but the edges of {edge_rows.origin} meet by the "
            f"ids of their ends. Leave it out, or ignore those with {option('source', NONE)}."
        )
    settle_vertices(network, nodes, keys, options, crs, converts=is_map)
    geometry.orient_shapes(edges, network.vertices)
    if levels is not None and not table.is_layer:
        split_by_level(network, levels)
    if table.is_length:
        measure_blank_costs(network)
    table.refuse_blanks(edges)
    return network


def add_node_table(network: Network, node_rows: Table, options: ReadOptions) -> None:
    """Give coordinates to a network whose vertices have no names."""
    keys = Keys()
    keys.read(network.vertices.id, "vertex", str)
    nodes = NodeTable(node_rows, options, keys, needs_coordinates=True)
    keys.settle()
    settle_vertices(network, nodes, keys, options, options.crs, converts=False)


def _check_options(table: EdgeTable, origin: str, has_nodes: bool, options: ReadOptions) -> None:
    if table.is_layer and has_nodes:
        raise InputError(
            f"{origin} has lines but no source and target, so no row of a node table belongs to it. Leave "
            f"out {flag('nodes')}, or name the ends with {flag('source')} and {flag('target')}."
        )
    if table.is_layer and not table.count:
        raise InputError(f"{origin} has no lines. Give a layer of roads, or a table with source and target.")


def _frame(table: EdgeTable, crs: str | None, origin: str, options: ReadOptions) -> Frame:
    if projection.is_projected(crs) and not options.geographic:
        return Frame(False, crs)
    points = table.lines.paths.points
    if options.geographic is not None or outside_the_globe(points) is None:
        return Frame(options.geographic is not False)
    if (table.is_layer or table.is_measured) and outside_the_globe(points[:, ::-1]) is None:
        raise InputError(
            f"The lines of {origin} seem to have the latitude before the longitude. Swap them, or give "
            f"{option('geographic', False)} if they are in a plane."
        )
    return Frame(False)


def _with_lines(
    edges: Edges, table: EdgeTable, crs: str | None, levels: Floats | None, origin: str, options: ReadOptions
) -> Edges:
    """The edges with their shapes, and with what measuring gives."""
    paths, frame = table.lines.paths, _frame(table, crs, origin, options)
    frame.close_seam(paths.points)
    if table.is_layer:
        paths = paths if levels is None else with_levels(paths, levels)
        edges, paths = edges_of_lines(
            edges, paths, frame, options.tolerance, "id" in table.columns, table.notes
        )
    edges.shapes = geometry.shapes_of_rows(paths, len(edges.id))
    if edges.shapes is not None and not table.is_layer:
        # GMNS marks the links whose line is drawn from their far end.
        geometry.reverse_shapes(edges.shapes, np.flatnonzero(table.column("dirflag", np.bool_)))
    if not len(paths.rows) or not (table.is_measured or (frame.crs and frame.has_metres)):
        return edges
    lengths = np.bincount(paths.rows, frame.lengths(paths.counts, paths.points), len(edges.id)).astype(float)
    lengths[np.isinf(lengths) | (np.bincount(paths.rows, minlength=len(lengths)) == 0)] = np.nan
    if frame.has_metres:
        edges.fill_metres(lengths)
    if table.is_measured:
        if np.isnan(lengths).any():
            raise InputError(f"A line of {origin} is too long to measure. Correct its coordinates.")
        edges.cost = np.where(edges.cost < 0, -1.0, lengths)
        edges.reverse_cost = np.where(edges.reverse_cost < 0, -1.0, lengths)
        table.unit = METRES if frame.has_metres else None
        table.notes.append(f"Each edge costs the length of its line. Choose a column with {flag('cost')}.")
    return edges


def _place_ends(network: Network, table: EdgeTable, has_nodes: bool) -> None:
    edges, vertices = network.edges, network.vertices
    first, last = table.pair("x1", "y1"), table.pair("x2", "y2")
    if first is not None and last is not None and not table.is_layer:
        place(vertices, edges.target, last)
        place(vertices, edges.source, first)
    elif edges.shapes is not None:
        ends = np.concatenate([edges.target, edges.source])
        points = np.concatenate(geometry.shape_ends(edges.shapes)[::-1])
        place(vertices, ends, points)
        placed = np.concatenate(geometry.end_positions(edges, vertices)[::-1])
        if not has_nodes and ((placed != points) & ~np.isnan(points)).any():
            geometry.orient_by_neighbours(edges, edges.shapes)
            place(vertices, ends, np.concatenate(geometry.shape_ends(edges.shapes)[::-1]))
