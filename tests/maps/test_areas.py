"""Polygons from made-up streets, judged by Shapely."""

import gc
import sys

import numpy as np
import pytest
import shapely
from pyproj import Transformer
from shapely.geometry import shape

from hwstore.base.roads import Lines
from hwstore.maps import raster
from hwstore.maps.isochrones import Streets, areas

# Metres east and north to a graph's own coordinates, whether those are degrees, and their crs.
SYSTEMS = {
    "plane": (lambda points: points + np.array([5e5, 5e6]), False, None),
    "minute plane": (lambda points: points * 1e-9, False, None),
    "degrees": (lambda points: points / (75_800, 111_200) + (9.5, 47), True, None),
    "antimeridian": (lambda points: (points / 111_200 + (359.999, 180)) % 360 - 180, True, None),
    "projected": (lambda points: points + np.array([5e5, 5e6]), False, "EPSG:25832"),
    "projected antimeridian": (lambda points: points + np.array([833_900, 1e5]), False, "EPSG:32660"),
}


class Town:
    """Straight streets in metres round the start, with the costs at their two ends."""

    def __init__(self, system, ends, costs):
        (self.own, self.geographic, self.crs), self.ends = SYSTEMS[system], np.array(ends, float)
        self.costs = np.array(costs, float)

    def lines(self, chosen):
        return Lines(np.full(chosen.sum(), 2), self.own(self.ends[chosen].reshape(-1, 2)))

    def areas(self, limits):
        """Checked for what holds whatever the streets are."""

        def others(west, south, east, north):
            points = self.own(self.ends)
            meets = ((points.min(axis=1) <= (east, north)) & (points.max(axis=1) >= (west, south))).all(
                axis=1
            )
            return self.lines(meets & ~is_entered)

        is_entered = self.costs.min(axis=1) <= max(limits)
        costs = np.column_stack([self.costs[is_entered].ravel(), np.full(2 * is_entered.sum(), np.inf)])
        streets = Streets(self.lines(is_entered), costs, others, tuple(self.own(np.zeros(2))))
        found = [shape(each) for each in areas(streets, limits, self.geographic, self.crs)]
        smaller = shapely.Point(self.shown([(0, 0)])[0])
        for index in np.argsort(limits):
            area = found[index]
            assert area.is_valid, shapely.is_valid_reason(area)
            # Degrees are rounded to a centimetre.
            assert area.covers(smaller) or (self.is_in_degrees and area.buffer(1e-7).covers(smaller))
            for part in shapely.get_parts(area):
                assert part.exterior.is_ccw and not any(ring.is_ccw for ring in part.interiors)
            assert not self.is_in_degrees or shapely.box(-180, -90, 180, 90).covers(area)
            smaller = area
        return found

    @property
    def is_in_degrees(self):
        return bool(self.geographic or self.crs)

    def shown(self, points):
        own = self.own(np.array(points, float))
        if self.crs:
            return np.column_stack(Transformer.from_crs(self.crs, 4326, always_xy=True).transform(*own.T))
        return own

    def holds(self, area, points):
        return shapely.intersects_xy(area, *self.shown(points).T).tolist()


def blocks(system, side):
    """A grid of streets 100 m apart. A metre costs 1."""
    corners = 100.0 * (np.indices((2 * side, 2 * side)).reshape(2, -1).T - side)
    ends = np.concatenate([np.stack([corners, corners + step], axis=1) for step in ((100, 0), (0, 100))])
    return Town(system, ends, np.abs(ends).sum(axis=2))


@pytest.mark.parametrize("system", SYSTEMS)
def test_any_tangle_gives_valid_and_nested_polygons(system):
    random = np.random.default_rng(1)
    for count, spread, length in [(1, 10, 1000), (30, 300, 200), (3000, 1000, 30), (400, 20_000, 500)]:
        ends = random.normal(0, spread, (count, 1, 2)) + random.normal(0, length, (count, 2, 2))
        costs = np.hypot(*ends.T).T * random.lognormal(0, 0.5, (count, 2))
        Town(system, ends, costs).areas([0, *spread * random.lognormal(0, 1.5, 7)])


