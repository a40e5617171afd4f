import osmium
import pytest

from hwstore.formats import read_file
from tests.formats.osm.extracts import extract


@pytest.fixture
def read(saved):
    """Reads an extract that is made of these objects."""
    return lambda *objects, **options: read_file(saved(extract(*objects), "map.osm"), **options)


@pytest.fixture(params=["osm", "pbf", "pbf,history=true"])
def read_as(request, saved, tmp_path):
    """Reads an extract in each format."""

    def read(content: str, cost="metres", **options):
        path = saved(content, "map.osm")
        if request.param != "osm":
            with osmium.SimpleWriter(
                osmium.io.File(tmp_path / "copy", request.param), overwrite=True
            ) as writer:
                osmium.apply(path, writer)
            path = tmp_path / "copy"
        return read_file(path, cost=cost, **options)

    return read
