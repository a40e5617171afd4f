"""A small service: incidents close roads, and several worker processes quote travel times.

Run it with the URL of a database that it may write to: python examples/incidents.py URL
"""

import sys
from concurrent.futures import ProcessPoolExecutor

import sqlalchemy

import hwstore

ROADS = [
    # id, source, target, minutes, minutes back
    ("bridge", "depot", "market", 5, 5),
    ("ring west", "depot", "mill", 8, 8),
    ("ring east", "mill", "market", 9, 9),
]
roads: hwstore.Graph


def report_incident(engine: sqlalchemy.Engine, graph: hwstore.Graph, road: str, note: str) -> None:
    """The closure and the incident's row are stored together or not at all."""
    with engine.begin() as connection:
        with graph.edit(connection=connection) as edit:
            edit.close_edge(road)
        insert = sqlalchemy.text("INSERT INTO incidents VALUES (:road, :note)")
        connection.execute(insert, {"road": road, "note": note})


def start_worker(graph: hwstore.Graph) -> None:
    """Each worker keeps one Graph for its whole life, and with it a warm cache."""
    global roads
    roads = graph


def quote(destination: str) -> float:
    return roads.distance("depot", destination)


def main(url: str) -> None:
    engine = sqlalchemy.create_engine(sqlalchemy.make_url(url).set(drivername="postgresql+psycopg"))
    with engine.begin() as connection:
        connection.exec_driver_sql(
            "CREATE TABLE IF NOT EXISTS incidents (road text, note text CHECK (note <> ''))"
        )

    with hwstore.connect(engine) as store:
        graph = store.import_edges("incidents example", ROADS, replace=True)
        with ProcessPoolExecutor(2, initializer=start_worker, initargs=(graph,)) as workers:
            print("at first:", *workers.map(quote, ["market", "mill"]))
            try:
                report_incident(engine, graph, "bridge", "")
            except sqlalchemy.exc.IntegrityError:
                print("after a refused report:", *workers.map(quote, ["market", "mill"]))
            report_incident(engine, graph, "bridge", "flooded")
            print("after the flood:", *workers.map(quote, ["market", "mill"]))


if __name__ == "__main__":
    main(sys.argv[1])
