-- From a coordinate to a spot on a road. docs/storage.md gives the rules.

-- A row or column of tiles.
CREATE OR REPLACE FUNCTION hwstore._cell(coordinate float8, side float8, back integer) RETURNS integer
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN least(greatest(floor(coordinate / side) - back, -134217727), 134217727);

-- The edges whose boxes may lie within a radius, each with no more than the distance to it.
CREATE OR REPLACE FUNCTION hwstore._edges_near(graph hwstore.graph_rows, at_x float8, at_y float8, radius float8)
RETURNS TABLE (edge bigint, gap float8)
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE AS $$
DECLARE
    -- Keeps rounding from ruling out a box whose edge ties with the best.
    slack CONSTANT float8 := 1 + 1e-9;
    scale CONSTANT float8 := CASE WHEN graph.geographic THEN hwstore._metres_per_degree() ELSE 1 END;
    height CONSTANT float8 := radius * slack / scale;
    squeeze float8 := 1;
    width float8 := height;
BEGIN
    IF graph.geographic THEN
        squeeze := cos(radians(least(abs(at_y) + height, 90)));
        width := CASE WHEN abs(at_x) + height / squeeze < 180 THEN height / squeeze ELSE 'Infinity' END;
    END IF;
    RETURN QUERY
    SELECT * FROM (
        SELECT id, sqrt((squeeze * CASE
                   WHEN graph.geographic THEN greatest(0, least(across, 360 - across - span)) ELSE across
               END) ^ 2 + up ^ 2) * scale / slack AS least_metres
        FROM generate_series(0, (SELECT max(level) FROM hwstore.tile_rows WHERE graph_id = graph.id)) AS tier,
             LATERAL (SELECT graph.tile_size * 4::float8 ^ tier AS side) AS tiles,
             LATERAL (
                 SELECT unnest(edges) AS id, unnest(east) - unnest(west) AS span,
                        greatest(unnest(west) - at_x, at_x - unnest(east), 0) AS across,
                        greatest(unnest(south) - at_y, at_y - unnest(north), 0) AS up
                 FROM hwstore.tile_rows
                 WHERE graph_id = graph.id AND level = tier
                   AND y BETWEEN hwstore._cell(at_y - height, side, 1) AND hwstore._cell(at_y + height, side, 0)
                   AND x BETWEEN hwstore._cell(at_x - width, side, 1) AND hwstore._cell(at_x + width, side, 0)
             ) AS boxes
        WHERE up <= height AND across <= width  -- spares most boxes the arithmetic
        OFFSET 0
    ) AS listed
    WHERE least_metres <= radius
    ORDER BY least_metres;
END
$$;

-- How far away a spot counts as. A door is seldom in a tunnel, aboard a ferry, or on a motorway or a bridge.
CREATE OR REPLACE FUNCTION hwstore._rank(metres float8, kind smallint, tags text[]) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE
    WHEN 'tunnel' = ANY (tags) THEN metres + 50000
    WHEN kind & 2 <> 0 OR 'ferry' = ANY (tags) THEN metres + 2000
    WHEN 'motorway' = ANY (tags) OR 'bridge' = ANY (tags) THEN 1.5 * metres + 20
    ELSE metres
END;

CREATE TYPE hwstore._candidate AS (rank float8, spot hwstore._spot);

-- The best spots on edges that have an open direction: at most `most`, by rank and then by id.
CREATE OR REPLACE FUNCTION hwstore._candidates(
    graph hwstore.graph_rows, x float8, y float8, max_metres float8, most integer
) RETURNS hwstore._candidate[]
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE SET enable_sort = off AS $$
DECLARE
    -- Past any map, and short of an overflow.
    farthest CONSTANT float8 := least(max_metres, CASE WHEN graph.geographic THEN 3e7 ELSE 1e18 END);
    radius float8 := graph.tile_size / 16 * CASE WHEN graph.geographic THEN hwstore._metres_per_degree() ELSE 1 END;
    best hwstore._candidate[];
    near record;
    road record;
    spot hwstore._spot;
    rank float8;
    place integer;
