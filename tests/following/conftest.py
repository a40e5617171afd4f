"""An application with a table of ways, in the database of one module."""

import psycopg
import pytest

import hwstore
from tests.following.ways import create_ways


@pytest.fixture
def store(module_url):
    with hwstore.connect(module_url) as store:
        yield store
        for name in store.graphs():
            store.drop(name)


@pytest.fixture
def app(store, module_url):
    """The application's connection, in autocommit."""
    with psycopg.connect(module_url, autocommit=True) as connection:
        connection.execute("DROP SCHEMA public CASCADE; CREATE SCHEMA public")
        create_ways(connection)
        yield connection


@pytest.fixture
def other(app, module_url):
    """A second connection of the application, which commits when told to."""
    with psycopg.connect(module_url) as connection:
        yield connection


@pytest.fixture
def follower(store, app):
    return store.follow("roads", "ways")
