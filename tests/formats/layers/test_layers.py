import gzip
import json
import random
import zipfile

import geopandas as gpd
import networkx as nx
import numpy as np
import pytest
import shapely

from hwstore.errors import InputError
from hwstore.formats import read_edges, read_file
from hwstore.formats.layers.wellknown import parse_lines
from tests.formats.views import positions, rows

LINES = [
    "LINESTRING (9.5 47.1, 9.51 47.1, 9.52 47.1)",
    "LINESTRING (9.52 47.1, 9.52 47.11)",
    "LINESTRING (9.51 47.1, 9.51 47.09)",
]
EAST, NORTH = 756.93, 1111.95
ENDS = [(1, 2), (2, 3), (3, 4), (2, 5)]


def frame(lines=LINES, crs=4326, **columns):
    return gpd.GeoDataFrame(columns, geometry=shapely.from_wkt(lines), crs=crs)


def save(roads, folder, name):
    path = folder / name
    if name.endswith(".csv"):
        roads.to_wkt(rounding_precision=-1).to_csv(path, index=False)
    elif name.endswith(".parquet"):
        roads.to_parquet(path, geometry_encoding="geoarrow" if "arrow" in name else "WKB")
    elif name.endswith(".gz"):
        path.write_bytes(gzip.compress(roads.to_json(drop_id=True).encode()))
    elif name.endswith(".zip"):
        roads.to_file(folder / "part.shp")
        with zipfile.ZipFile(path, "w") as archive:
            for part in folder.glob("part.*"):
                archive.write(part, f"data/{part.name}")
    else:
        roads.to_file(path)
    return path


def costs(network):
    return np.array([row[3:] for row in rows(network)])


@pytest.mark.parametrize(
    "name",
    [
        "a.geojson",
        "a.geojsonl",
        "a.json.gz",
        "a.gpkg",
        "a.shp",
        "a.zip",
        "a.parquet",
        "arrow.parquet",
        "a.csv",
    ],
)
def test_each_kind_of_layer_gives_the_same_roads(tmp_path, name):
    network = read_file(save(frame(name=["High", "Mühle", None], oneway=[None, "yes", "-1"]), tmp_path, name))
    assert [row[1:3] for row in rows(network)] == ENDS
    assert costs(network) == pytest.approx(
        np.array([(EAST, EAST), (EAST, EAST), (NORTH, -1), (-1, NORTH)]), 1e-4
    )
    assert (network.unit, network.edges.attributes["street"]) == ("metres", ["High", "High", "Mühle", None])
    assert positions(network)[5] == (9.51, 47.09)


@pytest.mark.parametrize(
    "form", [lambda f: f, lambda f: f.geometry, lambda f: json.loads(f.to_json(drop_id=True))]
)
def test_layers_in_memory(form):
    assert [row[1:3] for row in rows(read_edges(form(frame())))] == ENDS


@pytest.mark.parametrize("crs", [25832, 3857, "+proj=utm +zone=32 +units=us-ft"])
@pytest.mark.parametrize("name", ["a.gpkg", "a.parquet"])
def test_a_projected_layer_is_measured_in_metres_and_stored_in_degrees(tmp_path, crs, name):
    network = read_file(save(frame().to_crs(crs), tmp_path, name))
    assert network.edges.metres == pytest.approx([EAST, EAST, NORTH, NORTH], 0.005)
    assert network.edges.cost == pytest.approx(network.edges.metres)
    assert (positions(network)[5], network.geographic) == (pytest.approx((9.51, 47.09)), True)


def test_a_projected_table_with_ends_and_costs_keeps_its_plane():
    roads = frame(["LINESTRING (500000 5200000, 500300 5200400)"], 25832, source=[1], target=[2], cost=[7])
    network = read_edges(roads)
    assert (positions(network)[2], network.crs, network.geographic) == (
        (500300, 5200400),
        "EPSG:25832",
        False,
    )
    assert (rows(network), network.edges.metres.tolist()) == ([(1, 1, 2, 7, -1)], [500])
    assert positions(read_edges(roads, crs="EPSG:25832"))[1][0] == pytest.approx(9)


