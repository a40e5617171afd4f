-- All that lies within a distance of a vertex, by a search of level 0. Like the funnel it goes in rounds,
-- but it may reach the whole graph, so no round looks at more than its own band.

-- The arrays run in parallel. The root has itself for its pred, and no edge. An entry without a length is void.
CREATE TYPE hwstore._tree AS (
    nodes bigint[],
    lengths bigint[],
    depths integer[],
    preds bigint[],
    edges bigint[],
    costs float8[]  -- with the turn's, or NULL where they are the edges' own and still to be read
);

-- The slots that lie past the last band, split into the next band and the rest. A wide band expands many nodes
-- twice, and a narrow one does not repay this look at all that wait, so the width follows the last band's work.
CREATE OR REPLACE FUNCTION hwstore._next_band(
    lengths bigint[], expansions integer,
    INOUT band_end bigint, INOUT band_width bigint, INOUT beyond integer[], OUT due integer[]
)
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
    nearest bigint;
BEGIN
    SELECT array_agg(slot), min(lengths[slot]) INTO beyond, nearest
    FROM (SELECT unnest(beyond) AS slot) AS reached WHERE lengths[slot] > band_end;
    band_width := CASE WHEN expansions < 2 * cardinality(beyond) THEN least(band_width * 3 / 2 + 1, 1::bigint << 58)
                       ELSE band_width * 3 / 4 END;
    band_end := nearest + band_width;
    due := ARRAY(SELECT slot FROM (SELECT unnest(beyond) AS slot) AS waiting WHERE lengths[slot] <= band_end);
END
$$;

-- `_within` for much of a graph without turns. Reading all of its edges at once then costs less than a probe
-- for each vertex, and another for each cost.
CREATE OR REPLACE FUNCTION hwstore._within_all_edges(graph hwstore.graph_rows, root bigint, radius bigint)
RETURNS hwstore._tree
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE AS $$
DECLARE
    ticks_per_cost CONSTANT float8 := graph.ticks_per_cost;
    vertices record;  -- slots number them in order of id
    arcs record;
    first_arcs integer[];
    next_arcs integer[];
    lengths bigint[];
    depths integer[];
    last_arcs integer[];
    is_due boolean[];

    due integer[];
    beyond integer[] := '{}';
    band_end bigint := 0;
    band_width bigint := graph.base_radius;
    expansions integer := 0;
    slots integer[];
    arc integer;
    tail integer;
    head integer;
    offer bigint;
BEGIN
    SELECT ARRAY(SELECT id FROM hwstore.vertex_rows WHERE graph_id = graph.id ORDER BY id) AS ids INTO vertices;
    SELECT array_agg(id) AS edges, array_agg(cost) AS costs, array_agg(width_bucket(start, vertices.ids)) AS tails,
           array_agg(width_bucket(finish, vertices.ids)) AS heads
    INTO arcs
    FROM (
        SELECT id, source, target, hwstore._open_cost(cost, reverse_cost, graph.directed, closed)
        FROM hwstore.edge_rows WHERE graph_id = graph.id
        UNION ALL
        SELECT id, target, source, hwstore._open_cost(reverse_cost, cost, graph.directed, closed)
        FROM hwstore.edge_rows WHERE graph_id = graph.id
    ) AS directions (id, start, finish, cost)
    WHERE cost < 'Infinity' AND start <> finish;

    first_arcs := array_fill(0, ARRAY[cardinality(vertices.ids)]);
    FOR number IN 1 .. cardinality(arcs.edges) LOOP
        next_arcs[number] := first_arcs[arcs.tails[number]];
        first_arcs[arcs.tails[number]] := number;
    END LOOP;
    lengths := array_fill(NULL::bigint, ARRAY[cardinality(vertices.ids)]);
    depths := array_fill(0, ARRAY[cardinality(vertices.ids)]);
    last_arcs := depths;
    is_due := array_fill(false, ARRAY[cardinality(vertices.ids)]);
    due := ARRAY[width_bucket(root, vertices.ids)];
    lengths[due[1]] := 0;

    WHILE cardinality(due) > 0 LOOP
        slots := due;
        due := '{}';
        expansions := expansions + cardinality(slots);
        FOREACH tail IN ARRAY slots LOOP
            is_due[tail] := false;
            arc := first_arcs[tail];
            WHILE arc > 0 LOOP
                head := arcs.heads[arc];
                offer := lengths[tail] + (arcs.costs[arc] * ticks_per_cost)::bigint;
                IF offer < coalesce(lengths[head], radius + 1) THEN
                    IF offer <= band_end AND NOT is_due[head] THEN
                        is_due[head] := true;
                        due := array_append(due, head);
                    ELSIF lengths[head] IS NULL THEN
                        beyond := array_append(beyond, head);
                    END IF;
                    lengths[head] := offer;
                    depths[head] := depths[tail] + 1;
                    last_arcs[head] := arc;
                END IF;
                arc := next_arcs[arc];
            END LOOP;
        END LOOP;
        CONTINUE WHEN cardinality(due) > 0;
        SELECT * INTO band_end, band_width, beyond, due
        FROM hwstore._next_band(lengths, expansions, band_end, band_width, beyond);
        expansions := 0;
    END LOOP;
    RETURN (
        SELECT ROW(
            vertices.ids, lengths, depths, array_agg(coalesce(vertices.ids[arcs.tails[last]], root)),
            array_agg(arcs.edges[last]), array_agg(coalesce(arcs.costs[last], 0))
        )::hwstore._tree
        FROM (SELECT unnest(last_arcs) AS last) AS reached
    );
END
$$;

