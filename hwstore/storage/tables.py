"""The tables as the migrations leave them. docs/storage.md says what each column holds."""

from typing import Any

from sqlalchemy import (
    ARRAY,
    BigInteger,
    Boolean,
    Column,
    DateTime,
    Double,
    ForeignKey,
    Identity,
    Index,
    Integer,
    MetaData,
    PrimaryKeyConstraint,
    SmallInteger,
    Table,
    Text,
    Uuid,
    text,
)

from hwstore.base.attributes import ATTRIBUTES
from hwstore.storage.schema import SCHEMA

metadata = MetaData(schema=SCHEMA)
_TYPES: dict[str, Any] = {"text": Text, "text[]": ARRAY(Text), "float8": Double}


def _required(kind: Any, *names: str) -> list[Column[Any]]:
    return [Column(name, kind, nullable=False) for name in names]


graph_rows = Table(
    "graph_rows",
    metadata,
    Column("id", Integer, Identity(), primary_key=True),
    Column("name", Text, nullable=False, unique=True),
    *_required(BigInteger, "revision", "token", "base_radius", "edge_count", "calibrated_edge_count"),
    *_required(Boolean, "directed", "named_vertices", "named_edges", "geographic"),
    *_required(Text, "rule"),
    *_required(Double, "ticks_per_cost", "finest_ticks_per_cost"),
    *_required(ARRAY(BigInteger), "cover_sizes", "arc_counts"),
    Column("unit", Text),
    Column("crs", Text),
    *_required(Double, "u_turn_cost"),
    *_required(BigInteger, "turn_count", "extra_node_count"),
    Column("first_extra_node", BigInteger),
    Column("next_extra_node", BigInteger),
    *_required(Double, "tile_size"),
    *_required(BigInteger, "tile_revision"),
    Column("profile", Text),
    *_required(Boolean, "extract_turns"),
    *_required(BigInteger, "last_extract_edge"),
    *_required(Boolean, "attributes_read"),
)

# The three large tables have no foreign keys, whose checks would slow every imported row.
vertex_rows = Table(
    "vertex_rows",
    metadata,
    *_required(Integer, "graph_id"),
    *_required(BigInteger, "id"),
    Column("x", Double),
    Column("y", Double),
    Column("name", Text),
    PrimaryKeyConstraint("graph_id", "id"),
    Index("vertex_rows_name", "name", "graph_id", unique=True, postgresql_where=text("name IS NOT NULL")),
    Index(
        "vertex_rows_position",
        text("floor(y * 100::double precision)"),
        "graph_id",
        "x",
        postgresql_where=text("x IS NOT NULL"),
    ),
)

# Secondary indexes do not begin with graph_id, or stale statistics could make one look as good as the key.
edge_rows = Table(
    "edge_rows",
    metadata,
    *_required(Integer, "graph_id"),
    *_required(BigInteger, "id", "source", "target"),
    *_required(Double, "cost", "reverse_cost"),
    *_required(Boolean, "closed"),
    Column("way_id", BigInteger),
    Column("name", Text),
    Column("shape", ARRAY(Double)),
    Column("metres", Double),
    *_required(Boolean, "metres_given"),
    *_required(SmallInteger, "kind"),
    *(Column(name, _TYPES[kind]) for name, kind in ATTRIBUTES.items()),
    Column("edited_attributes", ARRAY(Text)),
    *(Column(name, Double) for name in ("original_cost", "original_reverse_cost")),
    *(Column(name, Double) for name in ("set_cost", "set_reverse_cost")),
    Column("marks", SmallInteger),
    Column("speeds", ARRAY(Double)),
    Column("osm_nodes", ARRAY(BigInteger)),
    PrimaryKeyConstraint("graph_id", "id"),
    Index("edge_rows_source", "source", "graph_id"),
    Index("edge_rows_target", "target", "graph_id"),
    Index("edge_rows_name", "name", "graph_id", unique=True, postgresql_where=text("name IS NOT NULL")),
    Index("edge_rows_way", "way_id", "graph_id", postgresql_where=text("way_id IS NOT NULL")),
    Index(
        "edge_rows_osm_nodes",
        "osm_nodes",
        postgresql_using="gin",
        postgresql_with={"fastupdate": "off"},
        postgresql_where=text("osm_nodes IS NOT NULL"),
    ),
)

