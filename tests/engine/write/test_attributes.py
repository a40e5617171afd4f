"""Tags, limits and refs in edits, scenarios, feeds and commands."""

import asyncio
import math
import pickle

import psycopg
import pytest

import hwstore
import hwstore.aio
from hwstore import feeds
from hwstore.base.attributes import ATTRIBUTES
from hwstore.base.network import FERRY
from hwstore.engine.write import building
from hwstore.formats import ReadOptions
from hwstore.storage.rows.records import EdgeRecord

TABLE = {"source": [1, 2], "target": [2, 3], "cost": [1, 1], "way_id": [9, 9]}
TABLE |= {"tags": ["toll;primary", None], "max_weight": [7.5, None], "ref": ["A 7", None]}
FIRST = {"primary", "toll"}, {"weight": 7.5}, "A 7"
PLAIN = set(), {}, None


@pytest.fixture
def roads(module_store):
    return module_store.import_edges("roads", TABLE, replace=True)


@pytest.fixture
def sql(module_store):
    with psycopg.connect(module_store.url, autocommit=True) as connection:
        yield connection


@pytest.fixture
def feed(roads, tmp_path):
    def apply(text):
        (path := tmp_path / "feed.csv").write_text(text)
        with roads.edit() as edit:
            return feeds.apply_file(edit, path)

    return apply


def described(view, edge=1):
    found = view.edge(edge)
    return found.tags, found.limits, found.ref


def change(changes):
    changes.set_tags(1, add=["school", "ferry"], remove=["toll", "absent"])
    changes.set_limits(1, height=3.2, weight=None)
    changes.set_limits(1, width=2, length=math.inf)
    changes.set_ref(1, None)
    changes.add_edge(3, 3, 4, 1, tags={"toll"}, limits={"axle_load": 9}, ref="B 1")


CHANGED = [
    ({"primary", "school", "ferry"}, {"height": 3.2, "width": 2}, None),
    ({"toll"}, {"axle_load": 9}, "B 1"),
]


def test_every_attribute_is_stored_shown_and_has_an_option(sql, roads):
    assert EdgeRecord._fields[-len(ATTRIBUTES) :] == tuple(ATTRIBUTES)
    ReadOptions.parse(dict.fromkeys(ATTRIBUTES, "none"))
    query = f"SELECT {', '.join(ATTRIBUTES)} FROM hwstore.edges WHERE graph = 'roads' AND id = 1"
    assert sql.execute(query).fetchone() == (None, "A 7", ["primary", "toll"], None, None, None, 7.5, None)


def test_an_edge_is_still_a_value(roads):
    edge = roads.edge(1)
    assert type(edge.tags) is frozenset
    assert len({edge, roads.edge(1), pickle.loads(pickle.dumps(edge))}) == 1
    assert hwstore.Edge(2, None, 2, 3, 1, -1, False, 9, None, None) == roads.edge(2)


def test_a_scenario_and_then_an_edit(roads, sql, module_store, tmp_path):
    with roads.scenario() as trial:
        change(trial)
        assert [described(trial), described(trial, 3), described(roads)] == [*CHANGED, FIRST]
    with roads.edit() as edit:
        change(edit)
    roads.export(tmp_path / "roads.csv")
    for graph in (roads, module_store.import_file("again", tmp_path / "roads.csv", replace=True)):
        assert [described(graph), described(graph, 3)] == CHANGED
    kinds = "SELECT DISTINCT kind FROM hwstore.edge_rows WHERE 'ferry' = ANY (tags)"
    assert sql.execute(kinds).fetchall() == [(FERRY,)]
    with roads.edit() as edit:
        edit.set_tags(1, remove=["ferry"])
    assert roads.directions(1, 2).steps[0].turn != "ferry"


def test_async(roads, module_store):
    async def run():
        async with await hwstore.aio.connect(module_store.url) as store:
            graph = await store.graph("roads")
            async with graph.edit() as edit:
                change(edit)

    asyncio.run(run())
    assert [described(roads), described(roads, 3)] == CHANGED


def test_an_edge_that_is_replaced_keeps_what_is_not_given(roads):
    with roads.edit() as edit:
        edit.add_edge(1, 1, 2, 5, replace=True, limits={"height": 4})
    assert described(roads) == ({"primary", "toll"}, {"height": 4, "weight": 7.5}, "A 7")


