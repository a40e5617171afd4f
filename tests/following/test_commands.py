"""`hwstore follow`, `unfollow`, and what `info` says of them."""

import json

import pytest

from hwstore.cli import main
from tests.following.ways import assert_in_step, traces


@pytest.fixture
def hwstore_command(module_url, capsys):
    def run(*arguments, status=0):
        assert main(["--db", module_url, *arguments]) == status
        return capsys.readouterr()

    return run


def test_follow_once_then_info_then_unfollow(hwstore_command, store, app):
    app.execute("ALTER TABLE ways RENAME cost TO minutes; UPDATE ways SET minutes = NULL WHERE id = 3")
    out, err = hwstore_command("follow", "roads", "ways", "--cost", "minutes", "--undirected", "--once")
    assert "23 edges, undirected" in out and "edge 3: the cost is NULL" in err
    app.execute("UPDATE ways SET minutes = 70 WHERE id IN (3, 4)")
    out = hwstore_command("info", "roads").out
    assert "public.ways" in out and "2 changes pending" in out and "edge 3: the cost is NULL" in out
    state = json.loads(hwstore_command("follow", "roads", "ways", "--once", "--json").out)["following"]
    assert (state["pending_changes"], state["bad_rows"]) == (0, [])
    assert_in_step(store.graph("roads"), app, "SELECT id, source, target, minutes, reverse_cost FROM ways")
    hwstore_command("unfollow", "roads")
    assert traces(app) == 0
    assert "follows no table" in hwstore_command("unfollow", "roads", status=1).err
