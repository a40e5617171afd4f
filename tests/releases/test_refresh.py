import dataclasses
import math
from pathlib import Path

import psycopg
import pytest

import hwstore
from scripts.freeze import graphs
from tests.releases.conftest import first_release, later_releases


def edges(url):
    with psycopg.connect(url) as connection:
        query = "SELECT id, way_id, source, target, cost, closed FROM hwstore.edges WHERE graph = 'town'"
        return {row[0]: row[1:] for row in connection.execute(query)}


@first_release
def test_a_refresh_keeps_the_edits_of_a_release_and_brings_what_it_lacked(old_store, release):
    town, before = old_store.graph("town"), edges(old_store.url)
    slow, closed = town.edges_of_way(1002)[0], town.edges_of_way(1013)[0]
    segment = town.edge(slow).source, town.edge(slow).target
    with pytest.raises(hwstore.InputError, match="A refresh will bring them"), town.edit() as edit:
        edit.set_segment_speed(*segment, 10)

    revision = town.revision
    summary = old_store.import_file("town", release.folder / "town.osm", refresh=True).summary
    after = edges(old_store.url)
    assert (town.revision, town.verify(), summary.refresh.edits_lost) == (revision + 1, [], 0)
    assert all(after[edge][0] == before[edge][0] for edge in before)
    assert (town.edge(slow).cost, town.edge(closed).closed, town.distance(151, 9001)) == (95.5, True, 21.5)
    assert summary.refresh.doubtful_edges == [slow]
    assert any("removed edges" in note for note in summary.notes)
    assert old_store.import_file("town", release.folder / "town.osm", refresh=True).revision == revision + 1

    fresh = old_store.import_file("fresh", release.folder / "town.osm")
    with town.edit() as edit:
        edit.reset_cost(slow)
        edit.reopen_edge(closed)
    vertices = sorted({row[1] for row in after.values()})
    assert town.matrix(vertices, vertices) == pytest.approx(fresh.matrix(vertices, vertices), abs=0.01)


@first_release
def test_a_reset_says_where_a_release_may_have_overwritten_the_original(old_store, recwarn):
    town = old_store.graph("town")
    slow, untouched = town.edge(town.edges_of_way(1002)[0]), town.edge(town.edges_of_way(1001)[0])
    with town.edit() as edit:
        edit.set_cost(untouched.id, math.inf)
    with town.edit() as edit:
        edit.reset_cost(untouched.id)
    assert (town.edge(untouched.id), len(recwarn)) == (untouched, 0)
    with pytest.warns(UserWarning, match="kept no original costs"), town.edit() as edit:
        edit.set_cost(slow.id, 1)
        edit.reset_cost(slow.id)
    assert town.edge(slow.id) == slow


def newer_town():
    """With a faster Shore Road, and a new street that splits the edge which has the segment speeds."""
    street = (
        '<way id="1040" version="1"><nd ref="301"/><nd ref="122"/><tag k="highway" v="residential"/></way>'
    )
    text = Path("town.osm").read_text(encoding="utf-8").replace('v="60"', 'v="70"')
    Path("newer.osm").write_text(text.replace("<relation", street + "<relation", 1), encoding="utf-8")
    return "newer.osm"