@pytest.mark.parametrize("count", [1, 300])
def test_attributes_alone_make_a_revision_and_leave_the_hierarchy(module_store, sql, monkeypatch, count):
    graph = module_store.import_edges("line", [(k, k, k + 1, 1 + k % 7) for k in range(300)], replace=True)
    rows = "SELECT vertex, ctid::text FROM hwstore.hierarchy_rows ORDER BY 1, 2"
    before, revision = sql.execute(rows).fetchall(), graph.revision
    monkeypatch.delattr(building, "rebuild")
    with graph.edit() as edit:
        for edge in range(count):
            edit.set_tags(edge, add=["ferry"])
    assert (sql.execute(rows).fetchall(), graph.revision, graph.verify()) == (before, revision + 1, [])
    log = "SELECT edges, vertices FROM hwstore.change_rows JOIN hwstore.graph_rows AS graph ON id = graph_id"
    [(edges, vertices)] = sql.execute(f"{log} WHERE name = 'line' AND graph.revision = change_rows.revision")
    assert (sorted(edges), vertices) == (list(range(count)), [])


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        (lambda edit: edit.set_tags(1, add="toll"), "add must be a list of tags"),
        (lambda edit: edit.set_tags(1, add=["a;b"]), "'a;b' cannot be a tag"),
        (lambda edit: edit.set_tags(1, remove=[7]), "7 cannot be a tag"),
        (lambda edit: edit.set_tags(1, add=["a"], remove=["a"]), "both added and removed"),
        (lambda edit: edit.set_limits(1, hieght=3), "no limit 'hieght'. Choose from height"),
        (lambda edit: edit.set_limits(1, height=0), "more than 0"),
        (lambda edit: edit.set_limits(1, height=math.nan), "NaN"),
        (lambda edit: edit.set_limits(1, weight="7"), "must be a number"),
        (lambda edit: edit.set_ref(1, "a\0"), "NUL"),
        (lambda edit: edit.add_edge(5, 1, 2, 1, limits=3), "must be a dict"),
    ],
)
def test_bad_changes(roads, bad, message):
    with pytest.raises(hwstore.InputError, match=message), roads.edit() as edit:
        bad(edit)


@pytest.mark.parametrize(
    ("text", "first", "second"),
    [
        (
            "id,tags,max_height\n1,a;b,12'6\"\n2,,\n",
            ({"a", "b"}, {"height": 3.81, "weight": 7.5}, "A 7"),
            PLAIN,
        ),
        ("id;max_weight;ref;tags\n1;none;none;none\n2;3,5;7;\n", PLAIN, (set(), {"weight": 3.5}, "7")),
        ("way_id,max_weight\n9,2\n", (FIRST[0], {"weight": 2}, "A 7"), (set(), {"weight": 2}, None)),
        ("id,cost,max_width\n1,5,\n2,,2\n", FIRST, (set(), {"width": 2}, None)),
        ("action,id,add,remove\nset-tags,1,school,toll\n", ({"primary", "school"}, *FIRST[1:]), PLAIN),
        (
            "action,id,source,target,cost,tags,max_height\nremove-edge,2,,,,,\nadd-edge,2,2,3,1,x,3\n",
            FIRST,
            ({"x"}, {"height": 3}, None),
        ),
    ],
)
def test_feeds(roads, feed, text, first, second):
    assert not any("not used" in note.lower() for note in feed(text).notes)
    assert (described(roads), described(roads, 2)) == (first, second)


@pytest.mark.parametrize(
    "text",
    [
        "id,cost,ref\n1,5,TM-4711\n",
        "id,cost,tags,max_weight\n1,5,heavy rain,0\n",
        "source,target,cost,tags\n1,2,5,jam\n",
        "action,id,cost,tags\nset-cost,1,5,\nclose,2,,works\n",
    ],
)
def test_a_feed_of_other_changes_goes_on_past_cells_that_describe_its_rows(roads, feed, text):
    assert any("that are not used: 1" in note for note in feed(text).notes)
    assert (roads.edge(1).cost, described(roads), described(roads, 2)) == (5, FIRST, PLAIN)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,max_height\n1,low\n", "line 2: The max_height 'low' is not a limit"),
        ("id,max_height\n1,-3\n", "line 2: The max_height must be more than 0"),
        ("action,id,tags\nset-tags,1,two words\n", "line 2: The tags 'two words' is not"),
        ("action,id,tags\nset-tags,1,\n", "nothing to set"),
        ("id,source,target,tags\n1,2,3,a\n", "line 2"),
        ("id,ref,delay\n1,X,5\n", "has the columns"),
    ],
)
def test_bad_feeds(feed, text, message):
    with pytest.raises(hwstore.HwstoreError, match=message):
        feed(text)


def test_rows_as_http_takes_them(roads):
    with roads.edit() as edit:
        rows = [
            {"id": 1, "tags": [], "max_weight": "none", "cost": 4},
            {"action": "set_tags", "id": 2, "add": ["a"]},
        ]
        feeds.apply_rows(edit, [*rows, {"id": 2, "max_height": 3.2, "max_width": None}])
    assert (described(roads), roads.edge(1).cost) == ((set(), {}, "A 7"), 4)
    assert described(roads, 2) == ({"a"}, {"height": 3.2}, None)
    with pytest.raises(hwstore.InputError, match="close takes no tags"), roads.edit() as edit:
        feeds.apply_rows(edit, [{"action": "close", "id": 1, "tags": ["a"]}])
