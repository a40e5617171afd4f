-- From a coordinate to a spot on a road, and from there to nodes. docs/storage.md gives the rules.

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
        OFFSET 0
    ) AS listed
    WHERE least_metres <= radius
    ORDER BY least_metres;
END
$$;

-- The nearest spots on edges that have an open direction: at most `most`, by distance and then by id.
CREATE OR REPLACE FUNCTION hwstore._spots(
    graph hwstore.graph_rows, x float8, y float8, max_metres float8, most integer
) RETURNS hwstore._spot[]
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE SET enable_sort = off AS $$
DECLARE
    -- Past any map, and short of an overflow.
    farthest CONSTANT float8 := least(max_metres, CASE WHEN graph.geographic THEN 3e7 ELSE 1e18 END);
    radius float8 := graph.tile_size / 16 * CASE WHEN graph.geographic THEN hwstore._metres_per_degree() ELSE 1 END;
    spots hwstore._spot[];
    spot hwstore._spot;
    near record;
    place integer;
BEGIN
    -- PostgreSQL raises an error when a square is too small for float8.
    x := CASE WHEN abs(x) > 1e-100 THEN x ELSE 0 END;
    y := CASE WHEN abs(y) > 1e-100 THEN y ELSE 0 END;
    LOOP
        radius := least(radius, farthest);
        spots := '{}';
        FOR near IN SELECT * FROM hwstore._edges_near(graph, x, y, radius) LOOP
            EXIT WHEN near.gap > spots[most].metres;
            spot := (
                SELECT hwstore._foot(graph.geographic, near.edge, line, x, y)
                FROM hwstore._road(graph.id, graph.directed, near.edge) WHERE least(forward, backward) < 'Infinity'
            );
            CONTINUE WHEN (spot.metres <= radius) IS NOT TRUE;
            place := cardinality(spots) + 1;
            WHILE (spots[place - 1].metres, spots[place - 1].edge) > (spot.metres, spot.edge) LOOP
                spots[place] := spots[place - 1];
                place := place - 1;
            END LOOP;
            spots[place] := spot;
        END LOOP;
        EXIT WHEN cardinality(spots) >= most OR radius = farthest;
        radius := 4 * radius;
    END LOOP;
    RETURN spots[:most];
END
$$;

-- The nearest spot, or an error that says why there is none.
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
    spot := (hwstore._spots(graph, x, y, max_metres, 1))[1];
    IF spot.edge IS NULL THEN
        RAISE no_data_found USING
            MESSAGE = format('Graph %L has no open road within %s m of %s, %s.', graph.name, max_metres, x, y),
            HINT = CASE WHEN (abs(x) <= 90 OR NOT graph.geographic)
                             AND cardinality(hwstore._spots(graph, y, x, max_metres, 1)) > 0 THEN swapped
                        ELSE 'Check the coordinate, or give a larger max_metres.' END;
    END IF;
    RETURN spot;
END
$$;

-- The vertex that a spot lies on, or NULL.
CREATE OR REPLACE FUNCTION hwstore._vertex_at(fraction float8, source bigint, target bigint) RETURNS bigint
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE fraction WHEN 0 THEN source WHEN 1 THEN target END;

-- The seeds of a route that starts or ends at a place, with the direction in which it uses the place's edge
-- and the cost of turning onto it. The place is a vertex, or else a spot inside an edge.
CREATE TYPE hwstore._approaches AS (seeds hwstore._seeds, forwards boolean[], turn_costs float8[]);

