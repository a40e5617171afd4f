import inspect
from pathlib import Path

import psycopg

from hwstore.cli.commands import importing
from hwstore.formats.options import OPTIONS
from tests.oracle import Oracle


def test_import_has_every_read_option():
    assert set(OPTIONS) - {"directed"} <= inspect.signature(importing.import_graph).parameters.keys()


def test_import_passes_its_options_on(shell, store):
    Path("e.txt").write_text("! roads\n1,5:a:b\n2,5:b:c\n")
    Path("n.csv").write_text("who,p,q\na,1,2\n")
    columns = ("--cost", 1, "--source", 2, "--target", 3, "--no-header")
    text = ("--delimiter", ":", "--decimal", ",", "--comment", "!")
    nodes = ("--nodes", "n.csv", "--node-id", "who", "--x", "p", "--y", "q", "--projected")
    summary = shell.json(
        "import", "opts", "e.txt", *columns, *text, *nodes, "--undirected", "--rule", "paper"
    )
    assert (summary["vertices"], summary["edges"], summary["mutually_reachable"]) == (3, 2, 3)
    Oracle([(1, "a", "b", 1.5), (2, "b", "c", 2.5)], directed=False).check(store.graph("opts"))
    info = shell.json("info", "opts")
    assert (info["rule"], info["geographic"], info["directed"]) == ("paper", False, False)


def test_import_ends_with_a_summary_and_replaces_only_when_asked(shell):
    Path("e.csv").write_text("from,to,length\n1,2,1\n2,3,1\n")
    _, out, err = shell.run("import", "chain", "e.csv")
    assert "3 vertices and 2 edges, directed" in out
    assert "cost: length" in out
    assert "--undirected" in out
    assert "Reading the input\n" in err
    assert "chain" in shell.error("import", "chain", "e.csv")
    assert "undirected" in shell.out("import", "chain", "e.csv", "--replace", "--undirected")


def test_import_of_a_query(shell):
    query = "SELECT k AS id, k AS source, k + 1 AS target, 1.5 AS cost FROM generate_series(1, 4) AS k"
    assert shell.json("import", "sql", "--query", query)["edges"] == 4
    assert shell.json("route", "sql", 1, 5)["cost"] == 6
    assert "--cost is for files" in shell.error("import", "other", "--query", query, "--cost", "k")
    assert "either a file or --query" in shell.error("import", "other")


def test_rounding_is_one_line(shell):
    rows = "".join(f"{k},{k + 1},1000\n" for k in range(3, 9))
    Path("e.csv").write_text(f"source,target,cost\n1,2,0.000000123456789\n2,3,1e15\n{rows}")
    status, _, err = shell.run("import", "rounded", "e.csv")
    (line,) = (line for line in err.splitlines() if "round" in line.lower())
    assert status == 0
    assert line.startswith("Warning: Routing rounds costs")


def test_info_lists_graphs_and_levels(shell, store, town):
    assert [graph["name"] for graph in shell.json("info")] == store.graphs()
    table = shell.out("info", "town").partition("Shortcuts\n")[2].splitlines()
    levels = store.graph("town").info().levels
    assert [int(line.split()[2]) for line in table] == [level.cover for level in levels]
    assert levels[0].cover == len(town.vertices)


def test_an_export_imports_to_the_same_answers(shell, store, town):
    assert shell.out("export", "town", "e.csv.gz", "--nodes", "n.csv") == ""
    shell.out("import", "copy", "e.csv.gz", "--nodes", "n.csv")
    town.check(store.graph("copy"))
    assert shell.out("export", "copy") == shell.out("export", "town")
    assert "stdout" in shell.error("export", "town", "--json")


def test_verify_fails_on_damage_until_a_rebuild(shell, town):
    assert "sound" in shell.out("verify", "town")
    with psycopg.connect(shell.url) as connection:
        connection.execute(
            "UPDATE hwstore.edge_rows SET cost = cost + 1 "
            "WHERE graph_id = (SELECT id FROM hwstore.graph_rows WHERE name = 'town')"
        )
    status, out, err = shell.run("verify", "town")
    assert status == 1
    assert out
    assert "hwstore rebuild" in err
    shell.out("rebuild", "town")
    assert shell.json("verify", "town")["problems"] == []


def test_drop(shell, store, town):
    assert shell.json("drop", "town") == {"name": "town", "dropped": True}
    assert "town" not in store.graphs()
    assert "no graph named 'town'" in shell.error("drop", "town")


def test_migrate_sets_up_an_empty_database(shell, url):
    shell.url = url
    first = shell.json("migrate")
    assert first["previous"] is None
    assert shell.json("migrate") == {"previous": first["version"], "version": first["version"]}


def test_stop_is_only_for_an_embedded_server(shell):
    assert "only an embedded server" in shell.error("stop")


def test_an_empty_db_is_not_the_default_database(shell):
    shell.url = ""
    assert "--db is empty" in shell.error("drop", "town")


def test_an_unreachable_server_is_reported_without_the_password(shell, tmp_path):
    shell.url = f"postgresql://someone:secret@/roads?host={tmp_path}"
    message = shell.error("info")
    assert "Cannot connect" in message
    assert "secret" not in message
