import bz2
import gzip
import lzma

import osmium
import pytest

from hwstore.errors import InputError
from hwstore.formats import read_file
from tests.formats.osm.extracts import STEP, STREET, extract, node, relation, way
from tests.formats.views import positions, rows, shape

OVERPASS_GEOMETRY = """<osm><note>From Overpass</note><meta osm_base="2024-01-01T00:00:00Z"/>
<way id="10"><bounds minlat="0" minlon="0.001" maxlat="0" maxlon="0.002"/>
<nd ref="1" lat="0" lon="0.001"/><nd ref="2" lat="0" lon="0.002"/><tag k="highway" v="service"/></way>
<relation id="5"><member type="way" ref="10" role=""><nd lat="0" lon="0.001"/></member></relation>
<count id="0"><tag k="highway" v="footway"/></count></osm>"""


def arcs(network) -> list[tuple]:
    return [(source, target, reverse >= 0) for _, source, target, _, reverse in rows(network)]


@pytest.mark.parametrize("pack", [bytes, gzip.compress, bz2.compress, lzma.compress])
def test_ways_are_split_at_junctions(saved, pack):
    content = extract(way(100, [1, 2, 3, 4], f"{STREET} name=Ås ref=7"), way(101, [3, 5], f"{STREET} ref=B1"))
    network = read_file(saved(pack(content.encode()), "map"), cost="metres")
    assert [row[:3] for row in rows(network)] == [(1, 1, 3), (2, 3, 4), (3, 3, 5)]
    assert network.edges.cost == pytest.approx([2 * STEP, STEP, 2 * STEP], abs=0.01)
    assert network.edges.way_id.tolist() == [100, 100, 101]
    assert network.edges.attributes["street"] == ["Ås", "Ås", "B1"]
    assert shape(network, 0) == [[0.001, 0], [0.002, 0], [0.003, 0]]
    assert network.edges.shapes.nodes.tolist() == [1, 2, 3, 3, 4, 3, 5]
    assert positions(network) == {k: (k / 1000, 0) for k in (1, 3, 4, 5)}


@pytest.mark.parametrize(
    ("nodes", "ends"),
    [
        ([50, 1, 2, 51, 3, 52, 4, 5, 53], [(1, 2), (4, 5)]),
        ([1, 2, 3, 1], [(1, 1)]),
        ([1, 2, 3, 4, 2], [(1, 2), (2, 2)]),
        ([1, 2, 2, 3], [(1, 3)]),
        ([-2, -1, 1], [(-2, 1)]),
    ],
)
def test_cut_closed_and_unsaved_ways(read_as, nodes, ends):
    network = read_as(extract(way(10, nodes), way(11, []), way(12, [7]), nodes=range(-2, 10)))
    assert [row[1:3] for row in rows(network)] == ends


def test_ways_may_come_before_nodes_in_no_order(read_as):
    assert arcs(read_as(extract(way(10, [1, 2, 3]), node(3), node(1), node(2)))) == [(1, 3, True)]


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("later", "left"),
    [
        (way(10, [1, 2], attributes='version="1"'), [(1, 2, True)]),
        (way(10, [1, 2, 3], attributes='version="1"'), [(1, 3, True)]),
        (way(10, [1, 2], ""), [(1, 2, True)]),
        (way(10, [1, 2], f"{STREET} oneway=yes", 'version="2"'), [(1, 2, False)]),
        (way(10, [1, 2], f"{STREET} access=no", 'version="2"'), []),
        (way(10, [1, 2], "building=yes", 'version="2"'), []),
        (way(10, [], "", 'version="2" visible="false"'), []),
    ],
    ids=["same", "unclipped", "skeleton", "one-way", "closed", "no road", "deleted"],
)
def test_the_latest_version_of_a_way_counts(read_as, later, left, order):
    copies = [way(10, [1, 2], attributes='version="1"'), later][::order]
    assert arcs(read_as(extract(*copies, way(11, [5, 6])))) == [*left, (5, 6, True)]


