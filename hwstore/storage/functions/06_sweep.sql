-- A few sources and many targets, or the other way round: a search from each of the few, then a sweep down
-- the levels through all that searches from the many could reach.

-- The arcs that lead down to some nodes. Slots number the nodes in order of id, and the arcs that leave
-- slot s are those after arc_ends[s - 1], up to arc_ends[s].
CREATE TYPE hwstore._selection AS (
    nodes bigint[],
    tops smallint[],
    arc_ends integer[],
    heads integer[],
    lengths bigint[],
    metres float8[]
);

-- An arc's length on the ground, or NULL if it is unknown.
CREATE OR REPLACE FUNCTION hwstore._from_microns(microns bigint) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN nullif(microns, 1::bigint << 61) / 1e6::float8;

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
                   CASE WHEN forward THEN in_length[:upward_in] ELSE out_length[:upward_out] END AS lengths,
                   CASE WHEN forward THEN in_microns[:upward_in] ELSE out_microns[:upward_out] END AS microns
            FROM hwstore.hierarchy_rows WHERE graph_id = graph AND vertex = node
            OFFSET 0
        ) AS arcs
    ), arcs AS (
        SELECT array_agg(tail) AS tails, array_agg(head) AS heads, array_agg(length) AS lengths,
               array_agg(hwstore._from_microns(microns)) AS metres
        FROM (
            SELECT width_bucket(unnest(above), found_nodes.ids) AS tail, slot AS head, unnest(lengths) AS length,
                   unnest(microns) AS microns
            FROM stored ORDER BY tail
        ) AS ordered
    )
    SELECT found_nodes.ids, ARRAY(SELECT top FROM stored),
           ARRAY(SELECT coalesce(width_bucket(slot, tails), 0) FROM stored), heads, lengths, metres
    INTO selection FROM arcs;
    RETURN selection;
END
$$;

-- The nodes of the whole search space from some seeds, or to them. The metres are NULL where an arc has none.
CREATE OR REPLACE FUNCTION hwstore._measured_search(graph hwstore.graph_rows, seeds hwstore._seeds, forward boolean)
RETURNS TABLE (node bigint, ticks bigint, metres float8)
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    search CONSTANT hwstore._search := hwstore._funnel(
        graph, CASE WHEN forward THEN seeds END, CASE WHEN NOT forward THEN seeds END
    );
BEGIN
    RETURN QUERY
    WITH RECURSIVE tree (slot, so_far) AS (
        SELECT slot, seeds.metres[slot] FROM unnest(array_positions(search.parents, NULL)) AS slot
        UNION ALL
        SELECT child, so_far + (
            SELECT hwstore._from_microns(CASE
                WHEN forward THEN out_microns[array_position(out_head, search.nodes[child])]
                ELSE in_microns[array_position(in_tail, search.nodes[child])]
            END)
            FROM hwstore.hierarchy_rows WHERE graph_id = graph.id AND vertex = search.nodes[slot]
        )
        FROM tree, LATERAL (SELECT unnest(array_positions(search.parents, slot)) AS child) AS children
    )
    SELECT search.nodes[slot], search.lengths[slot], so_far FROM tree;
END
$$;

-- The distance of each connected pair, by their places in the arrays, and the metres of a way that is as cheap.
CREATE OR REPLACE FUNCTION hwstore._sweeps(graph hwstore.graph_rows, starts hwstore._seeds[], ends hwstore._seeds[])
RETURNS TABLE (source integer, target integer, ticks bigint, metres float8)
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE AS $$
DECLARE
    no_way CONSTANT bigint := 1::bigint << 62;
    forward CONSTANT boolean := cardinality(starts) <= cardinality(ends);
    few CONSTANT hwstore._seeds[] := CASE WHEN forward THEN starts ELSE ends END;
    many record;  -- its arrays have an entry for each seed
    selection hwstore._selection;
    arc_ends integer[];
    heads integer[];
    arc_lengths bigint[];
    arc_metres float8[];

    hub record;
    lengths bigint[];
    driven float8[];
    is_pending boolean[];
    band integer[];
    pending integer[];
    tail integer;
    head integer;
    length bigint;
BEGIN
    SELECT array_agg(owner) AS owners, coalesce(array_agg(node), '{}') AS nodes,
           array_agg(seed_length) AS lengths, array_agg(seed_metres) AS metres
    INTO many
    FROM (
        SELECT ordinality::integer AS owner, unnest(seeds.nodes) AS node,
               unnest(seeds.lengths) AS seed_length, unnest(seeds.metres) AS seed_metres
        FROM unnest(CASE WHEN forward THEN ends ELSE starts END) WITH ORDINALITY AS seeds
    ) AS each_seed;
    selection := hwstore._select(graph.id, many.nodes, forward);
    arc_ends := selection.arc_ends;
    arc_ends[0] := 0;
    heads := selection.heads;
    arc_lengths := selection.lengths;
    arc_metres := selection.metres;

    FOR root IN 1 .. cardinality(few) LOOP
        lengths := array_fill(no_way, ARRAY[cardinality(selection.nodes)]);
        driven := array_fill(NULL::float8, ARRAY[cardinality(selection.nodes)]);
        is_pending := array_fill(true, ARRAY[cardinality(selection.nodes)]);
        FOR hub IN SELECT * FROM hwstore._measured_search(graph, few[root], forward) LOOP
            head := width_bucket(hub.node, selection.nodes);
            IF selection.nodes[head] = hub.node THEN
                lengths[head] := hub.ticks;
                driven[head] := hub.metres;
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
                        CONTINUE WHEN lengths[heads[arc]] < length + arc_lengths[arc];
                        head := heads[arc];
                        -- The shorter of two that tie, or a way might go round a cycle that costs nothing.
                        CONTINUE WHEN lengths[head] = length + arc_lengths[arc]
                            AND (driven[tail] + arc_metres[arc] < driven[head]) IS NOT TRUE;
                        lengths[head] := length + arc_lengths[arc];
                        driven[head] := driven[tail] + arc_metres[arc];
                        CONTINUE WHEN is_pending[head];
                        is_pending[head] := true;
                        pending := array_append(pending, head);
                    END LOOP;
                END LOOP;
            END LOOP;
        END LOOP;

        RETURN QUERY
        SELECT DISTINCT ON (each_seed.owner)
               CASE WHEN forward THEN root ELSE owner END, CASE WHEN forward THEN owner ELSE root END,
               lengths[slot] + seed_length, driven[slot] + seed_metres
        FROM (
            SELECT unnest(many.owners) AS owner, width_bucket(unnest(many.nodes), selection.nodes) AS slot,
                   unnest(many.lengths) AS seed_length, unnest(many.metres) AS seed_metres
        ) AS each_seed
        WHERE lengths[slot] < no_way
        ORDER BY each_seed.owner, 3, 4;
    END LOOP;
END
$$;
