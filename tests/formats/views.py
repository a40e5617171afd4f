"""A network as plain Python values, which compare and print well."""

import math

from hwstore.formats import Network


def labels(ids, names) -> list:
    return [
        number if name is None else name
        for number, name in zip(ids.tolist(), names or [None] * len(ids), strict=True)
    ]


def vertices(network: Network) -> list:
    return labels(network.vertices.id, network.vertices.names)


def rows(network: Network) -> list[tuple]:
    """(id, source, target, cost, reverse_cost), with names where there are any."""
    edges = network.edges
    label = dict(zip(network.vertices.id.tolist(), vertices(network), strict=True))
    source, target = ([label[end] for end in ends.tolist()] for ends in (edges.source, edges.target))
    costs = edges.cost.tolist(), edges.reverse_cost.tolist()
    return list(zip(labels(edges.id, edges.names), source, target, *costs, strict=True))


def positions(network: Network) -> dict:
    points = zip(vertices(network), network.vertices.x.tolist(), network.vertices.y.tolist(), strict=True)
    return {vertex: (x, y) for vertex, x, y in points if not math.isnan(x)}


def shape(network: Network, index: int) -> list[list[float]]:
    shapes = network.edges.shapes
    return shapes.points[shapes.offsets[index] : shapes.offsets[index + 1]].tolist()