@later_releases
def test_a_refresh_keeps_old_edits_as_it_keeps_those_that_the_same_feeds_make_today(old_store, beside_inputs):
    old, new = old_store.graph("fed"), old_store.import_file("new", "town.osm")
    graphs.feed(old_store, "new")
    vertices = [111, 112, 113, 122, 124, 125, 132, 135, 141, 151, 153, 155, 201, 320, 9001]

    def assert_alike():
        tables = [graph.table(vertices, vertices) for graph in (old, new)]
        assert tables[0].costs == pytest.approx(tables[1].costs)
        assert tables[0].metres == pytest.approx(tables[1].metres)

    assert_alike()
    slowed, file = old.distance(111, 112), newer_town()
    kept, expected = (
        old_store.import_file(name, file, refresh=True).summary.refresh for name in ("fed", "new")
    )
    # The old graph's other edges get their attributes, and it gains turns that its release did not forbid.
    kept = dataclasses.replace(kept, edges_changed=expected.edges_changed, turns_added=expected.turns_added)
    assert (kept, kept.edits_lost, old.verify()) == (expected, 0, [])
    assert_alike()
    assert old.distance(111, 301) + old.distance(301, 112) == pytest.approx(slowed, abs=0.01)
    assert (old.edges_of_way(1006), len(old.edges_of_way(1040))) == ([], 1)
    assert all(old.edge(edge).closed for edge in old.edges_of_way(1013))
    assert (old.distance(9001, 131), old.vertex(141).lon) == (30.5, -19.9971)
    assert old.route(201, 124).vertices == [201, 134, 124]


@later_releases
def test_a_refresh_goes_by_the_profile_and_the_cost_of_the_import(old_store, beside_inputs):
    """Against a new import, since the rules for a profile may have been corrected."""
    old = old_store.import_file("bike", newer_town(), refresh=True)
    new = old_store.import_file("new", "newer.osm", profile="bike", cost="metres")
    vertices = [111, 114, 121, 122, 125, 155, 301, 320]
    assert (old.info().unit, old.verify()) == ("metres", [])
    assert old.matrix(vertices, vertices) == pytest.approx(new.matrix(vertices, vertices), abs=0.01)


def attributes_read(store):
    with psycopg.connect(store.url) as connection:
        return {
            name
            for (name,) in connection.execute("SELECT name FROM hwstore.graph_rows WHERE attributes_read")
        }


def test_a_refresh_brings_attributes_and_keeps_those_that_were_set_before_it(old_store, release, tmp_path):
    town = old_store.graph("town")
    edge = town.edges_of_way(1001)[0]
    assert (attributes_read(old_store), town.edge(edge).tags) == (set(), set())
    with town.edit() as edit:
        edit.set_tags(edge, add=["school"], remove=["toll"])
        edit.set_limits(edge, height=3)
    more = '<tag k="toll" v="yes"/><tag k="maxheight" v="4"/><tag k="maxweight" v="7.5"/></way>'
    (path := tmp_path / "newer.osm").write_text(
        (release.folder / "town.osm").read_text().replace("</way>", more)
    )
    old_store.import_file("town", path, refresh=True)
    fresh = old_store.import_file("fresh", path)
    assert attributes_read(old_store) == {"town", "fresh"}
    usual = fresh.edge(fresh.edges_of_way(1001)[0])
    assert "toll" in usual.tags
    assert town.edge(edge).tags == usual.tags - {"toll"} | {"school"}
    assert town.edge(edge).limits == {"height": 3, "weight": 7.5}
    assert town.edge(town.edges_of_way(1002)[0]).limits == {"height": 4, "weight": 7.5}


@later_releases
def test_old_roundabouts_have_their_tags(old_url):
    with psycopg.connect(old_url) as connection:
        found = connection.execute(
            "SELECT DISTINCT kind & 3, tags FROM hwstore.edge_rows ORDER BY 1"
        ).fetchall()
    assert found == [(0, None), (1, ["roundabout"])]


@pytest.mark.parametrize("limit", [None, 3.5])
def test_a_table_that_a_release_follows_brings_its_attributes_on_resuming(old_store, limit):
    if limit:
        with psycopg.connect(old_store.url) as app:
            app.execute(f"ALTER TABLE ways ADD max_height float8 DEFAULT {limit}")
    graph = old_store.follow("followed", "ways").graph
    assert (graph.edge(1).limits.get("height"), attributes_read(old_store)) == (limit, {"followed"})
    revision = graph.revision
    assert old_store.follow("followed", "ways").graph.revision == revision
