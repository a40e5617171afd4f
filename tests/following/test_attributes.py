import pytest

import hwstore
from hwstore.following import mirroring


@pytest.fixture
def lanes(app):
    app.execute("""
        CREATE TABLE lanes (
            id int PRIMARY KEY, source int, target int, cost float8,
            tags text[], ref int, max_height real, max_weight text, "Clearance (ft)" numeric
        );
        INSERT INTO lanes VALUES
            (1, 1, 2, 1, '{toll,ferry}', 7, 3.8, '7,5', 10), (2, 2, 3, 1, '{}', NULL, 0, '', NULL)
    """)


FIRST, PLAIN = ({"ferry", "toll"}, {"height": 3.8, "weight": 7.5}, "7"), (set(), {}, None)


def described(graph):
    return [(edge.tags, edge.limits, edge.ref) for edge in map(graph.edge, (1, 2))]


@pytest.mark.parametrize("way", ["queued", "compared", "in bulk"])
def test_changes_flow_through(store, app, lanes, monkeypatch, way):
    follower = store.follow("roads", "lanes")
    assert described(follower.graph) == [FIRST, PLAIN] == described(store.import_query("once", "TABLE lanes"))
    assert follower.graph.revision == 1
    if way != "queued":
        monkeypatch.setattr(hwstore.follower.following, "read_queued", lambda *_: None)
        monkeypatch.setattr(mirroring, "MOST_DRAFTED", 0 if way == "in bulk" else 10)
    app.execute("UPDATE lanes SET tags = NULL, ref = NULL, max_height = NULL, max_weight = NULL WHERE id = 1")
    app.execute("UPDATE lanes SET tags = '{ferry}', max_weight = '5 st' WHERE id = 2")
    follower.catch_up()
    assert described(follower.graph) == [PLAIN, ({"ferry"}, {"weight": 4.5359237}, None)]
    kinds = "SELECT kind FROM hwstore.edge_rows, hwstore.graph_rows AS g WHERE graph_id = g.id"
    assert app.execute(f"{kinds} AND g.name = 'roads' ORDER BY edge_rows.id").fetchall() == [(0,), (2,)]
    with pytest.raises(hwstore.InputError, match="would overwrite"), follower.graph.edit() as edit:
        edit.set_tags(1, add=["school"])


def test_a_later_follow_names_and_declines_columns(store, lanes):
    store.follow("roads", "lanes")
    graph = store.follow("roads", "lanes", max_height="Clearance (ft)", tags="none").graph
    assert described(graph)[0] == (set(), {"height": 3.048, "weight": 7.5}, "7")
    with pytest.raises(TypeError, match="max_hieght"):
        store.follow("roads", "lanes", max_hieght="x")


def test_a_column_of_something_else_stops_nothing_unless_it_was_named(store, app, lanes, caplog):
    app.execute("""ALTER TABLE lanes DROP ref, ALTER tags TYPE jsonb USING '{"ref": "B"}'""")
    with pytest.raises(hwstore.InputError, match=r"2 values of 'tags' cannot be read. Edge 1"):
        store.follow("roads", "lanes", tags="tags")
    follower = store.follow("roads", "lanes")
    assert any("'tags' cannot be read" in note for note in follower.graph.summary.notes)
    for junk in ("heavy", "very heavy"):
        app.execute("UPDATE lanes SET max_weight = %s, cost = 5", (junk,))
        follower.catch_up()
    assert (described(follower.graph)[0], follower.graph.distance(1, 3)) == (
        (set(), {"height": 3.8}, None),
        10,
    )
    assert caplog.text.count("'max_weight' cannot be read") == 1
