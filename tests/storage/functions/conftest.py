"""One store and one plain connection for all the tests of a module."""

import re

import psycopg
import pytest

import hwstore

WARNING = r"The point at (\S+), (\S+) is on a road which a closure cuts off. It landed (\d+) m away instead."


@pytest.fixture(scope="module")
def shared_store(module_url):
    with hwstore.connect(module_url) as store:
        yield store


@pytest.fixture(scope="module")
def sql(module_url, shared_store):
    with psycopg.connect(module_url, autocommit=True) as connection:
        yield connection


@pytest.fixture
def warned(sql):
    """Gives the (x, y, metres) of the warnings since it was last called."""
    heard = []

    def hear(notice):
        assert notice.severity_nonlocalized == "WARNING"
        heard.append(tuple(map(float, re.fullmatch(WARNING, notice.message_primary).groups())))

    sql.add_notice_handler(hear)
    yield lambda: [heard.pop(0) for _ in [*heard]]
    sql.remove_notice_handler(hear)
