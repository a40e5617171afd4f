-- A few sources and many targets, or the other way round: a search from each of the few, then a sweep down
-- the levels through all that searches from the many could reach.

-- The arcs that lead down to some nodes. Slots number the nodes in order of id, and the arcs that leave
-- slot s are those after arc_ends[s - 1], up to arc_ends[s].
CREATE TYPE hwstore._selection AS (
    nodes bigint[],
    tops smallint[],
    arc_ends integer[],
    heads integer[],
    lengths bigint[]
);

-- If not `forward`, all arcs count the other way round.
CREATE OR REPLACE FUNCTION hwstore._select(graph integer, roots bigint[], forward boolean)
RETURNS hwstore._selection
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE SET work_mem = '64MB' AS $$
DECLARE
    selection hwstore._selection;
    found_nodes record;
BEGIN
    WITH RECURSIVE selected (node) AS (
        SELECT unnest(roots)
        UNION
        SELECT above FROM selected, LATERAL (
            SELECT unnest(CASE WHEN forward THEN in_tail[:upward_in] ELSE out_head[:upward_out] END) AS above
            FROM hwstore.hierarchy_rows WHERE graph_id = graph AND vertex = node
        ) AS arcs
    )
    SELECT ARRAY(SELECT node FROM selected ORDER BY node) AS ids INTO found_nodes;

    WITH stored AS MATERIALIZED (
        SELECT slot::integer, arcs.*
        FROM unnest(found_nodes.ids) WITH ORDINALITY AS selected (node, slot), LATERAL (
            SELECT top, CASE WHEN forward THEN in_tail[:upward_in] ELSE out_head[:upward_out] END AS above,
                   CASE WHEN forward THEN in_length[:upward_in] ELSE out_length[:upward_out] END AS lengths
            FROM hwstore.hierarchy_rows WHERE graph_id = graph AND vertex = node
            OFFSET 0
        ) AS arcs
    ), arcs AS (
        SELECT array_agg(tail) AS tails, array_agg(head) AS heads, array_agg(length) AS lengths
        FROM (
            SELECT width_bucket(unnest(above), found_nodes.ids) AS tail, slot AS head, unnest(lengths) AS length
            FROM stored ORDER BY tail
        ) AS ordered
    )
    SELECT found_nodes.ids, ARRAY(SELECT top FROM stored),
           ARRAY(SELECT coalesce(width_bucket(slot, tails), 0) FROM stored), heads, lengths
    INTO selection FROM arcs;
    RETURN selection;
END
$$;

-- The distance of each connected pair.
CREATE OR REPLACE FUNCTION hwstore._sweeps(graph hwstore.graph_rows, sources bigint[], targets bigint[])
RETURNS TABLE (source bigint, target bigint, ticks bigint)
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE AS $$
DECLARE
    no_way CONSTANT bigint := 1::bigint << 62;
    forward CONSTANT boolean := cardinality(sources) <= cardinality(targets);
    many record;  -- a vertex for each of its seeds
    selection hwstore._selection;
    arc_ends integer[];
    heads integer[];
    arc_lengths bigint[];

    root bigint;
    search hwstore._search;
    lengths bigint[];
    is_pending boolean[];
    band integer[];
    pending integer[];
    tail integer;
    head integer;
    length bigint;
BEGIN
    SELECT array_agg(vertex) AS vertices, coalesce(array_agg(node), '{}') AS nodes INTO many
    FROM unnest(CASE WHEN forward THEN targets ELSE sources END) AS vertex,
         unnest((CASE WHEN forward THEN hwstore._end_at(graph, vertex) ELSE hwstore._start_at(vertex) END).nodes)
             AS node;
    selection := hwstore._select(graph.id, many.nodes, forward);
    arc_ends := selection.arc_ends;
    arc_ends[0] := 0;
    heads := selection.heads;
    arc_lengths := selection.lengths;

    FOREACH root IN ARRAY CASE WHEN forward THEN sources ELSE targets END LOOP
        search := (hwstore._searches(graph, ARRAY[root], forward))[1];
        lengths := array_fill(no_way, ARRAY[cardinality(selection.nodes)]);
        is_pending := array_fill(true, ARRAY[cardinality(selection.nodes)]);
        FOR slot IN 1 .. cardinality(search.nodes) LOOP
            head := width_bucket(search.nodes[slot], selection.nodes);
            IF selection.nodes[head] = search.nodes[slot] THEN
                lengths[head] := search.lengths[slot];
            END IF;
        END LOOP;

        FOR level IN REVERSE cardinality(graph.cover_sizes) - 1 .. 0 LOOP
            -- The arcs inside a level form small clusters, which are relaxed until nothing moves.
            pending := array_positions(selection.tops, level::smallint);
            WHILE cardinality(pending) > 0 LOOP
                band := pending;
                pending := '{}';
                FOREACH tail IN ARRAY band LOOP
                    is_pending[tail] := false;
                    length := lengths[tail];
                    FOR arc IN arc_ends[tail - 1] + 1 .. arc_ends[tail] LOOP
                        CONTINUE WHEN lengths[heads[arc]] <= length + arc_lengths[arc];
                        head := heads[arc];
                        lengths[head] := length + arc_lengths[arc];
                        CONTINUE WHEN is_pending[head];
                        is_pending[head] := true;
                        pending := array_append(pending, head);
                    END LOOP;
                END LOOP;
            END LOOP;
        END LOOP;

        RETURN QUERY
        SELECT CASE WHEN forward THEN root ELSE vertex END, CASE WHEN forward THEN vertex ELSE root END, shortest
        FROM (
            SELECT vertex, min(lengths[width_bucket(node, selection.nodes)]) AS shortest
            FROM unnest(many.vertices, many.nodes) AS seeds (vertex, node)
            GROUP BY vertex
        ) AS reached
        WHERE shortest < no_way;
    END LOOP;
END
$$;
