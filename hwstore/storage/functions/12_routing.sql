-- The public functions. docs/sql.md describes them, and 13_calling.sql adds their other signatures.

CREATE OR REPLACE FUNCTION hwstore.distance(graph text, source bigint, target bigint) RETURNS float8
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE AS $$
DECLARE
    stored CONSTANT hwstore.graph_rows := hwstore._graph(graph);
    known CONSTANT bigint[] := hwstore._known_vertices(stored, ARRAY[source, target]);
    ticks bigint := 0;
BEGIN
    IF NOT known @> ARRAY[source, target] THEN
        RAISE no_data_found USING
            MESSAGE = format(
                'Graph %L has no vertex %s.', graph, CASE WHEN source = ANY (known) THEN target ELSE source END
            ),
            HINT = 'The view hwstore.vertices lists its vertices.';
    ELSIF source <> target THEN
        ticks := (hwstore._funnel(stored, hwstore._start_at(source), hwstore._end_at(stored, target))).best;
    END IF;
    RETURN coalesce(ticks::float8 / stored.ticks_per_cost, 'Infinity');
END
$$;

CREATE OR REPLACE FUNCTION hwstore.dijkstra_cost(graph text, start bigint[], "end" bigint[])
RETURNS TABLE (start_vid bigint, end_vid bigint, agg_cost float8)
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE ROWS 100 AS $$
DECLARE
    stored CONSTANT hwstore.graph_rows := hwstore._graph(graph);
    sources CONSTANT bigint[] := hwstore._known_vertices(stored, start);
    targets CONSTANT bigint[] := hwstore._known_vertices(stored, "end");
    fewer CONSTANT bigint := least(cardinality(sources), cardinality(targets));
    more CONSTANT bigint := greatest(cardinality(sources), cardinality(targets));
BEGIN
    IF fewer = 0 THEN
        RETURN;
    ELSIF more = 1 THEN
        RETURN QUERY
        SELECT sources[1], targets[1], cost FROM hwstore.distance(graph, sources[1], targets[1]) AS cost
        WHERE sources <> targets AND cost < 'Infinity';
    ELSIF more >= 100 + 25 * fewer THEN  -- where a sweep costs less than the searches that it saves
        RETURN QUERY
        SELECT sources[source], targets[target], ticks::float8 / stored.ticks_per_cost
        FROM hwstore._sweeps(
            stored,
            ARRAY(SELECT hwstore._start_at(vertex) FROM unnest(sources) AS vertex),
            ARRAY(SELECT hwstore._end_at(stored, vertex) FROM unnest(targets) AS vertex)
        )
        WHERE sources[source] <> targets[target]
        ORDER BY source, target;
    ELSE
        RETURN QUERY
        SELECT sources[up], targets[down], ticks::float8 / stored.ticks_per_cost
        FROM hwstore._meetings(hwstore._searches(stored, sources, true), hwstore._searches(stored, targets, false))
        WHERE sources[up] <> targets[down];
    END IF;
END
$$;

CREATE OR REPLACE FUNCTION hwstore.dijkstra_cost_matrix(graph text, vids bigint[])
RETURNS TABLE (start_vid bigint, end_vid bigint, agg_cost float8)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT * FROM hwstore.dijkstra_cost(graph, vids, vids);
END;

CREATE OR REPLACE FUNCTION hwstore.dijkstra(graph text, start bigint[], "end" bigint[])
RETURNS TABLE (
    seq integer, path_seq integer, start_vid bigint, end_vid bigint,
    node bigint, edge bigint, cost float8, agg_cost float8
)
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE ROWS 100 AS $$
DECLARE
    stored CONSTANT hwstore.graph_rows := hwstore._graph(graph);
    sources CONSTANT bigint[] := hwstore._known_vertices(stored, start);
    targets CONSTANT bigint[] := hwstore._known_vertices(stored, "end");
    path record;
    path_rows integer;
    earlier_rows integer := 0;
BEGIN
    FOR path IN SELECT * FROM hwstore._packed_paths(stored, sources, targets) LOOP
        RETURN QUERY
        SELECT earlier_rows + step.path_seq, step.path_seq, path.source, path.target,
               step.vertex, coalesce(step.edge, -1), coalesce(step.cost + step.turn_cost, 0),
               step.ticks::float8 / stored.ticks_per_cost
        FROM hwstore._unpack(stored, path.packed, path.ticks) AS step;
        GET DIAGNOSTICS path_rows = ROW_COUNT;
        earlier_rows := earlier_rows + path_rows;
    END LOOP;
END
$$;

CREATE OR REPLACE FUNCTION hwstore.driving_distance(graph text, root bigint[], "limit" float8)
RETURNS TABLE (
    seq bigint, depth bigint, start_vid bigint, pred bigint,
    node bigint, edge bigint, cost float8, agg_cost float8
)
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE SET enable_sort = off SET work_mem = '64MB' AS $$
DECLARE
    stored CONSTANT hwstore.graph_rows := hwstore._graph(graph);
    radius CONSTANT bigint := hwstore._limit_in_ticks("limit", stored.ticks_per_cost);
    origin bigint;
    tree hwstore._tree;
    tree_rows bigint;
    earlier_rows bigint := 0;
