-- From a path of shortcuts to the user's edges.

-- The highest arc between two nodes that begins at or below a level. `pointer` holds its edge's id
-- if its first level is 0, else its interior nodes. The planner inlines this function and the next.
CREATE OR REPLACE FUNCTION hwstore._arc(graph integer, tail bigint, head bigint, level integer)
RETURNS TABLE (first_level smallint, length bigint, pointer bigint[])
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT out_first[k], out_length[k], unpack[coalesce(unpack_end[k - 1], 0) + 1 : unpack_end[k]]
    FROM hwstore.hierarchy_rows, LATERAL (SELECT unnest(array_positions(out_head, head)) AS k) AS arcs
    WHERE graph_id = graph AND vertex = tail AND out_first[k] <= level
    LIMIT 1;
END;

-- The places of a walk that remain when its cycles are cut out. With turns, it may still pass a vertex twice.
CREATE OR REPLACE FUNCTION hwstore._places_off_cycles(nodes bigint[]) RETURNS integer[]
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
    last_visits CONSTANT integer[] := ARRAY(
        SELECT max(place) OVER (PARTITION BY node)
        FROM unnest(nodes) WITH ORDINALITY AS walk (node, place)
        ORDER BY place
    );
    kept integer := last_visits[1];
    places integer[];
BEGIN
    WHILE kept IS NOT NULL LOOP
        places := array_append(places, kept);
        kept := last_visits[kept + 1];
    END LOOP;
    RETURN places;
END
$$;

-- Only the vertices near a turn charge for U-turns. Elsewhere a search may turn back for free, though only on
-- an edge that costs nothing. The places that remain without such steps.
CREATE OR REPLACE FUNCTION hwstore._places_off_u_turns(graph integer, nodes bigint[], edges bigint[], places integer[])
RETURNS integer[]
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE AS $$
DECLARE
    kept integer[];
    kept_count integer := 0;
    place integer;
BEGIN
    FOREACH place IN ARRAY places LOOP
        kept_count := kept_count + 1;
        kept[kept_count] := place;
        CONTINUE WHEN (edges[kept[kept_count - 1]] = edges[place]) IS NOT TRUE;
        IF NOT EXISTS (SELECT FROM hwstore._node(graph, nodes[place]) WHERE is_charging) THEN
            kept_count := kept_count - 2;
        END IF;
    END LOOP;
    RETURN kept[:kept_count];
END
$$;

-- The rows of a shortest path of `total` ticks whose arcs join the nodes of `packed`.
-- The last has no edge.
CREATE OR REPLACE FUNCTION hwstore._unpack(graph hwstore.graph_rows, packed bigint[], total bigint)
RETURNS TABLE (
    path_seq integer, vertex bigint, is_charging boolean, ticks bigint,
    edge bigint, is_forward boolean, cost float8, turn_cost float8
)
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE SET enable_sort = off AS $$
DECLARE
    above_all_levels CONSTANT integer := 64;
    nodes bigint[];
    edges bigint[];
    lengths bigint[];
    is_whole boolean;
    places integer[];
BEGIN
    -- A depth at a time. `place` numbers an arc within each of the shortcuts around it.
    WITH RECURSIVE arcs AS (
        SELECT ARRAY[k] AS place, packed[k] AS tail, packed[k + 1] AS head, arc.*
        FROM generate_series(1, cardinality(packed) - 1) AS k
        LEFT JOIN hwstore._arc(graph.id, packed[k], packed[k + 1], above_all_levels) AS arc ON true
        UNION ALL
        SELECT arcs.place || k, part.tail, part.head, arc.*
        FROM arcs
        CROSS JOIN LATERAL (
            SELECT generate_series(0, cardinality(pointer)) AS k,
                   unnest(arcs.tail || pointer) AS tail, unnest(pointer || arcs.head) AS head
        ) AS part
        LEFT JOIN hwstore._arc(graph.id, part.tail, part.head, arcs.first_level - 1) AS arc ON true
        WHERE arcs.first_level > 0
    )
    SELECT packed[1] || array_agg(head), array_agg(pointer[1]), array_agg(length),
           count(length) = count(*) AND coalesce(sum(length), 0) = total
    INTO nodes, edges, lengths, is_whole
    FROM (SELECT * FROM arcs WHERE first_level = 0 OR first_level IS NULL ORDER BY place) AS ordered;

    IF is_whole IS NOT TRUE THEN
        RAISE data_corrupted USING
            MESSAGE = format('An unpack pointer of graph %L leads nowhere.', graph.name),
            HINT = 'Run `hwstore rebuild`, which makes the hierarchy anew from the edges.';
    END IF;
    -- The funnel compares ticks alone, so its path may go round a cycle that costs nothing.
    IF 0 = ANY (lengths) THEN
        places := hwstore._places_off_cycles(nodes);
        IF graph.first_extra_node IS NOT NULL AND graph.u_turn_cost > 0 THEN
            places := hwstore._places_off_u_turns(graph.id, nodes, edges, places);
        END IF;
    ELSE
        places := ARRAY(SELECT generate_series(1, cardinality(nodes)));
    END IF;

    RETURN QUERY
    SELECT number::integer, coalesce(split.vertex, nodes[place]), coalesce(split.is_charging, false),
           coalesce(sum(lengths[place]) OVER earlier, 0)::bigint, edges[place], given.is_forward, given.cost,
           hwstore._turn_cost(edges[place], split.exits, split.exit_costs)
    FROM unnest(places) WITH ORDINALITY AS kept (place, number)
    LEFT JOIN LATERAL (
        SELECT * FROM hwstore._node(graph.id, nodes[place]) WHERE graph.first_extra_node IS NOT NULL OFFSET 0
    ) AS split ON true
    LEFT JOIN hwstore._edge_cost(
        graph.id, graph.directed, edges[place], coalesce(split.vertex, nodes[place])
    ) AS given ON true
    WINDOW earlier AS (ORDER BY number ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING);
END
$$;
