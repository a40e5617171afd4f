-- The public face of the tables. PostgreSQL lets nobody write through a view that has a join or a WITH.

-- The vertex of each node. Views go through this one and no function, which would read with the caller's rights.
CREATE OR REPLACE VIEW hwstore._node_vertices AS
SELECT graph_id, id AS node, id AS vertex FROM hwstore.vertex_rows
UNION ALL
SELECT graph_id, id, vertex FROM hwstore.node_rows WHERE id <> vertex;

CREATE OR REPLACE VIEW hwstore.graphs AS
WITH read_only AS (SELECT * FROM hwstore.graph_rows)
SELECT name AS graph, revision, directed, rule, unit, geographic,
       coalesce(cover_sizes[1], 0) - extra_node_count AS vertex_count, edge_count,
       cardinality(cover_sizes) AS level_count, 1 / ticks_per_cost AS tick, u_turn_cost
FROM read_only;

CREATE OR REPLACE VIEW hwstore.vertices AS
SELECT graph.name AS graph, stored.id, stored.name, stored.x, stored.y,
       (
           SELECT max(top)::integer FROM hwstore.hierarchy_rows
           WHERE graph_id = graph.id AND vertex = ANY (stored.id || CASE WHEN first_extra_node IS NOT NULL THEN
               ARRAY(SELECT id FROM hwstore.node_rows WHERE graph_id = graph.id AND vertex = stored.id)
           END)
       ) AS top_level
FROM hwstore.graph_rows AS graph
JOIN hwstore.vertex_rows AS stored ON stored.graph_id = graph.id;

CREATE OR REPLACE VIEW hwstore.edges AS
SELECT graph.name AS graph, stored.id, stored.name, stored.source, stored.target, stored.cost,
       stored.reverse_cost, stored.closed, stored.way_id, stored.shape, stored.metres, stored.street,
       stored.ref, stored.tags, stored.max_height, stored.max_width, stored.max_length, stored.max_weight,
       stored.max_axle_load
FROM hwstore.graph_rows AS graph
JOIN hwstore.edge_rows AS stored ON stored.graph_id = graph.id;

CREATE OR REPLACE VIEW hwstore.turns AS
SELECT graph.name AS graph, stored.path, stored.cost, stored.vertex AS at
FROM hwstore.graph_rows AS graph
JOIN hwstore.turn_rows AS stored ON stored.graph_id = graph.id
WHERE stored.step = 0;

CREATE OR REPLACE VIEW hwstore.levels AS
SELECT name AS graph, level,
       base_radius * hwstore._growth(rule)::float8 ^ level / ticks_per_cost AS radius,
       cover_sizes[level + 1] AS cover_size, arc_counts[level + 1] AS shortcut_count
FROM hwstore.graph_rows, generate_series(0, cardinality(cover_sizes) - 1) AS level;

-- A witness is stored with its first node, so the midpoints are listed from there.
CREATE OR REPLACE VIEW hwstore.cover AS
SELECT graph.name AS graph, level, shown.vertex,
       CASE WHEN level = 0 THEN 'base' ELSE 'long arc' END AS reason, NULL::bigint[] AS witness
FROM hwstore.graph_rows AS graph
JOIN hwstore.hierarchy_rows AS stored ON stored.graph_id = graph.id
JOIN hwstore._node_vertices AS shown ON shown.graph_id = graph.id AND shown.node = stored.vertex
CROSS JOIN LATERAL (SELECT generate_series(0, top) AS level) AS levels
WHERE (midpoint_levels >> level) & 1 = 0
UNION ALL
SELECT graph.name, witness_level[k],
       CASE WHEN NOT hwstore._is_extra(witness_midpoint[k], first_extra_node) THEN witness_midpoint[k]
            ELSE (SELECT vertex FROM hwstore.node_rows WHERE graph_id = graph.id AND id = witness_midpoint[k]) END,
       'midpoint',
       CASE WHEN first_extra_node IS NULL THEN nodes ELSE ARRAY(
           SELECT (SELECT vertex FROM hwstore._node_vertices WHERE graph_id = graph.id AND node = id)
           FROM unnest(nodes) AS id
       ) END
FROM hwstore.graph_rows AS graph
JOIN hwstore.hierarchy_rows ON graph_id = graph.id
CROSS JOIN LATERAL (SELECT generate_series(1, cardinality(witness_level)) AS k) AS witnesses
CROSS JOIN LATERAL (
    SELECT vertex || witness_path[coalesce(witness_end[k - 1], 0) + 1 : witness_end[k]] AS nodes
) AS witness;

CREATE OR REPLACE VIEW hwstore.shortcuts AS
SELECT graph.name AS graph, shown.vertex AS tail,
       CASE WHEN NOT hwstore._is_extra(out_head[k], first_extra_node) THEN out_head[k]
            ELSE (SELECT vertex FROM hwstore.node_rows WHERE graph_id = graph.id AND id = out_head[k]) END AS head,
       out_length[k] / ticks_per_cost AS length, out_maxedge[k] / ticks_per_cost AS maxedge,
       out_first[k]::integer AS first_level, out_last[k]::integer AS last_level,
       CASE WHEN out_first[k] = 0 THEN unpack[unpack_end[k]] END AS edge,
       CASE WHEN out_first[k] = 0 THEN NULL WHEN first_extra_node IS NULL THEN nodes ELSE ARRAY(
           SELECT (SELECT vertex FROM hwstore._node_vertices WHERE graph_id = graph.id AND node = id)
           FROM unnest(nodes) AS id
       ) END AS via
FROM hwstore.graph_rows AS graph
JOIN hwstore.hierarchy_rows AS stored ON stored.graph_id = graph.id
JOIN hwstore._node_vertices AS shown ON shown.graph_id = graph.id AND shown.node = stored.vertex
CROSS JOIN LATERAL (SELECT generate_series(1, cardinality(out_head)) AS k) AS arcs
CROSS JOIN LATERAL (SELECT unpack[coalesce(unpack_end[k - 1], 0) + 1 : unpack_end[k]] AS nodes) AS pointer;