BEGIN
    FOREACH origin IN ARRAY hwstore._known_vertices(stored, root) LOOP
        tree := hwstore._within(stored, origin, radius);
        IF stored.first_extra_node IS NOT NULL THEN
            tree := hwstore._tree_of_vertices(stored, tree);
        END IF;
        RETURN QUERY
        SELECT earlier_rows + row_number() OVER (ROWS UNBOUNDED PRECEDING), reached.depth::bigint, origin,
               reached.pred, reached.node, coalesce(reached.edge, -1),
               coalesce(reached.cost, (
                   SELECT given.cost
                   FROM hwstore._edge_cost(stored.id, stored.directed, reached.edge, reached.pred) AS given
               ), 0),
               length::float8 / stored.ticks_per_cost
        FROM (
            SELECT * FROM (
                SELECT unnest(tree.nodes) AS node, unnest(tree.lengths) AS length, unnest(tree.depths) AS depth,
                       unnest(tree.preds) AS pred, unnest(tree.edges) AS edge, unnest(tree.costs) AS cost
            ) AS unordered
            WHERE length IS NOT NULL
            ORDER BY length, unordered.depth > 0, unordered.node
        ) AS reached;
        GET DIAGNOSTICS tree_rows = ROW_COUNT;
        earlier_rows := earlier_rows + tree_rows;
    END LOOP;
END
$$;

CREATE OR REPLACE FUNCTION hwstore.locate(graph text, lon float8, lat float8, max_metres float8 DEFAULT 50000)
RETURNS TABLE (edge bigint, fraction float8, lon float8, lat float8, metres float8)
LANGUAGE sql STABLE STRICT PARALLEL SAFE ROWS 1 AS $$
    SELECT * FROM hwstore._announced(hwstore._land(hwstore._graph(graph), lon, lat, max_metres, NULL), lon, lat)
$$;

CREATE OR REPLACE FUNCTION hwstore.directions(
    graph text, from_lon float8, from_lat float8, to_lon float8, to_lat float8, max_metres float8 DEFAULT 50000
) RETURNS TABLE (cost float8, metres float8, edges bigint[], line jsonb)
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE ROWS 1 AS $$
DECLARE
    stored CONSTANT hwstore.graph_rows := hwstore._graph(graph);
    start hwstore._spot := hwstore._first_spot(stored, from_lon, from_lat, max_metres);
    finish hwstore._spot := hwstore._first_spot(stored, to_lon, to_lat, max_metres);
    leg hwstore._leg := hwstore._leg_between(stored, NULL, start, NULL, finish);
BEGIN
    IF leg.ticks IS NULL THEN
        start := hwstore._announced(
            hwstore._off_scraps(stored, start, from_lon, from_lat, max_metres, true), from_lon, from_lat
        );
        finish := hwstore._announced(
            hwstore._off_scraps(stored, finish, to_lon, to_lat, max_metres, false), to_lon, to_lat
        );
        leg := hwstore._leg_between(stored, NULL, start, NULL, finish);
    END IF;
    RETURN QUERY
    SELECT leg.ticks::float8 / stored.ticks_per_cost, traced.metres, leg.edges,
           hwstore._geometry(stored.geographic, traced.line)
    FROM hwstore._trace(stored, leg, start, finish) AS traced
    WHERE leg.ticks IS NOT NULL;
END
$$;

CREATE OR REPLACE FUNCTION hwstore.matrix(
    graph text, from_lons float8[], from_lats float8[], to_lons float8[], to_lats float8[],
    max_metres float8 DEFAULT 50000
) RETURNS TABLE (source bigint, target bigint, cost float8, metres float8)
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE SET work_mem = '64MB' AS $$
#variable_conflict use_column
DECLARE
    most_pairs CONSTANT integer := 1000000;
    stored CONSTANT hwstore.graph_rows := hwstore._graph(graph);
    starts hwstore._stop[];
    ends hwstore._stop[];
BEGIN
    PERFORM hwstore._check_coordinates('from', from_lons, from_lats);
    PERFORM hwstore._check_coordinates('to', to_lons, to_lats);
    IF cardinality(from_lons) * cardinality(to_lons) > most_pairs THEN
        RAISE program_limit_exceeded USING
            MESSAGE = format(
                'A matrix of %s by %s is over the limit of %s pairs.',
                cardinality(from_lons), cardinality(to_lons), most_pairs
            ),
            HINT = 'Ask for the matrix in parts.';
    END IF;
    starts := hwstore._stops(stored, from_lons, from_lats, max_metres);
    ends := hwstore._stops(stored, to_lons, to_lats, max_metres);

    -- As in hwstore.directions, a point moves off a scrap only for the pairs that would have no route.
    RETURN QUERY
    WITH first_try AS MATERIALIZED (SELECT * FROM hwstore._trips(stored, starts, ends))
    SELECT DISTINCT ON (source, target) source::bigint, target::bigint, ticks::float8 / stored.ticks_per_cost, metres
    FROM (
        SELECT *, 1 AS try FROM first_try
        UNION ALL
        SELECT *, 2 FROM hwstore._trips_off_scraps(
            stored,
            ARRAY(SELECT starts[source] FROM first_try WHERE ticks IS NULL GROUP BY source ORDER BY source),
            ARRAY(SELECT ends[target] FROM first_try WHERE ticks IS NULL GROUP BY target ORDER BY target),
            max_metres
        )
    ) AS tries
    WHERE ticks IS NOT NULL
    ORDER BY source, target, try;
END
$$;