@pytest.mark.parametrize("system", SYSTEMS)
def test_limits_that_differ_a_hundredfold_are_all_true(system):
    town, limits = blocks(system, 130), [12_000, 120, 40, 1_250, 450, 6_000]
    shares = np.random.default_rng(2).random((len(town.ends), 1))
    spots = town.ends[:, 0] * (1 - shares) + town.ends[:, 1] * shares
    # The streets at the start, metre by metre.
    spots = np.concatenate([spots, *(np.arange(-500, 500)[:, None] * way for way in np.eye(2))])
    costs = np.abs(spots).sum(axis=1)
    for limit, area in zip(limits, town.areas(limits), strict=True):
        is_wrong = town.holds(area, spots) != (costs <= limit)
        assert np.abs(costs[is_wrong] - limit).max(initial=0) < min(25, limit / 10)


@pytest.mark.parametrize("system", SYSTEMS)
def test_enclosed_land_belongs_unless_it_has_another_street(system):
    corners = np.array([(0, 0), (0, -1000), (2000, -1000), (2000, 1000), (0, 1000), (0, 0)])
    ring = np.stack([corners[:-1], corners[1:]], axis=1)
    # Reached in the midst of it, as through a tunnel.
    island, lane = [(600, 0), (700, 0)], [(1400, 0), (1500, 0)]
    town = Town(system, [*ring, island, lane], [(0, 1)] * 6 + [(5, 5)])
    spots = [(0, 500), (650, 0), (1450, 0), (1000, 500), (-1000, 0)]
    without, with_lane = town.areas([2, 5])
    assert town.holds(without, spots) == [True, True, False, False, False]
    assert town.holds(with_lane, spots) == [True, True, True, True, False]
    (alone,) = Town(system, [*ring, island], [(0, 1)] * 6).areas([2])
    assert town.holds(alone, spots) == [True, True, True, True, False]


@pytest.mark.parametrize("system", SYSTEMS)
def test_a_street_across_a_river_is_left_out(system):
    town = Town(system, [[(0, -2000), (0, 2000)], [(130, -50), (130, 50)]], [(0, 1), (np.inf, np.inf)])
    (area,) = town.areas([1])
    assert town.holds(area, [(0, 0), (130, 0), (130, 1000)]) == [True, False, True]


def test_ten_limits_of_one_order_share_a_raster(monkeypatch):
    rasters, spread = [], raster.spread
    monkeypatch.setattr(raster, "spread", lambda *arguments: rasters.append(spread(*arguments)))
    blocks("degrees", 50).areas([450 * step for step in range(1, 11)])
    assert len(rasters) == 1


def test_more_limits_than_a_cell_can_count():
    town, limits = blocks("plane", 8), np.linspace(500, 700, 600).tolist()
    found = town.areas(limits)
    assert [town.holds(found[index], [(0, 560), (0, 660)]) for index in (0, 300, 599)] == [
        [False, False],
        [True, False],
        [True, True],
    ]


@pytest.mark.parametrize("latitude", [0, 89.9999])
def test_a_road_round_the_world(latitude):
    longitudes = np.arange(100.0, 461, 10)
    points = np.column_stack([(longitudes + 180) % 360 - 180, np.full(37, latitude)])
    points = np.stack([points[:-1], points[1:]], axis=1).reshape(-1, 2)
    nothing = Lines(np.zeros(0, np.int64), np.zeros((0, 2)))
    streets = Streets(Lines(np.full(36, 2), points), np.zeros((72, 2)), lambda *box: nothing, (100, latitude))
    area = shape(areas(streets, [1], True, None)[0])
    assert area.is_valid and shapely.box(-180, -90, 180, 90).covers(area)
    assert shapely.intersects_xy(area, np.arange(-179, 180), latitude).all()


def test_a_start_without_streets_has_a_speck():
    town = Town("degrees", [[(500, 0), (600, 0)]], [(np.inf, np.inf)])
    (area,) = town.areas([10])
    assert 0 < area.area < 1e-9


def test_it_needs_no_shapely_and_leaves_the_collector_as_it_was(store, monkeypatch):
    graph = store.import_edges("lane", [(1, 1, 2, 8, 8)], nodes={1: (0, 0), 2: (0.01, 0)})
    monkeypatch.setitem(sys.modules, "shapely", None)
    try:
        for switch, is_enabled in ((gc.disable, False), (gc.enable, True)):
            switch()
            assert graph.isochrones(1, [4])["features"][0]["geometry"]["type"] == "Polygon"
            assert gc.isenabled() == is_enabled
    finally:
        gc.enable()
    assert graph.isochrones(1, [])["features"] == []
