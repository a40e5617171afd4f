-- Moving a point off a scrap, a few roads that the network does not reach. docs/storage.md gives the rules.

-- How many nodes make a network.
CREATE OR REPLACE FUNCTION hwstore._network_size() RETURNS integer
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN 200;

-- The nodes that can be reached from a place, or can reach it, up to as many as make a network.
CREATE OR REPLACE FUNCTION hwstore._reached(graph hwstore.graph_rows, place hwstore._place, is_start boolean)
RETURNS bigint[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN ARRAY(
        WITH RECURSIVE reached (node) AS (
            SELECT unnest((hwstore._approach(graph, place, is_start)).seeds.nodes)
            UNION
            SELECT neighbour FROM reached, LATERAL (
                SELECT unnest(CASE WHEN is_start THEN out_head ELSE in_tail END) AS neighbour
                FROM hwstore.hierarchy_rows WHERE graph_id = graph.id AND vertex = node
            ) AS arcs
        )
        SELECT node FROM reached LIMIT hwstore._network_size()
    );
END
$$;

-- Whether a blocked edge touches a spot's scrap: that of a start, of an end, or with NULL of either.
CREATE OR REPLACE FUNCTION hwstore._is_cut_off(graph hwstore.graph_rows, spot hwstore._spot, is_start boolean)
RETURNS boolean
LANGUAGE plpgsql STABLE PARALLEL SAFE SET enable_sort = off AS $$
BEGIN
    RETURN EXISTS (
        SELECT FROM unnest(ARRAY[true, false]) AS outward
        CROSS JOIN hwstore._reached(graph, hwstore._place_of(graph, spot), outward) AS scrap
        CROSS JOIN unnest(scrap) AS node
        LEFT JOIN hwstore._node(graph.id, node) AS split ON true
        CROSS JOIN LATERAL (
            SELECT is_blocked FROM hwstore._edges_from(graph.id, coalesce(split.vertex, node))
            UNION ALL
            SELECT is_blocked FROM hwstore._edges_to(graph.id, coalesce(split.vertex, node))
        ) AS touching
        WHERE outward = coalesce(is_start, outward) AND cardinality(scrap) < hwstore._network_size() AND is_blocked
    );
END
$$;

-- Where a point lands, whether it passed over a scrap to get there, and whether a closure made that scrap.
CREATE TYPE hwstore._landing AS (spot hwstore._spot, is_moved boolean, is_cut_off boolean);

-- The best spot that is not on a scrap, given the point's first: for a start, for an end, or with NULL for both.
CREATE OR REPLACE FUNCTION hwstore._off_scraps(
    graph hwstore.graph_rows, first hwstore._spot, x float8, y float8, max_metres float8, is_start boolean
) RETURNS hwstore._landing
LANGUAGE plpgsql STABLE PARALLEL SAFE SET enable_sort = off AS $$
DECLARE
    network CONSTANT integer := hwstore._network_size();
    candidates hwstore._candidate[] := ARRAY(
        SELECT ROW(hwstore._rank(first.metres, kind, tags), first)::hwstore._candidate
        FROM hwstore._road(graph.id, graph.directed, first.edge)
    );
    asked integer := 1;
    place hwstore._place;
    chosen hwstore._spot;
    chosen_reach integer;
    reach integer;
    wanted integer := 0;  -- the reach that would take the chosen one's place
    last_rank float8 := 'Infinity';  -- with no network up to this rank, the chosen one is on an island
BEGIN
    FOR number IN 1 .. 1024 LOOP
        IF number > asked THEN
            asked := least(12 * asked, 1024);
            candidates := hwstore._candidates(graph, x, y, least(max_metres, last_rank), asked);
        END IF;
        EXIT WHEN number > cardinality(candidates) OR candidates[number].rank > last_rank;
        place := hwstore._place_of(graph, candidates[number].spot);
        reach := cardinality(hwstore._reached(graph, place, is_start IS NOT FALSE));
        -- Both ways for a small one, or the top of a one-way street would pass for a network.
        IF is_start IS NULL OR number > 1 AND reach < network THEN
            reach := least(reach, cardinality(hwstore._reached(graph, place, is_start IS FALSE)));
        END IF;
        IF reach >= wanted THEN
            chosen := candidates[number].spot;
            chosen_reach := reach;
            wanted := least(network, greatest(6, 3 * reach));
            last_rank := candidates[1].rank + greatest(1000, 8000::float8 / greatest(reach, 1));
        END IF;
        EXIT WHEN chosen_reach = network OR wanted > graph.cover_sizes[1];
    END LOOP;
    IF chosen.edge = first.edge THEN
        RETURN ROW(first, false, false);
    END IF;
    RETURN ROW(chosen, true, hwstore._is_cut_off(graph, first, is_start));
END
$$;

CREATE OR REPLACE FUNCTION hwstore._land(
    graph hwstore.graph_rows, x float8, y float8, max_metres float8, is_start boolean
) RETURNS hwstore._landing
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN hwstore._off_scraps(graph, hwstore._first_spot(graph, x, y, max_metres), x, y, max_metres, is_start);
END
$$;

-- A landing's spot, with a warning if a closure has moved the point.
CREATE OR REPLACE FUNCTION hwstore._announced(landing hwstore._landing, x float8, y float8) RETURNS hwstore._spot
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    IF landing.is_cut_off THEN
        RAISE WARNING 'The point at %, % is on a road which a closure cuts off. It landed % m away instead.',
            x, y, round((landing.spot).metres);
    END IF;
    RETURN landing.spot;
END
$$;
