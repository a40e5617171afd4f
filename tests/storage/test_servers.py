"""The servers that other tests stand on are what they claim to be."""

import psycopg
import pytest
import sqlalchemy

from tests import servers


def test_a_fresh_database_is_dropped_even_while_in_use(server_url):
    with servers.fresh_database(server_url) as url:
        lingering = psycopg.connect(url)
        name = lingering.info.dbname
        assert sqlalchemy.make_url(url).database == name
    with psycopg.connect(server_url) as admin:
        assert admin.execute("SELECT FROM pg_database WHERE datname = %s", [name]).fetchall() == []
    lingering.close()


def test_a_replica_follows_its_primary_and_takes_no_writes(url):
    with servers.replica(url) as replica_url:
        with psycopg.connect(url) as primary:
            primary.execute("CREATE TABLE t AS SELECT 7 AS x")
        servers.wait_for_replay(url, replica_url)
        with psycopg.connect(replica_url, autocommit=True) as standby:
            assert standby.execute("SELECT x FROM t").fetchall() == [(7,)]
            with pytest.raises(psycopg.errors.ReadOnlySqlTransaction):
                standby.execute("DELETE FROM t")


def test_pgbouncer_lends_one_server_connection_to_two_clients(url):
    with (
        servers.pgbouncer(url, pool_size=1) as pooled_url,
        psycopg.connect(pooled_url, autocommit=True) as first,
        psycopg.connect(pooled_url, autocommit=True) as second,
    ):
        backend = "SELECT pg_backend_pid()"
        assert first.execute(backend).fetchone() == second.execute(backend).fetchone()


def test_the_debian_cluster_is_version_15_with_pgrouting():
    with servers.debian_cluster(pgrouting=True) as url, psycopg.connect(url) as connection:
        connection.execute("CREATE EXTENSION pgrouting CASCADE")
        assert connection.execute("SELECT pgr_version()").fetchone()[0].startswith("3.")
        assert connection.info.server_version // 10_000 == 15
