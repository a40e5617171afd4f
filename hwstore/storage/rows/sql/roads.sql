-- name: columns
-- Not a statement, but the start of the others: the token, and each edge `road` with the positions of its ends.
SELECT (SELECT token FROM hwstore.graph_rows WHERE id = %(graph)s),
       array_agg(CASE WHEN num_nonnulls({attributes}) > 0 THEN json_build_array({attributes})::text END),
       string_agg(record_send(ROW(
           road.id, road.source, road.target, road.kind, road.closed, road.cost, road.reverse_cost,
           coalesce(road.metres, 'NaN'), coalesce(source.x, 'NaN'), coalesce(source.y, 'NaN'),
           coalesce(target.x, 'NaN'), coalesce(target.y, 'NaN'),
           coalesce(road.set_cost, road.original_cost, 'NaN'),
           coalesce(road.set_reverse_cost, road.original_reverse_cost, 'NaN'), road.shape, road.speeds
       )), '')

-- name: ends
-- Their end. Each look-up is by the primary key, whatever the statistics say.
LATERAL (SELECT x, y FROM hwstore.vertex_rows WHERE graph_id = %(graph)s AND id = road.source OFFSET 0) AS source,
LATERAL (SELECT x, y FROM hwstore.vertex_rows WHERE graph_id = %(graph)s AND id = road.target OFFSET 0) AS target

-- name: with_ids
{columns} FROM unnest(%(ids)s::bigint[]) AS asked (id), LATERAL (
    SELECT * FROM hwstore.edge_rows WHERE graph_id = %(graph)s AND id = asked.id OFFSET 0
) AS road, {ends}

-- name: at_vertices
-- Each edge once, even if both of its ends are asked for.
{columns} FROM (
    SELECT DISTINCT ON (found.id) found.* FROM unnest(%(ids)s::bigint[]) AS asked (id), LATERAL (
        SELECT * FROM hwstore.edge_rows WHERE source = asked.id AND graph_id = (SELECT %(graph)s::integer)
        UNION ALL
        SELECT * FROM hwstore.edge_rows WHERE target = asked.id AND graph_id = (SELECT %(graph)s::integer) OFFSET 0
    ) AS found ORDER BY found.id
) AS road, {ends}

-- name: around
-- Some vertices and those nearest to them, by the number of edges between.
WITH RECURSIVE near (id) AS (
    SELECT unnest(%(ids)s::bigint[])
    UNION
    SELECT other FROM near, LATERAL (
        SELECT target AS other FROM hwstore.edge_rows WHERE source = near.id AND graph_id = (SELECT %(graph)s::integer)
        UNION ALL
        SELECT source FROM hwstore.edge_rows WHERE target = near.id AND graph_id = (SELECT %(graph)s::integer) OFFSET 0
    ) AS neighbours
)
SELECT string_agg(int8send(id), '') FROM (SELECT id FROM near LIMIT %(most)s) AS nearest
