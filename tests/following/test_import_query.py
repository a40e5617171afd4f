"""Importing the edges SQL that pgRouting takes."""

import math

import psycopg
import pytest

import hwstore
from tests import servers
from tests.oracle import Oracle, grid

ROWS = grid(4)
ALL = "SELECT id, source, target, cost, reverse_cost FROM ways"


@pytest.fixture(scope="module")
def store(module_url):
    with psycopg.connect(module_url) as connection:
        connection.execute(
            "CREATE TABLE ways (id int, source int2, target int8, cost numeric, reverse_cost real, note text)"
        )
        connection.cursor().executemany("INSERT INTO ways VALUES (%s, %s, %s, %s, %s, '5%%;')", ROWS)
        connection.execute("CREATE SEQUENCE counter")
    with hwstore.connect(module_url) as store:
        yield store


@pytest.mark.parametrize(
    "query",
    [
        "TABLE ways",
        "SELECT reverse_cost, now(), cost, target::float8, now(), source::numeric, id FROM ways ; ",
        f"{ALL} -- all; of them",
        f"{ALL}; -- that's all\n/* ; */",
        f"{ALL} /* a /* nested */ ; comment */ WHERE note LIKE '%;' AND note <> E'\\';%s' AND $a$;$a$ > '';",
        'WITH "a;b" AS (TABLE ways) SELECT id, source, target, cost, reverse_cost "Reverse_Cost" FROM "a;b";',
    ],
)
def test_each_form_of_a_query_gives_the_same_graph(store, query):
    Oracle(ROWS).check(store.import_query("roads", query, replace=True))


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("reverse_cost", ["", ", NULL::numeric AS reverse_cost"])
def test_the_reverse_cost_may_be_missing(store, directed, reverse_cost):
    query = f"SELECT id, source, target, cost{reverse_cost} FROM ways"
    graph = store.import_query("roads", query, directed=directed, replace=True)
    Oracle([row[:4] for row in ROWS], directed).check(graph)


def test_ids_span_bigint_and_infinity_closes(store):
    low, high = -(2**63), 2**63 - 1
    values = f"({high}::numeric, {low}::numeric, {high - 1}, 0.25, 'Infinity'::numeric)"
    query = f"SELECT * FROM (VALUES {values}) AS t (id, source, target, cost, reverse_cost)"
    graph = store.import_query("roads", query, replace=True)
    assert graph.route(low, high - 1) == (0.25, [low, high - 1], [high])
    assert graph.distance(high - 1, low) == math.inf


def test_no_rows_give_an_empty_graph(store):
    assert store.import_query("roads", f"{ALL} WHERE false", replace=True).info().edges == 0


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("", "not a query"),
        ("SELECT * FROM wys", 'relation "wys" does not exist'),
        ("SELEC 1", 'syntax error at or near "SELEC"'),
        ("DELETE FROM ways RETURNING *", "syntax error"),
        (f"{ALL}; COMMIT; DROP TABLE ways", "multiple commands"),
        (f"{ALL} WHERE nextval('counter') > 0", "read-only transaction"),
        ("SELECT id, source, target, cost / (id - 9) AS cost FROM ways", "division by zero"),
        ("SELECT id, source, cost FROM ways", "no column 'target'"),
        ("SELECT *, 1 AS cost FROM ways", "2 columns named 'cost'"),
        ("SELECT id, source, target, note AS cost FROM ways", "type text"),
        ("SELECT id, source, target, nullif(id, 3) AS cost FROM ways", r"edge 3\): the cost is NULL"),
        ("SELECT id, source, target, 'NaN'::numeric AS cost FROM ways", "the cost is NaN"),
        ("SELECT id, source + 0.5 AS source, target, cost FROM ways", "source is not a whole number"),
        ("SELECT 1e19 AS id, source, target, cost FROM ways", "id is not a whole number"),
        ("SELECT 7 AS id, source, target, cost FROM ways", "duplicate edge id 7"),
    ],
)
def test_a_faulty_query_names_the_cause_and_stores_nothing(store, query, message):
    with pytest.raises(hwstore.InputError, match=message):
        store.import_query("faulty", query)
    assert "faulty" not in store.graphs()


@pytest.mark.usefixtures("store")
def test_through_pgbouncer(module_url):
    with servers.pgbouncer(module_url) as pooled, hwstore.connect(pooled) as store:
        for _ in range(3):
            graph = store.import_query("pooled", ALL, replace=True)
        Oracle(ROWS).check(graph)