-- The tree of shortest paths to the nodes at most `radius` ticks from the root.
CREATE OR REPLACE FUNCTION hwstore._within(graph hwstore.graph_rows, root bigint, radius bigint)
RETURNS hwstore._tree
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE AS $$
DECLARE
    this_graph CONSTANT integer := graph.id;
    -- By slot, as in the funnel.
    nodes bigint[] := ARRAY[root];
    lengths bigint[] := ARRAY[0];
    depths integer[] := ARRAY[0];
    preds bigint[] := ARRAY[root];
    edges bigint[] := ARRAY[NULL];
    is_due boolean[] := ARRAY[true];
    slot_count integer := 1;
    modulus integer := 0;
    buckets integer[];
    chain integer[];

    due integer[] := ARRAY[1];  -- in the band, and to be expanded
    beyond integer[] := '{}';  -- past the band when they were first reached
    band_end bigint := 0;
    band_width bigint := graph.base_radius;
    expansions integer := 0;
    slots integer[];
    ids bigint[];

    stored record;
    arc integer;
    tail integer;
    head integer;
    node bigint;
    offer bigint;
BEGIN
    LOOP
        IF cardinality(due) = 0 THEN
            SELECT * INTO band_end, band_width, beyond, due
            FROM hwstore._next_band(lengths, expansions, band_end, band_width, beyond);
            EXIT WHEN cardinality(due) = 0;
            expansions := 0;
            -- An area grows with the square of its radius. The last bound keeps the arrays within their limit.
            IF slot_count > 100 + graph.cover_sizes[1] / 50
                AND slot_count * (radius::float8 / band_end) ^ 2 > graph.cover_sizes[1] / 2
                AND graph.first_extra_node IS NULL AND graph.edge_count < 10000000
            THEN
                RETURN hwstore._within_all_edges(graph, root, radius);
            END IF;
        END IF;

        IF slot_count > modulus THEN
            modulus := hwstore._next_modulus(modulus);
            buckets := hwstore._no_buckets(modulus, 1);
            FOR slot IN 1 .. slot_count LOOP
                chain[slot] := buckets[nodes[slot] % modulus];
                buckets[nodes[slot] % modulus] := slot;
            END LOOP;
        END IF;

        slots := due;
        due := '{}';
        ids := '{}';
        expansions := expansions + cardinality(slots);
        FOREACH tail IN ARRAY slots LOOP
            ids := array_append(ids, nodes[tail]);
            is_due[tail] := true;
        END LOOP;

        FOR stored IN
            SELECT slot, arcs.*
            FROM (SELECT unnest(slots) AS slot, unnest(ids) AS id) AS band, LATERAL (
                SELECT out_head, out_length, out_first, unpack, unpack_end
                FROM hwstore.hierarchy_rows WHERE graph_id = this_graph AND vertex = band.id
                OFFSET 0
            ) AS arcs
        LOOP
            tail := stored.slot;
            is_due[tail] := false;
            FOREACH arc IN ARRAY array_positions(stored.out_first, 0::smallint) LOOP
                node := stored.out_head[arc];
                CONTINUE WHEN node = preds[tail];
                offer := lengths[tail] + stored.out_length[arc];
                head := buckets[node % modulus];
                WHILE nodes[head] <> node LOOP
                    head := chain[head];
                END LOOP;
                CONTINUE WHEN lengths[head] <= offer OR offer > radius;
                IF head = 0 THEN
                    slot_count := slot_count + 1;
                    head := slot_count;
                    nodes[head] := node;
                    is_due[head] := false;
                    chain[head] := buckets[node % modulus];
                    buckets[node % modulus] := head;
                    IF offer > band_end THEN
                        beyond := array_append(beyond, head);
                    END IF;
                END IF;
                lengths[head] := offer;
                depths[head] := depths[tail] + 1;
                preds[head] := nodes[tail];
                edges[head] := stored.unpack[stored.unpack_end[arc]];
                CONTINUE WHEN offer > band_end OR is_due[head];
                is_due[head] := true;
                due := array_append(due, head);
            END LOOP;
        END LOOP;
    END LOOP;
    RETURN ROW(nodes, lengths, depths, preds, edges, NULL::float8[]);
END
$$;

-- Each vertex as its nearest node at which a route may end.
CREATE OR REPLACE FUNCTION hwstore._tree_of_vertices(graph hwstore.graph_rows, tree hwstore._tree)
RETURNS hwstore._tree
LANGUAGE plpgsql STABLE PARALLEL SAFE SET enable_sort = off AS $$
BEGIN
    RETURN (
        SELECT ROW(
            array_agg(vertex), array_agg(length), array_agg(depth), array_agg(pred), array_agg(edge),
            array_agg(cost)
        )::hwstore._tree
        FROM (
            SELECT DISTINCT ON (1) coalesce(here.vertex, node) AS vertex, length, depth, edge,
                   coalesce(before.vertex, pred) AS pred,
                   given.cost + hwstore._turn_cost(edge, before.exits, before.exit_costs) AS cost
            FROM unnest(tree.nodes, tree.lengths, tree.depths, tree.preds, tree.edges)
                AS reached (node, length, depth, pred, edge)
            LEFT JOIN hwstore._node(graph.id, node) AS here ON true
            LEFT JOIN hwstore._node(graph.id, pred) AS before ON true
            LEFT JOIN hwstore._edge_cost(graph.id, graph.directed, edge, coalesce(before.vertex, pred)) AS given
                ON true
            WHERE here.is_end IS NOT FALSE OR depth = 0
            ORDER BY 1, length, depth
        ) AS nearest
    );
END
$$;
