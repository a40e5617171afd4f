"""Each test runs once for every folder that scripts/freeze-release has made here."""

import json
import shutil
from pathlib import Path

import pytest

import hwstore
from scripts.freeze import dump
from tests import servers


class Release:
    def __init__(self, folder):
        self.folder = folder
        self.answers, self.interface, self.migrations = (
            json.loads((folder / f"{name}.json").read_bytes())
            for name in ("answers", "interface", "migrations")
        )

    def restore(self, url):
        dump.restore((self.folder / "dump.sql").read_text(encoding="utf-8"), url)


FOLDERS = sorted(path for path in Path(__file__).parent.glob("[!_.]*") if path.is_dir())
FIRST = Path(__file__).with_name("460dfe7")


def _only(folders):
    return pytest.mark.parametrize(
        "release", folders, indirect=True, ids=lambda each: each.name, scope="session"
    )


# The first release had no turns, streets, original costs, places on edges, scenarios or HTTP.
first_release = _only([FIRST])
later_releases = _only([folder for folder in FOLDERS if folder != FIRST])


@pytest.fixture(scope="session", params=FOLDERS, ids=lambda folder: folder.name)
def release(request):
    return Release(request.param)


@pytest.fixture(scope="session")
def _upgraded_url(release, server_url):
    with servers.fresh_database(server_url) as url:
        release.restore(url)
        hwstore.connect(url).close()
        yield url


@pytest.fixture
def old_url(server_url, _upgraded_url):
    """A copy, for one test, of the release's database after `connect` has migrated it."""
    with servers.fresh_database(server_url, _upgraded_url) as url:
        yield url


@pytest.fixture
def beside_inputs(release, tmp_path, monkeypatch):
    """In a folder that commands may write, with the files that they name."""
    for file in (*release.folder.glob("*.csv"), *release.folder.glob("*.osm")):
        shutil.copy(file, tmp_path)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def old_store(old_url):
    with hwstore.connect(old_url) as store:
        yield store
