-- name: names
SELECT name FROM hwstore.graph_rows ORDER BY name COLLATE "C"

-- name: revisions
SELECT name, revision FROM hwstore.graph_rows ORDER BY name COLLATE "C"

-- name: token
SELECT token FROM hwstore.graph_rows WHERE name = %s

-- name: token_of_either
-- Sent through libpq itself, hence the numbers.
SELECT token FROM hwstore.graph_rows WHERE name IN ($1, $2)

-- name: row
SELECT {columns} FROM hwstore.graph_rows WHERE name = %s

-- name: set_lock_timeout
-- The server keeps the settings that it replaces, so that nothing need be read. OFFSET keeps the steps in order.
-- A statement_timeout of the application's holds if it is the shorter.
SELECT set_config('lock_timeout', %s::text, true), set_config('statement_timeout', coalesce(
           least(%s::bigint, nullif(extract(epoch FROM of_statement::interval) * 1000, 0)::bigint), 0
       )::text, true)
FROM (
    SELECT set_config('hwstore.lock_timeout', current_setting('lock_timeout'), true),
           set_config('hwstore.waiting_since', extract(epoch FROM clock_timestamp())::text, true),
           set_config('hwstore.statement_timeout', current_setting('statement_timeout'), true) AS of_statement
    OFFSET 0
) AS previous

-- name: limit_later_waits
-- As behind a REINDEX. A second is always allowed, since a table that grows is locked for a moment too.
SELECT set_config('statement_timeout', current_setting('hwstore.statement_timeout'), true),
       set_config('lock_timeout', greatest(1000, %s::bigint - ceil(1000 * (
           extract(epoch FROM clock_timestamp()) - current_setting('hwstore.waiting_since')::numeric
       )))::text, true)

-- name: lock
-- NO KEY, so that rows which refer to the graph can still be inserted.
SELECT {columns} FROM hwstore.graph_rows WHERE name = %s FOR NO KEY UPDATE

-- name: claim
-- A placeholder that the import fills in before it commits.
INSERT INTO hwstore.graph_rows (
    name, revision, token, directed, rule, base_radius, ticks_per_cost, finest_ticks_per_cost, cover_sizes,
    arc_counts, edge_count, calibrated_edge_count, named_vertices, named_edges, geographic
)
VALUES (%s, 0, 0, true, 'fast', 1, 1, 1, ARRAY[]::bigint[], ARRAY[]::bigint[], 0, 0, false, false, true)
ON CONFLICT (name) DO NOTHING
RETURNING {columns}

-- name: log_since
-- The graph's row and the log in one snapshot. The log counts only if it leads from the given revision.
SELECT log.steps = graph.revision - %(revision)s::bigint AND log.continues,
       log.vertices, log.edges, log.level, {columns}
FROM hwstore.graph_rows AS graph, LATERAL (
    SELECT count(*) AS steps,
           bool_or(revision = %(revision)s::bigint + 1 AND parent_token = %(token)s) AS continues,
           array_agg(array_send(vertices)) AS vertices,
           array_agg(array_send(edges)) AS edges,
           coalesce(max(highest_level), -1) AS level
    FROM hwstore.change_rows
    WHERE graph_id = graph.id AND revision > %(revision)s::bigint
) AS log
WHERE graph.name = %(name)s

-- name: advance
WITH pruned AS (
    DELETE FROM hwstore.change_rows
    WHERE graph_id = %(id)s::integer AND revision <= %(forget_to)s
), logged AS (
    INSERT INTO hwstore.change_rows (graph_id, revision, parent_token, highest_level, vertices, edges)
    SELECT %(id)s::integer, %(revision)s::bigint, %(parent_token)s, %(level)s::smallint,
           %(vertices)s::bigint[], %(edges)s::bigint[]
    WHERE %(vertices)s::bigint[] IS NOT NULL
)
UPDATE hwstore.graph_rows SET {assignments} WHERE id = %(id)s::integer

-- name: clear
WITH vertices AS (DELETE FROM hwstore.vertex_rows WHERE graph_id = %(graph)s),
     tiles AS (DELETE FROM hwstore.tile_rows WHERE graph_id = %(graph)s),
     edges AS (DELETE FROM hwstore.edge_rows WHERE graph_id = %(graph)s),
     removed AS (DELETE FROM hwstore.removed_edge_rows WHERE graph_id = %(graph)s),
     edited AS (DELETE FROM hwstore.edited_turn_rows WHERE graph_id = %(graph)s),
     turns AS (DELETE FROM hwstore.turn_rows WHERE graph_id = %(graph)s),
     nodes AS (DELETE FROM hwstore.node_rows WHERE graph_id = %(graph)s)
DELETE FROM hwstore.hierarchy_rows WHERE graph_id = %(graph)s

-- name: delete
DELETE FROM hwstore.graph_rows WHERE id = %s

-- name: analyze
-- A small sample, since the plans need little but the sizes. For the end of a transaction of our own.
SET LOCAL default_statistics_target = 10;
ANALYZE (SKIP_LOCKED) hwstore.vertex_rows, hwstore.edge_rows, hwstore.hierarchy_rows, hwstore.turn_rows,
    hwstore.node_rows
