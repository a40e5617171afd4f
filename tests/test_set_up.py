"""What the tests' own options and fixtures promise, tried in a copy of the project."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.conftest import PROJECT

READS_A_FILE = """
def test_reads(data):
    assert (data / "roads.csv").read_text() == ""
"""


@pytest.mark.parametrize(
    ("ci", "existing", "outcome"),
    [
        ("true", "elsewhere/file", "1 skipped"),
        ("", "shared/file", "1 skipped"),
        ("true", "shared/file", "1 error"),
        ("true", "shared/data/other.csv", "1 failed"),
        ("true", "shared/data/roads.csv", "1 passed"),
    ],
)
def test_ci_does_not_pass_without_the_data_that_should_be_there(tmp_path, ci, existing, outcome):
    (tests := tmp_path / "project/tests").mkdir(parents=True)
    shutil.copy(PROJECT / "tests/conftest.py", tests)
    (tests / "test_reading.py").write_text(READS_A_FILE)
    (tmp_path / existing).parent.mkdir(parents=True)
    (tmp_path / existing).touch()
    environment = os.environ | {"CI": ci, "HWSTORE_DATA": "", "PYTHONPATH": str(PROJECT)}
    environment["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    command = [sys.executable, "-m", "pytest", "-q"]
    done = subprocess.run(command, cwd=tests, env=environment, capture_output=True, text=True)
    assert done.stdout.splitlines()[-1].startswith(outcome), done.stdout


def test_every_test_has_a_time_limit(pytestconfig):
    assert pytestconfig.pluginmanager.has_plugin("timeout")
    assert float(pytestconfig.getini("timeout")) > 0
