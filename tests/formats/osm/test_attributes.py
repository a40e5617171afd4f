import pytest

from hwstore.formats.osm.attributes import VOCABULARY
from tests.formats.osm.extracts import STREET, extract, node, relation, way


def described(network):
    edges = network.edges
    return [
        {name: column[row] for name, column in edges.attributes.items() if column[row] is not None}
        for row in range(len(edges.id))
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("highway=motorway_link toll=yes", "link motorway toll"),
        ("highway=primary tunnel=building_passage bridge=no toll=no", "primary tunnel"),
        ("highway=service bridge=viaduct surface=gravel", "bridge service unpaved"),
        ("highway=tertiary junction=circular surface=asphalt", "roundabout tertiary"),
        ("highway=trunk hgv=no hazmat=no", "no_hazmat no_hgv trunk"),
        ("highway=trunk hgv=destination hazmat=designated 'hgv:conditional=no @ (22:00-06:00)'", "trunk"),
        ("highway=road motor_vehicle=no motorcar=yes", "no_hgv road"),
        ("route=ferry", "ferry"),
        ("route=shuttle_train", "ferry"),
    ],
)
def test_tags(read, text, words):
    assert described(read(way(1, [1, 2], text))) == [{"tags": words.split()}]
    assert set(words.split()) <= VOCABULARY


def test_limits_and_refs(read_as):
    limits = 'maxheight=4 maxheight:physical=3,9 maxwidth="8\'" maxlength=12'
    limits += " 'maxweight=5 st' 'maxaxleload=9000 kg'"
    ways = (
        way(1, [1, 2], f"{STREET} {limits} 'ref=A 7'"),
        way(2, [2, 3], f"{STREET} maxheight=default name=Elm"),
    )
    network = read_as(extract(*ways))
    assert described(network) == [
        {"street": "A 7", "ref": "A 7", "tags": ["residential"], "max_height": 3.9, "max_width": 2.4384}
        | {"max_length": 12, "max_weight": 4.5359237, "max_axle_load": 9},
        {"street": "Elm", "tags": ["residential"]},
    ]
    assert not any("limit" in note for note in network.notes)


@pytest.mark.parametrize("turns", [True, False])
def test_a_node_limits_every_edge_that_has_it(read_as, turns):
    nodes = [
        node(2, "barrier=height_restrictor maxheight=2.2"),
        node(5, "maxweight=3.5 hgv=no"),
        node(7, "amenity=fuel hgv=no"),
    ]
    ways = (
        way(1, [1, 2, 3], f"{STREET} maxheight=3 maxwidth=2"),
        way(2, [3, 4]),
        way(3, [4, 5, 6]),
        way(4, [5, 7, 8]),
    )
    network = read_as(extract(*nodes, *ways), turns=turns)
    plain, weak = {"tags": ["residential"]}, {"tags": ["no_hgv", "residential"], "max_weight": 3.5}
    assert described(network) == [plain | {"max_height": 2.2, "max_width": 2}, plain, weak, weak, weak]
    assert "Junctions with a limit, which holds for every road there: 1 (5)." in network.notes


def test_a_barrier_that_was_taken_down_limits_nothing(read):
    versions = node(2, "maxheight=2.2", 'version="1"'), node(2, "", 'version="2"')
    assert "max_height" not in read(*versions, way(1, [1, 2, 3])).edges.attributes


def test_limits_that_cannot_be_read_are_counted(read):
    ways = (
        way(10, [1, 2, 3], f"{STREET} maxheight=below_default"),
        way(11, [2, 4, 5], f"{STREET} maxweight=12"),
    )
    network = read(*ways, node(4, "maxweight=heavy"))
    assert [each.get("max_height") or each.get("max_weight") for each in described(network)] == [
        None,
        None,
        12,
    ]
    assert network.notes[-2:] == [
        "Ways with a limit that cannot be read, and is left out: 1 (10).",
        "Nodes with a limit that cannot be read, and is left out: 1 (4).",
    ]


def test_a_crossing_has_the_limits_of_the_relation_that_carries_the_car(read):
    boats = (
        relation(1, ":w1", "type=route route=ferry motor_vehicle=no"),
        relation(2, ":w1", "type=route route=ferry maxweight=20 maxheight=4 toll=yes"),
    )
    network = read(way(1, [1, 2], "maxheight=4.5"), *boats)
    assert described(network) == [{"tags": ["ferry", "toll"], "max_height": 4.5, "max_weight": 20}]
