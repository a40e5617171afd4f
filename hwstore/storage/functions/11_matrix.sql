-- Costs and metres between many coordinates.

-- `side` is 'from' or 'to', as the arguments' names begin.
CREATE OR REPLACE FUNCTION hwstore._check_coordinates(side text, lons float8[], lats float8[]) RETURNS void
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
    most CONSTANT integer := 10000;
BEGIN
    IF greatest(array_ndims(lons), array_ndims(lats)) > 1 THEN
        RAISE invalid_parameter_value USING
            MESSAGE = format('%1$s_lons and %1$s_lats must each have one dimension.', side);
    ELSIF cardinality(lons) <> cardinality(lats) THEN
        RAISE invalid_parameter_value USING
            MESSAGE = format(
                '%1$s_lons and %1$s_lats must be equally long, but have %2$s and %3$s entries.',
                side, cardinality(lons), cardinality(lats)
            ),
            HINT = 'The order of the arrays is from_lons, from_lats, to_lons, to_lats.';
    ELSIF array_position(lons || lats, NULL) IS NOT NULL THEN
        RAISE null_value_not_allowed USING
            MESSAGE = format(
                'Entry %2$s of %1$s_lons or %1$s_lats is NULL.',
                side, least(array_position(lons[:], NULL), array_position(lats[:], NULL))
            ),
            HINT = 'Leave out the rows that have no coordinates.';
    ELSIF cardinality(lons) > most THEN
        RAISE program_limit_exceeded USING
            MESSAGE = format('%s_lons has %s entries, and the limit is %s.', side, cardinality(lons), most),
            HINT = 'Ask for the matrix in parts.';
    END IF;
END
$$;

-- A source or a target, with its place in the caller's arrays.
CREATE TYPE hwstore._stop AS (number integer, x float8, y float8, spot hwstore._spot);

CREATE OR REPLACE FUNCTION hwstore._stops(graph hwstore.graph_rows, xs float8[], ys float8[], max_metres float8)
RETURNS hwstore._stop[]
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE AS $$
BEGIN
    RETURN ARRAY(
        SELECT ROW(number, x, y, hwstore._first_spot(graph, x, y, max_metres))::hwstore._stop
        FROM unnest(xs, ys) WITH ORDINALITY AS points (x, y, number)
    );
END
$$;

CREATE TYPE hwstore._trip AS (source integer, target integer, ticks bigint, metres float8);

-- For every pair of stops, the ticks and metres that _leg_between and _trace would give: NULL with no route.
CREATE OR REPLACE FUNCTION hwstore._trips(graph hwstore.graph_rows, starts hwstore._stop[], ends hwstore._stop[])
RETURNS SETOF hwstore._trip
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE AS $$
DECLARE
    origins hwstore._place[];
    destinations hwstore._place[];
BEGIN
    IF cardinality(starts) = 0 OR cardinality(ends) = 0 THEN
        RETURN;
    END IF;
    origins := ARRAY(SELECT hwstore._place_of(graph, spot) FROM unnest(starts));
    destinations := ARRAY(SELECT hwstore._place_of(graph, spot) FROM unnest(ends));
    RETURN QUERY
    SELECT DISTINCT ON (up, down) starts[up].number, ends[down].number, way.ticks, way.metres
    FROM (
        SELECT *, false FROM hwstore._sweeps(
            graph,
            ARRAY(SELECT (hwstore._approach(graph, origin, true)).seeds FROM unnest(origins) AS origin),
            ARRAY(SELECT (hwstore._approach(graph, place, false)).seeds FROM unnest(destinations) AS place)
        )
        UNION ALL
        SELECT up, down, direct.ticks, (here).metres * abs((there).fraction - (here).fraction), true
        FROM (SELECT ordinality::integer AS up, unnest(footholds) AS here
              FROM unnest(origins) WITH ORDINALITY) AS leaving,
             (SELECT ordinality::integer AS down, unnest(footholds) AS there
              FROM unnest(destinations) WITH ORDINALITY) AS arriving,
             hwstore._direct(graph.ticks_per_cost, here, there) AS direct
        UNION ALL
        SELECT up, down, NULL, NULL, false
        FROM generate_subscripts(starts, 1) AS up, generate_subscripts(ends, 1) AS down
    ) AS way (up, down, ticks, metres, is_direct)
    ORDER BY up, down, way.ticks, NOT is_direct;
END
$$;

-- The pairs of which a stop moves off a scrap. A point that is given several times is warned of once.
CREATE OR REPLACE FUNCTION hwstore._trips_off_scraps(
    graph hwstore.graph_rows, starts hwstore._stop[], ends hwstore._stop[], max_metres float8
) RETURNS SETOF hwstore._trip
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE AS $$
DECLARE
    stop hwstore._stop;
    is_start boolean;
    landing hwstore._landing;
    announced bytea[] := '{}';  -- as bytes, since points have no exact equality
    moved_starts hwstore._stop[] := '{}';
    other_starts hwstore._stop[] := '{}';
    moved_ends hwstore._stop[] := '{}';
    other_ends hwstore._stop[] := '{}';
BEGIN
    FOREACH is_start IN ARRAY ARRAY[true, false] LOOP
        FOREACH stop IN ARRAY CASE WHEN is_start THEN starts ELSE ends END LOOP
            landing := hwstore._off_scraps(graph, stop.spot, stop.x, stop.y, max_metres, is_start);
            stop.spot := landing.spot;
            IF landing.is_cut_off AND NOT point_send(point(stop.x, stop.y)) = ANY (announced) THEN
                PERFORM hwstore._announced(landing, stop.x, stop.y);
                announced := array_append(announced, point_send(point(stop.x, stop.y)));
            END IF;
            CASE
                WHEN is_start AND landing.is_moved THEN moved_starts := array_append(moved_starts, stop);
                WHEN is_start THEN other_starts := array_append(other_starts, stop);
                WHEN landing.is_moved THEN moved_ends := array_append(moved_ends, stop);
                ELSE other_ends := array_append(other_ends, stop);
            END CASE;
        END LOOP;
    END LOOP;
    RETURN QUERY SELECT * FROM hwstore._trips(graph, moved_starts, moved_ends || other_ends);
    RETURN QUERY SELECT * FROM hwstore._trips(graph, other_starts, moved_ends);
END
$$;
