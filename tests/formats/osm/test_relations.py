"""Ferries, squares and platforms that are mapped as relations."""

import pytest

from hwstore.base.network import FERRY
from tests.formats.osm.extracts import STEP, extract, relation, way

LINE = "type=route route=ferry"
QUAY = way(10, [1, 2])
# The time of one step at a ferry's usual speed.
USUAL = 3.6 * STEP / 15


def costs(network) -> dict[int, float]:
    return dict(zip(network.edges.way_id.tolist(), network.edges.cost.tolist(), strict=True))


def test_a_ferry_over_plain_ways(read_as):
    ferry = relation(1, ":w11 forward:w12 :w10 platform:w13 stop:n2", f"{LINE} duration=00:20 name=Ems")
    ways = way(11, [2, 3], ""), way(12, [6, 3], "source=survey"), way(13, [7, 8], ""), way(14, [8, 9], "")
    network = read_as(extract(ferry, QUAY, *ways), cost="seconds")
    assert costs(network) == pytest.approx({10: 3.6 * STEP / 25, 11: 300, 12: 900}, abs=0.01)
    assert network.edges.kinds.tolist() == [0, FERRY, FERRY]
    assert network.edges.attributes["street"] == [None, "Ems", "Ems"]


@pytest.mark.parametrize(
    ("own", "lines", "seconds"),
    [
        ("", [(":w11", "00:20")], {11: 1200, 12: USUAL}),
        ("duration=5", [(":w11", "00:20")], {11: 300, 12: USUAL}),
        ("duration=5", [(":w11 :w12", "00:20")], {11: 300, 12: 900}),
        ("", [(":w11 :w12", "01:00"), (":w11", "00:20")], {11: 1200, 12: 2400}),
        ("", [(":w11 :w12", "00:20"), (":w12 :w11", "00:20")], {11: 600, 12: 600}),
        ("", [(":w11 :w11", "00:20")], {11: 600, 12: USUAL}),
        ("", [(":w11 :w12 :w99", "00:20")], {11: USUAL, 12: USUAL}),
        ("", [(":w11 :w13", "00:20")], {11: USUAL, 12: USUAL}),
    ],
    ids=["one way", "own", "rest", "leg", "both directions", "round trip", "missing", "cut"],
)
def test_a_relations_duration_is_shared_among_its_ways(read, own, lines, seconds):
    ways = way(11, [2, 3], f"route=ferry {own}"), way(12, [3, 4], "route=ferry"), way(13, [3, 50], "")
    relations = (relation(id, parts, f"{LINE} duration={time}") for id, (parts, time) in enumerate(lines))
    assert costs(read(*ways, *relations)) == pytest.approx(seconds, abs=0.01)


@pytest.mark.parametrize(
    ("own", "lines", "carries_cars"),
    [
        ("", ["foot=yes"], False),
        ("route=ferry", ["motor_vehicle=no"], False),
        ("route=ferry foot=yes", ["motorcar=yes"], True),
        ("route=ferry motor_vehicle=no", ["motorcar=yes"], False),
        ("route=ferry motor_vehicle=yes", ["motorcar=no"], True),
        ("access=private", ["motorcar=yes"], False),
        ("route=ferry access=yes", ["motor_vehicle=no"], False),
        ("route=ferry access=yes", ["access=no"], True),
        ("", ["motorcar=no", "motorcar=yes"], True),
        ("highway=footway", ["motorcar=yes"], False),
        ("railway=rail", ["route=shuttle_train"], True),
        ("", ["route=bus motorcar=yes"], False),
    ],
)
def test_who_is_carried(read_as, own, lines, carries_cars):
    relations = (relation(id, ":w11", f"{LINE} {text}") for id, text in enumerate(lines))
    assert (11 in costs(read_as(extract(QUAY, way(11, [2, 3], own), *relations)))) == carries_cars


def test_a_ferry_that_is_deleted_or_repeated_without_tags(read_as):
    objects = [
        way(11, [2, 3], ""),
        way(12, [2, 4], ""),
        way(12, [2, 4], "route=ferry motorcar=no"),
        relation(1, ":w11", LINE, 'version="1"'),
        '<relation id="1" version="2" visible="false"/>',
        relation(2, ":w12", LINE),
    ]
    for order in (1, -1):
        assert list(costs(read_as(extract(QUAY, *objects[::order])))) == [10]


@pytest.mark.parametrize(
    ("text", "profile", "ways"),
    [
        ("highway=pedestrian", "foot", [10, 11, 12, 13]),
        ("highway=pedestrian bicycle=yes", "bike", [10, 11, 12, 13]),
        ("railway=platform", "foot", [10, 11, 12, 13]),
        ("man_made=pier access=private", "foot", [10]),
        ("highway=service", "car", [10]),
        ("landuse=grass", "foot", [10]),
    ],
)
def test_an_area_is_crossed_along_its_outline(read_as, text, profile, ways):
    rings = way(11, [2, 3, 4], ""), way(12, [4, 5, 2], "railway=platform_edge"), way(13, [6, 7, 8, 6], "")
    area = relation(1, "outer:w11 outer:w12 inner:w13", f"type=multipolygon {text}")
    assert list(costs(read_as(extract(QUAY, *rings, area), profile=profile))) == ways