BEGIN
    -- PostgreSQL raises an error when a square is too small for float8.
    x := CASE WHEN abs(x) > 1e-100 THEN x ELSE 0 END;
    y := CASE WHEN abs(y) > 1e-100 THEN y ELSE 0 END;
    LOOP
        radius := least(radius, farthest);
        best := '{}';
        FOR near IN SELECT * FROM hwstore._edges_near(graph, x, y, radius) LOOP
            EXIT WHEN near.gap > best[most].rank;
            SELECT line, kind, tags INTO road
            FROM hwstore._road(graph.id, graph.directed, near.edge) WHERE least(forward, backward) < 'Infinity';
            spot := hwstore._foot(graph.geographic, near.edge, road.line, x, y);
            CONTINUE WHEN (spot.metres <= radius) IS NOT TRUE;
            rank := hwstore._rank(spot.metres, road.kind, road.tags);
            place := cardinality(best) + 1;
            WHILE (best[place - 1].rank, (best[place - 1].spot).edge) > (rank, spot.edge) LOOP
                best[place] := best[place - 1];
                place := place - 1;
            END LOOP;
            best[place] := ROW(rank, spot)::hwstore._candidate;  -- or it would pass through text
        END LOOP;
        -- No rank is less than its distance, so nothing farther out can be better.
        EXIT WHEN best[most].rank <= radius OR radius = farthest;
        radius := least(4 * radius, best[most].rank);
    END LOOP;
    RETURN best[:most];
END
$$;

-- The best spot, or an error that says why there is none.
CREATE OR REPLACE FUNCTION hwstore._first_spot(graph hwstore.graph_rows, x float8, y float8, max_metres float8)
RETURNS hwstore._spot
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE AS $$
DECLARE
    swapped CONSTANT text := 'The two may be swapped: the longitude comes first.';
    spot hwstore._spot;
BEGIN
    IF NOT max_metres BETWEEN 0 AND 'Infinity' THEN
        RAISE invalid_parameter_value USING
            MESSAGE = format('max_metres must be a number of at least 0, not %s.', max_metres);
    ELSIF NOT EXISTS (SELECT FROM hwstore.tile_rows WHERE graph_id = graph.id) THEN
        RAISE object_not_in_prerequisite_state USING
            MESSAGE = format('Graph %L has no edges with coordinates, so a point cannot land on it.', graph.name),
            HINT = 'Import it with coordinates, or route between vertices with hwstore.dijkstra.';
    ELSIF graph.geographic AND NOT (abs(x) <= 180 AND abs(y) <= 90) THEN
        RAISE invalid_parameter_value USING
            MESSAGE = format('%s, %s is no longitude and latitude.', x, y),
            HINT = CASE WHEN abs(x) <= 90 AND abs(y) <= 180 THEN swapped
                        ELSE 'Give degrees: from -180 to 180, and then from -90 to 90.' END;
    ELSIF NOT (abs(x) <= 1e18 AND abs(y) <= 1e18) THEN
        RAISE invalid_parameter_value USING MESSAGE = format('%s, %s is no point of a map.', x, y);
    END IF;
    spot := (hwstore._candidates(graph, x, y, max_metres, 1))[1].spot;
    IF spot.edge IS NULL THEN
        RAISE no_data_found USING
            MESSAGE = format('Graph %L has no open road within %s m of %s, %s.', graph.name, max_metres, x, y),
            HINT = CASE WHEN (abs(x) <= 90 OR NOT graph.geographic)
                             AND cardinality(hwstore._candidates(graph, y, x, max_metres, 1)) > 0 THEN swapped
                        ELSE 'Check the coordinate, or give a larger max_metres.' END;
    END IF;
    RETURN spot;
END
$$;