def test_tags_and_stale_lengths_are_not_taken_for_ends_and_costs(saved):
    for roads in (
        frame(highway=["primary"] * 3, source=["survey"] * 3, destination=["Vaduz", None, None]),
        frame(length=[0.02] * 3),
    ):
        assert rows(read_file(saved(roads.to_json(drop_id=True).encode("utf-16")))) == rows(
            read_edges(frame())
        )


@pytest.mark.parametrize(("old", "new"), [("47.09", '"north"'), ('"Feature"', '"feature"')])
def test_a_bad_feature_does_not_cost_a_road_in_silence(saved, old, new):
    with pytest.raises(InputError, match="not valid GeoJSON"):
        read_file(saved(frame().to_json().replace(old, new, 1)))


def test_parts_share_the_costs_of_their_line_and_none_takes_its_id():
    network = read_edges(frame(id=[7, 8, 9], cost=[4, 3, 2], reverse_cost=[-1, 6, np.inf]))
    assert costs(network) == pytest.approx(np.array([(2, -1), (2, -1), (3, 6), (2, np.inf)]))
    assert (network.edges.id.tolist(), network.edges.way_id.tolist()) == ([10, 11, 8, 9], [7, 7, 8, 9])
    assert read_edges(frame(id=["a", "b", "c"])).edges.names == ["a/1", "a/2", "b", "c"]
    assert read_edges(frame(id=[1, 1, None])).edges.id.tolist() == [1, 2, 3, 4]


def test_lines_meet_only_at_a_shared_point_on_one_level():
    assert len(read_edges(frame(["LINESTRING (0 1, 2 1)", "LINESTRING (1 0, 1 2)"])).edges.id) == 2
    arms = [
        "LINESTRING (0 1, 1 1)",
        "LINESTRING (1 1, 2 1)",
        "LINESTRING (1 0, 1 1)",
        "LINESTRING (1 1, 1 2)",
    ]
    network = read_edges(frame(arms, F_ZLEV=[0, 0, 0, 1], T_ZLEV=[0, 0, 1, 0]))
    assert [row[1:3] for row in rows(network)] == [(1, 2), (2, 3), (4, 5), (5, 6)]


@pytest.mark.parametrize("seed", range(5))
def test_distances_equal_those_along_the_segments(seed):
    chance = random.Random(seed)
    lines = [
        [(chance.randrange(6), chance.randrange(6)) for _ in range(chance.randint(2, 5))] for _ in range(12)
    ]
    segments, cut = nx.Graph(), nx.MultiGraph()
    segments.add_weighted_edges_from(
        (a, b, float(np.hypot(a[0] - b[0], a[1] - b[1])))
        for line in lines
        for a, b in nx.utils.pairwise(line)
    )
    network = read_edges({"geometry": list(map(shapely.LineString, lines))}, geographic=False)
    at = positions(network)
    cut.add_weighted_edges_from((at[row[1]], at[row[2]], row[3]) for row in rows(network))
    expected = nx.single_source_dijkstra_path_length(segments, at[1])
    assert nx.single_source_dijkstra_path_length(cut, at[1]) == pytest.approx(
        {v: expected[v] for v in cut if v in expected}
    )


@pytest.mark.parametrize(
    ("second", "edges"),
    [("9.52001 47.1, 9.53 47.1", 2), ("9.51 47.100007, 9.51 47.11", 3), ("9.51 47.11, 9.51 47.099993", 3)],
)
def test_near_misses_are_counted_and_joined(second, edges):
    roads = frame(["LINESTRING (9.5 47.1, 9.52 47.1)", f"LINESTRING ({second})"])
    for tolerance in (None, 0.5):
        network = read_edges(roads, tolerance=tolerance)
        assert len(network.vertices.id) == 4
        assert any("close to another line" in note and "tolerance=" in note for note in network.notes)
    network = read_edges(roads, tolerance=1)
    assert nx.is_connected(nx.Graph(row[1:3] for row in rows(network)))
    assert len(network.edges.id) == edges
    assert not any("close to" in note for note in network.notes)


def test_a_short_link_is_no_near_miss():
    roads = frame(
        [
            "LINESTRING (9.5 47, 9.51 47)",
            "LINESTRING (9.51 47, 9.51001 47)",
            "LINESTRING (9.51001 47, 9.52 47)",
        ]
    )
    assert rows(read_edges(roads, tolerance=2)) == rows(read_edges(roads))
    assert not any("close to" in note for note in read_edges(roads).notes)


