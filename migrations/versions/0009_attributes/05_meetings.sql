-- Many sources and many targets: a search from each, joined on the hubs, the nodes that both reached.

-- The value beside a key of a sorted array, or NULL. width_bucket is a binary search.
CREATE OR REPLACE FUNCTION hwstore._look_up(key bigint, keys bigint[], entries bigint[]) RETURNS bigint
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN keys[width_bucket(key, keys)] = key THEN entries[width_bucket(key, keys)] END;

-- The whole search space from each of the vertices, or to each.
CREATE OR REPLACE FUNCTION hwstore._searches(graph hwstore.graph_rows, vertices bigint[], forward boolean)
RETURNS hwstore._search[]
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE AS $$
BEGIN
    RETURN ARRAY(
        SELECT CASE WHEN forward THEN hwstore._funnel(graph, hwstore._start_at(vertex), NULL)
                    ELSE hwstore._funnel(graph, NULL, hwstore._end_at(graph, vertex)) END
        FROM unnest(vertices) AS vertex
    );
END
$$;

-- The distance of each connected pair of searches, by their places in the arrays and in that order.
-- A hub's bucket lists the backward searches that reached it. Taking one source at a time, and hashing
-- in place of sorting, keeps the many sums of a large matrix off the disk.
CREATE OR REPLACE FUNCTION hwstore._meetings(ups hwstore._search[], downs hwstore._search[])
RETURNS TABLE (up integer, down integer, ticks bigint)
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET enable_sort = off SET enable_hashagg = on AS $$
DECLARE
    -- In a record because PL/pgSQL expands an array variable, which width_bucket would flatten at every call.
    buckets record;
    search hwstore._search;
BEGIN
    WITH entries AS (
        SELECT *, row_number() OVER (ORDER BY hub) AS place
        FROM (
            SELECT ordinality::integer AS owner, unnest(nodes) AS hub, unnest(lengths) AS length
            FROM unnest(downs) WITH ORDINALITY
        ) AS reached
    )
    SELECT * INTO buckets
    FROM (SELECT array_agg(owner) AS owners, array_agg(length) AS lengths FROM entries) AS contents, (
        SELECT array_agg(hub) AS hubs, array_agg(first) AS firsts, array_agg(last) AS lasts
        FROM (
            SELECT hub, min(place) AS first, max(place) AS last FROM entries GROUP BY hub ORDER BY hub
        ) AS each_hub
    ) AS spans;

    FOR number IN 1 .. cardinality(ups) LOOP
        search := ups[number];
        RETURN QUERY
        WITH shared AS MATERIALIZED (
            SELECT length, hwstore._look_up(hub, buckets.hubs, buckets.firsts) AS first,
                   hwstore._look_up(hub, buckets.hubs, buckets.lasts) AS last
            FROM (SELECT unnest(search.nodes) AS hub, unnest(search.lengths) AS length) AS reached
        ), shortest AS MATERIALIZED (
            SELECT owner, min(total) AS total
            FROM (
                SELECT unnest(buckets.owners[first:last]) AS owner,
                       length + unnest(buckets.lengths[first:last]) AS total
                FROM shared
            ) AS sums
            GROUP BY owner
        )
        SELECT number, owner, total FROM shortest ORDER BY owner;
    END LOOP;
END
$$;

-- The packed path of two searches that meet for that many ticks.
CREATE OR REPLACE FUNCTION hwstore._meeting_path(up hwstore._search, down hwstore._search, ticks bigint)
RETURNS bigint[]
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET enable_nestloop = off AS $$
BEGIN
    RETURN (
        SELECT hwstore._packed_path(up, rising.slot::integer, down, falling.slot::integer)
        FROM unnest(up.nodes, up.lengths) WITH ORDINALITY AS rising (hub, length, slot)
        JOIN unnest(down.nodes, down.lengths) WITH ORDINALITY AS falling (hub, length, slot) USING (hub)
        WHERE rising.length + falling.length = ticks
        LIMIT 1
    );
END
$$;

-- A shortest path of arcs for each connected pair of different vertices, in their order.
CREATE OR REPLACE FUNCTION hwstore._packed_paths(graph hwstore.graph_rows, sources bigint[], targets bigint[])
RETURNS TABLE (source bigint, target bigint, packed bigint[], ticks bigint)
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE AS $$
DECLARE
    ups hwstore._search[];
    downs hwstore._search[];
    search hwstore._search;
BEGIN
    IF cardinality(sources) = 1 AND cardinality(targets) = 1 THEN
        search := hwstore._funnel(graph, hwstore._start_at(sources[1]), hwstore._end_at(graph, targets[1]));
        RETURN QUERY
        SELECT sources[1], targets[1], hwstore._packed_path(search, search.up, search, search.down), search.best
        WHERE search.best IS NOT NULL AND sources <> targets;
    ELSIF cardinality(sources) > 0 AND cardinality(targets) > 0 THEN
        ups := hwstore._searches(graph, sources, true);
        downs := hwstore._searches(graph, targets, false);
        RETURN QUERY
        SELECT sources[up], targets[down], hwstore._meeting_path(ups[up], downs[down], meeting.ticks),
               meeting.ticks
        FROM hwstore._meetings(ups, downs) AS meeting
        WHERE sources[up] <> targets[down];
    END IF;
END
$$;
