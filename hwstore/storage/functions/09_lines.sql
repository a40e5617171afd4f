-- Lines on the ground, as arrays x, y, x, y, ... The arithmetic is that of hwstore/roadmap, step for
-- step, so that both choose the same of two edges that are almost equally near.

CREATE OR REPLACE FUNCTION hwstore._metres_per_degree() RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN radians(6371008.8::float8);

-- The shorter way round.
CREATE OR REPLACE FUNCTION hwstore._eastward(geographic boolean, degrees float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN geographic AND abs(degrees) > 180 THEN degrees - sign(degrees) * 360 ELSE degrees END;

CREATE OR REPLACE FUNCTION hwstore._metres(geographic boolean, x1 float8, y1 float8, x2 float8, y2 float8)
RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN geographic THEN 2 * hwstore._metres_per_degree() * (180 / pi() * asin(least(1, sqrt(
    sin(radians(y2 - y1) / 2) ^ 2 + cos(radians(y1)) * cos(radians(y2)) * sin(radians(x2 - x1) / 2) ^ 2
)))) ELSE point(x1, y1) <-> point(x2, y2) END;

-- For each point, the length of the line before it.
CREATE OR REPLACE FUNCTION hwstore._along(geographic boolean, line float8[]) RETURNS float8[]
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
    along float8[] := ARRAY[0];
BEGIN
    FOR k IN 1 .. cardinality(line) / 2 - 1 LOOP
        along[k + 1] := along[k]
            + hwstore._metres(geographic, line[2 * k - 1], line[2 * k], line[2 * k + 1], line[2 * k + 2]);
    END LOOP;
    RETURN along;
END
$$;

-- An edge with the costs of its two directions. `line` is NULL if an end lies nowhere.
-- The bases are what the directions would cost without `speeds`. Callers set enable_sort = off, as for _edge_cost.
CREATE OR REPLACE FUNCTION hwstore._road(graph integer, directed boolean, edge bigint)
RETURNS TABLE (
    source bigint, target bigint, forward float8, backward float8, metres float8, line float8[],
    kind smallint, tags text[], speeds float8[], forward_base float8, backward_base float8
)
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT source, target, hwstore._open_cost(cost, reverse_cost, directed, closed),
           hwstore._open_cost(reverse_cost, cost, directed, closed), metres,
           CASE WHEN first IS NOT NULL AND last IS NOT NULL THEN first || shape[3 : cardinality(shape) - 2] || last END,
           kind, tags, speeds, coalesce(set_cost, original_cost), coalesce(set_reverse_cost, original_reverse_cost)
    FROM (
        SELECT * FROM hwstore.edge_rows WHERE graph_id = graph AND id BETWEEN edge AND edge ORDER BY id LIMIT 1
    ) AS stored, LATERAL (
        -- A vertex's own position wins over the end of a shape.
        SELECT coalesce((
                   SELECT CASE WHEN x IS NOT NULL THEN ARRAY[x, y] END FROM hwstore.vertex_rows
                   WHERE graph_id = graph AND id BETWEEN source AND source ORDER BY id LIMIT 1
               ), nullif(shape[1:2], '{}')) AS first,
               coalesce((
                   SELECT CASE WHEN x IS NOT NULL THEN ARRAY[x, y] END FROM hwstore.vertex_rows
                   WHERE graph_id = graph AND id BETWEEN target AND target ORDER BY id LIMIT 1
               ), nullif(shape[cardinality(shape) - 1:], '{}')) AS last
        OFFSET 0
    ) AS ends;
END;

CREATE OR REPLACE FUNCTION hwstore._reversed(line float8[]) RETURNS float8[]
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
    reversed float8[] := '{}';
BEGIN
    FOR at IN REVERSE cardinality(line) .. 2 BY 2 LOOP
        reversed := array_append(reversed, line[at - 1]);
        reversed := array_append(reversed, line[at]);
    END LOOP;
    RETURN reversed;
END
$$;

-- A place on an edge. `metres` is how far a coordinate moved to reach it.
CREATE TYPE hwstore._spot AS (edge bigint, fraction float8, lon float8, lat float8, metres float8);

-- The nearest spot of an edge's line, in the plane at the asked point.
CREATE OR REPLACE FUNCTION hwstore._foot(geographic boolean, edge bigint, line float8[], x float8, y float8)
RETURNS hwstore._spot
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
    squeeze CONSTANT float8 := CASE WHEN geographic THEN cos(radians(y)) ELSE 1 END;
    along CONSTANT float8[] := hwstore._along(geographic, line);
    total CONSTANT float8 := along[cardinality(along)];
    spot hwstore._spot;
    least_off float8 := 'Infinity';
    one integer;
    other integer;
    east float8;
    north float8;
    run float8;
    across float8;
    up float8;
    share float8;
    off float8;
BEGIN
    FOR at IN 1 .. cardinality(line) - 2 BY 2 LOOP
        -- From its western end, so that a line and its reverse tie to the last bit.
        one := CASE WHEN (line[at + 2], line[at + 3]) < (line[at], line[at + 1]) THEN at + 2 ELSE at END;
        other := 2 * at + 2 - one;
        east := hwstore._eastward(geographic, line[other] - line[one]);
        north := line[other + 1] - line[one + 1];
        run := east * squeeze;
        -- From the segment's middle, so that both of its ends lie on the same side of the world.
        across := (hwstore._eastward(geographic, x - (line[one] + east / 2)) + east / 2) * squeeze;
        up := y - line[one + 1];
        share := CASE
            WHEN x = line[other] AND y = line[other + 1] THEN 1
            WHEN x = line[one] AND y = line[one + 1] OR run = 0 AND north = 0 THEN 0
            ELSE least(greatest((across * run + up * north) / (run * run + north * north), 0), 1)
        END;
        off := (across - share * run) ^ 2 + (up - share * north) ^ 2;
        CONTINUE WHEN off >= least_off;
        least_off := off;
        spot.lon := CASE WHEN share < 1 THEN hwstore._eastward(geographic, line[one] + share * east)
                         ELSE line[other] END;
        spot.lat := CASE WHEN share < 1 THEN line[one + 1] + share * north ELSE line[other + 1] END;
        spot.fraction := along[at / 2 + 1] + CASE one WHEN at THEN share ELSE 1 - share END
            * hwstore._metres(geographic, line[at], line[at + 1], line[at + 2], line[at + 3]);
    END LOOP;
    RETURN ROW(
        edge, CASE WHEN total > 0 THEN spot.fraction / total ELSE 0 END, spot.lon, spot.lat,
        hwstore._metres(geographic, x, y, spot.lon, spot.lat)
    );
END
$$;

-- The points of a line that lie strictly between two shares of it, in the order of travel.
CREATE OR REPLACE FUNCTION hwstore._points_between(geographic boolean, line float8[], start float8, finish float8)
RETURNS float8[]
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
    along CONSTANT float8[] := hwstore._along(geographic, line);
    total CONSTANT float8 := along[cardinality(along)];
    points float8[] := '{}';
BEGIN
    FOR k IN 2 .. cardinality(along) - 1 LOOP
        CONTINUE WHEN along[k] <= least(start, finish) * total OR along[k] >= greatest(start, finish) * total;
        points := CASE WHEN start < finish THEN points || line[2 * k - 1 : 2 * k]
                       ELSE line[2 * k - 1 : 2 * k] || points END;
    END LOOP;
    RETURN points;
END
$$;

-- As GeoJSON, with no point twice in a row unless that leaves only one. It is cut at the antimeridian, or a
-- map would draw the crossing the long way round the world.
CREATE OR REPLACE FUNCTION hwstore._geometry(geographic boolean, line float8[]) RETURNS jsonb
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET extra_float_digits = 1 AS $$
DECLARE
    parts jsonb := '[]';
    part jsonb[] := ARRAY[to_jsonb(line[1:2])];
    border float8;
    latitude float8;
BEGIN
    FOR at IN 3 .. cardinality(line) BY 2 LOOP
        CONTINUE WHEN line[at] = line[at - 2] AND line[at + 1] = line[at - 1];
        IF geographic AND abs(line[at] - line[at - 2]) > 180 THEN
            border := sign(line[at - 2]) * 180;
            latitude := line[at - 1] + coalesce(
                (line[at + 1] - line[at - 1]) * (border - line[at - 2])
                / nullif(line[at] + 2 * border - line[at - 2], 0), 0
            );
            parts := parts || jsonb_build_array(part || to_jsonb(ARRAY[border, latitude]));
            part := ARRAY[to_jsonb(ARRAY[-border, latitude])];
        END IF;
        part := array_append(part, to_jsonb(ARRAY[line[at], line[at + 1]]));
    END LOOP;
    IF parts <> '[]' THEN
        RETURN jsonb_build_object('type', 'MultiLineString', 'coordinates', parts || jsonb_build_array(part));
    END IF;
    RETURN jsonb_build_object(
        'type', 'LineString', 'coordinates', CASE cardinality(part) WHEN 1 THEN part || part ELSE part END
    );
END
$$;
