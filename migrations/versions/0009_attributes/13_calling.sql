-- What makes the public functions callable from anywhere: their settings and their other signatures.

-- The private functions inherit these. Their plans are made once a session and are index probes
-- whatever the statistics and the caller's settings, and no object of the caller's is ever picked up.
DO $$
DECLARE
    entry regprocedure;
BEGIN
    FOREACH entry IN ARRAY ARRAY[
        'hwstore.distance(text, bigint, bigint)',
        'hwstore.dijkstra(text, bigint[], bigint[])',
        'hwstore.dijkstra_cost(text, bigint[], bigint[])',
        'hwstore.driving_distance(text, bigint[], float8)',
        'hwstore.locate(text, float8, float8, float8)',
        'hwstore.directions(text, float8, float8, float8, float8, float8)',
        'hwstore.matrix(text, float8[], float8[], float8[], float8[], float8)',
        -- The command line calls these itself.
        'hwstore._first_spot(hwstore.graph_rows, float8, float8, float8)',
        'hwstore._land(hwstore.graph_rows, float8, float8, float8, boolean)',
        'hwstore._leg_between(hwstore.graph_rows, bigint, hwstore._spot, bigint, hwstore._spot)'
    ] LOOP
        EXECUTE format(
            'ALTER FUNCTION %s
                SET search_path = pg_catalog, pg_temp
                SET plan_cache_mode = force_generic_plan
                SET jit = off
                SET enable_indexscan = on
                SET enable_seqscan = off
                SET enable_bitmapscan = off
                SET enable_memoize = off
                SET max_parallel_workers_per_gather = 0',
            entry
        );
    END LOOP;
END
$$;

-- An id in place of each array. PostgreSQL would not choose between those two for an untyped literal
-- or parameter, but it prefers text to both. The planner inlines all of these.
DO $$
DECLARE
    kinds CONSTANT text[] := ARRAY['bigint', 'bigint[]', 'text'];
    form record;
BEGIN
    FOR form IN
        SELECT name, format('start %s, "end" %s', start_kind, end_kind) AS parameters,
               'hwstore._as_array(start), hwstore._as_array("end")' AS arguments
        FROM unnest(ARRAY['dijkstra', 'dijkstra_cost']) AS name,
             unnest(kinds) AS start_kind, unnest(kinds) AS end_kind
        WHERE (start_kind, end_kind) <> ('bigint[]', 'bigint[]')
        UNION ALL
        SELECT 'driving_distance', format('root %s, "limit" float8', kind), 'hwstore._as_array(root), "limit"'
        FROM unnest(kinds) AS kind
        WHERE kind <> 'bigint[]'
    LOOP
        EXECUTE format(
            'CREATE OR REPLACE FUNCTION hwstore.%1$I(graph text, %2$s) RETURNS %3$s
            LANGUAGE sql STABLE PARALLEL SAFE
            BEGIN ATOMIC SELECT * FROM hwstore.%1$I(graph, %4$s); END',
            form.name,
            form.parameters,
            (
                SELECT pg_get_function_result(oid) FROM pg_proc
                WHERE pronamespace = 'hwstore'::regnamespace AND proname = form.name
                LIMIT 1
            ),
            form.arguments
        );
    END LOOP;
END
$$;
