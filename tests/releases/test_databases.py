"""A release's database and pickles give the answers that they gave then, and go on working."""

import asyncio
import logging
import random

import psycopg
import pytest

import hwstore
from scripts.freeze import asking, pickles
from tests import servers
from tests.following.test_operations import assert_a_namesake_has_no_row_read, assert_a_reader_queues_nothing
from tests.oracle import Oracle
from tests.releases.conftest import later_releases
from tests.roadmap.brute import Map
from tests.turning import TurningOracle

DESTINATION_WAYS = (1031, 1032)


def as_then(now, then):
    """Today's answer, without the keys that have been added since."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {key: as_then(value, then[key]) for key, value in now.items() if key in then}
    if isinstance(now, list) and isinstance(then, list) and len(now) == len(then):
        return [as_then(*pair) for pair in zip(now, then, strict=True)]
    # The last digits of a length on the globe depend on the machine's trigonometry, and those of a
    # share of an edge's cost on the order of rounding.
    if isinstance(now, float) and isinstance(then, float) and now == pytest.approx(then, rel=1e-9, abs=0):
        return then
    return now


def assert_answers_as_then(release, name, graph):
    recorded = [each for each in release.answers["python"] if each["graph"] == name]
    assert recorded
    for each in recorded:
        # Only a graph has info().
        if each["call"][0] != "info" or isinstance(graph, hwstore.Graph):
            now = asking.ask_python(graph, *each["call"])
            assert as_then(now, each["answer"]) == each["answer"], (name, each["call"])


def oracle_of(url, graph):
    with psycopg.connect(url) as connection:
        ids = connection.execute("SELECT id FROM hwstore.edges WHERE graph = %s ORDER BY id", [graph.name])
        edges = [graph.edge(edge) for (edge,) in ids]
        turns = connection.execute(
            "SELECT path, cost, at FROM hwstore.turns WHERE graph = %s", [graph.name]
        ).fetchall()
        (u_turn_cost,) = connection.execute(
            "SELECT u_turn_cost FROM hwstore.graphs WHERE graph = %s", [graph.name]
        ).fetchone()
    oracle = TurningOracle(u_turn_cost=u_turn_cost) if turns else Oracle(directed=graph.info().directed)
    for edge in edges:
        oracle.add_edge(edge.name or edge.id, edge.source, edge.target, edge.cost, edge.reverse_cost)
        if edge.closed:
            oracle.close_edge(edge.name or edge.id)
        if edge.way_id in DESTINATION_WAYS:
            oracle.destination.add(edge.id)
    for turn in turns:
        oracle.set_turn(*turn)
    return oracle


def test_python_answers_as_it_did(release, old_store):
    assert set(old_store.graphs()) == {each["graph"] for each in release.answers["python"]}
    for name in old_store.graphs():
        graph = old_store.graph(name)
        assert graph.verify() == []
        assert_answers_as_then(release, name, graph)
        with graph.snapshot() as view:
            assert_answers_as_then(release, name, view)


def test_the_command_line_answers_as_it_did(release, old_url, beside_inputs):
    for command, then in release.answers["commands"].items():
        assert as_then(asking.run_command(old_url, command), then) == then, command


def test_sql_answers_as_it_did(release, old_url):
    with psycopg.connect(old_url) as connection:
        for query, then in release.answers["sql"].items():
            assert as_then(asking.ask_sql(connection, query), then) == then, query


@later_releases
def test_http_answers_as_it_did(release, old_store):
    then = release.answers["http"]
    assert as_then(asking.ask_http(old_store, then), then) == then


def test_asyncio_answers_as_python_did(release, old_url):
    async def ask():
        async with await hwstore.aio.connect(old_url) as store:
            for each in release.answers["python"]:
                answer = await asking.call(await store.graph(each["graph"]), *each["call"])
                now = asking.plain_answer(each["call"][0], answer)
                assert as_then(now, each["answer"]) == each["answer"], (each["graph"], each["call"])

    asyncio.run(ask())


def test_dask_answers_as_python_did(release, old_store):
    matrices = [each for each in release.answers["python"] if each["call"][0] == "matrix"]
    assert matrices
    for each in matrices:
        with old_store.graph(each["graph"]).snapshot() as view:
            costs = hwstore.dask.matrix(view, *each["call"][1], chunks=3).compute(scheduler="sync")
        assert asking.plain(costs) == each["answer"], each["graph"]


@later_releases
@pytest.mark.parametrize("is_stored", [False, True], ids=["scenario", "edit"])
def test_undoing_old_edits_brings_back_what_was_before_them(release, old_store, is_stored):
    for each in release.answers["scenarios"]:
        graph = old_store.graph(each["graph"])
        with graph.edit() if is_stored else graph.scenario() as block:
            for change in each["changes"]:
                asking.call(block, *change)
            now = None if is_stored else asking.ask_python(block, *each["call"])
        now = now or asking.ask_python(graph, *each["call"])
        assert as_then(now, each["answer"]) == each["answer"], graph.name
        assert graph.verify() == []


def test_a_rebuild_from_the_stored_rows_changes_no_answer(release, old_store):
    for name in old_store.graphs():
        graph = old_store.graph(name)
        graph.rebuild()
        with graph.snapshot() as view:
            assert_answers_as_then(release, name, view)


@pytest.mark.parametrize("name", ["town", "named", "undirected", "paper"])
def test_an_old_graph_takes_edits_and_a_rebuild(old_url, old_store, name):
    graph = old_store.graph(name)
    oracle, revision = oracle_of(old_url, graph), graph.revision
    (closed,) = oracle.closed
    first, second, *_, last = (edge for edge in oracle.edges if edge != closed)
    with graph.edit() as edit:
        for each in (edit, oracle):
            each.reopen_edge(closed)
            each.close_edge(first)
            each.set_cost(second, cost=1.5)
            each.add_edge(7001, oracle.edges[first][0], 7002, 2.5, 3.5)
            each.remove_edge(last)
    assert edit.revision == revision + 1
    assert graph.verify() == []
    oracle.check(graph, routes=1)
    graph.rebuild()
    assert graph.verify() == []
    oracle.check(graph, routes=1)


def test_following_resumes_with_the_queued_changes(release, old_url, old_store, caplog):
    def assert_in_step():
        rows = app.execute("SELECT * FROM ways WHERE minutes IS NOT NULL").fetchall()
        oracle = Oracle(rows)
        oracle.close_edge(7)
        oracle.check(graph, routes=1)
        assert (graph.info().edges, graph.info().following.pending_changes) == (len(rows), 0)
        assert graph.verify() == []

    graph = old_store.graph("followed")
    assert graph.info().following.pending_changes == 3
    with psycopg.connect(old_url, autocommit=True) as app:
        # The release's own trigger queues this one.
        app.execute("UPDATE ways SET minutes = 0.25 WHERE gid = 2")
        assert graph.info().following.pending_changes == 4
        with caplog.at_level(logging.WARNING):
            follower = old_store.follow("followed", "ways")
        assert_in_step()
        (logger,) = {record.name for record in caplog.records if "edge 90" in record.getMessage()}
        assert logger in release.interface["loggers"]

        app.execute("UPDATE ways SET minutes = 3.5 WHERE gid = 90")
        follower.catch_up()
        assert_in_step()
        assert graph.info().following.bad_rows == []

        old_store.unfollow("followed")
        assert app.execute("SELECT tgname FROM pg_trigger WHERE tgrelid = 'ways'::regclass").fetchall() == []


@later_releases
def test_following_resumes_with_lines_streets_and_turns(old_url, old_store):
    with psycopg.connect(old_url, autocommit=True) as app:
        app.execute("UPDATE lanes SET single = true, cost = 50 WHERE id = 4")
        app.execute(
            "UPDATE lanes SET course = 'LINESTRING (-20.08 45.11, -20.07 45.12, -20.06 45.1)' WHERE id = 2"
        )
    graph = old_store.follow("lanes", "lanes").graph
    way = graph.directions(1, 6)
    # The first cost was queued by the release, and the turn onto the ferry is an edit of its time.
    assert (way.edges, way.cost) == ([1, 2, 8], pytest.approx(3.75 + 3.1 + 1.5 + 12.05))
    assert (way.metres, way.line[3]) == (2500 + 3140 + 3560, (-20.07, 45.12))
    assert (graph.edge(1).street, graph.route(3, 4).edges, graph.verify()) == ("Oak Lane", [6, 5], [])


def assert_pickles_work(release, kind, folder=None):
    graph = pickles.load(release.folder / f"graph-{kind}.pickle", folder)
    assert isinstance(graph, hwstore.Graph)
    assert_answers_as_then(release, pickles.GRAPH, graph)
    with pickles.load(release.folder / f"store-{kind}.pickle", folder) as store:
        assert isinstance(store, hwstore.Store)
        assert_answers_as_then(release, pickles.GRAPH, store.graph(pickles.GRAPH))
        with graph.edit() as edit:
            edit.reopen_edge("Ferry")
        assert not store.graph(pickles.GRAPH).edge("Ferry").closed


@pytest.mark.parametrize("kind", ["url", "engine"])
def test_pickles_of_a_server_load(release, old_url, tmp_path, kind):
    with pickles.service(old_url, tmp_path):
        assert_pickles_work(release, kind)


def test_pickles_of_an_embedded_folder_load(release, private_folder):
    # Unlike connect, this command leaves the database empty.
    release.restore(asking.run_command(str(private_folder), "url --json")["url"])
    hwstore.connect(private_folder).close()
    assert_pickles_work(release, "folder", private_folder)


def test_a_pickled_route_loads(release, old_store):
    route = pickles.load(release.folder / "route.pickle")
    assert isinstance(route, hwstore.Route)
    assert route == old_store.graph(pickles.GRAPH).route(*pickles.ROUTE)


@later_releases
def test_pickled_results_load_with_all_of_todays_fields(release, old_store):
    loaded = pickles.load(release.folder / "results.pickle")
    for old, new in zip(loaded, pickles.results(old_store), strict=True):
        assert type(old) is type(new)
        if isinstance(new, Exception):
            assert old.args == new.args
        else:
            then = asking.plain(old)
            assert as_then(asking.plain(new), then) == then
    (way,) = (each for each in loaded if isinstance(each, hwstore.Directions))
    assert sum(step.cost for step in way.steps) == pytest.approx(way.cost)
    assert way.steps[0].instruction
    assert len(way.__geo_interface__["geometry"]["coordinates"]) == len(way.line)


def test_the_trigger_that_a_release_installed_serves_only_its_table(old_url, old_store):
    assert_a_reader_queues_nothing(old_url, old_store.graph("followed"))
    with psycopg.connect(old_url, autocommit=True) as connection:
        assert_a_namesake_has_no_row_read(connection, "gid")


def test_roles_can_do_after_an_administrators_upgrade_what_they_could_before(release, url):
    with servers.role(url) as owner, servers.role(url) as writer, servers.role(url) as reader:
        release.restore(owner[1])
        with psycopg.connect(url) as admin:
            admin.execute(f"""GRANT USAGE ON SCHEMA hwstore TO {writer[0]}, {reader[0]};
                              GRANT SELECT ON ALL TABLES IN SCHEMA hwstore TO {reader[0]};
                              GRANT ALL ON ALL TABLES IN SCHEMA hwstore TO {writer[0]}""")
        hwstore.connect(url).close()
        with psycopg.connect(url) as admin:
            lacking = """SELECT relname FROM pg_class
                         WHERE relnamespace = 'hwstore'::regnamespace AND relkind IN ('r', 'v') AND NOT (
                             relowner = %s::regrole AND has_table_privilege(%s, oid, 'DELETE')
                             AND has_table_privilege(%s, oid, 'SELECT'))
                         UNION ALL SELECT proname FROM pg_proc
                         WHERE pronamespace = 'hwstore'::regnamespace AND proowner <> %s::regrole"""
            assert admin.execute(lacking, [owner[0], writer[0], reader[0], owner[0]]).fetchall() == []
        with hwstore.connect(reader[1]) as store:
            assert_answers_as_then(release, "town", store.graph("town"))
        with hwstore.connect(owner[1]) as store:
            assert store.follow("followed", "ways").graph.info().following.pending_changes == 0


def test_an_old_graph_takes_points(old_url, old_store):
    graph, ground, pick = old_store.graph("town"), Map(), random.Random(0)
    with psycopg.connect(old_url) as connection:
        of_town = "WHERE graph_id = (SELECT id FROM hwstore.graph_rows WHERE name = 'town')"
        for vertex, *position in connection.execute(f"SELECT id, x, y FROM hwstore.vertex_rows {of_town}"):
            ground.vertices[vertex] = tuple(position)
        for edge, *ends, shape, closed in connection.execute(
            f"SELECT id, source, target, shape, closed FROM hwstore.edge_rows {of_town}"
        ):
            ground.edges[edge], ground.shapes[edge] = (
                ends,
                [*zip((shape or [])[::2], (shape or [])[1::2], strict=True)],
            )
            ground.closed |= {edge} if closed else set()
    points = [
        [each + pick.uniform(-0.002, 0.002) for each in position] for position in ground.vertices.values()
    ]
    for point in points:
        ground.check(graph, point)
    way = graph.directions(hwstore.Point(*points[0]), hwstore.Point(*points[5]))
    assert way.metres == pytest.approx(sum(map(ground.metres, way.line, way.line[1:])), abs=0.01)
