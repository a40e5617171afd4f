-- From the user's edges and vertices to the hierarchy's nodes and back. docs/storage.md explains nodes.

-- One direction's cost, or infinity if it is closed. hwstore/base/directions.py says the same in Python.
CREATE OR REPLACE FUNCTION hwstore._open_cost(cost float8, opposite_cost float8, directed boolean, closed boolean)
RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN least(
    CASE WHEN NOT closed AND cost >= 0 THEN cost END,
    CASE WHEN NOT closed AND NOT directed AND opposite_cost >= 0 THEN opposite_cost END,
    'Infinity'
);

-- What an edge costs when taken from this end: as it was given, not rounded to ticks. A loop is taken the
-- cheaper way round.
-- With the statistics of an empty table, a whole scan of any index that has graph_id looks as cheap as
-- a probe. Only the right index gives the order that this and the next four ask for, so callers set
-- enable_sort = off.
CREATE OR REPLACE FUNCTION hwstore._edge_cost(graph integer, directed boolean, edge bigint, tail bigint)
RETURNS TABLE (cost float8, is_forward boolean)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CASE WHEN is_forward THEN forward ELSE backward END, is_forward
    FROM hwstore.edge_rows AS stored, LATERAL (
        SELECT hwstore._open_cost(stored.cost, reverse_cost, directed, closed) AS forward,
               hwstore._open_cost(reverse_cost, stored.cost, directed, closed) AS backward
    ) AS costs, LATERAL (
        SELECT source = tail AND (target <> tail OR forward <= backward) AS is_forward
    ) AS direction
    WHERE graph_id = graph AND id BETWEEN edge AND edge
    ORDER BY id
    LIMIT 1;
END;

-- A node's row, if it is one of a split vertex. Only one that remembers the way so far charges for U-turns.
CREATE OR REPLACE FUNCTION hwstore._node(graph integer, node bigint)
RETURNS TABLE (vertex bigint, is_end boolean, is_charging boolean, exits bigint[], exit_costs float8[])
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT vertex, is_end, path <> '{}', exits, exit_costs FROM hwstore.node_rows
    WHERE graph_id = graph AND id BETWEEN node AND node
    ORDER BY id
    LIMIT 1;
END;

-- The rows of a vertex's nodes, if it is split.
CREATE OR REPLACE FUNCTION hwstore._nodes_of(graph integer, split bigint)
RETURNS TABLE (id bigint, is_end boolean, starts bigint[], exits bigint[], exit_costs float8[])
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT id, is_end, starts, exits, exit_costs FROM hwstore.node_rows
    WHERE graph_id = graph AND vertex BETWEEN split AND split
    ORDER BY vertex
    OFFSET 0;
END;

-- The edges whose source is a vertex, and those whose target it is.
CREATE OR REPLACE FUNCTION hwstore._edges_from(graph integer, vertex bigint)
RETURNS TABLE (id bigint, target bigint, is_blocked boolean)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT id, target, closed OR 'Infinity' IN (cost, reverse_cost) FROM hwstore.edge_rows
    WHERE graph_id = graph AND source BETWEEN vertex AND vertex
    ORDER BY source
    OFFSET 0;
END;

CREATE OR REPLACE FUNCTION hwstore._edges_to(graph integer, vertex bigint)
RETURNS TABLE (id bigint, source bigint, is_blocked boolean)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT id, source, closed OR 'Infinity' IN (cost, reverse_cost) FROM hwstore.edge_rows
    WHERE graph_id = graph AND target BETWEEN vertex AND vertex
    ORDER BY target
    OFFSET 0;
END;

CREATE OR REPLACE FUNCTION hwstore._turn_cost(edge bigint, exits bigint[], exit_costs float8[]) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN coalesce(exit_costs[array_position(exits, edge)], 0);

-- Where a search begins or ends: distinct nodes, each with the ticks and the metres that lie before or beyond it.
CREATE TYPE hwstore._seeds AS (nodes bigint[], lengths bigint[], metres float8[]);

CREATE OR REPLACE FUNCTION hwstore._start_at(vertex bigint) RETURNS hwstore._seeds
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN ROW(ARRAY[vertex], ARRAY[0::bigint], ARRAY[0::float8])::hwstore._seeds;

CREATE OR REPLACE FUNCTION hwstore._end_at(graph hwstore.graph_rows, target bigint) RETURNS hwstore._seeds
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE SET enable_sort = off AS $$
DECLARE
    nodes bigint[];
BEGIN
    IF graph.first_extra_node IS NOT NULL THEN
        SELECT coalesce(array_agg(id) FILTER (WHERE is_end), '{}') INTO nodes
        FROM hwstore._nodes_of(graph.id, target) HAVING count(*) > 0;
    END IF;
    nodes := coalesce(nodes, ARRAY[target]);
    RETURN ROW(
        nodes, array_fill(0::bigint, ARRAY[cardinality(nodes)]), array_fill(0::float8, ARRAY[cardinality(nodes)])
    );
END
$$;
