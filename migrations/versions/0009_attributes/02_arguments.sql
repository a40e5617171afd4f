-- From what a caller passes to a graph's row, ids and ticks.

CREATE OR REPLACE FUNCTION hwstore._graph(graph text) RETURNS hwstore.graph_rows
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE AS $$
DECLARE
    stored hwstore.graph_rows;
BEGIN
    SELECT * INTO stored FROM hwstore.graph_rows WHERE name = graph COLLATE "default";
    IF NOT FOUND THEN
        RAISE undefined_object USING
            MESSAGE = format('There is no graph named %L.', graph),
            HINT = 'Give the name of an imported graph. The view hwstore.graphs lists them.';
    END IF;
    RETURN stored;
END
$$;

-- Whether an id is that of a node which turns have added. No vertex has such an id.
CREATE OR REPLACE FUNCTION hwstore._is_extra(node bigint, first_extra_node bigint) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN coalesce(node BETWEEN first_extra_node AND first_extra_node + 4294967295, false);

-- The given ids that are vertices of the graph, each once and in order.
CREATE OR REPLACE FUNCTION hwstore._known_vertices(graph hwstore.graph_rows, ids bigint[]) RETURNS bigint[]
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE AS $$
BEGIN
    IF array_ndims(ids) > 1 THEN
        RAISE invalid_parameter_value USING
            MESSAGE = format('An array of vertices must have one dimension, not %s.', array_ndims(ids));
    ELSIF array_position(ids, NULL) IS NOT NULL THEN
        RAISE null_value_not_allowed USING
            MESSAGE = 'An array of vertices holds a NULL.',
            HINT = 'Leave it out with array_remove(ids, NULL).';
    END IF;
    RETURN ARRAY(
        SELECT DISTINCT id FROM unnest(ids) AS id
        WHERE EXISTS (SELECT FROM hwstore.hierarchy_rows WHERE graph_id = graph.id AND vertex = id OFFSET 0)
          AND NOT hwstore._is_extra(id, graph.first_extra_node)
        ORDER BY id
    );
END
$$;

CREATE OR REPLACE FUNCTION hwstore._as_array(id bigint) RETURNS bigint[]
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN id IS NOT NULL THEN ARRAY[id] END;

CREATE OR REPLACE FUNCTION hwstore._as_array(ids bigint[]) RETURNS bigint[]
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN ids;

-- An untyped literal or parameter, which may spell an id or an array.
CREATE OR REPLACE FUNCTION hwstore._as_array(spelled text) RETURNS bigint[]
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path = pg_catalog, pg_temp AS $$
BEGIN
    IF strpos(spelled COLLATE "C", '{') > 0 THEN
        RETURN spelled::bigint[];
    END IF;
    RETURN ARRAY[spelled::bigint];
END
$$;

-- Takes in an edge that costs just the limit, and every length that is reported as at most the limit.
CREATE OR REPLACE FUNCTION hwstore._limit_in_ticks(cost_limit float8, ticks_per_cost float8) RETURNS bigint
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
    beyond_all_paths CONSTANT bigint := 1::bigint << 61;
    ticks bigint;
BEGIN
    IF cost_limit < 0 OR cost_limit = 'NaN' THEN
        RAISE invalid_parameter_value USING
            MESSAGE = format('The limit must be a number of at least 0, not %s.', cost_limit);
    END IF;
    -- Logarithms first, because PostgreSQL raises an error when a product leaves the range of float8.
    ticks := CASE
        WHEN cost_limit = 0 THEN 0
        WHEN log(cost_limit) + log(ticks_per_cost) < -1 THEN 0
        WHEN log(cost_limit) + log(ticks_per_cost) > 19 THEN beyond_all_paths
        ELSE round(least(cost_limit * ticks_per_cost, beyond_all_paths))::bigint
    END;
    -- Past 2^53, many lengths are reported as the same float.
    WHILE ticks BETWEEN 1::bigint << 50 AND beyond_all_paths - 1 LOOP
        EXIT WHEN (ticks + 1)::float8 / ticks_per_cost > cost_limit;
        ticks := ticks + 1;
    END LOOP;
    RETURN ticks;
END
$$;

-- By how much a level's radius exceeds that of the level below.
CREATE OR REPLACE FUNCTION hwstore._growth(rule text) RETURNS integer
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE rule WHEN 'fast' THEN 2 WHEN 'paper' THEN 8 END;