def test_the_latest_versions_of_nodes_and_relations_count(read_as):
    network = read_as(
        extract(
            node(2, "barrier=bollard", 'version="1"'),
            '<node id="2" version="2" lat="0.5" lon="0.002"/>',
            way(10, [1, 2], attributes='version="1"'),
            way(10, [1, 2], attributes='version="2"'),
            way(11, [2, 3]),
            relation(5, "from:w10 via:n2 to:w11", "restriction=no_straight_on", 'version="1"'),
            '<relation id="5" version="2" visible="false"/>',
        )
    )
    assert (positions(network)[2], network.turns) == ((0.002, 0.5), [])


def test_what_an_editor_deleted_is_gone(read):
    deleted = 'action="delete" version="3"'
    network = read(
        node(4, "barrier=block", deleted),
        way(10, [1, 3], attributes=deleted),
        way(-1, [1, 2], attributes='action="modify"'),
        way(11, [2, 3, 4]),
        relation(5, "from:w-1 via:n2 to:w11", "restriction=no_straight_on", deleted),
    )
    assert (arcs(network), network.turns) == ([(1, 2, True), (2, 3, True)], [])


def test_overpass_may_put_positions_in_the_ways(saved):
    assert positions(read_file(saved(OVERPASS_GEOMETRY, "interpreter"))) == {1: (0.001, 0), 2: (0.002, 0)}


@pytest.mark.parametrize("kind", ["osm", "pbf"])
def test_osmium_may_put_positions_in_the_ways(saved, tmp_path, kind):
    whole = saved(extract(node(2, "barrier=bollard"), way(10, [1, 2, 3])), "whole.osm")
    with osmium.SimpleWriter(osmium.io.File(tmp_path / "map", f"{kind},locations_on_ways=true")) as writer:
        for each in osmium.FileProcessor(whole).with_locations().with_filter(osmium.filter.EmptyTagFilter()):
            writer.add(each)
    network = read_file(tmp_path / "map")
    assert (rows(network), len(network.turns)) == (rows(read_file(whole)), 2)


@pytest.mark.parametrize(("declared", "real"), [("UTF-8", "utf-16"), ("windows-1252", "cp1252")])
def test_encodings(saved, declared, real):
    text = f'\n<?xml version="1.0" encoding="{declared}"?>' + extract(way(10, [1, 2], f"{STREET} name=Œuf"))
    assert read_file(saved(text.encode(real), "map.osm")).edges.attributes["street"] == ["Œuf"]


ROAD = way(10, [1, 2])


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (extract(ROAD)[:-9], {}, "truncated"),
        (extract(way(10, [1, 2], "highway=footway")), {}, "no way.*profile="),
        (extract(ROAD), {"profile": "boat"}, "'car', 'bike', 'foot'"),
        (extract(ROAD), {"cost": "length"}, "'seconds', 'metres'"),
        (extract(ROAD, "<remark> runtime error: Query timed out. </remark>"), {}, "incomplete.*timed out"),
        (extract(ROAD, way(10, [1, 2], f"{STREET} oneway=yes")), {}, "way 10 twice"),
        (OVERPASS_GEOMETRY.replace('ref="1"', ""), {}, "line 4.*out geom"),
        (extract(ROAD).replace('lat="0"', 'lat="north"'), {}, "unreadable.*north"),
        (extract(way(2**63, [1, 2])), {}, "an id"),
        (f"<osmChange><create>{ROAD}</create></osmChange>", {"format": "osm"}, "list of changes"),
        ('<!DOCTYPE osm [<!ENTITY a "b">]>' + extract(ROAD), {}, "entity"),
        ("<osm>" + "<way id='1'>" * 200, {}, "nested"),
        (extract(*(way(id, [1, 2]) for id in range(501))), {}, "500 streets meet at node 1"),
    ],
    ids=range(13),
)
def test_bad_extracts(saved, content, options, message):
    with pytest.raises(InputError, match=message):
        read_file(saved(content, "m.osm"), **options)


def test_endless_padding_is_refused(saved):
    with pytest.raises(InputError, match="no element"):
        read_file(saved(gzip.compress(b"<osm>" + b" " * (20 << 20), 1), "m.osm.gz"))


def test_an_answer_of_the_api_that_ends_in_an_error_is_refused(saved):
    with pytest.raises(InputError, match="incomplete"):
        read_file(saved(extract(way(10, [1, 2]), "<error>Timeout</error>"), "map.osm"))
