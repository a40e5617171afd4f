-- name: upward
-- The funnel's share of some rows, one value per column, after the token that dates them.
-- Here and below, OFFSET 0 holds the plan to one index probe per id, whatever the statistics say.
SELECT (SELECT token FROM hwstore.graph_rows WHERE id = %(graph)s),
       string_agg(int8send(vertex), ''),
       string_agg(int8send(top), ''),
       string_agg(array_send(out_head[:upward_out]), ''),
       string_agg(array_send(out_length[:upward_out]), ''),
       string_agg(array_send(in_tail[:upward_in]), ''),
       string_agg(array_send(in_length[:upward_in]), '')
FROM unnest(%(vertices)s::bigint[]) AS asked (id), LATERAL (
    SELECT * FROM hwstore.hierarchy_rows WHERE graph_id = %(graph)s AND vertex = asked.id OFFSET 0
) AS found

-- name: whole
SELECT (SELECT token FROM hwstore.graph_rows WHERE id = %(graph)s), {columns}
FROM unnest(%(vertices)s::bigint[]) AS asked (id), LATERAL (
    SELECT * FROM hwstore.hierarchy_rows WHERE graph_id = %(graph)s AND vertex = asked.id OFFSET 0
) AS found

-- name: vertices
SELECT string_agg(int8send(vertex), '') FROM hwstore.hierarchy_rows WHERE graph_id = %s

-- name: delete
DELETE FROM hwstore.hierarchy_rows
WHERE ctid = ANY (ARRAY(
    SELECT found.ctid FROM unnest(%(vertices)s::bigint[]) AS asked (id), LATERAL (
        SELECT ctid FROM hwstore.hierarchy_rows WHERE graph_id = %(graph)s AND vertex = asked.id OFFSET 0
    ) AS found
))

-- name: delete_all
DELETE FROM hwstore.hierarchy_rows WHERE graph_id = %s