def test_other_features_are_skipped_and_parts_are_lines():
    shapes = [
        "MULTILINESTRING Z ((0 0 5, 1 0 5), (1 1 5, 1 0 6))",
        "POINT (3 3)",
        None,
        "POLYGON ((0 0, 1 0, 1 1, 0 0))",
    ]
    for roads in (frame(shapes, cost=[4, None, None, None]), {"wkt": shapes, "cost": [4, None, None, None]}):
        network = read_edges(roads, geographic=False)
        assert rows(network) == [(1, 1, 2, 2, 2), (2, 3, 2, 2, 2)]
        assert "Skipped 3 features that are not lines." in network.notes


def test_a_line_drawn_from_its_target_does_not_move_the_vertices():
    lines = ["LINESTRING (0 0, 1 0)", "LINESTRING (2 0, 1 0)", "LINESTRING (2 0, 3 0)"]
    network = read_edges(frame(lines, source=[1, 2, 3], target=[2, 3, 4], cost=[1, 1, 1]))
    assert positions(network) == {k + 1: (k, 0) for k in range(4)}


def test_the_layer_of_lines_is_found(tmp_path):
    path = tmp_path / "town.gpkg"
    frame(["POINT (9 47)"]).to_file(path, layer="stops")
    frame().to_file(path, layer="roads")
    assert len(read_file(path).edges.id) == 4
    frame(LINES[:1]).to_file(path, layer="rivers")
    with pytest.raises(InputError, match=r"'roads', 'rivers'.*layer="):
        read_file(path)
    assert len(read_file(path, layer="rivers").edges.id) == 1


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ({"wkt": [LINES[0], "LINESTRING (1 2, 3"]}, {}, "Row 2.*not a line"),
        ({"wkt": ["POINT (1 2)"]}, {}, "has no lines"),
        ({"wkt": ["LINESTRING (47 -122, 47.1 -122)"]}, {}, "latitude before the longitude"),
        ({"wkt": LINES}, {"crs": "Mars"}, "crs 'Mars'"),
        ({"wkt": LINES, "u": [1, 2, 4], "v": [2, 3, 5]}, {"tolerance": 1}, 'joins lines.*source="none"'),
        (
            {
                "wkt": [f"LINESTRING ({k} 0, {k} 0.1)" for k in range(5)],
                "from_id": ["Elm"] * 5,
                "to_id": ["Oak"] * 5,
            },
            {},
            "far apart",
        ),
    ],
)
def test_bad_layers(data, options, message):
    with pytest.raises(InputError, match=message):
        read_edges(data, **options)


@pytest.mark.parametrize("name", ["a.geojson", "a.geojsonl", "a.shp", "a.gpkg"])
def test_a_truncated_layer_is_refused(tmp_path, name):
    path = save(frame(), tmp_path, name)
    content = path.read_bytes()
    path.write_bytes(content[: len(content) // 2 if name == "a.gpkg" else -20])
    with pytest.raises(InputError, match="truncated"):
        read_file(path)


def test_a_shapefile_without_its_columns_is_refused(tmp_path):
    path = save(frame(oneway=["yes"] * 3), tmp_path, "a.shp")
    path.with_suffix(".dbf").unlink()
    with pytest.raises(InputError, match=r"a\.dbf"):
        read_file(path)


@pytest.mark.parametrize(
    "spell",
    [
        shapely.to_wkt,
        shapely.to_wkb,
        shapely.to_geojson,
        lambda line: shapely.to_wkb(line, byte_order=0),
        lambda line: shapely.to_wkb(
            shapely.set_srid(shapely.MultiLineString([line]), 4326), hex=True, include_srid=True
        ),
        lambda line: shapely.MultiLineString([line]).wkt.replace(", ", ","),
        lambda line: shapely.GeometryCollection([shapely.Point(0, 0), line]).wkt,
    ],
)
def test_each_spelling_agrees_with_shapely(spell):
    lines = shapely.from_wkt(LINES)
    paths, unreadable = parse_lines(list(map(spell, lines)))
    assert (paths.counts.tolist(), paths.rows.tolist(), unreadable) == ([3, 2, 2], [0, 1, 2], [])
    assert np.array_equal(paths.points, shapely.get_coordinates(lines))
