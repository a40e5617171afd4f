-- name: edges
-- A range of edges, one value per column. A closed edge has no passable direction.
SELECT string_agg(int8send(id), ''),
       string_agg(int8send(source), ''),
       string_agg(int8send(target), ''),
       string_agg(float8send(CASE WHEN closed AND cost >= 0 THEN 'Infinity' ELSE cost END), ''),
       string_agg(float8send(CASE WHEN closed AND reverse_cost >= 0 THEN 'Infinity' ELSE reverse_cost END), ''),
       string_agg(float8send(coalesce(metres, 'NaN')), ''),
       string_agg(int8send(kind), '')
FROM (SELECT * FROM hwstore.edge_rows WHERE graph_id = %s AND id BETWEEN %s AND %s ORDER BY id) AS batch

-- name: edge_details
SELECT array_agg(name), array_agg(way_id), string_agg(record_send(ROW(id, shape)), ''), {attributes}
FROM (SELECT * FROM hwstore.edge_rows WHERE graph_id = %s AND id BETWEEN %s AND %s ORDER BY id) AS batch

-- name: vertices
SELECT string_agg(float8send(coalesce(x, 'NaN')), ''), string_agg(float8send(coalesce(y, 'NaN')), ''), array_agg(name)
FROM (SELECT * FROM hwstore.vertex_rows WHERE graph_id = %s AND id BETWEEN %s AND %s ORDER BY id) AS batch

-- name: put_metres
UPDATE hwstore.edge_rows AS edge SET metres = measured.metres
FROM unnest(%(ids)s::bigint[], %(metres)s::float8[]) AS measured (id, metres), LATERAL (
    SELECT ctid FROM hwstore.edge_rows WHERE graph_id = %(graph)s AND id = measured.id OFFSET 0
) AS found
WHERE edge.ctid = found.ctid
