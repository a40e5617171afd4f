"""Routes on a real extract, held against the extract itself."""

import numpy as np

from hwstore import Point
from tests.formats.osm.legality import Rules


def test_no_route_in_liechtenstein_breaks_a_rule(store, data):
    extract = data / "osm/liechtenstein.osm.pbf"
    rules = Rules(extract)
    # Trips across the restrictions and barriers are the ones that are tempted.
    spots = [*rules.barriers, *(step[1] for step in rules.restrictions)]
    rng = np.random.default_rng(0)
    trips = rng.choice(spots, (2000, 1)) / 1e7 + rng.normal(0, 0.0006, (2000, 2, 2))

    def offences(roads, trips) -> list[str]:
        ways = [roads.directions(Point(*start), Point(*end)) for start, end in trips.tolist()]
        assert ways.count(None) < 0.01 * len(ways)
        return [offence for way in ways if way for offence in rules.offences(way.line)]

    assert offences(store.import_file("legal", extract), trips) == []
    careless = offences(store.import_file("careless", extract, turns=False), trips[:300])
    assert {offence.split()[0] for offence in careless} == {"passes", "breaks"}


def test_no_route_in_andorra_turns_against_a_roundabout(store, data):
    extract = data / "osm/andorra.osm.pbf"
    rules, rng = Rules(extract), np.random.default_rng(0)
    trips = rng.choice([*rules.downstream], (1500, 1)) / 1e7 + rng.normal(0, 0.0003, (1500, 2, 2))

    def offences(roads) -> list[str]:
        ways = (roads.directions(Point(*start), Point(*end)) for start, end in trips.tolist())
        return [offence for way in ways if way for offence in rules.offences(way.line)]

    assert offences(store.import_file("legal", extract)) == []
    assert offences(store.import_file("careless", extract, turns=False)) != []