CREATE OR REPLACE FUNCTION hwstore._approach(
    graph hwstore.graph_rows, vertex bigint, spot hwstore._spot, is_start boolean
) RETURNS hwstore._approaches
LANGUAGE plpgsql STABLE PARALLEL SAFE SET enable_sort = off AS $$
BEGIN
    IF vertex IS NOT NULL THEN
        RETURN ROW(
            CASE WHEN is_start THEN hwstore._start_at(vertex) ELSE hwstore._end_at(graph, vertex) END,
            NULL::boolean[], NULL::float8[]
        );
    END IF;
    RETURN (
        SELECT ROW(ROW(array_agg(node), array_agg(length)), array_agg(is_forward), array_agg(turn_cost))
            ::hwstore._approaches
        FROM (
            -- Both directions of a loop may have the same node.
            SELECT DISTINCT ON (1) coalesce(split.id, junction) AS node, is_forward, turn_cost,
                   round((turn_cost + share * cost) * graph.ticks_per_cost)::bigint AS length
            FROM hwstore._road(graph.id, graph.directed, spot.edge) AS road
            CROSS JOIN LATERAL (VALUES (true, road.forward), (false, road.backward)) AS directions (is_forward, cost)
            CROSS JOIN LATERAL (
                SELECT CASE WHEN is_forward = is_start THEN target ELSE source END AS junction,
                       CASE WHEN is_forward = is_start THEN 1 - spot.fraction ELSE spot.fraction END AS share
            ) AS part
            LEFT JOIN hwstore._nodes_of(graph.id, junction) AS split ON true
            CROSS JOIN LATERAL (
                SELECT CASE WHEN is_start THEN 0 ELSE hwstore._turn_cost(spot.edge, exits, exit_costs) END AS turn_cost
            ) AS turning
            WHERE cost < 'Infinity'
              AND (split.id IS NULL OR spot.edge = ANY (CASE WHEN is_start THEN starts ELSE exits END))
            ORDER BY 1, length, NOT is_forward
        ) AS each_node
    );
END
$$;

-- How many nodes can be reached from a spot, or can reach it, up to a bound.
CREATE OR REPLACE FUNCTION hwstore._reach(graph hwstore.graph_rows, spot hwstore._spot, is_start boolean, most integer)
RETURNS integer
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE SET enable_sort = off AS $$
DECLARE
    on_vertex CONSTANT bigint := (
        SELECT hwstore._vertex_at(spot.fraction, source, target) FROM hwstore._road(graph.id, graph.directed, spot.edge)
    );
BEGIN
    RETURN (
        WITH RECURSIVE reached (node) AS (
            SELECT unnest((hwstore._approach(graph, on_vertex, spot, is_start)).seeds.nodes)
            UNION
            SELECT neighbour FROM reached, LATERAL (
                SELECT unnest(CASE WHEN is_start THEN out_head ELSE in_tail END) AS neighbour
                FROM hwstore.hierarchy_rows WHERE graph_id = graph.id AND vertex = node
            ) AS arcs
        )
        SELECT count(*) FROM (SELECT FROM reached LIMIT most) AS enough
    );
END
$$;

-- The nearest spot that is not on a scrap: for a start, for an end, or with NULL for both.
CREATE OR REPLACE FUNCTION hwstore._land(
    graph hwstore.graph_rows, x float8, y float8, max_metres float8, is_start boolean
) RETURNS hwstore._spot
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    network CONSTANT integer := 200;
    spots hwstore._spot[] := ARRAY[hwstore._first_spot(graph, x, y, max_metres)];
    asked integer := 1;
    chosen hwstore._spot;
    chosen_reach integer;
    reach integer;
    wanted integer := 0;  -- the reach that would take the chosen one's place
    farthest float8 := max_metres;  -- with no network this near, the chosen one is on an island
BEGIN
    FOR rank IN 1 .. 1024 LOOP
        IF rank > asked THEN
            asked := least(12 * asked, 1024);
            spots := hwstore._spots(graph, x, y, least(max_metres, farthest), asked);
        END IF;
        EXIT WHEN rank > cardinality(spots) OR spots[rank].metres > farthest;
        reach := hwstore._reach(graph, spots[rank], is_start IS NOT FALSE, network);
        -- Both ways for a small one, or the top of a one-way street would pass for a network.
        IF is_start IS NULL OR rank > 1 AND reach < network THEN
            reach := least(reach, hwstore._reach(graph, spots[rank], is_start IS FALSE, network));
        END IF;
        IF reach >= wanted THEN
            chosen := spots[rank];
            chosen_reach := reach;
            wanted := least(network, greatest(6, 3 * reach));
            farthest := spots[1].metres + greatest(1000, 8000::float8 / greatest(reach, 1));
        END IF;
        EXIT WHEN chosen_reach = network OR wanted > graph.cover_sizes[1];
    END LOOP;
    RETURN chosen;
END
$$;