removed_edge_rows = Table(
    "removed_edge_rows",
    metadata,
    *_required(Integer, "graph_id"),
    *_required(BigInteger, "id", "source", "target", "way_id"),
    *_required(Double, "cost", "reverse_cost"),
    Column("shape", ARRAY(Double)),
    Column("osm_nodes", ARRAY(BigInteger)),
    PrimaryKeyConstraint("graph_id", "id"),
)

edited_turn_rows = Table(
    "edited_turn_rows",
    metadata,
    *_required(Integer, "graph_id"),
    *_required(ARRAY(BigInteger), "path", "junctions"),
    PrimaryKeyConstraint("graph_id", "path", "junctions"),
)

hierarchy_rows = Table(
    "hierarchy_rows",
    metadata,
    *_required(Integer, "graph_id", "upward_out", "upward_in"),
    *_required(BigInteger, "vertex", "midpoint_levels"),
    *_required(SmallInteger, "top"),
    *_required(ARRAY(BigInteger), "out_head", "out_length", "out_maxedge", "unpack", "in_tail", "in_length"),
    *_required(ARRAY(BigInteger), "witness_midpoint", "witness_path", "out_microns", "in_microns"),
    *_required(ARRAY(Integer), "out_zeros", "in_zeros", "unpack_end", "witness_end"),
    *_required(ARRAY(SmallInteger), "out_first", "out_last", "in_first", "in_last", "witness_level"),
    PrimaryKeyConstraint("graph_id", "vertex"),
)

turn_rows = Table(
    "turn_rows",
    metadata,
    *_required(Integer, "graph_id"),
    *_required(BigInteger, "vertex"),
    *_required(SmallInteger, "step"),
    *_required(ARRAY(BigInteger), "path", "junctions"),
    *_required(Double, "cost"),
    PrimaryKeyConstraint("graph_id", "vertex", "step", "path"),
)

node_rows = Table(
    "node_rows",
    metadata,
    *_required(Integer, "graph_id"),
    *_required(BigInteger, "id", "vertex"),
    Column("depth", Double),
    *_required(SmallInteger, "phase"),
    *_required(Boolean, "is_end"),
    *_required(ARRAY(BigInteger), "path", "starts", "exits"),
    *_required(ARRAY(Double), "exit_costs"),
    PrimaryKeyConstraint("graph_id", "id"),
    Index("node_rows_vertex", "vertex", "graph_id"),
)

tile_rows = Table(
    "tile_rows",
    metadata,
    *_required(Integer, "graph_id", "level", "y", "x"),
    *_required(ARRAY(BigInteger), "edges"),
    *_required(ARRAY(Double), "west", "south", "east", "north"),
    PrimaryKeyConstraint("graph_id", "level", "y", "x"),
)

change_rows = Table(
    "change_rows",
    metadata,
    Column("graph_id", Integer, ForeignKey(graph_rows.c.id, ondelete="CASCADE"), nullable=False),
    *_required(BigInteger, "revision", "parent_token"),
    *_required(SmallInteger, "highest_level"),
    *_required(ARRAY(BigInteger), "vertices", "edges"),
    PrimaryKeyConstraint("graph_id", "revision"),
)

following_rows = Table(
    "following_rows",
    metadata,
    Column("graph_id", Integer, ForeignKey(graph_rows.c.id, ondelete="CASCADE"), primary_key=True),
    *_required(Text, "table_name", "layout"),
    *_required(ARRAY(Text), "column_names"),
    *_required(ARRAY(SmallInteger), "column_numbers"),
    *_required(BigInteger, "trigger_oid"),
    Column("column_roles", ARRAY(Text)),
)

# No foreign key, whose check would make every writer of a followed table lock the graph's row.
queue_rows = Table(
    "queue_rows",
    metadata,
    *_required(Integer, "graph_id"),
    Column("id", Uuid, nullable=False, server_default=text("gen_random_uuid()")),
    Column("edge", BigInteger),
    Column("queued_at", DateTime(timezone=True), nullable=False, server_default=text("clock_timestamp()")),
    PrimaryKeyConstraint("graph_id", "id"),
)

fault_rows = Table(
    "fault_rows",
    metadata,
    Column("id", BigInteger, Identity(), primary_key=True),
    Column("graph_id", Integer, ForeignKey(following_rows.c.graph_id, ondelete="CASCADE"), nullable=False),
    Column("edge", BigInteger),
    *_required(Text, "reason"),
    Index("fault_rows_edge", "graph_id", "edge"),
)
