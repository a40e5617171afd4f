SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

CREATE SCHEMA hwstore;

CREATE TYPE hwstore._seeds AS (
	nodes bigint[],
	lengths bigint[]
);

CREATE TYPE hwstore._approaches AS (
	seeds hwstore._seeds,
	forwards boolean[],
	turn_costs double precision[]
);

CREATE TYPE hwstore._leg AS (
	ticks bigint,
	edges bigint[],
	forwards boolean[],
	turn_costs double precision[],
	start_fraction double precision,
	end_fraction double precision
);

CREATE TYPE hwstore._search AS (
	nodes bigint[],
	lengths bigint[],
	parents integer[],
	best bigint,
	up integer,
	down integer
);

CREATE TYPE hwstore._selection AS (
	nodes bigint[],
	tops smallint[],
	arc_ends integer[],
	heads integer[],
	lengths bigint[]
);

CREATE TYPE hwstore._spot AS (
	edge bigint,
	fraction double precision,
	lon double precision,
	lat double precision,
	metres double precision
);

CREATE TYPE hwstore._tree AS (
	nodes bigint[],
	lengths bigint[],
	depths integer[],
	preds bigint[],
	edges bigint[],
	costs double precision[]
);

CREATE FUNCTION hwstore._along(geographic boolean, line double precision[]) RETURNS double precision[]
    LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE
    AS $$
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

SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE hwstore.graph_rows (
    id integer NOT NULL,
    name text NOT NULL,
    revision bigint NOT NULL,
    token bigint NOT NULL,
    directed boolean NOT NULL,
    rule text NOT NULL,
    base_radius bigint NOT NULL,
    ticks_per_cost double precision NOT NULL,
    finest_ticks_per_cost double precision NOT NULL,
    cover_sizes bigint[] NOT NULL,
    arc_counts bigint[] NOT NULL,
    edge_count bigint NOT NULL,
    calibrated_edge_count bigint NOT NULL,
    named_vertices boolean NOT NULL,
    named_edges boolean NOT NULL,
    geographic boolean NOT NULL,
    unit text,
    crs text,
    u_turn_cost double precision DEFAULT 0 NOT NULL,
    turn_count bigint DEFAULT 0 NOT NULL,
    first_extra_node bigint,
    next_extra_node bigint,
    extra_node_count bigint DEFAULT 0 NOT NULL,
    tile_size double precision DEFAULT 0.0078125 NOT NULL,
    tile_revision bigint DEFAULT 0 NOT NULL,
    profile text,
    extract_turns boolean DEFAULT true NOT NULL,
    last_extract_edge bigint DEFAULT 0 NOT NULL
);

CREATE FUNCTION hwstore._approach(graph hwstore.graph_rows, vertex bigint, spot hwstore._spot, is_start boolean) RETURNS hwstore._approaches
    LANGUAGE plpgsql STABLE PARALLEL SAFE
    SET enable_sort TO 'off'
    AS $$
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

CREATE TABLE hwstore.hierarchy_rows (
    vertex bigint NOT NULL,
    midpoint_levels bigint NOT NULL,
    graph_id integer NOT NULL,
    upward_out integer NOT NULL,
    upward_in integer NOT NULL,
    top smallint NOT NULL,
    out_head bigint[] NOT NULL,
    out_length bigint[] NOT NULL,
    in_tail bigint[] NOT NULL,
    in_length bigint[] NOT NULL,
    out_first smallint[] NOT NULL,
    out_last smallint[] NOT NULL,
    unpack_end integer[] NOT NULL,
    unpack bigint[] NOT NULL,
    out_zeros integer[] NOT NULL,
    out_maxedge bigint[] NOT NULL,
    in_zeros integer[] NOT NULL,
    in_first smallint[] NOT NULL,
    in_last smallint[] NOT NULL,
    witness_level smallint[] NOT NULL,
    witness_midpoint bigint[] NOT NULL,
    witness_end integer[] NOT NULL,
    witness_path bigint[] NOT NULL,
    out_microns bigint[] DEFAULT '{}'::bigint[] NOT NULL,
    in_microns bigint[] DEFAULT '{}'::bigint[] NOT NULL
)
WITH (toast_tuple_target='8160');
ALTER TABLE ONLY hwstore.hierarchy_rows ALTER COLUMN out_head SET STATISTICS 0;
ALTER TABLE ONLY hwstore.hierarchy_rows ALTER COLUMN out_length SET STATISTICS 0;
ALTER TABLE ONLY hwstore.hierarchy_rows ALTER COLUMN in_tail SET STATISTICS 0;
ALTER TABLE ONLY hwstore.hierarchy_rows ALTER COLUMN in_length SET STATISTICS 0;
ALTER TABLE ONLY hwstore.hierarchy_rows ALTER COLUMN out_first SET STATISTICS 0;
ALTER TABLE ONLY hwstore.hierarchy_rows ALTER COLUMN out_last SET STATISTICS 0;
ALTER TABLE ONLY hwstore.hierarchy_rows ALTER COLUMN unpack_end SET STATISTICS 0;
ALTER TABLE ONLY hwstore.hierarchy_rows ALTER COLUMN unpack SET STATISTICS 0;
ALTER TABLE ONLY hwstore.hierarchy_rows ALTER COLUMN out_zeros SET STATISTICS 0;
ALTER TABLE ONLY hwstore.hierarchy_rows ALTER COLUMN out_maxedge SET STATISTICS 0;
ALTER TABLE ONLY hwstore.hierarchy_rows ALTER COLUMN in_zeros SET STATISTICS 0;
ALTER TABLE ONLY hwstore.hierarchy_rows ALTER COLUMN in_first SET STATISTICS 0;
ALTER TABLE ONLY hwstore.hierarchy_rows ALTER COLUMN in_last SET STATISTICS 0;
ALTER TABLE ONLY hwstore.hierarchy_rows ALTER COLUMN witness_level SET STATISTICS 0;
ALTER TABLE ONLY hwstore.hierarchy_rows ALTER COLUMN witness_midpoint SET STATISTICS 0;
ALTER TABLE ONLY hwstore.hierarchy_rows ALTER COLUMN witness_end SET STATISTICS 0;
ALTER TABLE ONLY hwstore.hierarchy_rows ALTER COLUMN witness_path SET STATISTICS 0;
ALTER TABLE ONLY hwstore.hierarchy_rows ALTER COLUMN out_microns SET STATISTICS 0;
ALTER TABLE ONLY hwstore.hierarchy_rows ALTER COLUMN in_microns SET STATISTICS 0;

CREATE FUNCTION hwstore._arc(graph integer, tail bigint, head bigint, level integer) RETURNS TABLE(first_level smallint, length bigint, pointer bigint[])
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT hierarchy_rows.out_first[arcs.k] AS out_first,
     hierarchy_rows.out_length[arcs.k] AS out_length,
     hierarchy_rows.unpack[(COALESCE(hierarchy_rows.unpack_end[(arcs.k - 1)], 0) + 1):hierarchy_rows.unpack_end[arcs.k]] AS unpack
    FROM hwstore.hierarchy_rows,
     LATERAL ( SELECT unnest(array_positions(hierarchy_rows.out_head, _arc.head)) AS k) arcs
   WHERE ((hierarchy_rows.graph_id = _arc.graph) AND (hierarchy_rows.vertex = _arc.tail) AND (hierarchy_rows.out_first[arcs.k] <= _arc.level))
  LIMIT 1;
END;

CREATE FUNCTION hwstore._as_array(ids bigint[]) RETURNS bigint[]
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN ids;

CREATE FUNCTION hwstore._as_array(id bigint) RETURNS bigint[]
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN (id IS NOT NULL) THEN ARRAY[id] ELSE NULL::bigint[] END;

CREATE FUNCTION hwstore._as_array(spelled text) RETURNS bigint[]
    LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$
BEGIN
    IF strpos(spelled COLLATE "C", '{') > 0 THEN
        RETURN spelled::bigint[];
    END IF;
    RETURN ARRAY[spelled::bigint];
END
$$;

CREATE FUNCTION hwstore._cell(coordinate double precision, side double precision, back integer) RETURNS integer
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN LEAST(GREATEST((floor((coordinate / side)) - (back)::double precision), ('-134217727'::integer)::double precision), (134217727)::double precision);

CREATE FUNCTION hwstore._eastward(geographic boolean, degrees double precision) RETURNS double precision
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN (geographic AND (abs(degrees) > (180)::double precision)) THEN (degrees - (sign(degrees) * (360)::double precision)) ELSE degrees END;

CREATE FUNCTION hwstore._open_cost(cost double precision, opposite_cost double precision, directed boolean, closed boolean) RETURNS double precision
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN LEAST(CASE WHEN ((NOT closed) AND (cost >= (0)::double precision)) THEN cost ELSE NULL::double precision END, CASE WHEN ((NOT closed) AND (NOT directed) AND (opposite_cost >= (0)::double precision)) THEN opposite_cost ELSE NULL::double precision END, 'Infinity'::double precision);

CREATE TABLE hwstore.edge_rows (
    id bigint NOT NULL,
    source bigint NOT NULL,
    target bigint NOT NULL,
    cost double precision NOT NULL,
    reverse_cost double precision NOT NULL,
    graph_id integer NOT NULL,
    closed boolean NOT NULL,
    way_id bigint,
    name text,
    shape double precision[],
    metres double precision,
    metres_given boolean DEFAULT false NOT NULL,
    kind smallint DEFAULT 0 NOT NULL,
    street text,
    original_cost double precision,
    original_reverse_cost double precision,
    set_cost double precision,
    set_reverse_cost double precision,
    marks smallint,
    speeds double precision[],
    osm_nodes bigint[]
);
ALTER TABLE ONLY hwstore.edge_rows ALTER COLUMN shape SET STATISTICS 0;
ALTER TABLE ONLY hwstore.edge_rows ALTER COLUMN speeds SET STATISTICS 0;
ALTER TABLE ONLY hwstore.edge_rows ALTER COLUMN osm_nodes SET STATISTICS 0;

CREATE FUNCTION hwstore._edge_cost(graph integer, directed boolean, edge bigint, tail bigint) RETURNS TABLE(cost double precision, is_forward boolean)
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT
         CASE
             WHEN direction.is_forward THEN costs.forward
             ELSE costs.backward
         END AS backward,
     direction.is_forward
    FROM hwstore.edge_rows stored,
     LATERAL ( SELECT hwstore._open_cost(stored.cost, stored.reverse_cost, _edge_cost.directed, stored.closed) AS forward,
             hwstore._open_cost(stored.reverse_cost, stored.cost, _edge_cost.directed, stored.closed) AS backward) costs,
     LATERAL ( SELECT ((stored.source = _edge_cost.tail) AND ((stored.target <> _edge_cost.tail) OR (costs.forward <= costs.backward))) AS is_forward) direction
   WHERE ((stored.graph_id = _edge_cost.graph) AND ((stored.id >= _edge_cost.edge) AND (stored.id <= _edge_cost.edge)))
   ORDER BY stored.id
  LIMIT 1;
END;

CREATE FUNCTION hwstore._edges_near(graph hwstore.graph_rows, at_x double precision, at_y double precision, radius double precision) RETURNS TABLE(edge bigint, gap double precision)
    LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE
    AS $$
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

CREATE FUNCTION hwstore._end_at(graph hwstore.graph_rows, target bigint) RETURNS hwstore._seeds
    LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE
    SET enable_sort TO 'off'
    AS $$
DECLARE
    nodes bigint[];
BEGIN
    IF graph.first_extra_node IS NOT NULL THEN
        SELECT coalesce(array_agg(id) FILTER (WHERE is_end), '{}') INTO nodes
        FROM hwstore._nodes_of(graph.id, target) HAVING count(*) > 0;
    END IF;
    nodes := coalesce(nodes, ARRAY[target]);
    RETURN ROW(nodes, array_fill(0::bigint, ARRAY[cardinality(nodes)]));
END
$$;

CREATE FUNCTION hwstore._first_spot(graph hwstore.graph_rows, x double precision, y double precision, max_metres double precision) RETURNS hwstore._spot
    LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE
    SET search_path TO 'pg_catalog', 'pg_temp'
    SET plan_cache_mode TO 'force_generic_plan'
    SET jit TO 'off'
    SET enable_indexscan TO 'on'
    SET enable_seqscan TO 'off'
    SET enable_bitmapscan TO 'off'
    SET enable_memoize TO 'off'
    SET max_parallel_workers_per_gather TO '0'
    AS $$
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

CREATE FUNCTION hwstore._foot(geographic boolean, edge bigint, line double precision[], x double precision, y double precision) RETURNS hwstore._spot
    LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE
    AS $$
DECLARE
    squeeze CONSTANT float8 := CASE WHEN geographic THEN cos(radians(y)) ELSE 1 END;
    along CONSTANT float8[] := hwstore._along(geographic, line);
    total CONSTANT float8 := along[cardinality(along)];
    spot hwstore._spot;
    least_off float8 := 'Infinity';
    east float8;
    north float8;
    run float8;
    across float8;
    up float8;
    share float8;
    off float8;
BEGIN
    FOR at IN 1 .. cardinality(line) - 2 BY 2 LOOP
        east := hwstore._eastward(geographic, line[at + 2] - line[at]);
        north := line[at + 3] - line[at + 1];
        run := east * squeeze;
        -- From the segment's middle, so that both of its ends lie on the same side of the world.
        across := (hwstore._eastward(geographic, x - (line[at] + east / 2)) + east / 2) * squeeze;
        up := y - line[at + 1];
        share := CASE
            WHEN x = line[at + 2] AND y = line[at + 3] THEN 1
            WHEN x = line[at] AND y = line[at + 1] OR run = 0 AND north = 0 THEN 0
            ELSE least(greatest((across * run + up * north) / (run * run + north * north), 0), 1)
        END;
        off := (across - share * run) ^ 2 + (up - share * north) ^ 2;
        CONTINUE WHEN off >= least_off;
        least_off := off;
        spot.lon := CASE WHEN share < 1 THEN hwstore._eastward(geographic, line[at] + share * east)
                         ELSE line[at + 2] END;
        spot.lat := CASE WHEN share < 1 THEN line[at + 1] + share * north ELSE line[at + 3] END;
        spot.fraction := along[at / 2 + 1]
            + share * hwstore._metres(geographic, line[at], line[at + 1], line[at + 2], line[at + 3]);
    END LOOP;
    RETURN ROW(
        edge, CASE WHEN total > 0 THEN spot.fraction / total ELSE 0 END, spot.lon, spot.lat,
        hwstore._metres(geographic, x, y, spot.lon, spot.lat)
    );
END
$$;

CREATE FUNCTION hwstore._funnel(graph hwstore.graph_rows, starts hwstore._seeds, ends hwstore._seeds) RETURNS hwstore._search
    LANGUAGE plpgsql STABLE PARALLEL SAFE
    AS $$
DECLARE
    no_way CONSTANT bigint := 1::bigint << 62;
    this_graph CONSTANT integer := graph.id;
    reach bigint[];  -- at l + 1, the ball of level l: r(1) + ... + r(l + 1), beyond the farthest seed
    radius float8 := graph.base_radius;
    ball float8 := 0;

    nodes bigint[] := starts.nodes || ends.nodes;
    lengths bigint[] := starts.lengths || ends.lengths;
    slot_count integer := coalesce(cardinality(nodes), 0);
    parents integer[] := array_fill(NULL::integer, ARRAY[slot_count]);
    forwards boolean[];
    is_pending boolean[];
    -- From a node and a side to a slot: each bucket's first slot, and each slot's next.
    modulus integer := 0;
    buckets integer[];
    chain integer[];

    pending integer[] := '{}';
    waiting integer[];
    nearest bigint := 0;  -- at most the least pending length
    band_end bigint;
    band integer[];
    band_nodes bigint[];
    band_forwards boolean[];

    best bigint := no_way;
    up integer;
    down integer;
    stored record;
    tail integer;
    head integer;
    side integer;  -- how far along its buckets lie
    node bigint;
    length bigint;
    offer bigint;
BEGIN
    FOR slot IN 1 .. slot_count LOOP
        forwards[slot] := slot <= coalesce(cardinality(starts.nodes), 0);
        is_pending[slot] := true;
        pending[slot] := slot;
        ball := greatest(ball, lengths[slot]);
    END LOOP;
    FOR level IN 1 .. cardinality(graph.cover_sizes) LOOP
        radius := radius * hwstore._growth(graph.rule);
        ball := ball + radius;
        -- A ball that is too wide does no harm, and the one past the top level need not fit a bigint.
        reach[level] := least(ball * (1 + 1e-9), no_way);
    END LOOP;

    WHILE cardinality(pending) > 0 LOOP
        IF slot_count > modulus THEN
            modulus := hwstore._next_modulus(modulus);
            buckets := hwstore._no_buckets(modulus, 2);
            FOR slot IN 1 .. slot_count LOOP
                side := CASE WHEN forwards[slot] THEN 0 ELSE 2 * modulus END;
                chain[slot] := buckets[nodes[slot] % modulus + side];
                buckets[nodes[slot] % modulus + side] := slot;
            END LOOP;
        END IF;

        -- Wider bands expand more nodes twice, and narrower ones take more rounds.
        band_end := nearest + 3 * least(nearest, 1::bigint << 58) + graph.base_radius;
        waiting := pending;
        pending := '{}';
        band := '{}';
        band_nodes := '{}';
        band_forwards := '{}';
        nearest := no_way;
        FOREACH tail IN ARRAY waiting LOOP
            IF lengths[tail] > band_end THEN
                pending := array_append(pending, tail);
                nearest := least(nearest, lengths[tail]);
            ELSIF lengths[tail] < best THEN
                band := array_append(band, tail);
                band_nodes := array_append(band_nodes, nodes[tail]);
                band_forwards := array_append(band_forwards, forwards[tail]);
            ELSE
                is_pending[tail] := false;
            END IF;
        END LOOP;

        <<expanding>>
        FOR stored IN
            SELECT slot, arcs.*
            FROM (SELECT unnest(band) AS slot, unnest(band_nodes) AS id, unnest(band_forwards) AS is_out) AS due,
                 LATERAL (
                     SELECT top,
                            CASE WHEN is_out THEN upward_out ELSE upward_in END AS onward_count,
                            CASE WHEN is_out THEN upward_in ELSE upward_out END AS back_count,
                            CASE WHEN is_out THEN out_head ELSE in_tail END AS onward_nodes,
                            CASE WHEN is_out THEN out_length ELSE in_length END AS onward_lengths,
                            CASE WHEN is_out THEN in_tail ELSE out_head END AS back_nodes,
                            CASE WHEN is_out THEN in_length ELSE out_length END AS back_lengths
                     FROM hwstore.hierarchy_rows WHERE graph_id = this_graph AND vertex = due.id
                     OFFSET 0  -- keeps this a probe for each node, whatever the statistics say
                 ) AS arcs
        LOOP
            tail := stored.slot;
            side := CASE WHEN forwards[tail] THEN 0 ELSE 2 * modulus END;
            length := lengths[tail];
            is_pending[tail] := false;

            head := buckets[nodes[tail] % modulus + 2 * modulus - side];
            WHILE nodes[head] <> nodes[tail] LOOP
                head := chain[head];
            END LOOP;
            IF length + lengths[head] < best THEN
                best := length + lengths[head];
                up := CASE WHEN forwards[tail] THEN tail ELSE head END;
                down := tail + head - up;
            END IF;

            CONTINUE WHEN length > reach[stored.top + 1] OR length >= best;
            -- Stall on demand: an arc of the node's own level reaches it more cheaply.
            FOR arc IN 1 .. stored.back_count LOOP
                CONTINUE expanding WHEN (
                    lengths[buckets[stored.back_nodes[arc] % modulus + side]] + stored.back_lengths[arc] < length
                ) IS TRUE AND nodes[buckets[stored.back_nodes[arc] % modulus + side]] = stored.back_nodes[arc];
            END LOOP;

            FOR arc IN 1 .. stored.onward_count LOOP
                node := stored.onward_nodes[arc];
                head := buckets[node % modulus + side];
                WHILE nodes[head] <> node LOOP
                    head := chain[head];
                END LOOP;
                offer := length + stored.onward_lengths[arc];
                CONTINUE WHEN lengths[head] <= offer OR offer >= best;
                IF head = 0 THEN
                    slot_count := slot_count + 1;
                    head := slot_count;
                    nodes[head] := node;
                    forwards[head] := side = 0;
                    chain[head] := buckets[node % modulus + side];
                    buckets[node % modulus + side] := head;
                END IF;
                lengths[head] := offer;
                parents[head] := tail;
                nearest := least(nearest, offer);
                CONTINUE WHEN is_pending[head];
                is_pending[head] := true;
                pending := array_append(pending, head);
            END LOOP;
        END LOOP;
    END LOOP;
    RETURN ROW(nodes, lengths, parents, nullif(best, no_way), up, down);
END
$$;

CREATE FUNCTION hwstore._geometry(geographic boolean, line double precision[]) RETURNS jsonb
    LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE
    SET extra_float_digits TO '1'
    AS $$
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

CREATE FUNCTION hwstore._graph(graph text) RETURNS hwstore.graph_rows
    LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE
    AS $$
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

CREATE FUNCTION hwstore._growth(rule text) RETURNS integer
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE rule WHEN 'fast'::text THEN 2 WHEN 'paper'::text THEN 8 ELSE NULL::integer END;

CREATE FUNCTION hwstore._is_extra(node bigint, first_extra_node bigint) RETURNS boolean
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN COALESCE(((node >= first_extra_node) AND (node <= (first_extra_node + '4294967295'::bigint))), false);

CREATE FUNCTION hwstore._known_vertices(graph hwstore.graph_rows, ids bigint[]) RETURNS bigint[]
    LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE
    AS $$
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

CREATE FUNCTION hwstore._land(graph hwstore.graph_rows, x double precision, y double precision, max_metres double precision, is_start boolean) RETURNS hwstore._spot
    LANGUAGE plpgsql STABLE PARALLEL SAFE
    SET search_path TO 'pg_catalog', 'pg_temp'
    SET plan_cache_mode TO 'force_generic_plan'
    SET jit TO 'off'
    SET enable_indexscan TO 'on'
    SET enable_seqscan TO 'off'
    SET enable_bitmapscan TO 'off'
    SET enable_memoize TO 'off'
    SET max_parallel_workers_per_gather TO '0'
    AS $$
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

CREATE FUNCTION hwstore._leg_between(graph hwstore.graph_rows, start_vertex bigint, start hwstore._spot, end_vertex bigint, finish hwstore._spot) RETURNS hwstore._leg
    LANGUAGE plpgsql STABLE PARALLEL SAFE
    SET enable_sort TO 'off'
    SET search_path TO 'pg_catalog', 'pg_temp'
    SET plan_cache_mode TO 'force_generic_plan'
    SET jit TO 'off'
    SET enable_indexscan TO 'on'
    SET enable_seqscan TO 'off'
    SET enable_bitmapscan TO 'off'
    SET enable_memoize TO 'off'
    SET max_parallel_workers_per_gather TO '0'
    AS $$
DECLARE
    first_road record;
    last_road record;
    leaving hwstore._approaches;
    arriving hwstore._approaches;
    search hwstore._search;
    packed bigint[];
    first_seed integer;
    last_seed integer;
    is_charging boolean[];
    is_forward boolean;
    direct float8;
    leg hwstore._leg := ROW(0, '{}', '{}', '{}', 0, 0);
BEGIN
    SELECT * INTO first_road FROM hwstore._road(graph.id, graph.directed, start.edge);
    SELECT * INTO last_road FROM hwstore._road(graph.id, graph.directed, finish.edge);
    start_vertex := coalesce(start_vertex, hwstore._vertex_at(start.fraction, first_road.source, first_road.target));
    end_vertex := coalesce(end_vertex, hwstore._vertex_at(finish.fraction, last_road.source, last_road.target));
    IF start_vertex = end_vertex THEN
        RETURN leg;
    END IF;
    leaving := hwstore._approach(graph, start_vertex, start, true);
    arriving := hwstore._approach(graph, end_vertex, finish, false);
    search := hwstore._funnel(graph, leaving.seeds, arriving.seeds);

    IF start_vertex IS NULL AND end_vertex IS NULL AND start.edge = finish.edge THEN
        is_forward := start.fraction < finish.fraction
            OR start.fraction = finish.fraction AND first_road.forward < 'Infinity';
        direct := nullif(CASE WHEN is_forward THEN first_road.forward ELSE first_road.backward END, 'Infinity');
        leg.ticks := CASE WHEN start.fraction = finish.fraction THEN 0
                          ELSE round(abs(finish.fraction - start.fraction) * direct * graph.ticks_per_cost) END;
        IF leg.ticks = least(leg.ticks, search.best) THEN
            RETURN ROW(
                leg.ticks, ARRAY[start.edge], ARRAY[is_forward], ARRAY[0::float8], start.fraction, finish.fraction
            );
        END IF;
    END IF;
    leg.ticks := search.best;
    IF leg.ticks IS NULL THEN
        RETURN leg;
    END IF;

    packed := hwstore._packed_path(search, search.up, search, search.down);
    first_seed := array_position((leaving.seeds).nodes, packed[1]);
    last_seed := array_position((arriving.seeds).nodes, packed[cardinality(packed)]);
    SELECT array_agg(edge) FILTER (WHERE edge_follows), array_agg(step.is_forward) FILTER (WHERE edge_follows),
           array_agg(turn_cost) FILTER (WHERE edge_follows), array_agg(step.is_charging)
    INTO leg.edges, leg.forwards, leg.turn_costs, is_charging
    FROM (
        SELECT *, edge IS NOT NULL AS edge_follows FROM hwstore._unpack(
            graph, packed, leg.ticks - (leaving.seeds).lengths[first_seed] - (arriving.seeds).lengths[last_seed]
        )
    ) AS step;

    -- On an edge that costs nothing, a first or last step may merely turn back: it is then the partly used one.
    IF start_vertex IS NULL AND (
        leg.edges[1] = start.edge AND leg.forwards[1] <> leaving.forwards[first_seed] AND NOT is_charging[1]
    ) IS NOT TRUE THEN
        leg.edges := start.edge || leg.edges;
        leg.forwards := leaving.forwards[first_seed] || leg.forwards;
        leg.turn_costs := 0::float8 || leg.turn_costs;
    END IF;
    IF end_vertex IS NULL AND (
        cardinality(is_charging) > 1 AND leg.edges[cardinality(leg.edges)] = finish.edge
        AND leg.forwards[cardinality(leg.edges)] <> arriving.forwards[last_seed]
        AND NOT is_charging[cardinality(is_charging)]
    ) IS NOT TRUE THEN
        leg.edges := leg.edges || finish.edge;
        leg.forwards := leg.forwards || arriving.forwards[last_seed];
        leg.turn_costs := leg.turn_costs || arriving.turn_costs[last_seed];
    END IF;
    leg.start_fraction := CASE WHEN start_vertex IS NULL THEN start.fraction ELSE (NOT leg.forwards[1])::integer END;
    leg.end_fraction := CASE WHEN end_vertex IS NULL THEN finish.fraction
                             ELSE leg.forwards[cardinality(leg.edges)]::integer END;
    RETURN leg;
END
$$;

CREATE FUNCTION hwstore._limit_in_ticks(cost_limit double precision, ticks_per_cost double precision) RETURNS bigint
    LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE
    AS $$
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

CREATE FUNCTION hwstore._look_up(key bigint, keys bigint[], entries bigint[]) RETURNS bigint
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN ((keys)[width_bucket(key, keys)] = key) THEN (entries)[width_bucket(key, keys)] ELSE NULL::bigint END;

CREATE FUNCTION hwstore._meeting_path(up hwstore._search, down hwstore._search, ticks bigint) RETURNS bigint[]
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    SET enable_nestloop TO 'off'
    AS $$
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

CREATE FUNCTION hwstore._meetings(ups hwstore._search[], downs hwstore._search[]) RETURNS TABLE(up integer, down integer, ticks bigint)
    LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE
    SET enable_sort TO 'off'
    SET enable_hashagg TO 'on'
    AS $$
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

CREATE FUNCTION hwstore._metres_per_degree() RETURNS double precision
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN radians((6371008.8)::double precision);

CREATE FUNCTION hwstore._metres(geographic boolean, x1 double precision, y1 double precision, x2 double precision, y2 double precision) RETURNS double precision
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN geographic THEN (((2)::double precision * hwstore._metres_per_degree()) * (((180)::double precision / pi()) * asin(LEAST((1)::double precision, sqrt(((sin((radians((y2 - y1)) / (2)::double precision)) ^ (2)::double precision) + ((cos(radians(y1)) * cos(radians(y2))) * (sin((radians((x2 - x1)) / (2)::double precision)) ^ (2)::double precision)))))))) ELSE (point(x1, y1) <-> point(x2, y2)) END;

CREATE FUNCTION hwstore._next_band(lengths bigint[], expansions integer, INOUT band_end bigint, INOUT band_width bigint, INOUT beyond integer[], OUT due integer[]) RETURNS record
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    AS $$
DECLARE
    nearest bigint;
BEGIN
    SELECT array_agg(slot), min(lengths[slot]) INTO beyond, nearest
    FROM (SELECT unnest(beyond) AS slot) AS reached WHERE lengths[slot] > band_end;
    band_width := CASE WHEN expansions < 2 * cardinality(beyond) THEN least(band_width * 3 / 2 + 1, 1::bigint << 58)
                       ELSE band_width * 3 / 4 END;
    band_end := nearest + band_width;
    due := ARRAY(SELECT slot FROM (SELECT unnest(beyond) AS slot) AS waiting WHERE lengths[slot] <= band_end);
END
$$;

CREATE FUNCTION hwstore._next_modulus(modulus integer) RETURNS integer
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN GREATEST(((3 * modulus) + 10), 1021);

CREATE FUNCTION hwstore._no_buckets(modulus integer, sides integer) RETURNS integer[]
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN array_fill(0, ARRAY[((2 * sides) * modulus)], ARRAY[(- modulus)]);

CREATE TABLE hwstore.node_rows (
    id bigint NOT NULL,
    vertex bigint NOT NULL,
    depth double precision,
    graph_id integer NOT NULL,
    phase smallint NOT NULL,
    is_end boolean NOT NULL,
    path bigint[] NOT NULL,
    starts bigint[] NOT NULL,
    exits bigint[] NOT NULL,
    exit_costs double precision[] NOT NULL
);

CREATE FUNCTION hwstore._node(graph integer, node bigint) RETURNS TABLE(vertex bigint, is_end boolean, is_charging boolean, exits bigint[], exit_costs double precision[])
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT node_rows.vertex,
     node_rows.is_end,
     (node_rows.path <> '{}'::bigint[]),
     node_rows.exits,
     node_rows.exit_costs
    FROM hwstore.node_rows
   WHERE ((node_rows.graph_id = _node.graph) AND ((node_rows.id >= _node.node) AND (node_rows.id <= _node.node)))
   ORDER BY node_rows.id
  LIMIT 1;
END;

CREATE FUNCTION hwstore._nodes_of(graph integer, split bigint) RETURNS TABLE(id bigint, is_end boolean, starts bigint[], exits bigint[], exit_costs double precision[])
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT node_rows.id,
     node_rows.is_end,
     node_rows.starts,
     node_rows.exits,
     node_rows.exit_costs
    FROM hwstore.node_rows
   WHERE ((node_rows.graph_id = _nodes_of.graph) AND ((node_rows.vertex >= _nodes_of.split) AND (node_rows.vertex <= _nodes_of.split)))
   ORDER BY node_rows.vertex
  OFFSET 0;
END;

CREATE FUNCTION hwstore._packed_path(up hwstore._search, up_slot integer, down hwstore._search, down_slot integer) RETURNS bigint[]
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    AS $$
DECLARE
    packed bigint[];
BEGIN
    WHILE up_slot IS NOT NULL LOOP
        packed := array_prepend(up.nodes[up_slot], packed);
        up_slot := up.parents[up_slot];
    END LOOP;
    WHILE down.parents[down_slot] IS NOT NULL LOOP
        down_slot := down.parents[down_slot];
        packed := array_append(packed, down.nodes[down_slot]);
    END LOOP;
    RETURN packed;
END
$$;

CREATE FUNCTION hwstore._packed_paths(graph hwstore.graph_rows, sources bigint[], targets bigint[]) RETURNS TABLE(source bigint, target bigint, packed bigint[], ticks bigint)
    LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE
    AS $$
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

CREATE FUNCTION hwstore._places_off_cycles(nodes bigint[]) RETURNS integer[]
    LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE
    AS $$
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

CREATE FUNCTION hwstore._places_off_u_turns(graph integer, nodes bigint[], edges bigint[], places integer[]) RETURNS integer[]
    LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE
    AS $$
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

CREATE FUNCTION hwstore._points_between(geographic boolean, line double precision[], start double precision, finish double precision) RETURNS double precision[]
    LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE
    AS $$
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

CREATE FUNCTION hwstore._reach(graph hwstore.graph_rows, spot hwstore._spot, is_start boolean, most integer) RETURNS integer
    LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE
    SET enable_sort TO 'off'
    AS $$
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

CREATE TABLE hwstore.vertex_rows (
    id bigint NOT NULL,
    x double precision,
    y double precision,
    graph_id integer NOT NULL,
    name text
);

CREATE FUNCTION hwstore._road(graph integer, directed boolean, edge bigint) RETURNS TABLE(source bigint, target bigint, forward double precision, backward double precision, metres double precision, line double precision[])
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT stored.source,
     stored.target,
     hwstore._open_cost(stored.cost, stored.reverse_cost, _road.directed, stored.closed) AS _open_cost,
     hwstore._open_cost(stored.reverse_cost, stored.cost, _road.directed, stored.closed) AS _open_cost,
     stored.metres,
         CASE
             WHEN ((ends.first IS NOT NULL) AND (ends.last IS NOT NULL)) THEN ((ends.first || stored.shape[3:(cardinality(stored.shape) - 2)]) || ends.last)
             ELSE NULL::double precision[]
         END AS "case"
    FROM ( SELECT edge_rows.id,
             edge_rows.source,
             edge_rows.target,
             edge_rows.cost,
             edge_rows.reverse_cost,
             edge_rows.graph_id,
             edge_rows.closed,
             edge_rows.way_id,
             edge_rows.name,
             edge_rows.shape,
             edge_rows.metres,
             edge_rows.metres_given,
             edge_rows.kind,
             edge_rows.street,
             edge_rows.original_cost,
             edge_rows.original_reverse_cost,
             edge_rows.set_cost,
             edge_rows.set_reverse_cost,
             edge_rows.marks,
             edge_rows.speeds,
             edge_rows.osm_nodes
            FROM hwstore.edge_rows
           WHERE ((edge_rows.graph_id = _road.graph) AND ((edge_rows.id >= _road.edge) AND (edge_rows.id <= _road.edge)))
           ORDER BY edge_rows.id
          LIMIT 1) stored,
     LATERAL ( SELECT COALESCE(( SELECT
                         CASE
                             WHEN (vertex_rows.x IS NOT NULL) THEN ARRAY[vertex_rows.x, vertex_rows.y]
                             ELSE NULL::double precision[]
                         END AS "case"
                    FROM hwstore.vertex_rows
                   WHERE ((vertex_rows.graph_id = _road.graph) AND ((vertex_rows.id >= stored.source) AND (vertex_rows.id <= stored.source)))
                   ORDER BY vertex_rows.id
                  LIMIT 1), NULLIF(stored.shape[1:2], '{}'::double precision[])) AS first,
             COALESCE(( SELECT
                         CASE
                             WHEN (vertex_rows.x IS NOT NULL) THEN ARRAY[vertex_rows.x, vertex_rows.y]
                             ELSE NULL::double precision[]
                         END AS "case"
                    FROM hwstore.vertex_rows
                   WHERE ((vertex_rows.graph_id = _road.graph) AND ((vertex_rows.id >= stored.target) AND (vertex_rows.id <= stored.target)))
                   ORDER BY vertex_rows.id
                  LIMIT 1), NULLIF(stored.shape[(cardinality(stored.shape) - 1):], '{}'::double precision[])) AS last
          OFFSET 0) ends;
END;

CREATE FUNCTION hwstore._searches(graph hwstore.graph_rows, vertices bigint[], forward boolean) RETURNS hwstore._search[]
    LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE
    AS $$
BEGIN
    RETURN ARRAY(
        SELECT CASE WHEN forward THEN hwstore._funnel(graph, hwstore._start_at(vertex), NULL)
                    ELSE hwstore._funnel(graph, NULL, hwstore._end_at(graph, vertex)) END
        FROM unnest(vertices) AS vertex
    );
END
$$;

CREATE FUNCTION hwstore._select(graph integer, roots bigint[], forward boolean) RETURNS hwstore._selection
    LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE
    SET work_mem TO '64MB'
    AS $$
DECLARE
    selection hwstore._selection;
    found_nodes record;
BEGIN
    WITH RECURSIVE selected (node) AS (
        SELECT unnest(roots)
        UNION
        SELECT above FROM selected, LATERAL (
            SELECT unnest(CASE WHEN forward THEN in_tail[:upward_in] ELSE out_head[:upward_out] END) AS above
            FROM hwstore.hierarchy_rows WHERE graph_id = graph AND vertex = node
        ) AS arcs
    )
    SELECT ARRAY(SELECT node FROM selected ORDER BY node) AS ids INTO found_nodes;

    WITH stored AS MATERIALIZED (
        SELECT slot::integer, arcs.*
        FROM unnest(found_nodes.ids) WITH ORDINALITY AS selected (node, slot), LATERAL (
            SELECT top, CASE WHEN forward THEN in_tail[:upward_in] ELSE out_head[:upward_out] END AS above,
                   CASE WHEN forward THEN in_length[:upward_in] ELSE out_length[:upward_out] END AS lengths
            FROM hwstore.hierarchy_rows WHERE graph_id = graph AND vertex = node
            OFFSET 0
        ) AS arcs
    ), arcs AS (
        SELECT array_agg(tail) AS tails, array_agg(head) AS heads, array_agg(length) AS lengths
        FROM (
            SELECT width_bucket(unnest(above), found_nodes.ids) AS tail, slot AS head, unnest(lengths) AS length
            FROM stored ORDER BY tail
        ) AS ordered
    )
    SELECT found_nodes.ids, ARRAY(SELECT top FROM stored),
           ARRAY(SELECT coalesce(width_bucket(slot, tails), 0) FROM stored), heads, lengths
    INTO selection FROM arcs;
    RETURN selection;
END
$$;

CREATE FUNCTION hwstore._spots(graph hwstore.graph_rows, x double precision, y double precision, max_metres double precision, most integer) RETURNS hwstore._spot[]
    LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE
    SET enable_sort TO 'off'
    AS $$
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

CREATE FUNCTION hwstore._start_at(vertex bigint) RETURNS hwstore._seeds
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN ROW(ARRAY[vertex], ARRAY[(0)::bigint])::hwstore._seeds;

CREATE FUNCTION hwstore._sweeps(graph hwstore.graph_rows, sources bigint[], targets bigint[]) RETURNS TABLE(source bigint, target bigint, ticks bigint)
    LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE
    AS $$
DECLARE
    no_way CONSTANT bigint := 1::bigint << 62;
    forward CONSTANT boolean := cardinality(sources) <= cardinality(targets);
    many record;  -- a vertex for each of its seeds
    selection hwstore._selection;
    arc_ends integer[];
    heads integer[];
    arc_lengths bigint[];

    root bigint;
    search hwstore._search;
    lengths bigint[];
    is_pending boolean[];
    band integer[];
    pending integer[];
    tail integer;
    head integer;
    length bigint;
BEGIN
    SELECT array_agg(vertex) AS vertices, coalesce(array_agg(node), '{}') AS nodes INTO many
    FROM unnest(CASE WHEN forward THEN targets ELSE sources END) AS vertex,
         unnest((CASE WHEN forward THEN hwstore._end_at(graph, vertex) ELSE hwstore._start_at(vertex) END).nodes)
             AS node;
    selection := hwstore._select(graph.id, many.nodes, forward);
    arc_ends := selection.arc_ends;
    arc_ends[0] := 0;
    heads := selection.heads;
    arc_lengths := selection.lengths;

    FOREACH root IN ARRAY CASE WHEN forward THEN sources ELSE targets END LOOP
        search := (hwstore._searches(graph, ARRAY[root], forward))[1];
        lengths := array_fill(no_way, ARRAY[cardinality(selection.nodes)]);
        is_pending := array_fill(true, ARRAY[cardinality(selection.nodes)]);
        FOR slot IN 1 .. cardinality(search.nodes) LOOP
            head := width_bucket(search.nodes[slot], selection.nodes);
            IF selection.nodes[head] = search.nodes[slot] THEN
                lengths[head] := search.lengths[slot];
            END IF;
        END LOOP;

        FOR level IN REVERSE cardinality(graph.cover_sizes) - 1 .. 0 LOOP
            -- The arcs inside a level form small clusters, which are relaxed until nothing moves.
            pending := array_positions(selection.tops, level::smallint);
            WHILE cardinality(pending) > 0 LOOP
                band := pending;
                pending := '{}';
                FOREACH tail IN ARRAY band LOOP
                    is_pending[tail] := false;
                    length := lengths[tail];
                    FOR arc IN arc_ends[tail - 1] + 1 .. arc_ends[tail] LOOP
                        CONTINUE WHEN lengths[heads[arc]] <= length + arc_lengths[arc];
                        head := heads[arc];
                        lengths[head] := length + arc_lengths[arc];
                        CONTINUE WHEN is_pending[head];
                        is_pending[head] := true;
                        pending := array_append(pending, head);
                    END LOOP;
                END LOOP;
            END LOOP;
        END LOOP;

        RETURN QUERY
        SELECT CASE WHEN forward THEN root ELSE vertex END, CASE WHEN forward THEN vertex ELSE root END, shortest
        FROM (
            SELECT vertex, min(lengths[width_bucket(node, selection.nodes)]) AS shortest
            FROM unnest(many.vertices, many.nodes) AS seeds (vertex, node)
            GROUP BY vertex
        ) AS reached
        WHERE shortest < no_way;
    END LOOP;
END
$$;

CREATE FUNCTION hwstore._trace(graph hwstore.graph_rows, leg hwstore._leg, start hwstore._spot, finish hwstore._spot, OUT metres double precision, OUT line double precision[]) RETURNS record
    LANGUAGE plpgsql STABLE PARALLEL SAFE
    SET enable_sort TO 'off'
    AS $$
DECLARE
    part record;
    coordinate float8;
BEGIN
    metres := 0;
    line := ARRAY[start.lon, start.lat];
    FOR part IN
        SELECT road.*, is_forward, number = cardinality(leg.edges) AS is_last,
               CASE number WHEN 1 THEN leg.start_fraction ELSE (NOT is_forward)::integer END AS first_share,
               CASE number WHEN cardinality(leg.edges) THEN leg.end_fraction ELSE is_forward::integer END AS last_share
        FROM unnest(leg.edges, leg.forwards) WITH ORDINALITY AS steps (edge, is_forward, number),
             hwstore._road(graph.id, graph.directed, edge) AS road
    LOOP
        metres := metres + part.metres * abs(part.last_share - part.first_share);
        IF part.line IS NULL OR line IS NULL THEN
            line := NULL;
            CONTINUE;
        END IF;
        FOREACH coordinate IN ARRAY
            hwstore._points_between(graph.geographic, part.line, part.first_share, part.last_share)
            || CASE WHEN part.is_last THEN NULL WHEN part.is_forward THEN part.line[cardinality(part.line) - 1:]
                    ELSE part.line[1:2] END
        LOOP
            line := array_append(line, coordinate);
        END LOOP;
    END LOOP;
    IF line IS NOT NULL THEN
        line := line || ARRAY[finish.lon, finish.lat];
    END IF;
END
$$;

CREATE FUNCTION hwstore._tree_of_vertices(graph hwstore.graph_rows, tree hwstore._tree) RETURNS hwstore._tree
    LANGUAGE plpgsql STABLE PARALLEL SAFE
    SET enable_sort TO 'off'
    AS $$
BEGIN
    RETURN (
        SELECT ROW(
            array_agg(vertex), array_agg(length), array_agg(depth), array_agg(pred), array_agg(edge),
            array_agg(cost)
        )::hwstore._tree
        FROM (
            SELECT DISTINCT ON (1) coalesce(here.vertex, node) AS vertex, length, depth, edge,
                   coalesce(before.vertex, pred) AS pred,
                   given.cost + hwstore._turn_cost(edge, before.exits, before.exit_costs) AS cost
            FROM unnest(tree.nodes, tree.lengths, tree.depths, tree.preds, tree.edges)
                AS reached (node, length, depth, pred, edge)
            LEFT JOIN hwstore._node(graph.id, node) AS here ON true
            LEFT JOIN hwstore._node(graph.id, pred) AS before ON true
            LEFT JOIN hwstore._edge_cost(graph.id, graph.directed, edge, coalesce(before.vertex, pred)) AS given
                ON true
            WHERE here.is_end IS NOT FALSE OR depth = 0
            ORDER BY 1, length, depth
        ) AS nearest
    );
END
$$;

CREATE FUNCTION hwstore._turn_cost(edge bigint, exits bigint[], exit_costs double precision[]) RETURNS double precision
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN COALESCE((exit_costs)[array_position(exits, edge)], (0)::double precision);

CREATE FUNCTION hwstore._unpack(graph hwstore.graph_rows, packed bigint[], total bigint) RETURNS TABLE(path_seq integer, vertex bigint, is_charging boolean, ticks bigint, edge bigint, is_forward boolean, cost double precision, turn_cost double precision)
    LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE
    SET enable_sort TO 'off'
    AS $$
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

CREATE FUNCTION hwstore._vertex_at(fraction double precision, source bigint, target bigint) RETURNS bigint
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE fraction WHEN 0 THEN source WHEN 1 THEN target ELSE NULL::bigint END;

CREATE FUNCTION hwstore._within(graph hwstore.graph_rows, root bigint, radius bigint) RETURNS hwstore._tree
    LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE
    AS $$
DECLARE
    this_graph CONSTANT integer := graph.id;
    -- By slot, as in the funnel.
    nodes bigint[] := ARRAY[root];
    lengths bigint[] := ARRAY[0];
    depths integer[] := ARRAY[0];
    preds bigint[] := ARRAY[root];
    edges bigint[] := ARRAY[NULL];
    is_due boolean[] := ARRAY[true];
    slot_count integer := 1;
    modulus integer := 0;
    buckets integer[];
    chain integer[];

    due integer[] := ARRAY[1];  -- in the band, and to be expanded
    beyond integer[] := '{}';  -- past the band when they were first reached
    band_end bigint := 0;
    band_width bigint := graph.base_radius;
    expansions integer := 0;
    slots integer[];
    ids bigint[];

    stored record;
    arc integer;
    tail integer;
    head integer;
    node bigint;
    offer bigint;
BEGIN
    LOOP
        IF cardinality(due) = 0 THEN
            SELECT * INTO band_end, band_width, beyond, due
            FROM hwstore._next_band(lengths, expansions, band_end, band_width, beyond);
            EXIT WHEN cardinality(due) = 0;
            expansions := 0;
            -- An area grows with the square of its radius. The last bound keeps the arrays within their limit.
            IF slot_count > 100 + graph.cover_sizes[1] / 50
                AND slot_count * (radius::float8 / band_end) ^ 2 > graph.cover_sizes[1] / 2
                AND graph.first_extra_node IS NULL AND graph.edge_count < 10000000
            THEN
                RETURN hwstore._within_all_edges(graph, root, radius);
            END IF;
        END IF;

        IF slot_count > modulus THEN
            modulus := hwstore._next_modulus(modulus);
            buckets := hwstore._no_buckets(modulus, 1);
            FOR slot IN 1 .. slot_count LOOP
                chain[slot] := buckets[nodes[slot] % modulus];
                buckets[nodes[slot] % modulus] := slot;
            END LOOP;
        END IF;

        slots := due;
        due := '{}';
        ids := '{}';
        expansions := expansions + cardinality(slots);
        FOREACH tail IN ARRAY slots LOOP
            ids := array_append(ids, nodes[tail]);
            is_due[tail] := true;
        END LOOP;

        FOR stored IN
            SELECT slot, arcs.*
            FROM (SELECT unnest(slots) AS slot, unnest(ids) AS id) AS band, LATERAL (
                SELECT out_head, out_length, out_first, unpack, unpack_end
                FROM hwstore.hierarchy_rows WHERE graph_id = this_graph AND vertex = band.id
                OFFSET 0
            ) AS arcs
        LOOP
            tail := stored.slot;
            is_due[tail] := false;
            FOREACH arc IN ARRAY array_positions(stored.out_first, 0::smallint) LOOP
                node := stored.out_head[arc];
                CONTINUE WHEN node = preds[tail];
                offer := lengths[tail] + stored.out_length[arc];
                head := buckets[node % modulus];
                WHILE nodes[head] <> node LOOP
                    head := chain[head];
                END LOOP;
                CONTINUE WHEN lengths[head] <= offer OR offer > radius;
                IF head = 0 THEN
                    slot_count := slot_count + 1;
                    head := slot_count;
                    nodes[head] := node;
                    is_due[head] := false;
                    chain[head] := buckets[node % modulus];
                    buckets[node % modulus] := head;
                    IF offer > band_end THEN
                        beyond := array_append(beyond, head);
                    END IF;
                END IF;
                lengths[head] := offer;
                depths[head] := depths[tail] + 1;
                preds[head] := nodes[tail];
                edges[head] := stored.unpack[stored.unpack_end[arc]];
                CONTINUE WHEN offer > band_end OR is_due[head];
                is_due[head] := true;
                due := array_append(due, head);
            END LOOP;
        END LOOP;
    END LOOP;
    RETURN ROW(nodes, lengths, depths, preds, edges, NULL::float8[]);
END
$$;

CREATE FUNCTION hwstore._within_all_edges(graph hwstore.graph_rows, root bigint, radius bigint) RETURNS hwstore._tree
    LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE
    AS $$
DECLARE
    ticks_per_cost CONSTANT float8 := graph.ticks_per_cost;
    vertices record;  -- slots number them in order of id
    arcs record;
    first_arcs integer[];
    next_arcs integer[];
    lengths bigint[];
    depths integer[];
    last_arcs integer[];
    is_due boolean[];

    due integer[];
    beyond integer[] := '{}';
    band_end bigint := 0;
    band_width bigint := graph.base_radius;
    expansions integer := 0;
    slots integer[];
    arc integer;
    tail integer;
    head integer;
    offer bigint;
BEGIN
    SELECT ARRAY(SELECT id FROM hwstore.vertex_rows WHERE graph_id = graph.id ORDER BY id) AS ids INTO vertices;
    SELECT array_agg(id) AS edges, array_agg(cost) AS costs, array_agg(width_bucket(start, vertices.ids)) AS tails,
           array_agg(width_bucket(finish, vertices.ids)) AS heads
    INTO arcs
    FROM (
        SELECT id, source, target, hwstore._open_cost(cost, reverse_cost, graph.directed, closed)
        FROM hwstore.edge_rows WHERE graph_id = graph.id
        UNION ALL
        SELECT id, target, source, hwstore._open_cost(reverse_cost, cost, graph.directed, closed)
        FROM hwstore.edge_rows WHERE graph_id = graph.id
    ) AS directions (id, start, finish, cost)
    WHERE cost < 'Infinity' AND start <> finish;

    first_arcs := array_fill(0, ARRAY[cardinality(vertices.ids)]);
    FOR number IN 1 .. cardinality(arcs.edges) LOOP
        next_arcs[number] := first_arcs[arcs.tails[number]];
        first_arcs[arcs.tails[number]] := number;
    END LOOP;
    lengths := array_fill(NULL::bigint, ARRAY[cardinality(vertices.ids)]);
    depths := array_fill(0, ARRAY[cardinality(vertices.ids)]);
    last_arcs := depths;
    is_due := array_fill(false, ARRAY[cardinality(vertices.ids)]);
    due := ARRAY[width_bucket(root, vertices.ids)];
    lengths[due[1]] := 0;

    WHILE cardinality(due) > 0 LOOP
        slots := due;
        due := '{}';
        expansions := expansions + cardinality(slots);
        FOREACH tail IN ARRAY slots LOOP
            is_due[tail] := false;
            arc := first_arcs[tail];
            WHILE arc > 0 LOOP
                head := arcs.heads[arc];
                offer := lengths[tail] + (arcs.costs[arc] * ticks_per_cost)::bigint;
                IF offer < coalesce(lengths[head], radius + 1) THEN
                    IF offer <= band_end AND NOT is_due[head] THEN
                        is_due[head] := true;
                        due := array_append(due, head);
                    ELSIF lengths[head] IS NULL THEN
                        beyond := array_append(beyond, head);
                    END IF;
                    lengths[head] := offer;
                    depths[head] := depths[tail] + 1;
                    last_arcs[head] := arc;
                END IF;
                arc := next_arcs[arc];
            END LOOP;
        END LOOP;
        CONTINUE WHEN cardinality(due) > 0;
        SELECT * INTO band_end, band_width, beyond, due
        FROM hwstore._next_band(lengths, expansions, band_end, band_width, beyond);
        expansions := 0;
    END LOOP;
    RETURN (
        SELECT ROW(
            vertices.ids, lengths, depths, array_agg(coalesce(vertices.ids[arcs.tails[last]], root)),
            array_agg(arcs.edges[last]), array_agg(coalesce(arcs.costs[last], 0))
        )::hwstore._tree
        FROM (SELECT unnest(last_arcs) AS last) AS reached
    );
END
$$;

CREATE FUNCTION hwstore.dijkstra(graph text, start bigint[], "end" bigint[]) RETURNS TABLE(seq integer, path_seq integer, start_vid bigint, end_vid bigint, node bigint, edge bigint, cost double precision, agg_cost double precision)
    LANGUAGE plpgsql STABLE STRICT ROWS 100 PARALLEL SAFE
    SET search_path TO 'pg_catalog', 'pg_temp'
    SET plan_cache_mode TO 'force_generic_plan'
    SET jit TO 'off'
    SET enable_indexscan TO 'on'
    SET enable_seqscan TO 'off'
    SET enable_bitmapscan TO 'off'
    SET enable_memoize TO 'off'
    SET max_parallel_workers_per_gather TO '0'
    AS $$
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

CREATE FUNCTION hwstore.dijkstra(graph text, start bigint[], "end" bigint) RETURNS TABLE(seq integer, path_seq integer, start_vid bigint, end_vid bigint, node bigint, edge bigint, cost double precision, agg_cost double precision)
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT dijkstra.seq,
     dijkstra.path_seq,
     dijkstra.start_vid,
     dijkstra.end_vid,
     dijkstra.node,
     dijkstra.edge,
     dijkstra.cost,
     dijkstra.agg_cost
    FROM hwstore.dijkstra(dijkstra.graph, hwstore._as_array(dijkstra.start), hwstore._as_array(dijkstra."end")) dijkstra(seq, path_seq, start_vid, end_vid, node, edge, cost, agg_cost);
END;

CREATE FUNCTION hwstore.dijkstra(graph text, start bigint[], "end" text) RETURNS TABLE(seq integer, path_seq integer, start_vid bigint, end_vid bigint, node bigint, edge bigint, cost double precision, agg_cost double precision)
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT dijkstra.seq,
     dijkstra.path_seq,
     dijkstra.start_vid,
     dijkstra.end_vid,
     dijkstra.node,
     dijkstra.edge,
     dijkstra.cost,
     dijkstra.agg_cost
    FROM hwstore.dijkstra(dijkstra.graph, hwstore._as_array(dijkstra.start), hwstore._as_array(dijkstra."end")) dijkstra(seq, path_seq, start_vid, end_vid, node, edge, cost, agg_cost);
END;

CREATE FUNCTION hwstore.dijkstra(graph text, start bigint, "end" bigint[]) RETURNS TABLE(seq integer, path_seq integer, start_vid bigint, end_vid bigint, node bigint, edge bigint, cost double precision, agg_cost double precision)
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT dijkstra.seq,
     dijkstra.path_seq,
     dijkstra.start_vid,
     dijkstra.end_vid,
     dijkstra.node,
     dijkstra.edge,
     dijkstra.cost,
     dijkstra.agg_cost
    FROM hwstore.dijkstra(dijkstra.graph, hwstore._as_array(dijkstra.start), hwstore._as_array(dijkstra."end")) dijkstra(seq, path_seq, start_vid, end_vid, node, edge, cost, agg_cost);
END;

CREATE FUNCTION hwstore.dijkstra(graph text, start bigint, "end" bigint) RETURNS TABLE(seq integer, path_seq integer, start_vid bigint, end_vid bigint, node bigint, edge bigint, cost double precision, agg_cost double precision)
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT dijkstra.seq,
     dijkstra.path_seq,
     dijkstra.start_vid,
     dijkstra.end_vid,
     dijkstra.node,
     dijkstra.edge,
     dijkstra.cost,
     dijkstra.agg_cost
    FROM hwstore.dijkstra(dijkstra.graph, hwstore._as_array(dijkstra.start), hwstore._as_array(dijkstra."end")) dijkstra(seq, path_seq, start_vid, end_vid, node, edge, cost, agg_cost);
END;

CREATE FUNCTION hwstore.dijkstra(graph text, start bigint, "end" text) RETURNS TABLE(seq integer, path_seq integer, start_vid bigint, end_vid bigint, node bigint, edge bigint, cost double precision, agg_cost double precision)
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT dijkstra.seq,
     dijkstra.path_seq,
     dijkstra.start_vid,
     dijkstra.end_vid,
     dijkstra.node,
     dijkstra.edge,
     dijkstra.cost,
     dijkstra.agg_cost
    FROM hwstore.dijkstra(dijkstra.graph, hwstore._as_array(dijkstra.start), hwstore._as_array(dijkstra."end")) dijkstra(seq, path_seq, start_vid, end_vid, node, edge, cost, agg_cost);
END;

CREATE FUNCTION hwstore.dijkstra(graph text, start text, "end" bigint[]) RETURNS TABLE(seq integer, path_seq integer, start_vid bigint, end_vid bigint, node bigint, edge bigint, cost double precision, agg_cost double precision)
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT dijkstra.seq,
     dijkstra.path_seq,
     dijkstra.start_vid,
     dijkstra.end_vid,
     dijkstra.node,
     dijkstra.edge,
     dijkstra.cost,
     dijkstra.agg_cost
    FROM hwstore.dijkstra(dijkstra.graph, hwstore._as_array(dijkstra.start), hwstore._as_array(dijkstra."end")) dijkstra(seq, path_seq, start_vid, end_vid, node, edge, cost, agg_cost);
END;

CREATE FUNCTION hwstore.dijkstra(graph text, start text, "end" bigint) RETURNS TABLE(seq integer, path_seq integer, start_vid bigint, end_vid bigint, node bigint, edge bigint, cost double precision, agg_cost double precision)
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT dijkstra.seq,
     dijkstra.path_seq,
     dijkstra.start_vid,
     dijkstra.end_vid,
     dijkstra.node,
     dijkstra.edge,
     dijkstra.cost,
     dijkstra.agg_cost
    FROM hwstore.dijkstra(dijkstra.graph, hwstore._as_array(dijkstra.start), hwstore._as_array(dijkstra."end")) dijkstra(seq, path_seq, start_vid, end_vid, node, edge, cost, agg_cost);
END;

CREATE FUNCTION hwstore.dijkstra(graph text, start text, "end" text) RETURNS TABLE(seq integer, path_seq integer, start_vid bigint, end_vid bigint, node bigint, edge bigint, cost double precision, agg_cost double precision)
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT dijkstra.seq,
     dijkstra.path_seq,
     dijkstra.start_vid,
     dijkstra.end_vid,
     dijkstra.node,
     dijkstra.edge,
     dijkstra.cost,
     dijkstra.agg_cost
    FROM hwstore.dijkstra(dijkstra.graph, hwstore._as_array(dijkstra.start), hwstore._as_array(dijkstra."end")) dijkstra(seq, path_seq, start_vid, end_vid, node, edge, cost, agg_cost);
END;

CREATE FUNCTION hwstore.dijkstra_cost(graph text, start bigint[], "end" bigint[]) RETURNS TABLE(start_vid bigint, end_vid bigint, agg_cost double precision)
    LANGUAGE plpgsql STABLE STRICT ROWS 100 PARALLEL SAFE
    SET search_path TO 'pg_catalog', 'pg_temp'
    SET plan_cache_mode TO 'force_generic_plan'
    SET jit TO 'off'
    SET enable_indexscan TO 'on'
    SET enable_seqscan TO 'off'
    SET enable_bitmapscan TO 'off'
    SET enable_memoize TO 'off'
    SET max_parallel_workers_per_gather TO '0'
    AS $$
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
        SELECT source, target, ticks::float8 / stored.ticks_per_cost
        FROM hwstore._sweeps(stored, sources, targets)
        WHERE source <> target
        ORDER BY source, target;
    ELSE
        RETURN QUERY
        SELECT sources[up], targets[down], ticks::float8 / stored.ticks_per_cost
        FROM hwstore._meetings(hwstore._searches(stored, sources, true), hwstore._searches(stored, targets, false))
        WHERE sources[up] <> targets[down];
    END IF;
END
$$;

CREATE FUNCTION hwstore.dijkstra_cost(graph text, start bigint[], "end" bigint) RETURNS TABLE(start_vid bigint, end_vid bigint, agg_cost double precision)
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT dijkstra_cost.start_vid,
     dijkstra_cost.end_vid,
     dijkstra_cost.agg_cost
    FROM hwstore.dijkstra_cost(dijkstra_cost.graph, hwstore._as_array(dijkstra_cost.start), hwstore._as_array(dijkstra_cost."end")) dijkstra_cost(start_vid, end_vid, agg_cost);
END;

CREATE FUNCTION hwstore.dijkstra_cost(graph text, start bigint[], "end" text) RETURNS TABLE(start_vid bigint, end_vid bigint, agg_cost double precision)
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT dijkstra_cost.start_vid,
     dijkstra_cost.end_vid,
     dijkstra_cost.agg_cost
    FROM hwstore.dijkstra_cost(dijkstra_cost.graph, hwstore._as_array(dijkstra_cost.start), hwstore._as_array(dijkstra_cost."end")) dijkstra_cost(start_vid, end_vid, agg_cost);
END;

CREATE FUNCTION hwstore.dijkstra_cost(graph text, start bigint, "end" bigint[]) RETURNS TABLE(start_vid bigint, end_vid bigint, agg_cost double precision)
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT dijkstra_cost.start_vid,
     dijkstra_cost.end_vid,
     dijkstra_cost.agg_cost
    FROM hwstore.dijkstra_cost(dijkstra_cost.graph, hwstore._as_array(dijkstra_cost.start), hwstore._as_array(dijkstra_cost."end")) dijkstra_cost(start_vid, end_vid, agg_cost);
END;

CREATE FUNCTION hwstore.dijkstra_cost(graph text, start bigint, "end" bigint) RETURNS TABLE(start_vid bigint, end_vid bigint, agg_cost double precision)
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT dijkstra_cost.start_vid,
     dijkstra_cost.end_vid,
     dijkstra_cost.agg_cost
    FROM hwstore.dijkstra_cost(dijkstra_cost.graph, hwstore._as_array(dijkstra_cost.start), hwstore._as_array(dijkstra_cost."end")) dijkstra_cost(start_vid, end_vid, agg_cost);
END;

CREATE FUNCTION hwstore.dijkstra_cost(graph text, start bigint, "end" text) RETURNS TABLE(start_vid bigint, end_vid bigint, agg_cost double precision)
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT dijkstra_cost.start_vid,
     dijkstra_cost.end_vid,
     dijkstra_cost.agg_cost
    FROM hwstore.dijkstra_cost(dijkstra_cost.graph, hwstore._as_array(dijkstra_cost.start), hwstore._as_array(dijkstra_cost."end")) dijkstra_cost(start_vid, end_vid, agg_cost);
END;

CREATE FUNCTION hwstore.dijkstra_cost(graph text, start text, "end" bigint[]) RETURNS TABLE(start_vid bigint, end_vid bigint, agg_cost double precision)
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT dijkstra_cost.start_vid,
     dijkstra_cost.end_vid,
     dijkstra_cost.agg_cost
    FROM hwstore.dijkstra_cost(dijkstra_cost.graph, hwstore._as_array(dijkstra_cost.start), hwstore._as_array(dijkstra_cost."end")) dijkstra_cost(start_vid, end_vid, agg_cost);
END;

CREATE FUNCTION hwstore.dijkstra_cost(graph text, start text, "end" bigint) RETURNS TABLE(start_vid bigint, end_vid bigint, agg_cost double precision)
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT dijkstra_cost.start_vid,
     dijkstra_cost.end_vid,
     dijkstra_cost.agg_cost
    FROM hwstore.dijkstra_cost(dijkstra_cost.graph, hwstore._as_array(dijkstra_cost.start), hwstore._as_array(dijkstra_cost."end")) dijkstra_cost(start_vid, end_vid, agg_cost);
END;

CREATE FUNCTION hwstore.dijkstra_cost(graph text, start text, "end" text) RETURNS TABLE(start_vid bigint, end_vid bigint, agg_cost double precision)
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT dijkstra_cost.start_vid,
     dijkstra_cost.end_vid,
     dijkstra_cost.agg_cost
    FROM hwstore.dijkstra_cost(dijkstra_cost.graph, hwstore._as_array(dijkstra_cost.start), hwstore._as_array(dijkstra_cost."end")) dijkstra_cost(start_vid, end_vid, agg_cost);
END;

CREATE FUNCTION hwstore.dijkstra_cost_matrix(graph text, vids bigint[]) RETURNS TABLE(start_vid bigint, end_vid bigint, agg_cost double precision)
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT dijkstra_cost.start_vid,
     dijkstra_cost.end_vid,
     dijkstra_cost.agg_cost
    FROM hwstore.dijkstra_cost(dijkstra_cost_matrix.graph, dijkstra_cost_matrix.vids, dijkstra_cost_matrix.vids) dijkstra_cost(start_vid, end_vid, agg_cost);
END;

CREATE FUNCTION hwstore.directions(graph text, from_lon double precision, from_lat double precision, to_lon double precision, to_lat double precision, max_metres double precision DEFAULT 50000) RETURNS TABLE(cost double precision, metres double precision, edges bigint[], line jsonb)
    LANGUAGE plpgsql STABLE STRICT ROWS 1 PARALLEL SAFE
    SET search_path TO 'pg_catalog', 'pg_temp'
    SET plan_cache_mode TO 'force_generic_plan'
    SET jit TO 'off'
    SET enable_indexscan TO 'on'
    SET enable_seqscan TO 'off'
    SET enable_bitmapscan TO 'off'
    SET enable_memoize TO 'off'
    SET max_parallel_workers_per_gather TO '0'
    AS $$
DECLARE
    stored CONSTANT hwstore.graph_rows := hwstore._graph(graph);
    start hwstore._spot := hwstore._first_spot(stored, from_lon, from_lat, max_metres);
    finish hwstore._spot := hwstore._first_spot(stored, to_lon, to_lat, max_metres);
    leg hwstore._leg := hwstore._leg_between(stored, NULL, start, NULL, finish);
BEGIN
    IF leg.ticks IS NULL THEN
        start := hwstore._land(stored, from_lon, from_lat, max_metres, true);
        finish := hwstore._land(stored, to_lon, to_lat, max_metres, false);
        leg := hwstore._leg_between(stored, NULL, start, NULL, finish);
    END IF;
    RETURN QUERY
    SELECT leg.ticks::float8 / stored.ticks_per_cost, traced.metres, leg.edges,
           hwstore._geometry(stored.geographic, traced.line)
    FROM hwstore._trace(stored, leg, start, finish) AS traced
    WHERE leg.ticks IS NOT NULL;
END
$$;

CREATE FUNCTION hwstore.distance(graph text, source bigint, target bigint) RETURNS double precision
    LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE
    SET search_path TO 'pg_catalog', 'pg_temp'
    SET plan_cache_mode TO 'force_generic_plan'
    SET jit TO 'off'
    SET enable_indexscan TO 'on'
    SET enable_seqscan TO 'off'
    SET enable_bitmapscan TO 'off'
    SET enable_memoize TO 'off'
    SET max_parallel_workers_per_gather TO '0'
    AS $$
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

CREATE FUNCTION hwstore.driving_distance(graph text, root bigint[], "limit" double precision) RETURNS TABLE(seq bigint, depth bigint, start_vid bigint, pred bigint, node bigint, edge bigint, cost double precision, agg_cost double precision)
    LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE
    SET enable_sort TO 'off'
    SET work_mem TO '64MB'
    SET search_path TO 'pg_catalog', 'pg_temp'
    SET plan_cache_mode TO 'force_generic_plan'
    SET jit TO 'off'
    SET enable_indexscan TO 'on'
    SET enable_seqscan TO 'off'
    SET enable_bitmapscan TO 'off'
    SET enable_memoize TO 'off'
    SET max_parallel_workers_per_gather TO '0'
    AS $$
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

CREATE FUNCTION hwstore.driving_distance(graph text, root bigint, "limit" double precision) RETURNS TABLE(seq bigint, depth bigint, start_vid bigint, pred bigint, node bigint, edge bigint, cost double precision, agg_cost double precision)
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT driving_distance.seq,
     driving_distance.depth,
     driving_distance.start_vid,
     driving_distance.pred,
     driving_distance.node,
     driving_distance.edge,
     driving_distance.cost,
     driving_distance.agg_cost
    FROM hwstore.driving_distance(driving_distance.graph, hwstore._as_array(driving_distance.root), driving_distance."limit") driving_distance(seq, depth, start_vid, pred, node, edge, cost, agg_cost);
END;

CREATE FUNCTION hwstore.driving_distance(graph text, root text, "limit" double precision) RETURNS TABLE(seq bigint, depth bigint, start_vid bigint, pred bigint, node bigint, edge bigint, cost double precision, agg_cost double precision)
    LANGUAGE sql STABLE PARALLEL SAFE
    BEGIN ATOMIC
 SELECT driving_distance.seq,
     driving_distance.depth,
     driving_distance.start_vid,
     driving_distance.pred,
     driving_distance.node,
     driving_distance.edge,
     driving_distance.cost,
     driving_distance.agg_cost
    FROM hwstore.driving_distance(driving_distance.graph, hwstore._as_array(driving_distance.root), driving_distance."limit") driving_distance(seq, depth, start_vid, pred, node, edge, cost, agg_cost);
END;

CREATE FUNCTION hwstore.locate(graph text, lon double precision, lat double precision, max_metres double precision DEFAULT 50000) RETURNS TABLE(edge bigint, fraction double precision, lon double precision, lat double precision, metres double precision)
    LANGUAGE sql STABLE STRICT ROWS 1 PARALLEL SAFE
    SET search_path TO 'pg_catalog', 'pg_temp'
    SET plan_cache_mode TO 'force_generic_plan'
    SET jit TO 'off'
    SET enable_indexscan TO 'on'
    SET enable_seqscan TO 'off'
    SET enable_bitmapscan TO 'off'
    SET enable_memoize TO 'off'
    SET max_parallel_workers_per_gather TO '0'
    AS $$
    SELECT * FROM hwstore._land(hwstore._graph(graph), lon, lat, max_metres, NULL)
$$;

CREATE FUNCTION hwstore.queue_changes_10() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$DECLARE
    old_id bigint;
    new_id bigint;
    root CONSTANT regclass := coalesce(pg_partition_root(TG_RELID), TG_RELID::regclass);
    likeness integer := (root::oid = '16843')::integer + (parse_ident(root::text) = ARRAY['public', 'lanes'])::integer;
BEGIN
    -- Anyone can put this on a table, whose types could bring casts that would run with our rights. So rows are
    -- read only from the table with this oid and this name. One that has either, as after a rename or a
    -- restore, can only ask for a comparison.
    IF likeness < 2 THEN
        SELECT max((relid::oid = '16843')::integer + (parse_ident(relid::text) = ARRAY['public', 'lanes'])::integer)
        INTO likeness
        FROM (SELECT TG_RELID::regclass UNION ALL SELECT pg_partition_ancestors(TG_RELID)) AS up (relid);
        IF likeness = 0 OR starts_with(TG_TABLE_SCHEMA, 'pg_temp') THEN
            RETURN NULL;
        END IF;
    END IF;
    -- A subscriber that receives the queue has no follower to take what it would add itself.
    IF current_setting('session_replication_role') = 'replica' THEN
        IF EXISTS (SELECT FROM pg_subscription_rel WHERE srrelid = 'hwstore.queue_rows'::regclass) THEN
            RETURN NULL;
        END IF;
    END IF;
    IF TG_OP <> 'TRUNCATE' AND likeness = 2 THEN
        BEGIN
            IF TG_OP = 'UPDATE' AND (OLD."id", OLD."source", OLD."target", OLD."cost", OLD."single"::text COLLATE "C", OLD."course"::text COLLATE "C", OLD."length_m", OLD."label"::text COLLATE "C") IS NOT DISTINCT FROM (NEW."id", NEW."source", NEW."target", NEW."cost", NEW."single"::text COLLATE "C", NEW."course"::text COLLATE "C", NEW."length_m", NEW."label"::text COLLATE "C") THEN
                RETURN NULL;
            END IF;
            old_id := CASE WHEN OLD."id" = OLD."id"::bigint THEN OLD."id"::bigint END;
            new_id := CASE WHEN NEW."id" = NEW."id"::bigint THEN NEW."id"::bigint END;
        EXCEPTION WHEN OTHERS THEN
            -- A column was renamed, dropped or given another type. The write must not fail for that.
            old_id := NULL;
            new_id := NULL;
        END;
    END IF;
    IF TG_OP <> 'INSERT' THEN
        INSERT INTO hwstore.queue_rows (graph_id, edge) VALUES (10, old_id);
    END IF;
    IF TG_OP = 'INSERT' OR TG_OP = 'UPDATE' AND new_id IS DISTINCT FROM old_id THEN
        INSERT INTO hwstore.queue_rows (graph_id, edge) VALUES (10, new_id);
    END IF;
    RETURN NULL;
END$$;

CREATE FUNCTION hwstore.queue_changes_5() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$DECLARE
    old_id bigint;
    new_id bigint;
    root CONSTANT regclass := coalesce(pg_partition_root(TG_RELID), TG_RELID::regclass);
    likeness integer := (root::oid = '16834')::integer + (parse_ident(root::text) = ARRAY['public', 'ways'])::integer;
BEGIN
    -- Anyone can put this on a table, whose types could bring casts that would run with our rights. So rows are
    -- read only from the table with this oid and this name. One that has either, as after a rename or a
    -- restore, can only ask for a comparison.
    IF likeness < 2 THEN
        SELECT max((relid::oid = '16834')::integer + (parse_ident(relid::text) = ARRAY['public', 'ways'])::integer)
        INTO likeness
        FROM (SELECT TG_RELID::regclass UNION ALL SELECT pg_partition_ancestors(TG_RELID)) AS up (relid);
        IF likeness = 0 OR starts_with(TG_TABLE_SCHEMA, 'pg_temp') THEN
            RETURN NULL;
        END IF;
    END IF;
    -- A subscriber that receives the queue has no follower to take what it would add itself.
    IF current_setting('session_replication_role') = 'replica' THEN
        IF EXISTS (SELECT FROM pg_subscription_rel WHERE srrelid = 'hwstore.queue_rows'::regclass) THEN
            RETURN NULL;
        END IF;
    END IF;
    IF TG_OP <> 'TRUNCATE' AND likeness = 2 THEN
        BEGIN
            IF TG_OP = 'UPDATE' AND (OLD."gid", OLD."source", OLD."target", OLD."minutes", OLD."reverse_cost") IS NOT DISTINCT FROM (NEW."gid", NEW."source", NEW."target", NEW."minutes", NEW."reverse_cost") THEN
                RETURN NULL;
            END IF;
            old_id := CASE WHEN OLD."gid" = OLD."gid"::bigint THEN OLD."gid"::bigint END;
            new_id := CASE WHEN NEW."gid" = NEW."gid"::bigint THEN NEW."gid"::bigint END;
        EXCEPTION WHEN OTHERS THEN
            -- A column was renamed, dropped or given another type. The write must not fail for that.
            old_id := NULL;
            new_id := NULL;
        END;
    END IF;
    IF TG_OP <> 'INSERT' THEN
        INSERT INTO hwstore.queue_rows (graph_id, edge) VALUES (5, old_id);
    END IF;
    IF TG_OP = 'INSERT' OR TG_OP = 'UPDATE' AND new_id IS DISTINCT FROM old_id THEN
        INSERT INTO hwstore.queue_rows (graph_id, edge) VALUES (5, new_id);
    END IF;
    RETURN NULL;
END$$;

CREATE VIEW hwstore._node_vertices AS
 SELECT vertex_rows.graph_id,
    vertex_rows.id AS node,
    vertex_rows.id AS vertex
   FROM hwstore.vertex_rows
UNION ALL
 SELECT node_rows.graph_id,
    node_rows.id AS node,
    node_rows.vertex
   FROM hwstore.node_rows
  WHERE (node_rows.id <> node_rows.vertex);

CREATE TABLE hwstore.change_rows (
    graph_id integer NOT NULL,
    revision bigint NOT NULL,
    parent_token bigint NOT NULL,
    highest_level smallint NOT NULL,
    vertices bigint[] NOT NULL,
    edges bigint[] NOT NULL
);

CREATE VIEW hwstore.cover AS
 SELECT graph.name AS graph,
    levels.level,
    shown.vertex,
        CASE
            WHEN (levels.level = 0) THEN 'base'::text
            ELSE 'long arc'::text
        END AS reason,
    NULL::bigint[] AS witness
   FROM (((hwstore.graph_rows graph
     JOIN hwstore.hierarchy_rows stored ON ((stored.graph_id = graph.id)))
     JOIN hwstore._node_vertices shown ON (((shown.graph_id = graph.id) AND (shown.node = stored.vertex))))
     CROSS JOIN LATERAL ( SELECT generate_series(0, (stored.top)::integer) AS level) levels)
  WHERE (((stored.midpoint_levels >> levels.level) & (1)::bigint) = 0)
UNION ALL
 SELECT graph.name AS graph,
    hierarchy_rows.witness_level[witnesses.k] AS level,
        CASE
            WHEN (NOT hwstore._is_extra(hierarchy_rows.witness_midpoint[witnesses.k], graph.first_extra_node)) THEN hierarchy_rows.witness_midpoint[witnesses.k]
            ELSE ( SELECT node_rows.vertex
               FROM hwstore.node_rows
              WHERE ((node_rows.graph_id = graph.id) AND (node_rows.id = hierarchy_rows.witness_midpoint[witnesses.k])))
        END AS vertex,
    'midpoint'::text AS reason,
        CASE
            WHEN (graph.first_extra_node IS NULL) THEN witness.nodes
            ELSE ARRAY( SELECT ( SELECT _node_vertices.vertex
                       FROM hwstore._node_vertices
                      WHERE ((_node_vertices.graph_id = graph.id) AND (_node_vertices.node = id.id))) AS vertex
               FROM unnest(witness.nodes) id(id))
        END AS witness
   FROM (((hwstore.graph_rows graph
     JOIN hwstore.hierarchy_rows ON ((hierarchy_rows.graph_id = graph.id)))
     CROSS JOIN LATERAL ( SELECT generate_series(1, cardinality(hierarchy_rows.witness_level)) AS k) witnesses)
     CROSS JOIN LATERAL ( SELECT (hierarchy_rows.vertex || hierarchy_rows.witness_path[(COALESCE(hierarchy_rows.witness_end[(witnesses.k - 1)], 0) + 1):hierarchy_rows.witness_end[witnesses.k]]) AS nodes) witness);

CREATE VIEW hwstore.edges AS
 SELECT graph.name AS graph,
    stored.id,
    stored.name,
    stored.source,
    stored.target,
    stored.cost,
    stored.reverse_cost,
    stored.closed,
    stored.way_id,
    stored.shape,
    stored.metres,
    stored.street
   FROM (hwstore.graph_rows graph
     JOIN hwstore.edge_rows stored ON ((stored.graph_id = graph.id)));

CREATE TABLE hwstore.edited_turn_rows (
    graph_id integer NOT NULL,
    path bigint[] NOT NULL,
    junctions bigint[] NOT NULL
);

CREATE TABLE hwstore.fault_rows (
    id bigint NOT NULL,
    edge bigint,
    graph_id integer NOT NULL,
    reason text NOT NULL
);

ALTER TABLE hwstore.fault_rows ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME hwstore.fault_rows_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE hwstore.following_rows (
    graph_id integer NOT NULL,
    table_name text NOT NULL,
    column_names text[] NOT NULL,
    column_numbers smallint[] NOT NULL,
    trigger_oid bigint NOT NULL,
    layout text NOT NULL,
    column_roles text[]
);

ALTER TABLE hwstore.graph_rows ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME hwstore.graph_rows_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE VIEW hwstore.graphs AS
 WITH read_only AS (
         SELECT graph_rows.id,
            graph_rows.name,
            graph_rows.revision,
            graph_rows.token,
            graph_rows.directed,
            graph_rows.rule,
            graph_rows.base_radius,
            graph_rows.ticks_per_cost,
            graph_rows.finest_ticks_per_cost,
            graph_rows.cover_sizes,
            graph_rows.arc_counts,
            graph_rows.edge_count,
            graph_rows.calibrated_edge_count,
            graph_rows.named_vertices,
            graph_rows.named_edges,
            graph_rows.geographic,
            graph_rows.unit,
            graph_rows.crs,
            graph_rows.u_turn_cost,
            graph_rows.turn_count,
            graph_rows.first_extra_node,
            graph_rows.next_extra_node,
            graph_rows.extra_node_count,
            graph_rows.tile_size,
            graph_rows.tile_revision,
            graph_rows.profile,
            graph_rows.extract_turns,
            graph_rows.last_extract_edge
           FROM hwstore.graph_rows
        )
 SELECT name AS graph,
    revision,
    directed,
    rule,
    unit,
    geographic,
    (COALESCE(cover_sizes[1], (0)::bigint) - extra_node_count) AS vertex_count,
    edge_count,
    cardinality(cover_sizes) AS level_count,
    ((1)::double precision / ticks_per_cost) AS tick,
    u_turn_cost
   FROM read_only;

CREATE VIEW hwstore.levels AS
 SELECT graph_rows.name AS graph,
    level.level,
    (((graph_rows.base_radius)::double precision * ((hwstore._growth(graph_rows.rule))::double precision ^ (level.level)::double precision)) / graph_rows.ticks_per_cost) AS radius,
    graph_rows.cover_sizes[(level.level + 1)] AS cover_size,
    graph_rows.arc_counts[(level.level + 1)] AS shortcut_count
   FROM hwstore.graph_rows,
    LATERAL generate_series(0, (cardinality(graph_rows.cover_sizes) - 1)) level(level);

CREATE TABLE hwstore.queue_rows (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    edge bigint,
    queued_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    graph_id integer NOT NULL
);

CREATE TABLE hwstore.removed_edge_rows (
    id bigint NOT NULL,
    source bigint NOT NULL,
    target bigint NOT NULL,
    cost double precision NOT NULL,
    reverse_cost double precision NOT NULL,
    way_id bigint NOT NULL,
    graph_id integer NOT NULL,
    shape double precision[],
    osm_nodes bigint[]
);

CREATE TABLE hwstore.schema_version (
    version_num character varying(32) NOT NULL
);

CREATE VIEW hwstore.shortcuts AS
 SELECT graph.name AS graph,
    shown.vertex AS tail,
        CASE
            WHEN (NOT hwstore._is_extra(stored.out_head[arcs.k], graph.first_extra_node)) THEN stored.out_head[arcs.k]
            ELSE ( SELECT node_rows.vertex
               FROM hwstore.node_rows
              WHERE ((node_rows.graph_id = graph.id) AND (node_rows.id = stored.out_head[arcs.k])))
        END AS head,
    ((stored.out_length[arcs.k])::double precision / graph.ticks_per_cost) AS length,
    ((stored.out_maxedge[arcs.k])::double precision / graph.ticks_per_cost) AS maxedge,
    (stored.out_first[arcs.k])::integer AS first_level,
    (stored.out_last[arcs.k])::integer AS last_level,
        CASE
            WHEN (stored.out_first[arcs.k] = 0) THEN stored.unpack[stored.unpack_end[arcs.k]]
            ELSE NULL::bigint
        END AS edge,
        CASE
            WHEN (stored.out_first[arcs.k] = 0) THEN NULL::bigint[]
            WHEN (graph.first_extra_node IS NULL) THEN pointer.nodes
            ELSE ARRAY( SELECT ( SELECT _node_vertices.vertex
                       FROM hwstore._node_vertices
                      WHERE ((_node_vertices.graph_id = graph.id) AND (_node_vertices.node = id.id))) AS vertex
               FROM unnest(pointer.nodes) id(id))
        END AS via
   FROM ((((hwstore.graph_rows graph
     JOIN hwstore.hierarchy_rows stored ON ((stored.graph_id = graph.id)))
     JOIN hwstore._node_vertices shown ON (((shown.graph_id = graph.id) AND (shown.node = stored.vertex))))
     CROSS JOIN LATERAL ( SELECT generate_series(1, cardinality(stored.out_head)) AS k) arcs)
     CROSS JOIN LATERAL ( SELECT stored.unpack[(COALESCE(stored.unpack_end[(arcs.k - 1)], 0) + 1):stored.unpack_end[arcs.k]] AS nodes) pointer);

CREATE TABLE hwstore.tile_rows (
    graph_id integer NOT NULL,
    level integer NOT NULL,
    y integer NOT NULL,
    x integer NOT NULL,
    edges bigint[] NOT NULL,
    west double precision[] NOT NULL,
    south double precision[] NOT NULL,
    east double precision[] NOT NULL,
    north double precision[] NOT NULL
)
WITH (toast_tuple_target='8160');
ALTER TABLE ONLY hwstore.tile_rows ALTER COLUMN edges SET STATISTICS 0;
ALTER TABLE ONLY hwstore.tile_rows ALTER COLUMN edges SET STORAGE EXTERNAL;
ALTER TABLE ONLY hwstore.tile_rows ALTER COLUMN west SET STATISTICS 0;
ALTER TABLE ONLY hwstore.tile_rows ALTER COLUMN west SET STORAGE EXTERNAL;
ALTER TABLE ONLY hwstore.tile_rows ALTER COLUMN south SET STATISTICS 0;
ALTER TABLE ONLY hwstore.tile_rows ALTER COLUMN south SET STORAGE EXTERNAL;
ALTER TABLE ONLY hwstore.tile_rows ALTER COLUMN east SET STATISTICS 0;
ALTER TABLE ONLY hwstore.tile_rows ALTER COLUMN east SET STORAGE EXTERNAL;
ALTER TABLE ONLY hwstore.tile_rows ALTER COLUMN north SET STATISTICS 0;
ALTER TABLE ONLY hwstore.tile_rows ALTER COLUMN north SET STORAGE EXTERNAL;

CREATE TABLE hwstore.turn_rows (
    vertex bigint NOT NULL,
    cost double precision NOT NULL,
    graph_id integer NOT NULL,
    step smallint NOT NULL,
    path bigint[] NOT NULL,
    junctions bigint[] NOT NULL
);

CREATE VIEW hwstore.turns AS
 SELECT graph.name AS graph,
    stored.path,
    stored.cost,
    stored.vertex AS at
   FROM (hwstore.graph_rows graph
     JOIN hwstore.turn_rows stored ON ((stored.graph_id = graph.id)))
  WHERE (stored.step = 0);

CREATE VIEW hwstore.vertices AS
 SELECT graph.name AS graph,
    stored.id,
    stored.name,
    stored.x,
    stored.y,
    ( SELECT (max(hierarchy_rows.top))::integer AS max
           FROM hwstore.hierarchy_rows
          WHERE ((hierarchy_rows.graph_id = graph.id) AND (hierarchy_rows.vertex = ANY ((stored.id ||
                CASE
                    WHEN (graph.first_extra_node IS NOT NULL) THEN ARRAY( SELECT node_rows.id
                       FROM hwstore.node_rows
                      WHERE ((node_rows.graph_id = graph.id) AND (node_rows.vertex = stored.id)))
                    ELSE NULL::bigint[]
                END))))) AS top_level
   FROM (hwstore.graph_rows graph
     JOIN hwstore.vertex_rows stored ON ((stored.graph_id = graph.id)));

CREATE TABLE public.lanes (
    id bigint NOT NULL,
    source bigint,
    target bigint,
    cost double precision,
    single boolean,
    course text,
    length_m double precision,
    label text
);

CREATE TABLE public.ways (
    gid bigint NOT NULL,
    source bigint,
    target bigint,
    minutes double precision,
    reverse_cost double precision
);

INSERT INTO hwstore.change_rows VALUES
	(1, 2, 1169322362546382178, 3, '{112,113,115,132,134,143,152,153,154,203,319,7640891572866777088,7640891572866777089,7640891572866777090,7640891572866777091,7640891572866777093,7640891572866777095,7640891572866777103,7640891572866777105,7640891572866777106,7640891572866777107,7640891572866777109,7640891572866777115}', '{3,20}'),
	(1, 3, 7331921149900466402, 2, '{115,124,125,132,134,135,151,203,9001,7640891572866777090,7640891572866777093,7640891572866777095,7640891572866777100,7640891572866777105,7640891572866777106,7640891572866777109,7640891572866777110,7640891572866777111,7640891572866777112,7640891572866777113,7640891572866777114,7640891572866777115,7640891572866777116,7640891572866777117,7640891572866777118,7640891572866777119,7640891572866777120,7640891572866777121,7640891572866777122,7640891572866777123,7640891572866777124}', '{9,9001}'),
	(2, 2, 4031068419259442677, 2, '{4503599627370496,4503599627370497,4503599627370498,4503599627370499,4503599627370500,4503599627370501,4503599627370502}', '{4503599627370497,4503599627370500,4503599627370501,4503599627370502,4503599627370503,4503599627370504}'),
	(3, 2, 7921504290586773909, 4, '{6,8,9,10,11,13,14,15,16}', '{12,7}'),
	(3, 3, 494546217773355406, 2, '{3,4,6,8,11,12,14,15,16,9007199254740993}', '{1099511627776,20}'),
	(4, 2, 1400417005359901862, 2, '{5,6,9,10,15,16}', '{12,7}'),
	(4, 3, 8305444641273737755, 2, '{8,11,12,16,9007199254740993}', '{1099511627776,20}'),
	(5, 2, 7673548573939569100, 3, '{1,5,9,10,12,13,14}', '{7}'),
	(7, 2, 3063686500350379970, 3, '{112,115,122,124,125,131,132,134,135,141,142,143,151,152,153,154,155,203,318,9001,7640891572866777093,7640891572866777095,7640891572866777099,7640891572866777100,7640891572866777101,7640891572866777102,7640891572866777103,7640891572866777105,7640891572866777106,7640891572866777109,7640891572866777110,7640891572866777111,7640891572866777112,7640891572866777113,7640891572866777114,7640891572866777115,7640891572866777116,7640891572866777118,7640891572866777119,7640891572866777120,7640891572866777121,7640891572866777122,7640891572866777123,7640891572866777124,7640891572866777125,7640891572866777126,7640891572866777127,7640891572866777133}', '{9001,9,14,20,21,24,25,26,27}'),
	(7, 3, 7690618876384194758, 2, '{111,112,115,125,131,135,144,145,154,318,7640891572866777115,7640891572866777116,7640891572866777118,7640891572866777121,7640891572866777122,7640891572866777123,7640891572866777124,7640891572866777125,7640891572866777127,7640891572866777132}', '{1,39}'),
	(7, 4, 1106507912420382388, 3, '{111,112,113,122,123,131,132,134,203,309,319,9001,7640891572866777090,7640891572866777093,7640891572866777095,7640891572866777099,7640891572866777100,7640891572866777101,7640891572866777102,7640891572866777103,7640891572866777105,7640891572866777106,7640891572866777107,7640891572866777108,7640891572866777109,7640891572866777110,7640891572866777113,7640891572866777117,7640891572866777118,7640891572866777119,7640891572866777120,7640891572866777121,7640891572866777124,7640891572866777127,7640891572866777130,7640891572866777133,7640891572866777134}', '{4503599627370496,13,7}'),
	(9, 2, 2942313339903963803, 2, '{3,4,5}', '{3}'),
	(10, 2, 360108226032590383, 2, '{2,3,4,5,6,7640891572866777088,7640891572866777089,7640891572866777090,7640891572866777091}', '{}');

INSERT INTO hwstore.edge_rows VALUES
	(1, 111, 112, 18.745, 18.745, 1, false, 1001, NULL, '{-19.99719,45.00181,-19.9955,45.0016,-19.994075,45.001834}', 249.9330263320271, false, 0, 'Shore Road', NULL, NULL, NULL, NULL, NULL, NULL, '{111,301,112}'),
	(2, 112, 113, 16.323, 16.323, 1, false, 1001, NULL, '{-19.994075,45.001834,-19.991312,45.001953}', 217.64127602685616, false, 0, 'Shore Road', NULL, NULL, NULL, NULL, NULL, NULL, '{112,113}'),
	(4, 114, 115, 17.198, 17.198, 1, false, 1002, NULL, '{-19.987699,45.002144,-19.984809,45.001867}', 229.30158262826, false, 0, 'Shore Road', NULL, NULL, NULL, NULL, NULL, NULL, '{114,115}'),
	(5, 121, 309, 17.014, 17.014, 1, false, 1003, NULL, '{-19.996974,45.003893,-19.9955,45.0041}', 118.15153328317463, false, 0, 'Cooper Lane', NULL, NULL, NULL, NULL, NULL, NULL, '{121,309}'),
	(6, 309, 122, 15.04, 15.04, 1, false, 1003, NULL, '{-19.9955,45.0041,-19.994236,45.003811}', 104.44401236995567, false, 0, 'Cooper Lane', NULL, NULL, NULL, NULL, NULL, NULL, '{309,122}'),
	(7, 122, 123, 34.879, 34.879, 1, false, 1004, NULL, '{-19.994236,45.003811,-19.991206,45.004205}', 242.21759293856903, false, 0, 'Cooper Lane', NULL, NULL, NULL, NULL, NULL, NULL, '{122,123}'),
	(8, 123, 124, 38.991, 38.991, 1, false, 1005, NULL, '{-19.991206,45.004205,-19.987763,45.004147}', 270.7691419278314, false, 0, 'Cooper Lane', NULL, NULL, NULL, NULL, NULL, NULL, '{123,124}'),
	(10, 131, 132, 23.403, 23.403, 1, false, 1007, NULL, '{-19.997137,45.006061,-19.993833,45.00617}', 260.03781599457005, false, 0, 'High Street', NULL, NULL, NULL, NULL, NULL, NULL, '{131,132}'),
	(11, 132, 205, 15.891, 15.891, 1, false, 1007, NULL, '{-19.993833,45.00617,-19.9916,45.006}', 176.5697675837415, false, 0, 'High Street', NULL, NULL, NULL, NULL, NULL, NULL, '{132,205}'),
	(12, 201, 134, 19.024, 19.024, 1, false, 1008, NULL, '{-19.9904,45.006,-19.987726,45.005802}', 211.37613208118177, false, 0, 'High Street', NULL, NULL, NULL, NULL, NULL, NULL, '{201,134}'),
	(13, 134, 135, 20.736, 20.736, 1, false, 1009, NULL, '{-19.987726,45.005802,-19.984924,45.006082}', 222.47875893523587, false, 0, 'High Street', NULL, NULL, NULL, NULL, NULL, NULL, '{134,135}'),
	(14, 141, 142, 33.708, -1, 1, false, 1010, NULL, '{-19.996996,45.007845,-19.994019,45.007803}', 234.08659519093823, false, 0, 'Mill Street', NULL, NULL, NULL, NULL, NULL, NULL, '{141,142}'),
	(15, 142, 143, 38.188, -1, 1, false, 1010, NULL, '{-19.994019,45.007803,-19.990687,45.008175}', 265.1938082856506, false, 0, 'Mill Street', NULL, NULL, NULL, NULL, NULL, NULL, '{142,143}'),
	(16, 143, 144, 31.108, -1, 1, false, 1011, NULL, '{-19.990687,45.008175,-19.987966,45.007904}', 216.02553169277027, false, 0, 'Mill Street', NULL, NULL, NULL, NULL, NULL, NULL, '{143,144}'),
	(17, 144, 145, 37.74, -1, 1, false, 1011, NULL, '{-19.987966,45.007904,-19.9865,45.0082,-19.984706,45.008035}', 262.08324717828975, false, 0, 'Mill Street', NULL, NULL, NULL, NULL, NULL, NULL, '{144,308,145}'),
	(18, 151, 152, 19.434, 19.434, 1, false, 1012, NULL, '{-19.996725,45.010167,-19.993994,45.009959}', 215.9342773366529, false, 0, 'Ridge Road', NULL, NULL, NULL, NULL, NULL, NULL, '{151,152}'),
	(19, 152, 153, 23.384, 23.384, 1, false, 1012, NULL, '{-19.993994,45.009959,-19.9925,45.0104,-19.990929,45.009967}', 259.8277454110557, false, 0, 'Ridge Road', NULL, NULL, NULL, NULL, NULL, NULL, '{152,307,153}'),
	(21, 154, 155, 24.576, 24.576, 1, false, 1013, NULL, '{-19.988244,45.009906,-19.984775,45.009781}', 273.0634691443506, false, 0, 'Ridge Road', NULL, NULL, NULL, NULL, NULL, NULL, '{154,155}'),
	(22, 111, 121, 20.902, 20.902, 1, false, 1014, NULL, '{-19.99719,45.00181,-19.996974,45.003893}', 232.24110538389525, false, 0, 'West Way', NULL, NULL, NULL, NULL, NULL, NULL, '{111,121}'),
	(23, 121, 131, 21.727, 21.727, 1, false, 1014, NULL, '{-19.996974,45.003893,-19.997137,45.006061}', 241.41131044476862, false, 0, 'West Way', NULL, NULL, NULL, NULL, NULL, NULL, '{121,131}'),
	(24, 131, 141, 19.427, 19.427, 1, false, 1015, NULL, '{-19.997137,45.006061,-19.9976,45.007,-19.996996,45.007845}', 215.85205564501786, false, 0, 'West Way', NULL, NULL, NULL, NULL, NULL, NULL, '{131,304,141}'),
	(25, 141, 151, 23.317, 23.317, 1, false, 1015, NULL, '{-19.996996,45.007845,-19.996725,45.010167}', 259.07243778297175, false, 0, 'West Way', NULL, NULL, NULL, NULL, NULL, NULL, '{141,151}'),
	(26, 112, 122, 31.708, 31.708, 1, false, 1016, NULL, '{-19.994075,45.001834,-19.994236,45.003811}', 220.19681357280976, false, 0, 'Chapel Street', NULL, NULL, NULL, NULL, NULL, NULL, '{112,122}'),
	(27, 122, 132, 38.047, 38.047, 1, false, 1016, NULL, '{-19.994236,45.003811,-19.993833,45.00617}', 264.2157811666018, false, 0, 'Chapel Street', NULL, NULL, NULL, NULL, NULL, NULL, '{122,132}'),
	(28, 132, 142, -1, 26.232, 1, false, 1017, NULL, '{-19.993833,45.00617,-19.994019,45.007803}', 182.16940306752312, false, 0, 'Chapel Street', NULL, NULL, NULL, NULL, NULL, NULL, '{132,142}'),
	(29, 142, 152, -1, 34.523, 1, false, 1017, NULL, '{-19.994019,45.007803,-19.993994,45.009959}', 239.7446488988868, false, 0, 'Chapel Street', NULL, NULL, NULL, NULL, NULL, NULL, '{142,152}'),
	(30, 113, 123, 18.04, 18.04, 1, false, 1018, NULL, '{-19.991312,45.001953,-19.991206,45.004205}', 250.54996499095026, false, 0, 'Harbour Street', NULL, NULL, NULL, NULL, NULL, NULL, '{113,123}'),
	(31, 123, 207, 11.229, 11.229, 1, false, 1018, NULL, '{-19.991206,45.004205,-19.991,45.0056}', 155.96034099533478, false, 0, 'Harbour Street', NULL, NULL, NULL, NULL, NULL, NULL, '{123,207}'),
	(32, 203, 143, 14.321, 14.321, 1, false, 1019, NULL, '{-19.991,45.0064,-19.990687,45.008175}', 198.8992821297163, false, 0, 'Castle Street', NULL, NULL, NULL, NULL, NULL, NULL, '{203,143}'),
	(33, 143, 153, 14.412, 14.412, 1, false, 1019, NULL, '{-19.990687,45.008175,-19.990929,45.009967}', 200.167721938254, false, 0, 'Castle Street', NULL, NULL, NULL, NULL, NULL, NULL, '{143,153}'),
	(34, 114, 124, 32.08, 32.08, 1, false, 1020, NULL, '{-19.987699,45.002144,-19.987763,45.004147}', 222.78057882611657, false, 0, 'Rue de l''Église', NULL, NULL, NULL, NULL, NULL, NULL, '{114,124}'),
	(35, 124, 134, 26.503, 26.503, 1, false, 1021, NULL, '{-19.987763,45.004147,-19.987726,45.005802}', 184.0508472312858, false, 0, 'Rue de l''Église', NULL, NULL, NULL, NULL, NULL, NULL, '{124,134}'),
	(36, 134, 144, 84.417, 84.417, 1, false, 1022, NULL, '{-19.987726,45.005802,-19.987966,45.007904}', 234.4923948008904, false, 0, 'Rue de l''Église', NULL, NULL, NULL, NULL, NULL, NULL, '{134,144}'),
	(37, 144, 154, 80.526, 80.526, 1, false, 1022, NULL, '{-19.987966,45.007904,-19.988244,45.009906}', 223.6827714286034, false, 0, 'Rue de l''Église', NULL, NULL, NULL, NULL, NULL, NULL, '{144,154}'),
	(11, 14, 15, 6.36, 3.051, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(13, 1, 5, 6.913, 3.76, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(14, 2, 6, 4.857, 40.807, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(15, 3, 7, 8.904, -1, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(16, 4, 8, 10.289, 2.67, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(17, 5, 9, 1.104, 3.866, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(12, 15, 16, 0.75, 1.121, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, 1.161, NULL, 0.75, NULL, NULL, NULL, NULL),
	(38, 115, 125, 19.876, 19.876, 1, false, 1023, NULL, '{-19.984809,45.001867,-19.984784,45.003853}', 220.8421766516358, false, 0, 'East Way', NULL, NULL, NULL, NULL, NULL, NULL, '{115,125}'),
	(39, 125, 135, 24.067, 24.067, 1, false, 1023, NULL, '{-19.984784,45.003853,-19.98425,45.0048,-19.9844,45.0054,-19.984924,45.006082}', 267.41619639769925, false, 0, 'East Way', NULL, NULL, NULL, NULL, NULL, NULL, '{125,305,306,135}'),
	(40, 135, 145, 19.606, 19.606, 1, false, 1024, NULL, '{-19.984924,45.006082,-19.984706,45.008035}', 217.83922623474137, false, 0, 'East Way', NULL, NULL, NULL, NULL, NULL, NULL, '{135,145}'),
	(41, 145, 155, 17.48, 17.48, 1, false, 1024, NULL, '{-19.984706,45.008035,-19.984775,45.009781}', 194.22237353474767, false, 0, 'East Way', NULL, NULL, NULL, NULL, NULL, NULL, '{145,155}'),
	(42, 201, 203, 4.189, -1, 1, false, 1025, NULL, '{-19.9904,45.006,-19.99058,45.00628,-19.991,45.0064}', 69.81353784094212, false, 1, 'Market Circus', NULL, NULL, NULL, NULL, NULL, NULL, '{201,202,203}'),
	(43, 203, 205, 4.189, -1, 1, false, 1025, NULL, '{-19.991,45.0064,-19.99142,45.00628,-19.9916,45.006}', 69.81353784083865, false, 1, 'Market Circus', NULL, NULL, NULL, NULL, NULL, NULL, '{203,204,205}'),
	(44, 205, 207, 4.189, -1, 1, false, 1025, NULL, '{-19.9916,45.006,-19.99142,45.00572,-19.991,45.0056}', 69.81392988125357, false, 1, 'Market Circus', NULL, NULL, NULL, NULL, NULL, NULL, '{205,206,207}'),
	(45, 207, 201, 4.189, -1, 1, false, 1025, NULL, '{-19.991,45.0056,-19.99058,45.00572,-19.9904,45.006}', 69.81392988135704, false, 1, 'Market Circus', NULL, NULL, NULL, NULL, NULL, NULL, '{207,208,201}'),
	(46, 155, 311, 42.142, 42.142, 1, false, 1026, NULL, '{-19.984775,45.009781,-19.9823,45.0108,-19.9808,45.0104}', 351.18281428937223, false, 0, 'Quarry Road', NULL, NULL, NULL, NULL, NULL, NULL, '{155,310,311}'),
	(47, 313, 315, 39.422, 39.422, 1, false, 1028, NULL, '{-19.979,45.002,-19.9775,45.0028,-19.976,45.0024}', 273.76572604595435, false, 0, 'Skerry Road', NULL, NULL, NULL, NULL, NULL, NULL, '{313,314,315}'),
	(48, 135, 318, 92.809, 92.809, 1, false, 1030, NULL, '{-19.984924,45.006082,-19.982,45.0062,-19.9802,45.0068}', 386.70508403087206, false, 0, 'Pier Road', NULL, NULL, NULL, NULL, NULL, NULL, '{135,317,318}'),
	(49, 113, 319, 13.148, 13.148, 1, false, 1031, NULL, '{-19.991312,45.001953,-19.9926,45.0029}', 146.09403364609906, false, 4, 'Glebe Close', NULL, NULL, NULL, NULL, NULL, NULL, '{113,319}'),
	(50, 319, 122, 14.735, 14.735, 1, false, 1031, NULL, '{-19.9926,45.0029,-19.994236,45.003811}', 163.72554269794966, false, 4, 'Glebe Close', NULL, NULL, NULL, NULL, NULL, NULL, '{319,122}'),
	(51, 319, 320, 8.548, 8.548, 1, false, 1032, NULL, '{-19.9926,45.0029,-19.9921,45.0033}', 59.36051994844827, false, 4, 'Glebe Yard', NULL, NULL, NULL, NULL, NULL, NULL, '{319,320}'),
	(3, 113, 114, 95.5, 23.466, 1, false, 1002, NULL, '{-19.991312,45.001953,-19.9898,45.0015,-19.9889,45.0016,-19.987699,45.002144}', 312.88313882487046, false, 0, 'Shore Road', 23.466, NULL, 95.5, NULL, NULL, NULL, '{113,302,303,114}'),
	(20, 153, 154, 19.007, 19.007, 1, true, 1013, NULL, '{-19.990929,45.009967,-19.988244,45.009906}', 211.1852854359019, false, 0, 'Ridge Road', NULL, NULL, NULL, NULL, NULL, NULL, '{153,154}'),
	(9001, 151, 9001, 21.5, 23.25, 1, false, NULL, NULL, NULL, 221.27018179814817, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(4503599627370496, 4503599627370496, 4503599627370497, 4.25, 4.5, 2, false, NULL, 'Ash Lane', NULL, 1923.600843243176, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(4503599627370498, 4503599627370496, 4503599627370498, 5.7, -1, 2, false, NULL, 'Ford Lane', NULL, 2722.285560496208, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(4503599627370499, 4503599627370498, 4503599627370499, 2.3, 2.35, 2, false, NULL, 'Old Road', NULL, 2722.28556049592, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(4503599627370497, 4503599627370497, 4503599627370499, 3.1, 7.45, 2, false, NULL, 'Hill Road', NULL, 1923.6008432427684, false, 0, NULL, NULL, 2.9, NULL, 7.45, NULL, NULL, NULL),
	(4503599627370502, 4503599627370500, 4503599627370501, 31.5, 30.2, 2, false, NULL, 'Causeway', NULL, 4358.63573019273, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(4503599627370501, 4503599627370499, 4503599627370500, 1.65, 1.8, 2, false, NULL, 'Côte Way', NULL, 3019.0158095175384, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(4503599627370503, 4503599627370499, 4503599627370501, 12.05, 12.05, 2, true, NULL, 'Ferry', NULL, 3330.4139240342624, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(4503599627370500, 4503599627370498, 4503599627370500, 9.4, 8.8, 2, false, NULL, 'Elm Walk', NULL, 2803.8871240723765, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(4503599627370504, 4503599627370502, 4503599627370496, 0.6, -1, 2, false, NULL, 'Ramp', NULL, 1361.1031521248224, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(1, 1, 2, 1.749, 33.933, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(2, 2, 3, 23.962, 2.889, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(3, 3, 4, 7.85, 6.484, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(4, 5, 6, 15.028, 26.581, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(5, 6, 7, 1.477, -1, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(6, 7, 8, 1.125, 32.325, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(8, 10, 11, 1.009, 6.375, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(9, 11, 12, 20.102, 2.589, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(10, 13, 14, 50.972, -1, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(11, 14, 15, 42.476, 1.136, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(13, 1, 5, 49.69, 4.881, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(14, 2, 6, 2.462, 5.787, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(15, 3, 7, 1.128, -1, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(16, 4, 8, 2.514, 6.179, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(17, 5, 9, 7.862, 2.636, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(18, 6, 10, 2.612, 2.484, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(19, 7, 11, 6.763, 3.337, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(21, 9, 13, 32.57, 10.117, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(22, 10, 14, 14.458, 2.167, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(23, 11, 15, 62.046, 35.745, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(24, 12, 16, 1.653, 3.989, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(1, 1, 2, 53.305, 51.517, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(2, 2, 3, 1.265, 1.423, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(3, 3, 4, 32.29, 21.345, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(4, 5, 6, 16.205, 3.602, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(5, 6, 7, 12.429, -1, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(6, 7, 8, 12.474, 11.214, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(8, 10, 11, 5.138, 20.225, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(9, 11, 12, 62.636, 51.854, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(10, 13, 14, 9.614, -1, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(7, 9, 10, 6.049, 23.813, 3, true, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(12, 15, 16, 0.75, 9.504, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, 1.112, NULL, 0.75, NULL, NULL, NULL, NULL),
	(7, 9, 10, 1.932, 5.996, 4, true, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(18, 6, 10, 1.766, 8.347, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(19, 7, 11, 63.651, 16.528, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(21, 9, 13, 41.11, 27.485, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(22, 10, 14, 21.206, 43.398, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(23, 11, 15, 23.873, 26.695, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(24, 12, 16, 4.355, 59.132, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(1099511627776, 16, 9007199254740993, 6.5, -1, 3, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(1099511627776, 16, 9007199254740993, 6.5, -1, 4, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(1, 1, 2, 2.69, 9.616, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(2, 2, 3, 4.658, 12.325, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(3, 3, 4, 13.495, 1.313, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(4, 5, 6, 1.056, 32.555, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(5, 6, 7, 2.941, -1, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(6, 7, 8, 2.65, 62.851, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(8, 10, 11, 7.251, 14.265, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(9, 11, 12, 1.871, 14.018, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(10, 13, 14, 36.97, -1, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(11, 14, 15, 8.81, 21.819, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(12, 15, 16, 16.319, 1.305, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(13, 1, 5, 23.415, 11.685, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(14, 2, 6, 3.501, 1.138, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(15, 3, 7, 36.585, -1, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(16, 4, 8, 7.143, 19.876, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(17, 5, 9, 38.663, 19.492, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(18, 6, 10, 46.097, 5.169, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(19, 7, 11, 27.963, 6.354, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(20, 8, 12, 48.96, -1, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(21, 9, 13, 38.672, 1.5, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(22, 10, 14, 1.76, 2.466, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(23, 11, 15, 55.441, 6.135, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(24, 12, 16, 13.547, 3.497, 5, false, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(7, 9, 10, 7.069, 32.419, 5, true, NULL, NULL, NULL, NULL, false, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(2, 112, 113, 16.323, 16.323, 7, false, 1001, NULL, '{-19.994075,45.001834,-19.991312,45.001953}', 217.64127602685616, false, 0, 'Shore Road', NULL, NULL, NULL, NULL, NULL, NULL, '{112,113}'),
	(3, 113, 114, 23.466, 23.466, 7, false, 1002, NULL, '{-19.991312,45.001953,-19.9898,45.0015,-19.9889,45.0016,-19.987699,45.002144}', 312.88313882487046, false, 0, 'Shore Road', NULL, NULL, NULL, NULL, NULL, NULL, '{113,302,303,114}'),
	(4, 114, 115, 17.198, 17.198, 7, false, 1002, NULL, '{-19.987699,45.002144,-19.984809,45.001867}', 229.30158262826, false, 0, 'Shore Road', NULL, NULL, NULL, NULL, NULL, NULL, '{114,115}'),
	(5, 121, 309, 17.014, 17.014, 7, false, 1003, NULL, '{-19.996974,45.003893,-19.9955,45.0041}', 118.15153328317463, false, 0, 'Cooper Lane', NULL, NULL, NULL, NULL, NULL, NULL, '{121,309}'),
	(6, 309, 122, 15.04, 15.04, 7, false, 1003, NULL, '{-19.9955,45.0041,-19.994236,45.003811}', 104.44401236995567, false, 0, 'Cooper Lane', NULL, NULL, NULL, NULL, NULL, NULL, '{309,122}'),
	(8, 123, 124, 38.991, 38.991, 7, false, 1005, NULL, '{-19.991206,45.004205,-19.987763,45.004147}', 270.7691419278314, false, 0, 'Cooper Lane', NULL, NULL, NULL, NULL, NULL, NULL, '{123,124}'),
	(10, 131, 132, 23.403, 23.403, 7, false, 1007, NULL, '{-19.997137,45.006061,-19.993833,45.00617}', 260.03781599457005, false, 0, 'High Street', NULL, NULL, NULL, NULL, NULL, NULL, '{131,132}'),
	(11, 132, 205, 15.891, 15.891, 7, false, 1007, NULL, '{-19.993833,45.00617,-19.9916,45.006}', 176.5697675837415, false, 0, 'High Street', NULL, NULL, NULL, NULL, NULL, NULL, '{132,205}'),
	(12, 201, 134, 19.024, 19.024, 7, false, 1008, NULL, '{-19.9904,45.006,-19.987726,45.005802}', 211.37613208118177, false, 0, 'High Street', NULL, NULL, NULL, NULL, NULL, NULL, '{201,134}'),
	(15, 142, 143, 38.188, -1, 7, false, 1010, NULL, '{-19.994019,45.007803,-19.990687,45.008175}', 265.1938082856506, false, 0, 'Mill Street', NULL, NULL, NULL, NULL, NULL, NULL, '{142,143}'),
	(16, 143, 144, 31.108, -1, 7, false, 1011, NULL, '{-19.990687,45.008175,-19.987966,45.007904}', 216.02553169277027, false, 0, 'Mill Street', NULL, NULL, NULL, NULL, NULL, NULL, '{143,144}'),
	(17, 144, 145, 37.74, -1, 7, false, 1011, NULL, '{-19.987966,45.007904,-19.9865,45.0082,-19.984706,45.008035}', 262.08324717828975, false, 0, 'Mill Street', NULL, NULL, NULL, NULL, NULL, NULL, '{144,308,145}'),
	(18, 151, 152, 19.434, 19.434, 7, false, 1012, NULL, '{-19.996725,45.010167,-19.993994,45.009959}', 215.9342773366529, false, 0, 'Ridge Road', NULL, NULL, NULL, NULL, NULL, NULL, '{151,152}'),
	(19, 152, 153, 23.384, 23.384, 7, false, 1012, NULL, '{-19.993994,45.009959,-19.9925,45.0104,-19.990929,45.009967}', 259.8277454110557, false, 0, 'Ridge Road', NULL, NULL, NULL, NULL, NULL, NULL, '{152,307,153}'),
	(22, 111, 121, 20.902, 20.902, 7, false, 1014, NULL, '{-19.99719,45.00181,-19.996974,45.003893}', 232.24110538389525, false, 0, 'West Way', NULL, NULL, NULL, NULL, NULL, NULL, '{111,121}'),
	(23, 121, 131, 21.727, 21.727, 7, false, 1014, NULL, '{-19.996974,45.003893,-19.997137,45.006061}', 241.41131044476862, false, 0, 'West Way', NULL, NULL, NULL, NULL, NULL, NULL, '{121,131}'),
	(20, 153, 154, 19.007, 19.007, 7, true, 1013, NULL, '{-19.990929,45.009967,-19.988244,45.009906}', 211.1852854359019, false, 0, 'Ridge Road', NULL, NULL, NULL, NULL, 2, NULL, '{153,154}'),
	(1, 111, 112, 62.856, 18.745, 7, false, 1001, NULL, '{-19.99719,45.00181,-19.9955,45.0016,-19.994075,45.001834}', 249.9330263320271, false, 0, 'Shore Road', 18.745, NULL, NULL, NULL, NULL, '{12,18.5,-1,-1}', '{111,301,112}'),
	(13, 134, 135, 47.5, 20.736, 7, false, 1009, NULL, '{-19.987726,45.005802,-19.984924,45.006082}', 222.47875893523587, false, 0, 'High Street', 20.736, NULL, 47.5, NULL, NULL, NULL, '{134,135}'),
	(7, 122, 123, 34.879, 34.879, 7, true, 1004, NULL, '{-19.994236,45.003811,-19.991206,45.004205}', 242.21759293856903, false, 0, 'Cooper Lane', NULL, NULL, NULL, NULL, NULL, NULL, '{122,123}'),
	(28, 132, 142, -1, 26.232, 7, false, 1017, NULL, '{-19.993833,45.00617,-19.994019,45.007803}', 182.16940306752312, false, 0, 'Chapel Street', NULL, NULL, NULL, NULL, NULL, NULL, '{132,142}'),
	(29, 142, 152, -1, 34.523, 7, false, 1017, NULL, '{-19.994019,45.007803,-19.993994,45.009959}', 239.7446488988868, false, 0, 'Chapel Street', NULL, NULL, NULL, NULL, NULL, NULL, '{142,152}'),
	(30, 113, 123, 18.04, 18.04, 7, false, 1018, NULL, '{-19.991312,45.001953,-19.991206,45.004205}', 250.54996499095026, false, 0, 'Harbour Street', NULL, NULL, NULL, NULL, NULL, NULL, '{113,123}'),
	(31, 123, 207, 11.229, 11.229, 7, false, 1018, NULL, '{-19.991206,45.004205,-19.991,45.0056}', 155.96034099533478, false, 0, 'Harbour Street', NULL, NULL, NULL, NULL, NULL, NULL, '{123,207}'),
	(32, 203, 143, 14.321, 14.321, 7, false, 1019, NULL, '{-19.991,45.0064,-19.990687,45.008175}', 198.8992821297163, false, 0, 'Castle Street', NULL, NULL, NULL, NULL, NULL, NULL, '{203,143}'),
	(33, 143, 153, 14.412, 14.412, 7, false, 1019, NULL, '{-19.990687,45.008175,-19.990929,45.009967}', 200.167721938254, false, 0, 'Castle Street', NULL, NULL, NULL, NULL, NULL, NULL, '{143,153}'),
	(34, 114, 124, 32.08, 32.08, 7, false, 1020, NULL, '{-19.987699,45.002144,-19.987763,45.004147}', 222.78057882611657, false, 0, 'Rue de l''Église', NULL, NULL, NULL, NULL, NULL, NULL, '{114,124}'),
	(35, 124, 134, 26.503, 26.503, 7, false, 1021, NULL, '{-19.987763,45.004147,-19.987726,45.005802}', 184.0508472312858, false, 0, 'Rue de l''Église', NULL, NULL, NULL, NULL, NULL, NULL, '{124,134}'),
	(36, 134, 144, 84.417, 84.417, 7, false, 1022, NULL, '{-19.987726,45.005802,-19.987966,45.007904}', 234.4923948008904, false, 0, 'Rue de l''Église', NULL, NULL, NULL, NULL, NULL, NULL, '{134,144}'),
	(37, 144, 154, 80.526, 80.526, 7, false, 1022, NULL, '{-19.987966,45.007904,-19.988244,45.009906}', 223.6827714286034, false, 0, 'Rue de l''Église', NULL, NULL, NULL, NULL, NULL, NULL, '{144,154}'),
	(38, 115, 125, 19.876, 19.876, 7, false, 1023, NULL, '{-19.984809,45.001867,-19.984784,45.003853}', 220.8421766516358, false, 0, 'East Way', NULL, NULL, NULL, NULL, NULL, NULL, '{115,125}'),
	(40, 135, 145, 19.606, 19.606, 7, false, 1024, NULL, '{-19.984924,45.006082,-19.984706,45.008035}', 217.83922623474137, false, 0, 'East Way', NULL, NULL, NULL, NULL, NULL, NULL, '{135,145}'),
	(41, 145, 155, 17.48, 17.48, 7, false, 1024, NULL, '{-19.984706,45.008035,-19.984775,45.009781}', 194.22237353474767, false, 0, 'East Way', NULL, NULL, NULL, NULL, NULL, NULL, '{145,155}'),
	(42, 201, 203, 4.189, -1, 7, false, 1025, NULL, '{-19.9904,45.006,-19.99058,45.00628,-19.991,45.0064}', 69.81353784094212, false, 1, 'Market Circus', NULL, NULL, NULL, NULL, NULL, NULL, '{201,202,203}'),
	(43, 203, 205, 4.189, -1, 7, false, 1025, NULL, '{-19.991,45.0064,-19.99142,45.00628,-19.9916,45.006}', 69.81353784083865, false, 1, 'Market Circus', NULL, NULL, NULL, NULL, NULL, NULL, '{203,204,205}'),
	(44, 205, 207, 4.189, -1, 7, false, 1025, NULL, '{-19.9916,45.006,-19.99142,45.00572,-19.991,45.0056}', 69.81392988125357, false, 1, 'Market Circus', NULL, NULL, NULL, NULL, NULL, NULL, '{205,206,207}'),
	(45, 207, 201, 4.189, -1, 7, false, 1025, NULL, '{-19.991,45.0056,-19.99058,45.00572,-19.9904,45.006}', 69.81392988135704, false, 1, 'Market Circus', NULL, NULL, NULL, NULL, NULL, NULL, '{207,208,201}'),
	(46, 155, 311, 42.142, 42.142, 7, false, 1026, NULL, '{-19.984775,45.009781,-19.9823,45.0108,-19.9808,45.0104}', 351.18281428937223, false, 0, 'Quarry Road', NULL, NULL, NULL, NULL, NULL, NULL, '{155,310,311}'),
	(47, 313, 315, 39.422, 39.422, 7, false, 1028, NULL, '{-19.979,45.002,-19.9775,45.0028,-19.976,45.0024}', 273.76572604595435, false, 0, 'Skerry Road', NULL, NULL, NULL, NULL, NULL, NULL, '{313,314,315}'),
	(48, 135, 318, 92.809, 92.809, 7, false, 1030, NULL, '{-19.984924,45.006082,-19.982,45.0062,-19.9802,45.0068}', 386.70508403087206, false, 0, 'Pier Road', NULL, NULL, NULL, NULL, NULL, NULL, '{135,317,318}'),
	(49, 113, 319, 13.148, 13.148, 7, false, 1031, NULL, '{-19.991312,45.001953,-19.9926,45.0029}', 146.09403364609906, false, 4, 'Glebe Close', NULL, NULL, NULL, NULL, NULL, NULL, '{113,319}'),
	(50, 319, 122, 14.735, 14.735, 7, false, 1031, NULL, '{-19.9926,45.0029,-19.994236,45.003811}', 163.72554269794966, false, 4, 'Glebe Close', NULL, NULL, NULL, NULL, NULL, NULL, '{319,122}'),
	(51, 319, 320, 8.548, 8.548, 7, false, 1032, NULL, '{-19.9926,45.0029,-19.9921,45.0033}', 59.36051994844827, false, 4, 'Glebe Yard', NULL, NULL, NULL, NULL, NULL, NULL, '{319,320}'),
	(25, 141, 151, 23.317, 23.317, 7, false, 1015, NULL, '{-19.996996,45.007845,-19.996725,45.010167}', 253.7972431774798, false, 0, 'West Way', NULL, NULL, NULL, NULL, NULL, NULL, '{141,151}'),
	(9001, 151, 9001, 21.5, 23.25, 7, false, NULL, NULL, NULL, 260, true, 0, 'Depot Road', NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(26, 112, 122, 72.064, 72.064, 7, false, 1016, NULL, '{-19.994075,45.001834,-19.994236,45.003811}', 220.19681357280976, false, 0, 'Chapel Street', 31.708, 31.708, NULL, NULL, NULL, '{11,11}', '{112,122}'),
	(27, 122, 132, 86.471, 86.471, 7, false, 1016, NULL, '{-19.994236,45.003811,-19.993833,45.00617}', 264.2157811666018, false, 0, 'Chapel Street', 38.047, 38.047, NULL, NULL, NULL, '{11,11}', '{122,132}'),
	(21, 154, 155, 24.576, 24.576, 7, true, 1013, NULL, '{-19.988244,45.009906,-19.984775,45.009781}', 273.0634691443506, false, 0, 'Ridge Road', NULL, NULL, NULL, NULL, 2, NULL, '{154,155}'),
	(14, 141, 142, 33.708, -1, 7, false, 1010, NULL, '{-19.996996,45.007845,-19.994019,45.007803}', 242.45598809893897, false, 0, 'Mill Street', NULL, NULL, NULL, NULL, NULL, NULL, '{141,142}'),
	(24, 131, 141, 19.427, 19.427, 7, false, 1015, NULL, '{-19.997137,45.006061,-19.9976,45.007,-19.996996,45.007845}', 218.09382321294584, false, 0, 'West Way', NULL, NULL, NULL, NULL, NULL, NULL, '{131,304,141}'),
	(39, 125, 135, 'Infinity', 24.067, 7, false, 1023, NULL, '{-19.984784,45.003853,-19.98425,45.0048,-19.9844,45.0054,-19.984924,45.006082}', 267.41619639769925, false, 0, 'East Way', 24.067, NULL, NULL, NULL, NULL, '{-1,0,-1,-1,-1,-1}', '{125,305,306,135}'),
	(4503599627370496, 9001, 131, 30.5, 31.75, 7, false, NULL, 'Bypass', '{-19.9995,45.0105,-20.0005,45.008,-19.997137,45.006061}', 630.0471033201463, false, 0, 'New Road', NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(1, 111, 112, 249.933, 249.933, 8, false, 1001, NULL, '{-19.99719,45.00181,-19.9955,45.0016,-19.994075,45.001834}', 249.9330263320271, false, 0, 'Shore Road', NULL, NULL, NULL, NULL, NULL, NULL, '{111,301,112}'),
	(2, 112, 113, 217.641, 217.641, 8, false, 1001, NULL, '{-19.994075,45.001834,-19.991312,45.001953}', 217.64127602685616, false, 0, 'Shore Road', NULL, NULL, NULL, NULL, NULL, NULL, '{112,113}'),
	(3, 113, 114, 312.883, 312.883, 8, false, 1002, NULL, '{-19.991312,45.001953,-19.9898,45.0015,-19.9889,45.0016,-19.987699,45.002144}', 312.88313882487046, false, 0, 'Shore Road', NULL, NULL, NULL, NULL, NULL, NULL, '{113,302,303,114}'),
	(4, 114, 115, 229.302, 229.302, 8, false, 1002, NULL, '{-19.987699,45.002144,-19.984809,45.001867}', 229.30158262826, false, 0, 'Shore Road', NULL, NULL, NULL, NULL, NULL, NULL, '{114,115}'),
	(5, 121, 122, 222.596, 222.596, 8, false, 1003, NULL, '{-19.996974,45.003893,-19.9955,45.0041,-19.994236,45.003811}', 222.5955456531303, false, 0, 'Cooper Lane', NULL, NULL, NULL, NULL, NULL, NULL, '{121,309,122}'),
	(6, 122, 123, 242.218, 242.218, 8, false, 1004, NULL, '{-19.994236,45.003811,-19.991206,45.004205}', 242.21759293856903, false, 0, 'Cooper Lane', NULL, NULL, NULL, NULL, NULL, NULL, '{122,123}'),
	(7, 123, 124, 270.769, 270.769, 8, false, 1005, NULL, '{-19.991206,45.004205,-19.987763,45.004147}', 270.7691419278314, false, 0, 'Cooper Lane', NULL, NULL, NULL, NULL, NULL, NULL, '{123,124}'),
	(8, 124, 125, 236.483, 236.483, 8, false, 1006, NULL, '{-19.987763,45.004147,-19.984784,45.003853}', 236.4833888081125, false, 0, 'Cooper Lane', NULL, NULL, NULL, NULL, NULL, NULL, '{124,125}'),
	(9, 131, 132, 260.038, 260.038, 8, false, 1007, NULL, '{-19.997137,45.006061,-19.993833,45.00617}', 260.03781599457005, false, 0, 'High Street', NULL, NULL, NULL, NULL, NULL, NULL, '{131,132}'),
	(10, 132, 205, 176.57, 176.57, 8, false, 1007, NULL, '{-19.993833,45.00617,-19.9916,45.006}', 176.5697675837415, false, 0, 'High Street', NULL, NULL, NULL, NULL, NULL, NULL, '{132,205}'),
	(11, 201, 134, 211.376, 211.376, 8, false, 1008, NULL, '{-19.9904,45.006,-19.987726,45.005802}', 211.37613208118177, false, 0, 'High Street', NULL, NULL, NULL, NULL, NULL, NULL, '{201,134}'),
	(12, 134, 135, 222.479, 222.479, 8, false, 1009, NULL, '{-19.987726,45.005802,-19.984924,45.006082}', 222.47875893523587, false, 0, 'High Street', NULL, NULL, NULL, NULL, NULL, NULL, '{134,135}'),
	(13, 141, 142, 234.087, -1, 8, false, 1010, NULL, '{-19.996996,45.007845,-19.994019,45.007803}', 234.08659519093823, false, 0, 'Mill Street', NULL, NULL, NULL, NULL, NULL, NULL, '{141,142}'),
	(14, 142, 143, 265.194, -1, 8, false, 1010, NULL, '{-19.994019,45.007803,-19.990687,45.008175}', 265.1938082856506, false, 0, 'Mill Street', NULL, NULL, NULL, NULL, NULL, NULL, '{142,143}'),
	(15, 143, 144, 216.026, -1, 8, false, 1011, NULL, '{-19.990687,45.008175,-19.987966,45.007904}', 216.02553169277027, false, 0, 'Mill Street', NULL, NULL, NULL, NULL, NULL, NULL, '{143,144}'),
	(16, 144, 145, 262.083, -1, 8, false, 1011, NULL, '{-19.987966,45.007904,-19.9865,45.0082,-19.984706,45.008035}', 262.08324717828975, false, 0, 'Mill Street', NULL, NULL, NULL, NULL, NULL, NULL, '{144,308,145}'),
	(17, 151, 152, 215.934, 215.934, 8, false, 1012, NULL, '{-19.996725,45.010167,-19.993994,45.009959}', 215.9342773366529, false, 0, 'Ridge Road', NULL, NULL, NULL, NULL, NULL, NULL, '{151,152}'),
	(18, 152, 153, 259.828, 259.828, 8, false, 1012, NULL, '{-19.993994,45.009959,-19.9925,45.0104,-19.990929,45.009967}', 259.8277454110557, false, 0, 'Ridge Road', NULL, NULL, NULL, NULL, NULL, NULL, '{152,307,153}'),
	(19, 153, 154, 211.185, 211.185, 8, false, 1013, NULL, '{-19.990929,45.009967,-19.988244,45.009906}', 211.1852854359019, false, 0, 'Ridge Road', NULL, NULL, NULL, NULL, NULL, NULL, '{153,154}'),
	(20, 154, 155, 273.063, 273.063, 8, false, 1013, NULL, '{-19.988244,45.009906,-19.984775,45.009781}', 273.0634691443506, false, 0, 'Ridge Road', NULL, NULL, NULL, NULL, NULL, NULL, '{154,155}'),
	(21, 111, 121, 232.241, 232.241, 8, false, 1014, NULL, '{-19.99719,45.00181,-19.996974,45.003893}', 232.24110538389525, false, 0, 'West Way', NULL, NULL, NULL, NULL, NULL, NULL, '{111,121}'),
	(22, 121, 131, 241.411, 241.411, 8, false, 1014, NULL, '{-19.996974,45.003893,-19.997137,45.006061}', 241.41131044476862, false, 0, 'West Way', NULL, NULL, NULL, NULL, NULL, NULL, '{121,131}'),
	(23, 131, 141, 215.852, 215.852, 8, false, 1015, NULL, '{-19.997137,45.006061,-19.9976,45.007,-19.996996,45.007845}', 215.85205564501786, false, 0, 'West Way', NULL, NULL, NULL, NULL, NULL, NULL, '{131,304,141}'),
	(24, 141, 151, 259.072, 259.072, 8, false, 1015, NULL, '{-19.996996,45.007845,-19.996725,45.010167}', 259.07243778297175, false, 0, 'West Way', NULL, NULL, NULL, NULL, NULL, NULL, '{141,151}'),
	(25, 112, 122, 220.197, 220.197, 8, false, 1016, NULL, '{-19.994075,45.001834,-19.994236,45.003811}', 220.19681357280976, false, 0, 'Chapel Street', NULL, NULL, NULL, NULL, NULL, NULL, '{112,122}'),
	(26, 122, 132, 264.216, 264.216, 8, false, 1016, NULL, '{-19.994236,45.003811,-19.993833,45.00617}', 264.2157811666018, false, 0, 'Chapel Street', NULL, NULL, NULL, NULL, NULL, NULL, '{122,132}'),
	(27, 132, 142, -1, 182.169, 8, false, 1017, NULL, '{-19.993833,45.00617,-19.994019,45.007803}', 182.16940306752312, false, 0, 'Chapel Street', NULL, NULL, NULL, NULL, NULL, NULL, '{132,142}'),
	(28, 142, 152, -1, 239.745, 8, false, 1017, NULL, '{-19.994019,45.007803,-19.993994,45.009959}', 239.7446488988868, false, 0, 'Chapel Street', NULL, NULL, NULL, NULL, NULL, NULL, '{142,152}'),
	(29, 113, 123, 250.55, 250.55, 8, false, 1018, NULL, '{-19.991312,45.001953,-19.991206,45.004205}', 250.54996499095026, false, 0, 'Harbour Street', NULL, NULL, NULL, NULL, NULL, NULL, '{113,123}'),
	(30, 123, 207, 155.96, 155.96, 8, false, 1018, NULL, '{-19.991206,45.004205,-19.991,45.0056}', 155.96034099533478, false, 0, 'Harbour Street', NULL, NULL, NULL, NULL, NULL, NULL, '{123,207}'),
	(31, 203, 143, 198.899, 198.899, 8, false, 1019, NULL, '{-19.991,45.0064,-19.990687,45.008175}', 198.8992821297163, false, 0, 'Castle Street', NULL, NULL, NULL, NULL, NULL, NULL, '{203,143}'),
	(32, 143, 153, 200.168, 200.168, 8, false, 1019, NULL, '{-19.990687,45.008175,-19.990929,45.009967}', 200.167721938254, false, 0, 'Castle Street', NULL, NULL, NULL, NULL, NULL, NULL, '{143,153}'),
	(33, 114, 124, 222.781, 222.781, 8, false, 1020, NULL, '{-19.987699,45.002144,-19.987763,45.004147}', 222.78057882611657, false, 0, 'Rue de l''Église', NULL, NULL, NULL, NULL, NULL, NULL, '{114,124}'),
	(34, 124, 134, 184.051, 184.051, 8, false, 1021, NULL, '{-19.987763,45.004147,-19.987726,45.005802}', 184.0508472312858, false, 0, 'Rue de l''Église', NULL, NULL, NULL, NULL, NULL, NULL, '{124,134}'),
	(35, 134, 144, 234.492, 234.492, 8, false, 1022, NULL, '{-19.987726,45.005802,-19.987966,45.007904}', 234.4923948008904, false, 0, 'Rue de l''Église', NULL, NULL, NULL, NULL, NULL, NULL, '{134,144}'),
	(36, 144, 154, 223.683, 223.683, 8, false, 1022, NULL, '{-19.987966,45.007904,-19.988244,45.009906}', 223.6827714286034, false, 0, 'Rue de l''Église', NULL, NULL, NULL, NULL, NULL, NULL, '{144,154}'),
	(37, 115, 125, 220.842, 220.842, 8, false, 1023, NULL, '{-19.984809,45.001867,-19.984784,45.003853}', 220.8421766516358, false, 0, 'East Way', NULL, NULL, NULL, NULL, NULL, NULL, '{115,125}'),
	(38, 125, 135, 267.416, 267.416, 8, false, 1023, NULL, '{-19.984784,45.003853,-19.98425,45.0048,-19.9844,45.0054,-19.984924,45.006082}', 267.41619639769925, false, 0, 'East Way', NULL, NULL, NULL, NULL, NULL, NULL, '{125,305,306,135}'),
	(39, 135, 145, 217.839, 217.839, 8, false, 1024, NULL, '{-19.984924,45.006082,-19.984706,45.008035}', 217.83922623474137, false, 0, 'East Way', NULL, NULL, NULL, NULL, NULL, NULL, '{135,145}'),
	(40, 145, 155, 194.222, 194.222, 8, false, 1024, NULL, '{-19.984706,45.008035,-19.984775,45.009781}', 194.22237353474767, false, 0, 'East Way', NULL, NULL, NULL, NULL, NULL, NULL, '{145,155}'),
	(41, 201, 203, 69.814, -1, 8, false, 1025, NULL, '{-19.9904,45.006,-19.99058,45.00628,-19.991,45.0064}', 69.81353784094212, false, 1, 'Market Circus', NULL, NULL, NULL, NULL, NULL, NULL, '{201,202,203}'),
	(42, 203, 205, 69.814, -1, 8, false, 1025, NULL, '{-19.991,45.0064,-19.99142,45.00628,-19.9916,45.006}', 69.81353784083865, false, 1, 'Market Circus', NULL, NULL, NULL, NULL, NULL, NULL, '{203,204,205}'),
	(43, 205, 207, 69.814, -1, 8, false, 1025, NULL, '{-19.9916,45.006,-19.99142,45.00572,-19.991,45.0056}', 69.81392988125357, false, 1, 'Market Circus', NULL, NULL, NULL, NULL, NULL, NULL, '{205,206,207}'),
	(44, 207, 201, 69.814, -1, 8, false, 1025, NULL, '{-19.991,45.0056,-19.99058,45.00572,-19.9904,45.006}', 69.81392988135704, false, 1, 'Market Circus', NULL, NULL, NULL, NULL, NULL, NULL, '{207,208,201}'),
	(45, 155, 311, 351.183, 351.183, 8, false, 1026, NULL, '{-19.984775,45.009781,-19.9823,45.0108,-19.9808,45.0104}', 351.18281428937223, false, 0, 'Quarry Road', NULL, NULL, NULL, NULL, NULL, NULL, '{155,310,311}'),
	(46, 313, 315, 273.766, 273.766, 8, false, 1028, NULL, '{-19.979,45.002,-19.9775,45.0028,-19.976,45.0024}', 273.76572604595435, false, 0, 'Skerry Road', NULL, NULL, NULL, NULL, NULL, NULL, '{313,314,315}'),
	(47, 135, 318, 386.705, 386.705, 8, false, 1030, NULL, '{-19.984924,45.006082,-19.982,45.0062,-19.9802,45.0068}', 386.70508403087206, false, 0, 'Pier Road', NULL, NULL, NULL, NULL, NULL, NULL, '{135,317,318}'),
	(48, 113, 319, 146.094, 146.094, 8, false, 1031, NULL, '{-19.991312,45.001953,-19.9926,45.0029}', 146.09403364609906, false, 0, 'Glebe Close', NULL, NULL, NULL, NULL, NULL, NULL, '{113,319}'),
	(49, 319, 122, 163.726, 163.726, 8, false, 1031, NULL, '{-19.9926,45.0029,-19.994236,45.003811}', 163.72554269794966, false, 0, 'Glebe Close', NULL, NULL, NULL, NULL, NULL, NULL, '{319,122}'),
	(50, 319, 320, 59.361, 59.361, 8, false, 1032, NULL, '{-19.9926,45.0029,-19.9921,45.0033}', 59.36051994844827, false, 0, 'Glebe Yard', NULL, NULL, NULL, NULL, NULL, NULL, '{319,320}'),
	(1, 1, 2, 31.5, 33.25, 9, false, NULL, NULL, '{500000,5000000,500200,5000040,500400,5000000}', 412, true, 0, 'Quay', NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(2, 2, 3, 27.75, -1, 9, false, NULL, NULL, '{500400,5000000,500400,5000300}', 305, true, 0, 'Net Loft Lane', NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(4, 4, 1, 24.6, 26.9, 9, false, NULL, NULL, '{500000,5000300,500000,5000000}', 300, true, 0, 'Steep Hill', NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(5, 2, 5, 58.2, 61.7, 9, false, NULL, NULL, '{500400,5000000,500900,5000100}', 520, true, 0, 'Quay', NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(6, 5, 3, 49.9, 47.35, 9, false, NULL, NULL, '{500900,5000100,500400,5000300}', 545, true, 0, 'Back Lane', NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(3, 3, 4, 52.8, 41.3, 9, false, NULL, NULL, '{500400,5000300,500180,5000380,500000,5000300}', 431, true, 0, 'Top Road', 44.1, NULL, 52.8, NULL, NULL, NULL, NULL),
	(1, 1, 2, 4.25, 4.25, 10, false, NULL, NULL, '{-20.1,45.1,-20.09,45.107,-20.08,45.11}', 3070, true, 0, 'Ash Lane', NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(2, 2, 3, 3.1, 3.1, 10, false, NULL, NULL, '{-20.08,45.11,-20.07,45.107,-20.06,45.1}', 3140, true, 0, 'Hill Road', NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(3, 1, 4, 5.7, -1, 10, false, NULL, NULL, '{-20.1,45.1,-20.09,45.092,-20.08,45.08}', 3210, true, 0, 'Ford Lane', NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(4, 4, 3, 2.3, 2.3, 10, false, NULL, NULL, '{-20.08,45.08,-20.07,45.092,-20.06,45.1}', 3280, true, 0, 'Old Road', NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(5, 4, 5, 9.4, 9.4, 10, false, NULL, NULL, '{-20.08,45.08,-20.06,45.082,-20.04,45.08}', 3350, true, 0, 'Elm Walk', NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(6, 3, 5, 1.65, 1.65, 10, false, NULL, NULL, '{-20.06,45.1,-20.05,45.092,-20.04,45.08}', 3420, true, 0, 'Côte Way', NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(7, 5, 6, 31.5, 31.5, 10, false, NULL, NULL, '{-20.04,45.08,-20.03,45.097,-20.02,45.11}', 3490, true, 0, 'Causeway', NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(8, 3, 6, 12.05, 12.05, 10, false, NULL, NULL, '{-20.06,45.1,-20.04,45.107,-20.02,45.11}', 3560, true, 0, 'Ferry', NULL, NULL, NULL, NULL, NULL, NULL, NULL);

INSERT INTO hwstore.edited_turn_rows VALUES
	(7, '{12,35}', '{134}'),
	(7, '{12,13}', '{134}');

INSERT INTO hwstore.fault_rows VALUES
	(1, 90, 5, 'the cost is NULL');

INSERT INTO hwstore.following_rows VALUES
	(5, 'public.ways', '{gid,source,target,minutes,reverse_cost}', '{1,2,3,4,5}', 16841, '7532d8236839892cd19c443e36598b892925281762bbb36d4d7a94005fa1cead', '{id,source,target,cost,reverse_cost}'),
	(10, 'public.lanes', '{id,source,target,cost,single,course,length_m,label}', '{1,2,3,4,5,6,7,8}', 16852, '8bc29a50faf1a36576e289909ab6180c26a8c13f0487129eef8447171a8ca069', '{id,source,target,cost,oneway,geometry,metres,street}');

INSERT INTO hwstore.graph_rows VALUES
	(7, 'fed', 4, 4820312184132759116, true, 'fast', 24576000000, 1000000000, 1000000000000, '{79,49,27,8}', '{212,147,108,23}', 52, 51, false, true, true, 'seconds', NULL, 20, 4, 7640891572866777088, 7640891572866777136, 43, 0.0625, 4, 'car', true, 51),
	(1, 'town', 3, 3597083872167374759, true, 'fast', 24576000000, 1000000000, 1000000000000, '{82,55,30,4}', '{236,174,117,8}', 51, 51, false, false, true, 'seconds', NULL, 20, 4, 7640891572866777088, 7640891572866777136, 46, 0.0625, 3, 'car', true, 51),
	(8, 'bike', 1, 4264873375510011167, true, 'fast', 22323200000, 100000000, 1000000000000, '{47,34,12}', '{140,113,48}', 50, 50, false, false, true, 'metres', NULL, 0, 2, 7640891572866777088, 7640891572866777101, 13, 0.0625, 1, 'bike', true, 50),
	(2, 'named', 2, 960056752777258361, true, 'fast', 45000000000, 10000000000, 100000000000000, '{7,5,2}', '{14,8,2}', 9, 8, true, true, true, NULL, NULL, 0, 0, NULL, NULL, 0, 0.5, 2, NULL, false, 0),
	(9, 'projected', 2, 8307694317676838312, true, 'fast', 33250000000, 1000000000, 10000000000000, '{10,6,2}', '{23,16,2}', 6, 6, false, false, false, 'seconds', 'EPSG:32627', 0, 2, 7640891572866777088, 7640891572866777093, 5, 8192, 1, NULL, false, 0),
	(3, 'undirected', 3, 8539588976138215779, false, 'fast', 24990000000, 10000000000, 100000000000000, '{17,13,7,3,2}', '{46,40,18,6,2}', 24, 24, false, false, true, NULL, NULL, 0, 0, NULL, NULL, 0, 0.0078125, 1, NULL, false, 0),
	(4, 'paper', 3, 1264575663530856630, true, 'paper', 11040000000, 10000000000, 1000000000000, '{17,17,16}', '{42,42,37}', 24, 24, false, false, true, NULL, NULL, 0, 0, NULL, NULL, 0, 0.0078125, 1, NULL, false, 0),
	(10, 'lanes', 2, 1753480054373229561, true, 'fast', 42500000000, 10000000000, 100000000000000, '{10,8,3}', '{31,24,4}', 8, 8, false, false, true, NULL, NULL, 0, 1, 7640891572866777088, 7640891572866777092, 4, 0.5, 1, NULL, false, 0),
	(5, 'followed', 2, 2822766492976837029, true, 'fast', 106505000000, 10000000000, 10000000000000, '{16,14,10,2}', '{42,35,26,2}', 24, 24, false, false, true, 'minutes', NULL, 0, 0, NULL, NULL, 0, 0.0078125, 1, NULL, false, 0);

INSERT INTO hwstore.hierarchy_rows VALUES
	(114, 0, 1, 3, 0, 0, '{115,7640891572866777089,7640891572866777112}', '{17198000000,23466000000,32080000000}', '{}', '{}', '{0,0,0}', '{0,0,0}', '{1,2,3}', '{4,3,34}', '{}', '{17198000000,23466000000,32080000000}', '{}', '{}', '{}', '{1}', '{7640891572866777089}', '{3}', '{7640891572866777089,7640891572866777134,7640891572866777092}', '{229301583,312883139,222780579}', '{}'),
	(121, 0, 1, 3, 0, 0, '{111,131,7640891572866777132}', '{20902000000,21727000000,17014000000}', '{}', '{}', '{0,0,0}', '{0,0,0}', '{1,2,3}', '{22,23,5}', '{}', '{20902000000,21727000000,17014000000}', '{}', '{}', '{}', '{1}', '{7640891572866777132}', '{2}', '{7640891572866777132,7640891572866777096}', '{232241105,241411310,118151533}', '{}'),
	(122, 0, 1, 5, 0, 0, '{112,132,7640891572866777105,7640891572866777133,7640891572866777134}', '{31708000000,38047000000,34879000000,15040000000,14735000000}', '{}', '{}', '{0,0,0,0,0}', '{0,0,0,0,0}', '{1,2,3,4,5}', '{26,27,7,6,50}', '{}', '{31708000000,38047000000,34879000000,15040000000,14735000000}', '{}', '{}', '{}', '{1}', '{7640891572866777133}', '{2}', '{7640891572866777133,7640891572866777099}', '{220196814,264215781,242217593,104444012,163725543}', '{}'),
	(123, 0, 1, 4, 0, 0, '{7640891572866777090,7640891572866777100,7640891572866777110,7640891572866777130}', '{18040000000,34879000000,38991000000,11229000000}', '{}', '{}', '{0,0,0,0}', '{0,0,0,0}', '{1,2,3,4}', '{30,7,8,31}', '{}', '{18040000000,34879000000,38991000000,11229000000}', '{}', '{}', '{}', '{1}', '{7640891572866777090}', '{2}', '{7640891572866777090,7640891572866777107}', '{250549965,242217593,270769142,155960341}', '{}'),
	(201, 0, 1, 2, 0, 0, '{203,7640891572866777117}', '{4189000000,19024000000}', '{}', '{}', '{0,0}', '{0,0}', '{1,2}', '{42,12}', '{}', '{4189000000,19024000000}', '{}', '{}', '{}', '{}', '{}', '{}', '{}', '{69813538,211376132}', '{}'),
	(205, 0, 1, 2, 2, 0, '{132,7640891572866777131}', '{15891000000,4189000000}', '{132,203}', '{15891000000,4189000000}', '{0,0}', '{0,0}', '{1,2}', '{11,44}', '{}', '{15891000000,4189000000}', '{}', '{0,0}', '{0,0}', '{}', '{}', '{}', '{}', '{176569768,69813930}', '{176569768,69813538}'),
	(207, 0, 1, 2, 0, 0, '{7640891572866777108,7640891572866777129}', '{11229000000,4189000000}', '{}', '{}', '{0,0}', '{0,0}', '{1,2}', '{31,45}', '{}', '{11229000000,4189000000}', '{}', '{}', '{}', '{}', '{}', '{}', '{}', '{155960341,69813930}', '{}'),
	(309, 0, 1, 2, 0, 0, '{7640891572866777096,7640891572866777099}', '{17014000000,15040000000}', '{}', '{}', '{0,0}', '{0,0}', '{1,2}', '{5,6}', '{}', '{17014000000,15040000000}', '{}', '{}', '{}', '{1,1}', '{7640891572866777099,7640891572866777096}', '{2,4}', '{7640891572866777099,7640891572866777105,7640891572866777096,7640891572866777132}', '{118151533,104444012}', '{}'),
	(311, 0, 1, 1, 1, 0, '{155}', '{42142000000}', '{155}', '{42142000000}', '{0}', '{0}', '{1}', '{46}', '{}', '{42142000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{351182814}', '{351182814}'),
	(124, 0, 1, 3, 0, 0, '{7640891572866777095,7640891572866777106,7640891572866777119}', '{32080000000,38991000000,26503000000}', '{}', '{}', '{0,0,0}', '{0,0,0}', '{1,2,3}', '{34,8,35}', '{}', '{32080000000,38991000000,26503000000}', '{}', '{}', '{}', '{}', '{}', '{}', '{}', '{222780579,270769142,184050847}', '{}'),
	(125, 0, 1, 2, 0, 0, '{115,7640891572866777122}', '{19876000000,24067000000}', '{}', '{}', '{0,0}', '{0,0}', '{1,2}', '{38,39}', '{}', '{19876000000,24067000000}', '{}', '{}', '{}', '{}', '{}', '{}', '{}', '{220842177,267416196}', '{}'),
	(313, 0, 1, 1, 1, 0, '{315}', '{39422000000}', '{315}', '{39422000000}', '{0}', '{0}', '{1}', '{47}', '{}', '{39422000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{273765726}', '{273765726}'),
	(315, 0, 1, 1, 1, 0, '{313}', '{39422000000}', '{313}', '{39422000000}', '{0}', '{0}', '{1}', '{47}', '{}', '{39422000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{273765726}', '{273765726}'),
	(320, 0, 1, 1, 1, 0, '{319}', '{8548000000}', '{319}', '{8548000000}', '{0}', '{0}', '{1}', '{51}', '{}', '{8548000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{59360520}', '{59360520}'),
	(7640891572866777092, 0, 1, 1, 1, 0, '{7640891572866777134}', '{33148000000}', '{7640891572866777134}', '{13148000000}', '{0}', '{0}', '{1}', '{49}', '{}', '{33148000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{146094034}', '{146094034}'),
	(7640891572866777097, 0, 1, 3, 1, 0, '{111,131,7640891572866777132}', '{40902000000,21727000000,17014000000}', '{111}', '{20902000000}', '{0,0,0}', '{0,0,0}', '{1,2,3}', '{22,23,5}', '{}', '{40902000000,21727000000,17014000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{232241105,241411310,118151533}', '{232241105}'),
	(7640891572866777098, 0, 1, 3, 1, 0, '{111,131,7640891572866777132}', '{20902000000,41727000000,17014000000}', '{131}', '{21727000000}', '{0,0,0}', '{0,0,0}', '{1,2,3}', '{22,23,5}', '{}', '{20902000000,41727000000,17014000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{232241105,241411310,118151533}', '{241411310}'),
	(7640891572866777104, 0, 1, 1, 1, 0, '{7640891572866777134}', '{34735000000}', '{7640891572866777134}', '{14735000000}', '{0}', '{0}', '{1}', '{50}', '{}', '{34735000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{163725543}', '{163725543}'),
	(7640891572866777128, 0, 1, 2, 5, 0, '{203,7640891572866777117}', '{4189000000,39024000000}', '{134,7640891572866777117,7640891572866777118,7640891572866777119,7640891572866777120}', '{19024000000,39024000000,19024000000,19024000000,19024000000}', '{0,0}', '{0,0}', '{1,2}', '{42,12}', '{}', '{4189000000,39024000000}', '{}', '{0,0,0,0,0}', '{0,0,0,0,0}', '{}', '{}', '{}', '{}', '{69813538,211376132}', '{211376132,211376132,211376132,211376132,211376132}'),
	(7640891572866777129, 0, 1, 2, 3, 0, '{203,7640891572866777117}', '{4189000000,19024000000}', '{207,7640891572866777130,7640891572866777131}', '{4189000000,4189000000,4189000000}', '{0,0}', '{0,0}', '{1,2}', '{42,12}', '{}', '{4189000000,19024000000}', '{}', '{0,0,0}', '{0,0,0}', '{}', '{}', '{}', '{}', '{69813538,211376132}', '{69813930,69813930,69813930}'),
	(7640891572866777131, 0, 1, 2, 1, 0, '{7640891572866777108,7640891572866777129}', '{11229000000,4189000000}', '{205}', '{4189000000}', '{0,0}', '{0,0}', '{1,2}', '{31,45}', '{}', '{11229000000,4189000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{155960341,69813930}', '{69813930}'),
	(7640891572866777134, 0, 1, 3, 12, 0, '{7640891572866777092,7640891572866777104,7640891572866777135}', '{13148000000,14735000000,8548000000}', '{113,122,7640891572866777088,7640891572866777089,7640891572866777090,7640891572866777092,7640891572866777099,7640891572866777100,7640891572866777101,7640891572866777102,7640891572866777104,7640891572866777135}', '{13148000000,14735000000,13148000000,13148000000,13148000000,33148000000,14735000000,14735000000,14735000000,14735000000,34735000000,8548000000}', '{0,0,0}', '{0,0,0}', '{1,2,3}', '{49,50,51}', '{}', '{13148000000,14735000000,8548000000}', '{}', '{0,0,0,0,0,0,0,0,0,0,0,0}', '{0,0,0,0,0,0,0,0,0,0,0,0}', '{}', '{}', '{}', '{}', '{146094034,163725543,59360520}', '{146094034,163725543,146094034,146094034,146094034,146094034,163725543,163725543,163725543,163725543,163725543,59360520}'),
	(7640891572866777135, 0, 1, 1, 1, 0, '{7640891572866777134}', '{8548000000}', '{7640891572866777134}', '{8548000000}', '{0}', '{0}', '{1}', '{51}', '{}', '{8548000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{59360520}', '{59360520}'),
	(111, 2, 1, 3, 3, 1, '{112,7640891572866777132,131,7640891572866777097}', '{18745000000,37916000000,42629000000,20902000000}', '{112,131,7640891572866777096,121,7640891572866777097,7640891572866777098}', '{18745000000,42629000000,20902000000,20902000000,40902000000,20902000000}', '{0,1,1,0}', '{1,1,1,0}', '{1,2,3,4}', '{1,7640891572866777097,7640891572866777097,22}', '{}', '{18745000000,20902000000,21727000000,20902000000}', '{}', '{0,1,0,0,0,0}', '{1,1,1,0,0,0}', '{1}', '{131}', '{3}', '{7640891572866777097,131,7640891572866777098}', '{249933026,350392638,473652415,232241105}', '{249933026,473652415,232241105,232241105,232241105,232241105}'),
	(141, 2, 1, 3, 2, 1, '{131,142,152,151}', '{19427000000,33708000000,42751000000,23317000000}', '{131,152,151}', '{19427000000,42751000000,23317000000}', '{0,0,1,0}', '{1,1,1,0}', '{1,2,3,4}', '{24,14,151,25}', '{}', '{19427000000,33708000000,23317000000,23317000000}', '{}', '{0,1,0}', '{1,1,0}', '{1,1}', '{152,142}', '{3,5}', '{151,152,153,142,143}', '{215852056,234086595,475006715,259072438}', '{215852056,475006715,259072438}'),
	(142, 2, 1, 2, 2, 1, '{132,143}', '{26232000000,38188000000}', '{141,152}', '{33708000000,34523000000}', '{0,0}', '{1,1}', '{1,2}', '{28,15}', '{}', '{26232000000,38188000000}', '{}', '{0,0}', '{1,1}', '{2,1}', '{143,143}', '{3,5}', '{143,7640891572866777125,145,143,203}', '{182169403,265193808}', '{234086595,239744649}'),
	(144, 0, 1, 3, 0, 1, '{154,7640891572866777120,145}', '{80526000000,84417000000,37740000000}', '{}', '{}', '{0,0,0}', '{1,1,1}', '{1,2,3}', '{37,36,17}', '{}', '{80526000000,84417000000,37740000000}', '{}', '{}', '{}', '{2,1}', '{7640891572866777123,145}', '{4,6}', '{145,7640891572866777123,7640891572866777116,115,145,155}', '{223682771,234492395,262083247}', '{}'),
	(145, 2, 1, 2, 10, 1, '{155,7640891572866777123}', '{17480000000,19606000000}', '{135,144,155,7640891572866777121,7640891572866777122,7640891572866777123,7640891572866777124,7640891572866777125,7640891572866777126,7640891572866777127}', '{19606000000,37740000000,17480000000,19606000000,19606000000,39606000000,19606000000,37740000000,37740000000,37740000000}', '{0,0}', '{1,1}', '{1,2}', '{41,40}', '{}', '{17480000000,19606000000}', '{}', '{0,0,0,0,0,0,0,0,0,0}', '{1,1,1,1,1,1,1,1,1,1}', '{1}', '{155}', '{2}', '{155,311}', '{194222374,217839226}', '{217839226,262083247,194222374,217839226,217839226,217839226,217839226,262083247,262083247,262083247}'),
	(155, 2, 1, 2, 2, 1, '{145,154,311}', '{17480000000,24576000000,42142000000}', '{145,154,311}', '{17480000000,24576000000,42142000000}', '{0,0,0}', '{1,1,0}', '{1,2,3}', '{41,21,46}', '{}', '{17480000000,24576000000,42142000000}', '{}', '{0,0,0}', '{1,1,0}', '{}', '{}', '{}', '{}', '{194222374,273063469,351182814}', '{194222374,273063469,351182814}'),
	(135, 0, 1, 4, 0, 1, '{318,145,7640891572866777118,7640891572866777116}', '{92809000000,19606000000,20736000000,24067000000}', '{}', '{}', '{0,0,0,0}', '{1,1,1,1}', '{1,2,3,4}', '{48,40,13,39}', '{}', '{92809000000,19606000000,20736000000,24067000000}', '{}', '{}', '{}', '{2,1}', '{7640891572866777118,7640891572866777116}', '{2,4}', '{7640891572866777118,7640891572866777126,7640891572866777116,7640891572866777122}', '{386705084,217839226,222478759,267416196}', '{}'),
	(1, 2, 3, 3, 3, 1, '{5,6,3,2}', '{48810000000,42110000000,46380000000,17490000000}', '{3,5,6,2}', '{46380000000,48810000000,42110000000,17490000000}', '{0,1,1,0}', '{1,1,1,0}', '{1,2,3,4}', '{13,2,2,1}', '{}', '{48810000000,24620000000,28890000000,17490000000}', '{}', '{1,0,1,0}', '{1,1,1,0}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(3, 0, 3, 4, 4, 1, '{8,6,11,1,2,4,7}', '{22530000000,26050000000,44650000000,46380000000,28890000000,64840000000,11280000000}', '{1,6,8,11,2,4,7}', '{46380000000,26050000000,22530000000,44650000000,28890000000,64840000000,11280000000}', '{1,1,1,1,0,0,0}', '{1,1,1,1,0,0,0}', '{1,2,3,4,5,6,7}', '{7,7,7,2,2,3,15}', '{}', '{11280000000,14770000000,33370000000,28890000000,28890000000,64840000000,11280000000}', '{}', '{1,1,1,1,0,0,0}', '{1,1,1,1,0,0,0}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(7640891572866777094, 2, 1, 3, 1, 1, '{7640891572866777089,7640891572866777112,115}', '{23466000000,32080000000,37198000000}', '{115}', '{17198000000}', '{0,0,0}', '{1,1,1}', '{1,2,3}', '{3,34,4}', '{}', '{23466000000,32080000000,37198000000}', '{}', '{0}', '{1}', '{1}', '{115}', '{2}', '{115,7640891572866777115}', '{312883139,222780579,229301583}', '{229301583}'),
	(7640891572866777096, 2, 1, 3, 1, 1, '{111,131,7640891572866777132}', '{20902000000,21727000000,37014000000}', '{7640891572866777132,309}', '{37014000000,17014000000}', '{0,0,0}', '{1,1,1}', '{1,2,3}', '{22,23,5}', '{}', '{20902000000,21727000000,37014000000}', '{}', '{0,0}', '{1,0}', '{}', '{}', '{}', '{}', '{232241105,241411310,118151533}', '{118151533,118151533}'),
	(7640891572866777099, 2, 1, 4, 1, 1, '{112,7640891572866777105,7640891572866777133,132,7640891572866777134}', '{31708000000,34879000000,35040000000,38047000000,14735000000}', '{7640891572866777133,309}', '{35040000000,15040000000}', '{0,0,0,0,0}', '{1,1,1,1,0}', '{1,2,3,4,5}', '{26,7,6,27,50}', '{}', '{31708000000,34879000000,35040000000,38047000000,14735000000}', '{}', '{0,0}', '{1,0}', '{}', '{}', '{}', '{}', '{220196814,242217593,104444012,264215781,163725543}', '{104444012,104444012}'),
	(7640891572866777101, 0, 1, 4, 1, 1, '{112,7640891572866777133,7640891572866777105,132,7640891572866777134}', '{51708000000,15040000000,34879000000,38047000000,14735000000}', '{112}', '{31708000000}', '{0,0,0,0,0}', '{1,1,1,1,0}', '{1,2,3,4,5}', '{26,6,7,27,50}', '{}', '{51708000000,15040000000,34879000000,38047000000,14735000000}', '{}', '{0}', '{1}', '{}', '{}', '{}', '{}', '{220196814,104444012,242217593,264215781,163725543}', '{220196814}'),
	(7640891572866777102, 0, 1, 4, 1, 1, '{132,7640891572866777133,112,7640891572866777105,7640891572866777134}', '{58047000000,15040000000,31708000000,34879000000,14735000000}', '{132}', '{38047000000}', '{0,0,0,0,0}', '{1,1,1,1,0}', '{1,2,3,4,5}', '{27,6,26,7,50}', '{}', '{58047000000,15040000000,31708000000,34879000000,14735000000}', '{}', '{0}', '{1}', '{}', '{}', '{}', '{}', '{264215781,104444012,220196814,242217593,163725543}', '{264215781}'),
	(7640891572866777108, 2, 1, 4, 2, 1, '{7640891572866777090,7640891572866777130,7640891572866777100,7640891572866777110}', '{18040000000,31229000000,34879000000,38991000000}', '{132,203,207,7640891572866777130,7640891572866777131}', '{31309000000,19607000000,11229000000,31229000000,11229000000}', '{0,0,0,0}', '{1,1,1,1}', '{1,2,3,4}', '{30,31,7,8}', '{}', '{18040000000,31229000000,34879000000,38991000000}', '{}', '{1,1,0,0,0}', '{1,1,0,0,0}', '{1}', '{7640891572866777130}', '{3}', '{7640891572866777130,7640891572866777129,7640891572866777117}', '{250549965,155960341,242217593,270769142}', '{402344039,295587809,155960341,155960341,155960341}'),
	(7640891572866777130, 2, 1, 2, 4, 1, '{203,7640891572866777117,7640891572866777108,7640891572866777129}', '{8378000000,23213000000,31229000000,4189000000}', '{7640891572866777105,7640891572866777106,7640891572866777107,7640891572866777108,123}', '{11229000000,11229000000,11229000000,31229000000,11229000000}', '{1,1,0,0}', '{1,1,0,0}', '{1,2,3,4}', '{7640891572866777129,7640891572866777129,31,45}', '{}', '{4189000000,19024000000,31229000000,4189000000}', '{}', '{0,0,0,0,0}', '{1,1,1,1,0}', '{}', '{}', '{}', '{}', '{139627468,281190062,155960341,69813930}', '{155960341,155960341,155960341,155960341,155960341}'),
	(7640891572866777132, 2, 1, 1, 3, 1, '{7640891572866777096}', '{37014000000}', '{111,131,7640891572866777096,121,7640891572866777097,7640891572866777098}', '{37916000000,38741000000,37014000000,17014000000,17014000000,17014000000}', '{0}', '{1}', '{1}', '{5}', '{}', '{37014000000}', '{}', '{1,1,0,0,0,0}', '{1,1,1,0,0,0}', '{}', '{}', '{}', '{}', '{118151533}', '{350392638,359562843,118151533,118151533,118151533,118151533}'),
	(7640891572866777133, 2, 1, 1, 5, 1, '{7640891572866777099}', '{35040000000}', '{7640891572866777099,7640891572866777100,7640891572866777101,7640891572866777102,7640891572866777103,122}', '{35040000000,15040000000,15040000000,15040000000,15040000000,15040000000}', '{0}', '{1}', '{1}', '{6}', '{}', '{35040000000}', '{}', '{0,0,0,0,0,0}', '{1,1,1,1,1,0}', '{}', '{}', '{}', '{}', '{104444012}', '{104444012,104444012,104444012,104444012,104444012,104444012}'),
	(7640891572866777089, 2, 1, 3, 3, 2, '{112,7640891572866777093,7640891572866777107,7640891572866777134}', '{16323000000,115500000000,18040000000,13148000000}', '{115,7640891572866777093,7640891572866777095,7640891572866777094,114}', '{40664000000,43466000000,23466000000,23466000000,23466000000}', '{0,0,0,0}', '{2,2,2,0}', '{1,2,3,4}', '{2,3,30,49}', '{}', '{16323000000,115500000000,18040000000,13148000000}', '{}', '{2,0,0,0,0}', '{2,2,2,1,0}', '{}', '{}', '{}', '{}', '{217641276,312883139,250549965,146094034}', '{542184722,312883139,312883139,312883139,312883139}'),
	(7640891572866777112, 4, 1, 6, 3, 2, '{7640891572866777090,7640891572866777095,7640891572866777100,7640891572866777110,7640891572866777117,7640891572866777119,7640891572866777106}', '{57031000000,52080000000,73870000000,97982000000,73433000000,26503000000,38991000000}', '{115,7640891572866777093,7640891572866777095,7640891572866777094,114}', '{49278000000,32080000000,52080000000,32080000000,32080000000}', '{2,0,2,2,2,0,0}', '{2,2,2,2,2,2,1}', '{1,2,3,4,6,7,8}', '{7640891572866777106,34,7640891572866777106,7640891572866777106,7640891572866777106,7640891572866777130,35,8}', '{}', '{38991000000,52080000000,38991000000,58991000000,38991000000,26503000000,38991000000}', '{}', '{2,0,0,0,0}', '{2,2,2,1,0}', '{}', '{}', '{}', '{}', '{521319107,222780579,512986735,541538284,707919545,184050847,270769142}', '{452082162,222780579,222780579,222780579,222780579}'),
	(7640891572866777113, 2, 1, 3, 4, 1, '{7640891572866777095,7640891572866777106,7640891572866777119}', '{32080000000,38991000000,46503000000}', '{134,7640891572866777118,7640891572866777119,7640891572866777120}', '{26503000000,26503000000,46503000000,26503000000}', '{0,0,0}', '{1,1,1}', '{1,2,3}', '{34,8,35}', '{}', '{32080000000,38991000000,46503000000}', '{}', '{0,0,0,0}', '{1,1,1,1}', '{}', '{}', '{}', '{}', '{222780579,270769142,184050847}', '{184050847,184050847,184050847,184050847}'),
	(7640891572866777116, 2, 1, 2, 5, 1, '{115,7640891572866777122}', '{19876000000,44067000000}', '{135,7640891572866777121,7640891572866777122,7640891572866777123,7640891572866777124}', '{24067000000,24067000000,44067000000,24067000000,24067000000}', '{0,0}', '{1,1}', '{1,2}', '{38,39}', '{}', '{19876000000,44067000000}', '{}', '{0,0,0,0,0}', '{1,1,1,1,1}', '{2}', '{115}', '{4}', '{115,7640891572866777094,7640891572866777112,7640891572866777106}', '{220842177,267416196}', '{267416196,267416196,267416196,267416196,267416196}'),
	(131, 6, 1, 2, 2, 2, '{132,112,141,7640891572866777132,111,7640891572866777098}', '{23403000000,61374000000,19427000000,38741000000,42629000000,21727000000}', '{112,132,111,141,7640891572866777096,121,7640891572866777097,7640891572866777098}', '{61374000000,23403000000,42629000000,19427000000,21727000000,21727000000,21727000000,41727000000}', '{0,2,0,1,1,0}', '{2,2,1,1,1,0}', '{1,2,3,4,5,6}', '{10,111,24,7640891572866777098,7640891572866777098,23}', '{}', '{23403000000,21727000000,19427000000,21727000000,21727000000,21727000000}', '{}', '{2,0,1,0,0,0,0,0}', '{2,2,1,1,1,0,0,0}', '{1}', '{141}', '{2}', '{141,142}', '{260037816,723585441,215852056,359562843,473652415,241411310}', '{723585441,260037816,473652415,215852056,241411310,241411310,241411310,241411310}'),
	(143, 6, 1, 2, 1, 2, '{203,7640891572866777125,152,153}', '{14321000000,31108000000,37796000000,14412000000}', '{203,142,152,153}', '{14321000000,38188000000,37796000000,14412000000}', '{0,0,1,0}', '{2,2,1,0}', '{1,2,3,4}', '{32,16,153,33}', '{}', '{14321000000,31108000000,23384000000,14412000000}', '{}', '{0,0,1,0}', '{2,1,1,0}', '{2}', '{7640891572866777125}', '{2}', '{7640891572866777125,7640891572866777120}', '{198899282,216025532,459995467,200167722}', '{198899282,265193808,459995467,200167722}'),
	(7640891572866777090, 6, 1, 3, 6, 2, '{112,7640891572866777093,7640891572866777107,7640891572866777134}', '{16323000000,95500000000,38040000000,13148000000}', '{132,203,7640891572866777105,7640891572866777107,7640891572866777110,7640891572866777112,7640891572866777106,7640891572866777108,123}', '{49349000000,37647000000,18040000000,38040000000,77031000000,57031000000,18040000000,18040000000,18040000000}', '{0,0,0,0}', '{2,2,2,0}', '{1,2,3,4}', '{2,3,30,49}', '{}', '{16323000000,95500000000,38040000000,13148000000}', '{}', '{2,2,0,0,2,2,0,0,0}', '{2,2,2,2,2,2,1,1,0}', '{}', '{}', '{}', '{}', '{217641276,312883139,250549965,146094034}', '{652894004,546137774,250549965,250549965,521319107,521319107,250549965,250549965,250549965}'),
	(7640891572866777100, 4, 1, 3, 6, 2, '{112,132,7640891572866777105,7640891572866777133,7640891572866777134}', '{31708000000,38047000000,54879000000,15040000000,14735000000}', '{132,203,7640891572866777105,7640891572866777107,7640891572866777110,7640891572866777112,7640891572866777106,7640891572866777108,123}', '{66188000000,54486000000,54879000000,34879000000,93870000000,73870000000,34879000000,34879000000,34879000000}', '{0,0,0,0,0}', '{2,2,2,1,0}', '{1,2,3,4,5}', '{26,27,7,6,50}', '{}', '{31708000000,38047000000,54879000000,15040000000,14735000000}', '{}', '{2,2,0,0,2,2,0,0,0}', '{2,2,2,2,2,2,1,1,0}', '{}', '{}', '{}', '{}', '{220196814,264215781,242217593,104444012,163725543}', '{644561632,537805402,242217593,242217593,512986735,512986735,242217593,242217593,242217593}'),
	(7640891572866777110, 4, 1, 4, 4, 2, '{7640891572866777119,7640891572866777095,7640891572866777090,7640891572866777100,7640891572866777106}', '{26503000000,32080000000,77031000000,93870000000,58991000000}', '{132,203,7640891572866777107,7640891572866777112,7640891572866777106,7640891572866777108,123}', '{70300000000,58598000000,38991000000,97982000000,58991000000,38991000000,38991000000}', '{0,0,2,2,0}', '{2,2,2,2,1}', '{1,2,3,4,5}', '{35,34,7640891572866777106,7640891572866777106,8}', '{}', '{26503000000,32080000000,58991000000,58991000000,58991000000}', '{}', '{2,2,0,2,0,0,0}', '{2,2,2,2,1,1,0}', '{}', '{}', '{}', '{}', '{184050847,222780579,521319107,512986735,270769142}', '{673113181,566356951,270769142,541538284,270769142,270769142,270769142}'),
	(7640891572866777117, 4, 1, 3, 5, 2, '{7640891572866777121,203,7640891572866777126,7640891572866777128}', '{20736000000,43213000000,84417000000,39024000000}', '{132,203,7640891572866777105,7640891572866777107,7640891572866777112,7640891572866777130,201,7640891572866777128,7640891572866777129}', '{43293000000,31591000000,34442000000,34442000000,73433000000,23213000000,19024000000,39024000000,19024000000}', '{0,1,0,0}', '{2,2,2,0}', '{1,2,3,4}', '{13,7640891572866777128,36,12}', '{}', '{20736000000,39024000000,84417000000,39024000000}', '{}', '{1,1,2,2,2,1,0,0,0}', '{2,2,2,2,2,1,0,0,0}', '{}', '{}', '{}', '{}', '{222478759,281189670,234492395,211376132}', '{527573760,420817530,437150403,437150403,707919545,281190062,211376132,211376132,211376132}'),
	(7640891572866777125, 4, 1, 3, 1, 2, '{7640891572866777120,7640891572866777123,154,154,145}', '{84417000000,57346000000,79796000000,80526000000,37740000000}', '{143}', '{31108000000}', '{0,2,2,0,0}', '{2,2,2,1,1}', '{1,2,4,5,6}', '{36,145,145,155,37,17}', '{}', '{84417000000,37740000000,37740000000,80526000000,37740000000}', '{}', '{0}', '{2}', '{}', '{}', '{}', '{}', '{234492395,479922473,729369090,223682771,262083247}', '{216025532}'),
	(7640891572866777126, 0, 1, 3, 4, 2, '{7640891572866777120,7640891572866777123,154,154,145}', '{104417000000,57346000000,79796000000,80526000000,37740000000}', '{7640891572866777117,7640891572866777118,7640891572866777119,7640891572866777120,134}', '{84417000000,84417000000,84417000000,104417000000,84417000000}', '{0,2,2,0,0}', '{2,2,2,1,1}', '{1,2,4,5,6}', '{36,145,145,155,37,17}', '{}', '{104417000000,37740000000,37740000000,80526000000,37740000000}', '{}', '{0,0,0,0,0}', '{2,2,2,2,1}', '{}', '{}', '{}', '{}', '{234492395,479922473,729369090,223682771,262083247}', '{234492395,234492395,234492395,234492395,234492395}'),
	(7640891572866777127, 0, 1, 3, 1, 2, '{7640891572866777120,7640891572866777123,154,154,145}', '{84417000000,57346000000,79796000000,100526000000,37740000000}', '{154}', '{80526000000}', '{0,2,2,0,0}', '{2,2,2,1,1}', '{1,2,4,5,6}', '{36,145,145,155,37,17}', '{}', '{84417000000,37740000000,37740000000,100526000000,37740000000}', '{}', '{0}', '{2}', '{}', '{}', '{}', '{}', '{234492395,479922473,729369090,223682771,262083247}', '{223682771}'),
	(7640891572866777109, 0, 1, 2, 1, 1, '{7640891572866777106,7640891572866777119}', '{58991000000,26503000000}', '{7640891572866777105}', '{38991000000}', '{0,0}', '{1,1}', '{1,2}', '{8,35}', '{}', '{58991000000,26503000000}', '{}', '{0}', '{1}', '{}', '{}', '{}', '{}', '{270769142,184050847}', '{270769142}'),
	(318, 8, 1, 1, 3, 3, '{7640891572866777124}', '{92809000000}', '{154,203,7640891572866777124,7640891572866777121,7640891572866777122,7640891572866777123,135}', '{154471000000,145136000000,112809000000,92809000000,92809000000,92809000000,92809000000}', '{0}', '{3}', '{1}', '{48}', '{}', '{92809000000}', '{}', '{3,3,0,0,0,0,0}', '{3,3,3,2,2,2,1}', '{3,3}', '{203,7640891572866777124}', '{6,9}', '{7640891572866777124,7640891572866777118,203,143,7640891572866777125,7640891572866777120,7640891572866777124,7640891572866777118,7640891572866777126}', '{386705084}', '{1071830153,1030001373,386705084,386705084,386705084,386705084,386705084}'),
	(112, 4, 1, 4, 6, 2, '{131,7640891572866777105,132,7640891572866777088,111,7640891572866777101}', '{61374000000,66587000000,69755000000,16323000000,18745000000,31708000000}', '{131,7640891572866777100,7640891572866777088,7640891572866777089,7640891572866777090,7640891572866777091,111,7640891572866777099,7640891572866777101,7640891572866777102,7640891572866777103,113,122}', '{61374000000,31708000000,36323000000,16323000000,16323000000,16323000000,18745000000,31708000000,51708000000,31708000000,31708000000,16323000000,31708000000}', '{2,2,2,0,0,0}', '{2,2,2,2,1,1}', '{1,2,3,4,5,6}', '{111,7640891572866777101,7640891572866777101,2,1,26}', '{}', '{21727000000,34879000000,38047000000,16323000000,18745000000,31708000000}', '{}', '{2,0,0,0,0,0,0,0,0,0,0,0,0}', '{2,2,2,2,2,2,1,1,1,1,1,1,0}', '{2,2,2,2,1}', '{132,7640891572866777105,131,7640891572866777088,111}', '{3,6,10,12,15}', '{7640891572866777101,132,7640891572866777102,7640891572866777101,7640891572866777105,7640891572866777109,111,131,141,142,7640891572866777088,7640891572866777093,111,7640891572866777097,7640891572866777132}', '{723585441,462414407,484412595,217641276,249933026,220196814}', '{723585441,220196814,217641276,217641276,217641276,217641276,249933026,220196814,220196814,220196814,220196814,217641276,220196814}'),
	(113, 0, 1, 3, 0, 1, '{112,7640891572866777093,7640891572866777107,7640891572866777134}', '{16323000000,95500000000,18040000000,13148000000}', '{}', '{}', '{0,0,0,0}', '{1,1,1,0}', '{1,2,3,4}', '{2,3,30,49}', '{}', '{16323000000,95500000000,18040000000,13148000000}', '{}', '{}', '{}', '{1}', '{7640891572866777107}', '{2}', '{7640891572866777107,7640891572866777100}', '{217641276,312883139,250549965,146094034}', '{}'),
	(115, 6, 1, 3, 6, 2, '{7640891572866777089,7640891572866777112,7640891572866777122,7640891572866777094,7640891572866777115}', '{40664000000,49278000000,43943000000,17198000000,19876000000}', '{7640891572866777093,7640891572866777095,7640891572866777121,7640891572866777122,7640891572866777123,7640891572866777124,7640891572866777094,7640891572866777116,7640891572866777115,114,125}', '{17198000000,17198000000,43943000000,63943000000,43943000000,43943000000,37198000000,19876000000,39876000000,17198000000,19876000000}', '{2,2,1,0,0}', '{2,2,2,1,0}', '{1,2,3,4,5}', '{7640891572866777094,7640891572866777094,7640891572866777115,4,38}', '{}', '{23466000000,32080000000,24067000000,17198000000,19876000000}', '{}', '{0,0,2,2,2,2,0,0,0,0,0}', '{2,2,2,2,2,2,1,1,0,0,0}', '{3,2,2,2,1}', '{318,112,7640891572866777122,7640891572866777112,7640891572866777094}', '{3,8,12,15,17}', '{7640891572866777122,318,7640891572866777124,7640891572866777094,7640891572866777089,112,7640891572866777101,7640891572866777133,7640891572866777122,145,155,154,7640891572866777094,7640891572866777112,7640891572866777095,7640891572866777094,7640891572866777112}', '{542184722,452082162,488258373,229301583,220842177}', '{229301583,229301583,488258373,488258373,488258373,488258373,229301583,220842177,220842177,229301583,220842177}'),
	(7640891572866777124, 8, 1, 3, 1, 3, '{154,318,203,7640891572866777118,7640891572866777123,115,7640891572866777122,145,7640891572866777116}', '{61662000000,112809000000,43949000000,20736000000,39212000000,43943000000,68134000000,19606000000,24067000000}', '{318}', '{92809000000}', '{2,0,3,0,2,2,2,0,0}', '{3,3,3,2,2,2,2,1,1}', '{2,3,4,5,6,7,8,9,10}', '{145,155,48,7640891572866777118,13,145,7640891572866777116,7640891572866777116,40,39}', '{}', '{24576000000,112809000000,20736000000,20736000000,19606000000,24067000000,44067000000,19606000000,24067000000}', '{}', '{0}', '{3}', '{}', '{}', '{}', '{}', '{685125069,386705084,503668429,222478759,435678452,488258373,534832392,217839226,267416196}', '{386705084}'),
	(152, 2, 1, 3, 2, 1, '{142,143,141,151,153}', '{34523000000,37796000000,42751000000,19434000000,23384000000}', '{141,143,151,153}', '{42751000000,37796000000,19434000000,23384000000}', '{0,1,1,0,0}', '{1,1,1,0,0}', '{1,2,3,4,5}', '{29,153,151,18,19}', '{}', '{34523000000,23384000000,23317000000,19434000000,23384000000}', '{}', '{1,1,0,0}', '{1,1,0,0}', '{}', '{}', '{}', '{}', '{239744649,459995467,475006715,215934277,259827745}', '{475006715,459995467,215934277,259827745}'),
	(153, 0, 1, 2, 2, 0, '{143,152}', '{14412000000,23384000000}', '{143,152}', '{14412000000,23384000000}', '{0,0}', '{0,0}', '{1,2}', '{33,19}', '{}', '{14412000000,23384000000}', '{}', '{0,0}', '{0,0}', '{}', '{}', '{}', '{}', '{200167722,259827745}', '{200167722,259827745}'),
	(154, 8, 1, 2, 2, 3, '{318,203,7640891572866777127,7640891572866777123,155}', '{154471000000,105611000000,80526000000,61662000000,24576000000}', '{7640891572866777124,203,7640891572866777121,7640891572866777122,7640891572866777123,7640891572866777125,7640891572866777126,7640891572866777127,144,155,7640891572866777125,7640891572866777126,7640891572866777127}', '{61662000000,113989000000,61662000000,61662000000,81662000000,79796000000,79796000000,79796000000,80526000000,24576000000,80526000000,80526000000,100526000000}', '{3,3,0,2,0}', '{3,3,2,2,1}', '{1,3,4,6,7}', '{7640891572866777123,7640891572866777123,7640891572866777118,37,155,145,21}', '{}', '{92809000000,24576000000,80526000000,24576000000,24576000000}', '{}', '{2,3,2,2,2,2,2,2,0,0,0,0,0}', '{3,3,2,2,2,2,2,2,1,1,1,1,1}', '{}', '{}', '{}', '{}', '{1071830153,1188793498,223682771,685125069,273063469}', '{685125069,1328421358,685125069,685125069,685125069,729369090,729369090,729369090,223682771,273063469,223682771,223682771,223682771}'),
	(319, 2, 1, 2, 2, 1, '{7640891572866777103,7640891572866777091,320}', '{14735000000,13148000000,8548000000}', '{7640891572866777103,7640891572866777091,320}', '{34735000000,33148000000,8548000000}', '{0,0,0}', '{1,1,0}', '{1,2,3}', '{50,49,51}', '{}', '{14735000000,13148000000,8548000000}', '{}', '{0,0,0}', '{1,1,0}', '{2,1}', '{7640891572866777091,7640891572866777103}', '{2,4}', '{7640891572866777091,7640891572866777093,7640891572866777103,7640891572866777105}', '{163725543,146094034,59360520}', '{163725543,146094034,59360520}'),
	(7640891572866777088, 4, 1, 3, 1, 2, '{112,7640891572866777093,7640891572866777107,7640891572866777134}', '{36323000000,95500000000,18040000000,13148000000}', '{112}', '{16323000000}', '{0,0,0,0}', '{2,2,2,0}', '{1,2,3,4}', '{2,3,30,49}', '{}', '{36323000000,95500000000,18040000000,13148000000}', '{}', '{0}', '{2}', '{}', '{}', '{}', '{}', '{217641276,312883139,250549965,146094034}', '{217641276}'),
	(7640891572866777115, 0, 1, 2, 1, 0, '{7640891572866777122,115}', '{24067000000,39876000000}', '{115}', '{19876000000}', '{0,0}', '{0,0}', '{1,2}', '{39,38}', '{}', '{24067000000,39876000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{267416196,220842177}', '{220842177}'),
	(7640891572866777091, 4, 1, 4, 0, 2, '{112,7640891572866777093,7640891572866777105,7640891572866777107,319}', '{16323000000,95500000000,82762000000,18040000000,33148000000}', '{319}', '{13148000000}', '{0,0,2,0,0}', '{2,2,2,2,1}', '{1,2,4,5,6}', '{2,3,319,7640891572866777103,30,49}', '{}', '{16323000000,95500000000,34879000000,18040000000,33148000000}', '{}', '{0}', '{1}', '{1}', '{319}', '{3}', '{319,7640891572866777103,7640891572866777133}', '{217641276,312883139,552037170,250549965,146094034}', '{146094034}'),
	(7640891572866777103, 2, 1, 5, 1, 1, '{7640891572866777133,112,319,7640891572866777105,132}', '{15040000000,31708000000,34735000000,34879000000,38047000000}', '{319}', '{14735000000}', '{0,0,0,0,0}', '{1,1,1,1,1}', '{1,2,3,4,5}', '{6,26,50,7,27}', '{}', '{15040000000,31708000000,34735000000,34879000000,38047000000}', '{}', '{0}', '{1}', '{2}', '{7640891572866777107}', '{4}', '{319,7640891572866777091,7640891572866777107,7640891572866777110}', '{104444012,220196814,163725543,242217593,264215781}', '{163725543}'),
	(7640891572866777107, 6, 1, 5, 4, 2, '{7640891572866777100,7640891572866777110,203,7640891572866777117,7640891572866777090,7640891572866777130}', '{34879000000,38991000000,19607000000,34442000000,38040000000,11229000000}', '{7640891572866777088,7640891572866777089,7640891572866777090,7640891572866777091,113}', '{18040000000,18040000000,38040000000,18040000000,18040000000}', '{0,0,2,2,0,0}', '{2,2,2,2,2,1}', '{1,2,3,4,5,6}', '{7,8,7640891572866777130,7640891572866777130,30,31}', '{}', '{34879000000,38991000000,11229000000,19024000000,38040000000,11229000000}', '{}', '{0,0,0,0,0}', '{2,2,2,2,1}', '{}', '{}', '{}', '{}', '{242217593,270769142,295587809,437150403,250549965,155960341}', '{250549965,250549965,250549965,250549965,250549965}'),
	(132, 4, 1, 7, 4, 2, '{131,203,7640891572866777117,7640891572866777100,7640891572866777110,7640891572866777105,7640891572866777090,7640891572866777102,7640891572866777108,205}', '{23403000000,28458000000,43293000000,66188000000,70300000000,72926000000,49349000000,38047000000,31309000000,15891000000}', '{112,131,203,7640891572866777100,142,7640891572866777099,7640891572866777101,7640891572866777102,7640891572866777103,122,205}', '{69755000000,23403000000,20080000000,38047000000,26232000000,38047000000,38047000000,58047000000,38047000000,38047000000,15891000000}', '{0,1,1,2,2,2,2,0,1,0}', '{2,2,2,2,2,2,2,1,1,0}', '{1,4,7,8,9,10,11,12,14,15}', '{10,205,7640891572866777131,7640891572866777129,205,7640891572866777131,7640891572866777129,7640891572866777108,7640891572866777108,7640891572866777102,7640891572866777108,27,205,7640891572866777131,11}', '{}', '{23403000000,15891000000,19024000000,34879000000,38991000000,38047000000,18040000000,38047000000,15891000000,15891000000}', '{}', '{2,0,1,0,0,0,0,0,0,0,0}', '{2,2,2,2,1,1,1,1,1,0,0}', '{2,2,1,1}', '{7640891572866777110,7640891572866777117,203,7640891572866777108}', '{3,5,11,15}', '{7640891572866777108,7640891572866777110,7640891572866777095,7640891572866777117,7640891572866777126,205,7640891572866777131,7640891572866777129,203,143,153,205,7640891572866777131,7640891572866777108,7640891572866777130}', '{260037816,386011166,527573760,644561632,673113181,506433374,652894004,264215781,402344039,176569768}', '{484412595,260037816,246383306,264215781,182169403,264215781,264215781,264215781,264215781,264215781,176569768}'),
	(134, 0, 1, 4, 0, 1, '{7640891572866777126,7640891572866777121,7640891572866777113,203,7640891572866777128}', '{84417000000,20736000000,26503000000,23213000000,19024000000}', '{}', '{}', '{0,0,0,1,0}', '{1,1,1,1,0}', '{1,2,3,4,5}', '{36,13,35,7640891572866777128,12}', '{}', '{84417000000,20736000000,26503000000,19024000000,19024000000}', '{}', '{}', '{}', '{2,2,2,1}', '{7640891572866777095,203,7640891572866777121,7640891572866777113}', '{3,7,9,11}', '{7640891572866777113,7640891572866777095,7640891572866777112,203,7640891572866777108,7640891572866777090,7640891572866777107,7640891572866777121,318,7640891572866777113,7640891572866777095}', '{234492395,222478759,184050847,281189670,211376132}', '{}'),
	(151, 0, 1, 3, 3, 0, '{141,152,9001}', '{23317000000,19434000000,21500000000}', '{141,152,9001}', '{23317000000,19434000000,23250000000}', '{0,0,0}', '{0,0,0}', '{1,2,3}', '{25,18,9001}', '{}', '{23317000000,19434000000,21500000000}', '{}', '{0,0,0}', '{0,0,0}', '{}', '{}', '{}', '{}', '{259072438,215934277,221270182}', '{259072438,215934277,221270182}'),
	(203, 14, 1, 2, 2, 3, '{318,154,143,132,7640891572866777117,7640891572866777100,7640891572866777110,7640891572866777090,7640891572866777108,205}', '{145136000000,113989000000,14321000000,20080000000,31591000000,54486000000,58598000000,37647000000,19607000000,4189000000}', '{7640891572866777124,154,132,143,7640891572866777105,7640891572866777107,7640891572866777117,7640891572866777118,7640891572866777119,7640891572866777120,134,7640891572866777130,201,7640891572866777128,7640891572866777129}', '{43949000000,105611000000,28458000000,14321000000,19607000000,19607000000,43213000000,23213000000,23213000000,23213000000,23213000000,8378000000,4189000000,4189000000,4189000000}', '{3,3,0,1,1,2,2,2,1,0}', '{3,3,2,2,2,2,2,2,1,0}', '{2,4,5,6,9,10,11,12,14,15}', '{7640891572866777117,7640891572866777121,7640891572866777117,7640891572866777121,32,205,205,7640891572866777131,7640891572866777129,7640891572866777108,7640891572866777108,7640891572866777108,205,7640891572866777131,43}', '{}', '{92809000000,24576000000,14321000000,15891000000,19024000000,34879000000,38991000000,18040000000,11229000000,4189000000}', '{}', '{3,3,1,0,2,2,1,1,1,1,1,1,0,0,0}', '{3,3,2,2,2,2,2,2,2,2,1,1,0,0,0}', '{2}', '{7640891572866777100}', '{4}', '{7640891572866777108,7640891572866777100,7640891572866777133,7640891572866777099}', '{1030001373,1328421358,198899282,246383306,420817530,537805402,566356951,546137774,295587809,69813538}', '{503668429,1188793498,386011166,198899282,295587809,295587809,281189670,281189670,281189670,281189670,281189670,139627468,69813538,69813538,69813538}'),
	(7640891572866777093, 0, 1, 3, 4, 2, '{115,7640891572866777089,7640891572866777112}', '{17198000000,43466000000,32080000000}', '{7640891572866777088,7640891572866777089,7640891572866777090,7640891572866777091,113}', '{95500000000,115500000000,95500000000,95500000000,95500000000}', '{0,0,0}', '{2,2,2}', '{1,2,3}', '{4,3,34}', '{}', '{17198000000,43466000000,32080000000}', '{}', '{0,0,0,0,0}', '{2,2,2,2,1}', '{3,2}', '{154,7640891572866777119}', '{4,7}', '{115,7640891572866777122,154,7640891572866777127,7640891572866777112,7640891572866777119,7640891572866777113}', '{229301583,312883139,222780579}', '{312883139,312883139,312883139,312883139,312883139}'),
	(7640891572866777095, 4, 1, 3, 5, 2, '{115,7640891572866777089,7640891572866777112}', '{17198000000,23466000000,52080000000}', '{7640891572866777110,7640891572866777118,7640891572866777119,7640891572866777120,7640891572866777112,7640891572866777113,124}', '{32080000000,58583000000,78583000000,58583000000,52080000000,32080000000,32080000000}', '{0,0,0}', '{2,2,2}', '{1,2,3}', '{4,3,34}', '{}', '{17198000000,23466000000,52080000000}', '{}', '{0,2,2,2,0,0,0}', '{2,2,2,2,2,1,0}', '{}', '{}', '{}', '{}', '{229301583,312883139,222780579}', '{222780579,406831426,406831426,406831426,222780579,222780579,222780579}'),
	(7640891572866777105, 4, 1, 5, 4, 2, '{7640891572866777100,203,7640891572866777117,7640891572866777119,7640891572866777090,7640891572866777130,7640891572866777109}', '{54879000000,19607000000,34442000000,65494000000,18040000000,11229000000,38991000000}', '{112,132,7640891572866777100,7640891572866777091,7640891572866777099,7640891572866777101,7640891572866777102,7640891572866777103,122}', '{66587000000,72926000000,54879000000,82762000000,34879000000,34879000000,34879000000,34879000000,34879000000}', '{0,2,2,2,0,0,0}', '{2,2,2,2,2,1,1}', '{1,2,3,4,5,6,7}', '{7,7640891572866777130,7640891572866777130,7640891572866777109,30,31,8}', '{}', '{54879000000,11229000000,19024000000,38991000000,18040000000,11229000000,38991000000}', '{}', '{2,2,0,2,0,0,0,0,0}', '{2,2,2,2,1,1,1,1,0}', '{2}', '{7640891572866777090}', '{2}', '{7640891572866777090,7640891572866777093}', '{242217593,295587809,437150403,454819989,250549965,155960341,270769142}', '{462414407,506433374,242217593,552037170,242217593,242217593,242217593,242217593,242217593}'),
	(7640891572866777106, 0, 1, 4, 4, 1, '{7640891572866777100,7640891572866777110,7640891572866777090,7640891572866777130}', '{34879000000,58991000000,18040000000,11229000000}', '{7640891572866777110,7640891572866777109,7640891572866777112,7640891572866777113,124}', '{58991000000,58991000000,38991000000,38991000000,38991000000}', '{0,0,0,0}', '{1,1,1,1}', '{1,2,3,4}', '{7,8,30,31}', '{}', '{34879000000,58991000000,18040000000,11229000000}', '{}', '{0,0,0,0,0}', '{1,1,1,1,0}', '{}', '{}', '{}', '{}', '{242217593,270769142,250549965,155960341}', '{270769142,270769142,270769142,270769142,270769142}'),
	(7640891572866777118, 4, 1, 5, 4, 2, '{203,7640891572866777121,7640891572866777126,7640891572866777095,7640891572866777119,7640891572866777113,7640891572866777128}', '{23213000000,40736000000,84417000000,58583000000,73006000000,26503000000,19024000000}', '{7640891572866777121,7640891572866777122,7640891572866777123,7640891572866777124,135}', '{40736000000,20736000000,20736000000,20736000000,20736000000}', '{1,0,0,2,2,0,0}', '{2,2,2,2,2,1,0}', '{1,2,3,4,5,6,7}', '{7640891572866777128,13,36,7640891572866777113,7640891572866777113,35,12}', '{}', '{19024000000,40736000000,84417000000,32080000000,46503000000,26503000000,19024000000}', '{}', '{0,0,0,0,0}', '{2,2,2,2,1}', '{}', '{}', '{}', '{}', '{281189670,222478759,234492395,406831426,368101694,184050847,211376132}', '{222478759,222478759,222478759,222478759,222478759}'),
	(7640891572866777119, 4, 1, 4, 5, 2, '{7640891572866777121,203,7640891572866777126,7640891572866777095,7640891572866777113,7640891572866777128}', '{20736000000,23213000000,84417000000,78583000000,46503000000,19024000000}', '{7640891572866777105,7640891572866777110,7640891572866777118,7640891572866777120,7640891572866777112,7640891572866777109,7640891572866777113,124}', '{65494000000,26503000000,73006000000,73006000000,26503000000,26503000000,46503000000,26503000000}', '{0,1,0,2,0,0}', '{2,2,2,2,1,0}', '{1,2,3,4,5,6}', '{13,7640891572866777128,36,7640891572866777113,35,12}', '{}', '{20736000000,19024000000,84417000000,46503000000,46503000000,19024000000}', '{}', '{2,0,2,2,0,0,0,0}', '{2,2,2,2,2,1,1,0}', '{}', '{}', '{}', '{}', '{222478759,281189670,234492395,406831426,184050847,211376132}', '{454819989,184050847,368101694,368101694,184050847,184050847,184050847,184050847}'),
	(7640891572866777120, 0, 1, 5, 3, 2, '{7640891572866777126,7640891572866777121,203,7640891572866777095,7640891572866777119,7640891572866777113,7640891572866777128}', '{104417000000,20736000000,23213000000,58583000000,73006000000,26503000000,19024000000}', '{7640891572866777125,7640891572866777126,7640891572866777127,144}', '{84417000000,104417000000,84417000000,84417000000}', '{0,0,1,2,2,0,0}', '{2,2,2,2,2,1,0}', '{1,2,3,4,5,6,7}', '{36,13,7640891572866777128,7640891572866777113,7640891572866777113,35,12}', '{}', '{104417000000,20736000000,19024000000,32080000000,46503000000,26503000000,19024000000}', '{}', '{0,0,0,0}', '{2,2,2,1}', '{}', '{}', '{}', '{}', '{234492395,222478759,281189670,406831426,368101694,184050847,211376132}', '{234492395,234492395,234492395,234492395}'),
	(7640891572866777121, 4, 1, 6, 4, 2, '{7640891572866777118,318,7640891572866777123,115,154,7640891572866777122,145,7640891572866777116}', '{40736000000,92809000000,39212000000,43943000000,61662000000,68134000000,19606000000,24067000000}', '{7640891572866777117,7640891572866777118,7640891572866777119,7640891572866777120,134}', '{20736000000,40736000000,20736000000,20736000000,20736000000}', '{0,0,2,2,2,2,0,0}', '{2,2,2,2,2,2,1,1}', '{1,2,3,4,6,7,8,9}', '{13,48,145,7640891572866777116,145,155,7640891572866777116,40,39}', '{}', '{40736000000,92809000000,19606000000,24067000000,24576000000,44067000000,19606000000,24067000000}', '{}', '{0,0,0,0,0}', '{2,2,2,2,1}', '{}', '{}', '{}', '{}', '{222478759,386705084,435678452,488258373,685125069,534832392,217839226,267416196}', '{222478759,222478759,222478759,222478759,222478759}'),
	(7640891572866777122, 4, 1, 5, 4, 2, '{7640891572866777118,318,7640891572866777123,154,115,145,7640891572866777116}', '{20736000000,92809000000,39212000000,61662000000,63943000000,19606000000,44067000000}', '{7640891572866777121,7640891572866777123,7640891572866777124,115,7640891572866777116,7640891572866777115,125}', '{68134000000,68134000000,68134000000,43943000000,44067000000,24067000000,24067000000}', '{0,0,2,2,2,0,0}', '{2,2,2,2,2,1,1}', '{1,2,3,5,6,7,8}', '{13,48,145,145,155,7640891572866777116,40,39}', '{}', '{20736000000,92809000000,19606000000,24576000000,44067000000,19606000000,44067000000}', '{}', '{2,2,2,1,0,0,0}', '{2,2,2,2,1,0,0}', '{}', '{}', '{}', '{}', '{222478759,386705084,435678452,685125069,488258373,217839226,267416196}', '{534832392,534832392,534832392,488258373,267416196,267416196,267416196}'),
	(7640891572866777123, 4, 1, 5, 7, 2, '{7640891572866777118,318,115,7640891572866777122,154,7640891572866777116,145}', '{20736000000,92809000000,43943000000,68134000000,81662000000,24067000000,39606000000}', '{154,7640891572866777121,7640891572866777122,7640891572866777124,7640891572866777125,7640891572866777126,7640891572866777127,145}', '{61662000000,39212000000,39212000000,39212000000,57346000000,57346000000,57346000000,19606000000}', '{0,0,2,2,2,0,0}', '{2,2,2,2,2,1,1}', '{1,2,3,4,6,7,8}', '{13,48,7640891572866777116,7640891572866777116,145,155,39,40}', '{}', '{20736000000,92809000000,24067000000,44067000000,39606000000,24067000000,39606000000}', '{}', '{2,2,2,2,2,2,2,0}', '{2,2,2,2,2,2,2,1}', '{}', '{}', '{}', '{}', '{222478759,386705084,488258373,534832392,685125069,267416196,217839226}', '{685125069,435678452,435678452,435678452,479922473,479922473,479922473,217839226}'),
	(9001, 0, 1, 1, 1, 0, '{151}', '{23250000000}', '{151}', '{21500000000}', '{0}', '{0}', '{1}', '{9001}', '{}', '{23250000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{221270182}', '{221270182}'),
	(4503599627370496, 0, 2, 2, 2, 0, '{4503599627370497,4503599627370498}', '{42500000000,57000000000}', '{4503599627370497,4503599627370502}', '{45000000000,6000000000}', '{0,0}', '{0,0}', '{1,2}', '{4503599627370496,4503599627370498}', '{}', '{42500000000,57000000000}', '{}', '{0,0}', '{0,0}', '{}', '{}', '{}', '{}', '{1923600843,2722285560}', '{1923600843,1361103152}'),
	(4503599627370497, 2, 2, 1, 1, 1, '{4503599627370499,4503599627370496}', '{31000000000,45000000000}', '{4503599627370499,4503599627370496}', '{74500000000,42500000000}', '{0,0}', '{1,0}', '{1,2}', '{4503599627370497,4503599627370496}', '{}', '{31000000000,45000000000}', '{}', '{0,0}', '{1,0}', '{}', '{}', '{}', '{}', '{1923600843,1923600843}', '{1923600843,1923600843}'),
	(4503599627370498, 0, 2, 1, 1, 1, '{4503599627370499,4503599627370500}', '{23000000000,94000000000}', '{4503599627370499,4503599627370496,4503599627370500}', '{23500000000,57000000000,88000000000}', '{0,0}', '{1,0}', '{1,2}', '{4503599627370499,4503599627370500}', '{}', '{23000000000,94000000000}', '{}', '{0,0,0}', '{1,0,0}', '{1}', '{4503599627370499}', '{2}', '{4503599627370499,4503599627370497}', '{2722285560,2803887124}', '{2722285560,2722285560,2803887124}'),
	(4503599627370499, 2, 2, 3, 3, 1, '{4503599627370498,4503599627370497,4503599627370500}', '{23500000000,74500000000,16500000000}', '{4503599627370498,4503599627370497,4503599627370500}', '{23000000000,31000000000,18000000000}', '{0,0,0}', '{1,1,1}', '{1,2,3}', '{4503599627370499,4503599627370497,4503599627370501}', '{}', '{23500000000,74500000000,16500000000}', '{}', '{0,0,0}', '{1,1,1}', '{1}', '{4503599627370497}', '{2}', '{4503599627370497,4503599627370496}', '{2722285560,1923600843,3019015810}', '{2722285560,1923600843,3019015810}'),
	(4503599627370500, 0, 2, 1, 1, 2, '{4503599627370501,4503599627370499,4503599627370498}', '{315000000000,18000000000,88000000000}', '{4503599627370501,4503599627370499,4503599627370498}', '{302000000000,16500000000,94000000000}', '{0,0,0}', '{2,1,0}', '{1,2,3}', '{4503599627370502,4503599627370501,4503599627370500}', '{}', '{315000000000,18000000000,88000000000}', '{}', '{0,0,0}', '{2,1,0}', '{}', '{}', '{}', '{}', '{4358635730,3019015810,2803887124}', '{4358635730,3019015810,2803887124}'),
	(4503599627370501, 0, 2, 1, 1, 2, '{4503599627370500}', '{302000000000}', '{4503599627370500}', '{315000000000}', '{0}', '{2}', '{1}', '{4503599627370502}', '{}', '{302000000000}', '{}', '{0}', '{2}', '{}', '{}', '{}', '{}', '{4358635730}', '{4358635730}'),
	(4503599627370502, 0, 2, 1, 0, 0, '{4503599627370496}', '{6000000000}', '{}', '{}', '{0}', '{0}', '{1}', '{4503599627370504}', '{}', '{6000000000}', '{}', '{}', '{}', '{}', '{}', '{}', '{}', '{1361103152}', '{}'),
	(2, 0, 3, 3, 3, 0, '{1,3,6}', '{17490000000,28890000000,24620000000}', '{1,3,6}', '{17490000000,28890000000,24620000000}', '{0,0,0}', '{0,0,0}', '{1,2,3}', '{1,2,14}', '{}', '{17490000000,28890000000,24620000000}', '{}', '{0,0,0}', '{0,0,0}', '{1}', '{1}', '{2}', '{1,5}', '{}', '{}'),
	(7, 0, 3, 4, 4, 0, '{3,6,8,11}', '{11280000000,14770000000,11250000000,33370000000}', '{3,6,8,11}', '{11280000000,14770000000,11250000000,33370000000}', '{0,0,0,0}', '{0,0,0,0}', '{1,2,3,4}', '{15,5,6,19}', '{}', '{11280000000,14770000000,11250000000,33370000000}', '{}', '{0,0,0,0}', '{0,0,0,0}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(12, 0, 3, 2, 2, 0, '{11,16}', '{25890000000,16530000000}', '{11,16}', '{25890000000,16530000000}', '{0,0}', '{0,0}', '{1,2}', '{9,24}', '{}', '{25890000000,16530000000}', '{}', '{0,0}', '{0,0}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(5, 0, 3, 2, 2, 2, '{9,6,6,1}', '{26360000000,90920000000,150280000000,48810000000}', '{6,9,1,6}', '{90920000000,26360000000,48810000000,150280000000}', '{0,2,0,0}', '{2,2,1,1}', '{1,2,3,4}', '{17,1,4,13}', '{}', '{26360000000,48810000000,150280000000,48810000000}', '{}', '{2,0,0,0}', '{2,2,1,1}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(1, 0, 4, 2, 1, 2, '{5,2}', '{69130000000,533050000000}', '{5,2}', '{37600000000,515170000000}', '{0,0}', '{2,2}', '{1,2}', '{13,1}', '{}', '{69130000000,533050000000}', '{}', '{0,0}', '{2,1}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(2, 0, 4, 2, 3, 2, '{3,6,1}', '{12650000000,48570000000,515170000000}', '{1,3,6}', '{533050000000,14230000000,408070000000}', '{0,0,0}', '{2,2,1}', '{1,2,3}', '{2,14,1}', '{}', '{12650000000,48570000000,515170000000}', '{}', '{0,0,0}', '{2,2,2}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(4, 0, 3, 1, 1, 1, '{8,3}', '{25140000000,64840000000}', '{8,3}', '{25140000000,64840000000}', '{0,0}', '{1,0}', '{1,2}', '{16,3}', '{}', '{25140000000,64840000000}', '{}', '{0,0}', '{1,0}', '{2,1}', '{11,8}', '{3,6}', '{8,11,16,8,7,6}', '{}', '{}'),
	(3, 0, 4, 2, 2, 2, '{2,7,4}', '{14230000000,89040000000,322900000000}', '{2,4}', '{12650000000,213450000000}', '{0,0,0}', '{2,2,1}', '{1,2,3}', '{2,15,3}', '{}', '{14230000000,89040000000,322900000000}', '{}', '{0,0}', '{2,2}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(4, 0, 4, 2, 1, 2, '{8,3}', '{102890000000,213450000000}', '{8,3}', '{26700000000,322900000000}', '{0,0}', '{2,2}', '{1,2}', '{16,3}', '{}', '{102890000000,213450000000}', '{}', '{0,0}', '{2,1}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(7, 0, 4, 1, 4, 2, '{8,11}', '{124740000000,636510000000}', '{3,6,8,11}', '{89040000000,124290000000,112140000000,165280000000}', '{0,0}', '{2,1}', '{1,2}', '{6,19}', '{}', '{124740000000,636510000000}', '{}', '{0,0,0,0}', '{2,2,2,2}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(13, 0, 4, 2, 1, 2, '{14,9}', '{96140000000,274850000000}', '{9}', '{411100000000}', '{0,0}', '{2,2}', '{1,2}', '{10,21}', '{}', '{96140000000,274850000000}', '{}', '{0}', '{2}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(14, 0, 4, 2, 3, 2, '{15,10}', '{63600000000,433980000000}', '{10,13,15}', '{212060000000,96140000000,30510000000}', '{0,0}', '{2,2}', '{1,2}', '{11,22}', '{}', '{63600000000,433980000000}', '{}', '{0,0,0}', '{2,2,2}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(8, 0, 4, 2, 2, 2, '{4,7}', '{26700000000,112140000000}', '{4,7}', '{102890000000,124740000000}', '{0,0}', '{2,2}', '{1,2}', '{16,6}', '{}', '{26700000000,112140000000}', '{}', '{0,0}', '{2,2}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(11, 0, 4, 4, 2, 2, '{7,10,15,12}', '{165280000000,202250000000,238730000000,626360000000}', '{10,15,7,12}', '{51380000000,266950000000,636510000000,518540000000}', '{0,0,0,0}', '{2,2,2,2}', '{1,2,3,4}', '{19,8,23,9}', '{}', '{165280000000,202250000000,238730000000,626360000000}', '{}', '{0,0,0,0}', '{2,2,1,1}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(12, 0, 4, 1, 2, 2, '{16,11}', '{43550000000,518540000000}', '{11,16}', '{626360000000,591320000000}', '{0,0}', '{2,1}', '{1,2}', '{24,9}', '{}', '{43550000000,518540000000}', '{}', '{0,0}', '{2,2}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(9, 8, 3, 2, 2, 3, '{13,14,5}', '{101170000000,163790000000,26360000000}', '{13,14,5}', '{101170000000,163790000000,26360000000}', '{0,3,0}', '{3,3,2}', '{1,3,4}', '{21,5,6,17}', '{}', '{101170000000,48810000000,26360000000}', '{}', '{0,3,0}', '{3,3,2}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(10, 0, 3, 3, 3, 0, '{14,6,11}', '{21670000000,24840000000,10090000000}', '{6,14,11}', '{24840000000,21670000000,10090000000}', '{0,0,0}', '{0,0,0}', '{1,2,3}', '{22,18,8}', '{}', '{21670000000,24840000000,10090000000}', '{}', '{0,0,0}', '{0,0,0}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(13, 0, 3, 1, 1, 4, '{14,9,14}', '{264960000000,101170000000,509720000000}', '{14,9,14}', '{264960000000,101170000000,509720000000}', '{4,0,0}', '{4,3,3}', '{1,2,3}', '{9,21,10}', '{}', '{101170000000,101170000000,509720000000}', '{}', '{4,0,0}', '{4,3,3}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(6, 0, 3, 3, 3, 2, '{5,14,11,5,8,3,1,10,2,7}', '{90920000000,46510000000,34930000000,150280000000,26020000000,26050000000,42110000000,24840000000,24620000000,14770000000}', '{5,14,11,1,3,5,8,10,2,7}', '{90920000000,46510000000,34930000000,42110000000,26050000000,150280000000,26020000000,24840000000,24620000000,14770000000}', '{2,1,1,0,1,1,1,0,0,0}', '{2,2,2,1,1,1,1,0,0,0}', '{1,2,3,4,5,6,7,8,9,10}', '{1,10,10,4,7,7,2,18,14,5}', '{}', '{48810000000,24840000000,24840000000,150280000000,14770000000,14770000000,24620000000,24840000000,24620000000,14770000000}', '{}', '{2,1,1,1,1,0,1,0,0,0}', '{2,2,2,1,1,1,1,0,0,0}', '{3}', '{9}', '{3}', '{5,9,13}', '{}', '{}'),
	(8, 2, 3, 4, 4, 1, '{4,3,6,11,7}', '{25140000000,22530000000,26020000000,44620000000,11250000000}', '{3,4,6,11,7}', '{22530000000,25140000000,26020000000,44620000000,11250000000}', '{0,1,1,1,0}', '{1,1,1,1,0}', '{1,2,3,4,5}', '{16,7,7,7,6}', '{}', '{25140000000,11280000000,14770000000,33370000000,11250000000}', '{}', '{1,0,1,1,0}', '{1,1,1,1,0}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(11, 4, 3, 3, 3, 2, '{6,14,16,3,8,10,7,12,15}', '{34930000000,31760000000,42420000000,44650000000,44620000000,10090000000,33370000000,25890000000,357450000000}', '{6,14,16,3,8,10,7,12,15}', '{34930000000,31760000000,42420000000,44650000000,44620000000,10090000000,33370000000,25890000000,357450000000}', '{1,1,1,1,1,0,0,0,0}', '{2,2,2,1,1,0,0,0,0}', '{1,2,3,4,5,6,7,8,9}', '{10,10,12,7,7,8,19,9,23}', '{}', '{24840000000,21670000000,25890000000,33370000000,33370000000,10090000000,33370000000,25890000000,357450000000}', '{}', '{1,1,1,1,1,0,0,0,0}', '{2,2,2,1,1,0,0,0,0}', '{2}', '{16}', '{2}', '{16,9007199254740993}', '{}', '{}'),
	(14, 0, 3, 1, 1, 4, '{13,9,13,6,11,16,15,10}', '{264960000000,163790000000,509720000000,46510000000,31760000000,18860000000,11360000000,21670000000}', '{13,9,13,6,11,16,15,10}', '{264960000000,163790000000,509720000000,46510000000,31760000000,18860000000,11360000000,21670000000}', '{4,3,0,1,1,2,0,0}', '{4,3,3,2,2,2,1,0}', '{1,3,4,5,6,7,8,9}', '{9,6,5,10,10,10,15,11,22}', '{}', '{101170000000,48810000000,509720000000,24840000000,21670000000,11360000000,11360000000,21670000000}', '{}', '{4,3,0,1,1,2,0,0}', '{4,3,3,2,2,2,1,0}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(15, 0, 3, 2, 2, 1, '{14,16,11}', '{11360000000,7500000000,357450000000}', '{14,16,11}', '{11360000000,7500000000,357450000000}', '{0,0,0}', '{1,1,0}', '{1,2,3}', '{11,12,23}', '{}', '{11360000000,7500000000,357450000000}', '{}', '{0,0,0}', '{1,1,0}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(16, 4, 3, 2, 2, 2, '{11,14,15,9007199254740993,12}', '{42420000000,18860000000,7500000000,65000000000,16530000000}', '{11,14,15,9007199254740993,12}', '{42420000000,18860000000,7500000000,65000000000,16530000000}', '{1,2,0,0,0}', '{2,2,1,1,0}', '{1,2,3,4,5}', '{12,15,12,1099511627776,24}', '{}', '{25890000000,11360000000,7500000000,65000000000,16530000000}', '{}', '{1,2,0,0,0}', '{2,2,1,1,0}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(9007199254740993, 0, 3, 1, 1, 1, '{16}', '{65000000000}', '{16}', '{65000000000}', '{0}', '{1}', '{1}', '{1099511627776}', '{}', '{65000000000}', '{}', '{0}', '{1}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(5, 0, 4, 3, 3, 2, '{9,1,6}', '{11040000000,37600000000,162050000000}', '{1,6,9}', '{69130000000,36020000000,38660000000}', '{0,0,0}', '{2,2,2}', '{1,2,3}', '{17,13,4}', '{}', '{11040000000,37600000000,162050000000}', '{}', '{0,0,0}', '{2,2,2}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(6, 0, 4, 4, 3, 2, '{10,5,7,2}', '{17660000000,36020000000,124290000000,408070000000}', '{2,10,5}', '{48570000000,83470000000,162050000000}', '{0,0,0,0}', '{2,2,2,2}', '{1,2,3,4}', '{18,4,5,14}', '{}', '{17660000000,36020000000,124290000000,408070000000}', '{}', '{0,0,0}', '{2,2,2}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(9, 0, 4, 2, 2, 2, '{5,13}', '{38660000000,411100000000}', '{5,13}', '{11040000000,274850000000}', '{0,0}', '{2,2}', '{1,2}', '{17,21}', '{}', '{38660000000,411100000000}', '{}', '{0,0}', '{2,2}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(10, 0, 4, 3, 3, 2, '{11,6,14}', '{51380000000,83470000000,212060000000}', '{6,11,14}', '{17660000000,202250000000,433980000000}', '{0,0,0}', '{2,2,2}', '{1,2,3}', '{8,18,22}', '{}', '{51380000000,83470000000,212060000000}', '{}', '{0,0,0}', '{2,2,2}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(15, 0, 4, 3, 3, 2, '{14,11,16}', '{30510000000,266950000000,7500000000}', '{11,14,16}', '{238730000000,63600000000,11210000000}', '{0,0,0}', '{2,2,2}', '{1,2,3}', '{11,23,12}', '{}', '{30510000000,266950000000,7500000000}', '{}', '{0,0,0}', '{2,2,2}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(16, 0, 4, 2, 2, 2, '{15,12,9007199254740993}', '{11210000000,591320000000,65000000000}', '{12,15}', '{43550000000,7500000000}', '{0,0,0}', '{2,2,1}', '{1,2,3}', '{12,24,1099511627776}', '{}', '{11210000000,591320000000,65000000000}', '{}', '{0,0}', '{2,2}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(9007199254740993, 0, 4, 0, 1, 1, '{}', '{}', '{16}', '{65000000000}', '{}', '{}', '{}', '{}', '{}', '{}', '{}', '{0}', '{1}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(4, 0, 5, 2, 2, 0, '{3,8}', '{13130000000,71430000000}', '{3,8}', '{134950000000,198760000000}', '{0,0}', '{0,0}', '{1,2}', '{3,16}', '{}', '{13130000000,71430000000}', '{}', '{0,0}', '{0,0}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(16, 0, 5, 2, 2, 0, '{12,15}', '{34970000000,13050000000}', '{12,15}', '{135470000000,163190000000}', '{0,0}', '{0,0}', '{1,2}', '{24,12}', '{}', '{34970000000,13050000000}', '{}', '{0,0}', '{0,0}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(2, 2, 5, 3, 3, 1, '{6,3,1}', '{35010000000,46580000000,96160000000}', '{1,3,6}', '{26900000000,123250000000,11380000000}', '{0,0,0}', '{1,1,1}', '{1,2,3}', '{14,2,1}', '{}', '{35010000000,46580000000,96160000000}', '{}', '{0,0,0}', '{1,1,1}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(11, 0, 5, 3, 4, 1, '{12,7,10,15}', '{18710000000,63540000000,142650000000,554410000000}', '{7,10,12,15}', '{279630000000,72510000000,140180000000,61350000000}', '{0,0,0,0}', '{1,1,1,0}', '{1,2,3,4}', '{9,19,8,23}', '{}', '{18710000000,63540000000,142650000000,554410000000}', '{}', '{0,0,0,0}', '{1,1,1,1}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(15, 0, 5, 2, 2, 1, '{14,11,16}', '{218190000000,61350000000,163190000000}', '{12,14,11,16}', '{148520000000,88100000000,554410000000,13050000000}', '{0,0,0}', '{1,1,0}', '{1,2,3}', '{11,23,12}', '{}', '{218190000000,61350000000,163190000000}', '{}', '{1,0,0,0}', '{1,1,0,0}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(3, 4, 5, 3, 3, 2, '{8,6,1,2,4,7}', '{206380000000,158260000000,219410000000,123250000000,134950000000,365850000000}', '{1,6,8,2,4}', '{73480000000,57960000000,211890000000,46580000000,13130000000}', '{1,2,2,0,0,0}', '{2,2,2,1,0,0}', '{1,2,3,4,5,6}', '{4,2,2,2,3,15}', '{}', '{134950000000,123250000000,123250000000,123250000000,134950000000,365850000000}', '{}', '{2,2,1,0,0}', '{2,2,2,1,0}', '{2,1}', '{1,2}', '{3,5}', '{2,1,5,2,1}', '{}', '{}'),
	(6, 0, 5, 5, 4, 2, '{10,7,5,3,1,2}', '{460970000000,29410000000,325550000000,57960000000,107540000000,11380000000}', '{1,3,5,10,2}', '{61910000000,158260000000,10560000000,51690000000,35010000000}', '{0,0,0,2,2,0}', '{2,2,2,2,2,1}', '{1,2,3,4,5,6}', '{18,5,4,2,2,14}', '{}', '{460970000000,29410000000,325550000000,46580000000,96160000000,11380000000}', '{}', '{2,2,0,0,0}', '{2,2,2,2,1}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(7, 0, 5, 3, 2, 2, '{8,12,10,11}', '{26500000000,298340000000,422280000000,279630000000}', '{6,12,8,11,3}', '{29410000000,203720000000,628510000000,63540000000,365850000000}', '{0,2,2,0}', '{2,2,2,1}', '{1,2,3,4}', '{6,11,11,19}', '{}', '{26500000000,279630000000,279630000000,279630000000}', '{}', '{0,2,0,0,0}', '{2,2,1,1,0}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(8, 0, 5, 2, 2, 2, '{12,3,7,4}', '{489600000000,211890000000,628510000000,198760000000}', '{3,7,4}', '{206380000000,26500000000,71430000000}', '{0,1,0,0}', '{2,2,1,0}', '{1,2,3,4}', '{20,4,6,16}', '{}', '{489600000000,198760000000,628510000000,198760000000}', '{}', '{1,0,0}', '{2,2,0}', '{3,2}', '{1,3}', '{4,7}', '{3,1,5,9,3,2,1}', '{}', '{}'),
	(1, 12, 5, 1, 1, 3, '{5,6,3,2}', '{234150000000,61910000000,73480000000,26900000000}', '{5,3,6,2}', '{116850000000,219410000000,107540000000,96160000000}', '{0,2,2,0}', '{3,2,2,1}', '{1,2,3,4}', '{13,2,2,1}', '{}', '{234150000000,35010000000,46580000000,26900000000}', '{}', '{0,2,2,0}', '{3,2,2,1}', '{2}', '{5}', '{2}', '{5,9}', '{}', '{}'),
	(10, 0, 5, 3, 4, 2, '{6,12,14,11}', '{51690000000,91220000000,17600000000,72510000000}', '{6,7,12,14,11}', '{460970000000,422280000000,282830000000,24660000000,142650000000}', '{0,2,0,0}', '{2,2,2,1}', '{1,2,3,4}', '{18,11,22,8}', '{}', '{51690000000,72510000000,17600000000,72510000000}', '{}', '{0,2,2,0,0}', '{2,2,2,2,1}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(12, 0, 5, 2, 3, 2, '{7,10,11,15,16}', '{203720000000,282830000000,140180000000,148520000000,135470000000}', '{7,8,10,11,16}', '{298340000000,489600000000,91220000000,18710000000,34970000000}', '{2,2,0,1,0}', '{2,2,1,1,0}', '{1,2,3,4,5}', '{11,11,9,16,24}', '{}', '{140180000000,142650000000,140180000000,135470000000,135470000000}', '{}', '{2,0,2,0,0}', '{2,2,2,1,0}', '{3}', '{5}', '{4}', '{10,6,5,9}', '{}', '{}'),
	(5, 12, 5, 1, 1, 3, '{1,6,9}', '{116850000000,10560000000,386630000000}', '{1,6,9}', '{234150000000,325550000000,194920000000}', '{0,0,0}', '{3,2,2}', '{1,2,3}', '{13,4,17}', '{}', '{116850000000,10560000000,386630000000}', '{}', '{0,0,0}', '{3,2,2}', '{2}', '{9}', '{2}', '{9,13}', '{}', '{}'),
	(9, 4, 5, 1, 1, 2, '{5,13}', '{194920000000,386720000000}', '{5,13}', '{386630000000,15000000000}', '{0,0}', '{2,1}', '{1,2}', '{17,21}', '{}', '{194920000000,386720000000}', '{}', '{0,0}', '{2,1}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(13, 0, 5, 2, 1, 1, '{9,14}', '{15000000000,369700000000}', '{9}', '{386720000000}', '{0,0}', '{1,1}', '{1,2}', '{21,10}', '{}', '{15000000000,369700000000}', '{}', '{0}', '{1}', '{2}', '{14}', '{2}', '{14,15}', '{}', '{}'),
	(14, 4, 5, 1, 1, 2, '{10,15}', '{24660000000,88100000000}', '{10,15,13}', '{17600000000,218190000000,369700000000}', '{0,0}', '{2,1}', '{1,2}', '{22,11}', '{}', '{24660000000,88100000000}', '{}', '{0,0,0}', '{2,1,1}', '{}', '{}', '{}', '{}', '{}', '{}'),
	(114, 0, 7, 3, 0, 0, '{115,7640891572866777089,7640891572866777112}', '{17198000000,23466000000,32080000000}', '{}', '{}', '{0,0,0}', '{0,0,0}', '{1,2,3}', '{4,3,34}', '{}', '{17198000000,23466000000,32080000000}', '{}', '{}', '{}', '{1}', '{7640891572866777089}', '{3}', '{7640891572866777089,7640891572866777134,7640891572866777092}', '{229301583,312883139,222780579}', '{}'),
	(121, 0, 7, 3, 0, 0, '{111,131,7640891572866777132}', '{20902000000,21727000000,17014000000}', '{}', '{}', '{0,0,0}', '{0,0,0}', '{1,2,3}', '{22,23,5}', '{}', '{20902000000,21727000000,17014000000}', '{}', '{}', '{}', '{1}', '{7640891572866777132}', '{2}', '{7640891572866777132,7640891572866777096}', '{232241105,241411310,118151533}', '{}'),
	(113, 0, 7, 4, 0, 0, '{112,7640891572866777093,7640891572866777107,7640891572866777134}', '{16323000000,23466000000,18040000000,13148000000}', '{}', '{}', '{0,0,0,0}', '{0,0,0,0}', '{1,2,3,4}', '{2,3,30,49}', '{}', '{16323000000,23466000000,18040000000,13148000000}', '{}', '{}', '{}', '{1}', '{7640891572866777107}', '{2}', '{7640891572866777107,7640891572866777090}', '{217641276,312883139,250549965,146094034}', '{}'),
	(123, 0, 7, 3, 0, 0, '{7640891572866777090,7640891572866777110,7640891572866777130}', '{18040000000,38991000000,11229000000}', '{}', '{}', '{0,0,0}', '{0,0,0}', '{1,2,3}', '{30,8,31}', '{}', '{18040000000,38991000000,11229000000}', '{}', '{}', '{}', '{1}', '{7640891572866777090}', '{2}', '{7640891572866777090,7640891572866777107}', '{250549965,270769142,155960341}', '{}'),
	(201, 0, 7, 2, 0, 0, '{203,7640891572866777117}', '{4189000000,19024000000}', '{}', '{}', '{0,0}', '{0,0}', '{1,2}', '{42,12}', '{}', '{4189000000,19024000000}', '{}', '{}', '{}', '{}', '{}', '{}', '{}', '{69813538,211376132}', '{}'),
	(205, 0, 7, 2, 2, 0, '{132,7640891572866777131}', '{15891000000,4189000000}', '{132,203}', '{15891000000,4189000000}', '{0,0}', '{0,0}', '{1,2}', '{11,44}', '{}', '{15891000000,4189000000}', '{}', '{0,0}', '{0,0}', '{}', '{}', '{}', '{}', '{176569768,69813930}', '{176569768,69813538}'),
	(207, 0, 7, 2, 0, 0, '{7640891572866777108,7640891572866777129}', '{11229000000,4189000000}', '{}', '{}', '{0,0}', '{0,0}', '{1,2}', '{31,45}', '{}', '{11229000000,4189000000}', '{}', '{}', '{}', '{}', '{}', '{}', '{}', '{155960341,69813930}', '{}'),
	(311, 0, 7, 1, 1, 0, '{155}', '{42142000000}', '{155}', '{42142000000}', '{0}', '{0}', '{1}', '{46}', '{}', '{42142000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{351182814}', '{351182814}'),
	(313, 0, 7, 1, 1, 0, '{315}', '{39422000000}', '{315}', '{39422000000}', '{0}', '{0}', '{1}', '{47}', '{}', '{39422000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{273765726}', '{273765726}'),
	(315, 0, 7, 1, 1, 0, '{313}', '{39422000000}', '{313}', '{39422000000}', '{0}', '{0}', '{1}', '{47}', '{}', '{39422000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{273765726}', '{273765726}'),
	(320, 0, 7, 1, 1, 0, '{319}', '{8548000000}', '{319}', '{8548000000}', '{0}', '{0}', '{1}', '{51}', '{}', '{8548000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{59360520}', '{59360520}'),
	(7640891572866777088, 0, 7, 4, 1, 0, '{112,7640891572866777093,7640891572866777107,7640891572866777134}', '{36323000000,23466000000,18040000000,13148000000}', '{112}', '{16323000000}', '{0,0,0,0}', '{0,0,0,0}', '{1,2,3,4}', '{2,3,30,49}', '{}', '{36323000000,23466000000,18040000000,13148000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{217641276,312883139,250549965,146094034}', '{217641276}'),
	(7640891572866777091, 0, 7, 4, 1, 0, '{112,319,7640891572866777093,7640891572866777107}', '{16323000000,33148000000,23466000000,18040000000}', '{319}', '{13148000000}', '{0,0,0,0}', '{0,0,0,0}', '{1,2,3,4}', '{2,49,3,30}', '{}', '{16323000000,33148000000,23466000000,18040000000}', '{}', '{0}', '{0}', '{1}', '{319}', '{3}', '{319,7640891572866777103,7640891572866777133}', '{217641276,146094034,312883139,250549965}', '{146094034}'),
	(7640891572866777092, 0, 7, 1, 1, 0, '{7640891572866777134}', '{33148000000}', '{7640891572866777134}', '{13148000000}', '{0}', '{0}', '{1}', '{49}', '{}', '{33148000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{146094034}', '{146094034}'),
	(125, 0, 7, 1, 0, 0, '{115}', '{19876000000}', '{}', '{}', '{0}', '{0}', '{1}', '{38}', '{}', '{19876000000}', '{}', '{}', '{}', '{}', '{}', '{}', '{}', '{220842177}', '{}'),
	(309, 0, 7, 2, 0, 0, '{7640891572866777096,7640891572866777099}', '{17014000000,15040000000}', '{}', '{}', '{0,0}', '{0,0}', '{1,2}', '{5,6}', '{}', '{17014000000,15040000000}', '{}', '{}', '{}', '{1}', '{7640891572866777096}', '{2}', '{7640891572866777096,7640891572866777132}', '{118151533,104444012}', '{}'),
	(7640891572866777109, 0, 7, 2, 0, 1, '{7640891572866777106,7640891572866777119}', '{58991000000,26503000000}', '{}', '{}', '{0,0}', '{1,1}', '{1,2}', '{8,35}', '{}', '{58991000000,26503000000}', '{}', '{}', '{}', '{2}', '{7640891572866777106}', '{3}', '{7640891572866777106,7640891572866777090,7640891572866777093}', '{270769142,184050847}', '{}'),
	(7640891572866777097, 0, 7, 3, 1, 0, '{111,131,7640891572866777132}', '{40902000000,21727000000,17014000000}', '{111}', '{20902000000}', '{0,0,0}', '{0,0,0}', '{1,2,3}', '{22,23,5}', '{}', '{40902000000,21727000000,17014000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{232241105,241411310,118151533}', '{232241105}'),
	(7640891572866777098, 0, 7, 3, 1, 0, '{111,131,7640891572866777132}', '{20902000000,41727000000,17014000000}', '{131}', '{21727000000}', '{0,0,0}', '{0,0,0}', '{1,2,3}', '{22,23,5}', '{}', '{20902000000,41727000000,17014000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{232241105,241411310,118151533}', '{241411310}'),
	(7640891572866777104, 0, 7, 1, 1, 0, '{7640891572866777134}', '{34735000000}', '{7640891572866777134}', '{14735000000}', '{0}', '{0}', '{1}', '{50}', '{}', '{34735000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{163725543}', '{163725543}'),
	(7640891572866777128, 0, 7, 2, 5, 0, '{203,7640891572866777117}', '{4189000000,39024000000}', '{134,7640891572866777117,7640891572866777118,7640891572866777119,7640891572866777120}', '{19024000000,39024000000,19024000000,19024000000,19024000000}', '{0,0}', '{0,0}', '{1,2}', '{42,12}', '{}', '{4189000000,39024000000}', '{}', '{0,0,0,0,0}', '{0,0,0,0,0}', '{}', '{}', '{}', '{}', '{69813538,211376132}', '{211376132,211376132,211376132,211376132,211376132}'),
	(7640891572866777129, 0, 7, 2, 3, 0, '{203,7640891572866777117}', '{4189000000,19024000000}', '{207,7640891572866777130,7640891572866777131}', '{4189000000,4189000000,4189000000}', '{0,0}', '{0,0}', '{1,2}', '{42,12}', '{}', '{4189000000,19024000000}', '{}', '{0,0,0}', '{0,0,0}', '{}', '{}', '{}', '{}', '{69813538,211376132}', '{69813930,69813930,69813930}'),
	(7640891572866777131, 0, 7, 2, 1, 0, '{7640891572866777108,7640891572866777129}', '{11229000000,4189000000}', '{205}', '{4189000000}', '{0,0}', '{0,0}', '{1,2}', '{31,45}', '{}', '{11229000000,4189000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{155960341,69813930}', '{69813930}'),
	(7640891572866777135, 0, 7, 1, 1, 0, '{7640891572866777134}', '{8548000000}', '{7640891572866777134}', '{8548000000}', '{0}', '{0}', '{1}', '{51}', '{}', '{8548000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{59360520}', '{59360520}'),
	(111, 6, 7, 2, 2, 2, '{112,131,7640891572866777132,7640891572866777097}', '{62856000000,42629000000,37916000000,20902000000}', '{112,131,7640891572866777096,121,7640891572866777097,7640891572866777098}', '{18745000000,42629000000,20902000000,20902000000,40902000000,20902000000}', '{0,1,1,0}', '{2,2,1,0}', '{1,2,3,4}', '{1,7640891572866777097,7640891572866777097,22}', '{}', '{62856000000,21727000000,20902000000,20902000000}', '{}', '{0,1,0,0,0,0}', '{2,2,1,0,0,0}', '{3,1}', '{7640891572866777121,131}', '{5,8}', '{131,132,7640891572866777117,7640891572866777121,7640891572866777118,7640891572866777097,131,7640891572866777098}', '{249933026,473652415,350392638,232241105}', '{249933026,473652415,232241105,232241105,232241105,232241105}'),
	(7640891572866777134, 0, 7, 3, 11, 0, '{7640891572866777092,7640891572866777104,7640891572866777135}', '{13148000000,14735000000,8548000000}', '{113,122,7640891572866777088,7640891572866777089,7640891572866777090,7640891572866777092,7640891572866777099,7640891572866777101,7640891572866777102,7640891572866777104,7640891572866777135}', '{13148000000,14735000000,13148000000,13148000000,13148000000,33148000000,14735000000,14735000000,14735000000,34735000000,8548000000}', '{0,0,0}', '{0,0,0}', '{1,2,3}', '{49,50,51}', '{}', '{13148000000,14735000000,8548000000}', '{}', '{0,0,0,0,0,0,0,0,0,0,0}', '{0,0,0,0,0,0,0,0,0,0,0}', '{}', '{}', '{}', '{}', '{146094034,163725543,59360520}', '{146094034,163725543,146094034,146094034,146094034,146094034,163725543,163725543,163725543,163725543,59360520}'),
	(7640891572866777089, 2, 7, 3, 3, 1, '{112,7640891572866777107,7640891572866777093,7640891572866777134}', '{16323000000,18040000000,43466000000,13148000000}', '{7640891572866777093,7640891572866777094,7640891572866777095,114}', '{43466000000,23466000000,23466000000,23466000000}', '{0,0,0,0}', '{1,1,1,0}', '{1,2,3,4}', '{2,30,3,49}', '{}', '{16323000000,18040000000,43466000000,13148000000}', '{}', '{0,0,0,0}', '{1,1,1,0}', '{}', '{}', '{}', '{}', '{217641276,250549965,312883139,146094034}', '{312883139,312883139,312883139,312883139}'),
	(7640891572866777094, 2, 7, 3, 1, 1, '{7640891572866777089,7640891572866777112,115}', '{23466000000,32080000000,37198000000}', '{115}', '{17198000000}', '{0,0,0}', '{1,1,1}', '{1,2,3}', '{3,34,4}', '{}', '{23466000000,32080000000,37198000000}', '{}', '{0}', '{1}', '{1}', '{115}', '{2}', '{115,7640891572866777115}', '{312883139,222780579,229301583}', '{229301583}'),
	(7640891572866777096, 2, 7, 3, 1, 1, '{111,131,7640891572866777132}', '{20902000000,21727000000,37014000000}', '{7640891572866777132,309}', '{37014000000,17014000000}', '{0,0,0}', '{1,1,1}', '{1,2,3}', '{22,23,5}', '{}', '{20902000000,21727000000,37014000000}', '{}', '{0,0}', '{1,0}', '{}', '{}', '{}', '{}', '{232241105,241411310,118151533}', '{118151533,118151533}'),
	(144, 0, 7, 3, 0, 1, '{154,7640891572866777120,145}', '{80526000000,84417000000,37740000000}', '{}', '{}', '{0,0,0}', '{1,1,1}', '{1,2,3}', '{37,36,17}', '{}', '{80526000000,84417000000,37740000000}', '{}', '{}', '{}', '{2,1}', '{7640891572866777123,145}', '{3,5}', '{145,7640891572866777123,115,145,155}', '{223682771,234492395,262083247}', '{}'),
	(145, 2, 7, 2, 9, 1, '{155,7640891572866777123}', '{17480000000,19606000000}', '{135,144,155,7640891572866777121,7640891572866777123,7640891572866777124,7640891572866777125,7640891572866777126,7640891572866777127}', '{19606000000,37740000000,17480000000,19606000000,39606000000,19606000000,37740000000,37740000000,37740000000}', '{0,0}', '{1,1}', '{1,2}', '{41,40}', '{}', '{17480000000,19606000000}', '{}', '{0,0,0,0,0,0,0,0,0}', '{1,1,1,1,1,1,1,1,1}', '{1}', '{155}', '{2}', '{155,311}', '{194222374,217839226}', '{217839226,262083247,194222374,217839226,217839226,217839226,262083247,262083247,262083247}'),
	(319, 2, 7, 4, 1, 1, '{7640891572866777103,112,7640891572866777107,7640891572866777093,320,7640891572866777091}', '{14735000000,29471000000,31188000000,36614000000,8548000000,13148000000}', '{7640891572866777103,320,7640891572866777091}', '{34735000000,8548000000,33148000000}', '{0,1,1,1,0,0}', '{1,1,1,1,0,0}', '{1,2,3,4,5,6}', '{50,7640891572866777091,7640891572866777091,7640891572866777091,51,49}', '{}', '{14735000000,16323000000,18040000000,23466000000,8548000000,13148000000}', '{}', '{0,0,0}', '{1,0,0}', '{}', '{}', '{}', '{}', '{163725543,363735310,396643999,458977173,59360520,146094034}', '{163725543,59360520,146094034}'),
	(7640891572866777090, 2, 7, 3, 3, 1, '{112,7640891572866777093,7640891572866777107,7640891572866777134}', '{16323000000,23466000000,38040000000,13148000000}', '{7640891572866777106,7640891572866777107,7640891572866777108,123}', '{18040000000,38040000000,18040000000,18040000000}', '{0,0,0,0}', '{1,1,1,0}', '{1,2,3,4}', '{2,3,30,49}', '{}', '{16323000000,23466000000,38040000000,13148000000}', '{}', '{0,0,0,0}', '{1,1,1,0}', '{}', '{}', '{}', '{}', '{217641276,312883139,250549965,146094034}', '{250549965,250549965,250549965,250549965}'),
	(7640891572866777108, 2, 7, 3, 2, 1, '{7640891572866777090,7640891572866777130,7640891572866777110}', '{18040000000,31229000000,38991000000}', '{132,203,207,7640891572866777130,7640891572866777131}', '{31309000000,19607000000,11229000000,31229000000,11229000000}', '{0,0,0}', '{1,1,1}', '{1,2,3}', '{30,31,8}', '{}', '{18040000000,31229000000,38991000000}', '{}', '{1,1,0,0,0}', '{1,1,0,0,0}', '{1}', '{7640891572866777130}', '{3}', '{7640891572866777130,7640891572866777129,7640891572866777117}', '{250549965,155960341,270769142}', '{402344039,295587809,155960341,155960341,155960341}'),
	(7640891572866777132, 2, 7, 1, 3, 1, '{7640891572866777096}', '{37014000000}', '{111,131,7640891572866777096,121,7640891572866777097,7640891572866777098}', '{37916000000,38741000000,37014000000,17014000000,17014000000,17014000000}', '{0}', '{1}', '{1}', '{5}', '{}', '{37014000000}', '{}', '{1,1,0,0,0,0}', '{1,1,1,0,0,0}', '{2}', '{111}', '{3}', '{7640891572866777096,111,112}', '{118151533}', '{350392638,359562843,118151533,118151533,118151533,118151533}'),
	(7640891572866777130, 2, 7, 2, 3, 1, '{203,7640891572866777117,7640891572866777108,7640891572866777129}', '{8378000000,23213000000,31229000000,4189000000}', '{7640891572866777106,7640891572866777107,7640891572866777108,123}', '{11229000000,11229000000,31229000000,11229000000}', '{1,1,0,0}', '{1,1,0,0}', '{1,2,3,4}', '{7640891572866777129,7640891572866777129,31,45}', '{}', '{4189000000,19024000000,31229000000,4189000000}', '{}', '{0,0,0,0}', '{1,1,1,0}', '{}', '{}', '{}', '{}', '{139627468,281190062,155960341,69813930}', '{155960341,155960341,155960341,155960341}'),
	(7640891572866777107, 14, 7, 2, 5, 3, '{203,7640891572866777121,7640891572866777117,112,7640891572866777093,7640891572866777095,7640891572866777106,7640891572866777119,7640891572866777110,7640891572866777130,7640891572866777090}', '{19607000000,94192000000,34442000000,54363000000,61506000000,71071000000,97982000000,65494000000,38991000000,11229000000,38040000000}', '{132,203,7640891572866777121,7640891572866777124,7640891572866777127,112,115,7640891572866777093,7640891572866777095,7640891572866777106,319,7640891572866777089,7640891572866777090,113,7640891572866777088,7640891572866777091}', '{87389000000,75687000000,102647000000,102647000000,159993000000,34363000000,58704000000,61506000000,41506000000,56080000000,31188000000,18040000000,38040000000,18040000000,18040000000,18040000000}', '{2,3,2,2,2,2,2,2,0,0,0}', '{3,3,2,2,2,2,2,2,1,1,1}', '{1,2,3,4,5,6,7,8,9,10,11}', '{7640891572866777130,7640891572866777117,7640891572866777130,7640891572866777090,7640891572866777090,7640891572866777110,7640891572866777110,7640891572866777110,8,31,30}', '{}', '{11229000000,59750000000,19024000000,38040000000,38040000000,38991000000,58991000000,38991000000,38991000000,11229000000,38040000000}', '{}', '{2,2,3,3,3,1,2,2,2,2,1,0,0,0,0,0}', '{3,3,3,3,3,2,2,2,2,2,1,1,1,0,0,0}', '{}', '{}', '{}', '{}', '{295587809,659629162,437150403,468191241,563433104,493549721,541538284,454819989,270769142,155960341,250549965}', '{903443969,796687739,1280993060,1280993060,1760915533,468191241,792734687,563433104,563433104,501099930,396643999,250549965,250549965,250549965,250549965,250549965}'),
	(7640891572866777117, 4, 7, 6, 4, 2, '{203,7640891572866777126,7640891572866777095,7640891572866777106,7640891572866777119,7640891572866777121,7640891572866777113,7640891572866777128}', '{43213000000,84417000000,58583000000,65494000000,73006000000,59750000000,26503000000,39024000000}', '{132,203,7640891572866777106,7640891572866777107,7640891572866777130,201,7640891572866777128,7640891572866777129}', '{43293000000,31591000000,34442000000,34442000000,23213000000,19024000000,39024000000,19024000000}', '{1,0,2,2,2,0,0,0}', '{2,2,2,2,2,2,1,0}', '{1,2,3,4,5,6,7,8}', '{7640891572866777128,36,7640891572866777113,7640891572866777113,7640891572866777113,13,35,12}', '{}', '{39024000000,84417000000,32080000000,38991000000,46503000000,59750000000,26503000000,39024000000}', '{}', '{1,1,2,2,1,0,0,0}', '{2,2,2,2,1,0,0,0}', '{}', '{}', '{}', '{}', '{281189670,234492395,406831426,454819989,368101694,222478759,184050847,211376132}', '{527573760,420817530,437150403,437150403,281190062,211376132,211376132,211376132}'),
	(141, 2, 7, 3, 2, 1, '{131,142,152,151}', '{19427000000,33708000000,42751000000,23317000000}', '{131,152,151}', '{19427000000,42751000000,23317000000}', '{0,0,1,0}', '{1,1,1,0}', '{1,2,3,4}', '{24,14,151,25}', '{}', '{19427000000,33708000000,23317000000,23317000000}', '{}', '{0,1,0}', '{1,1,0}', '{1,1}', '{152,142}', '{3,5}', '{151,152,153,142,143}', '{218093823,242455988,469731520,253797243}', '{218093823,469731520,253797243}'),
	(131, 6, 7, 2, 2, 2, '{132,111,7640891572866777132,141,7640891572866777098,9001}', '{23403000000,42629000000,38741000000,19427000000,21727000000,31750000000}', '{132,111,7640891572866777096,141,121,7640891572866777097,7640891572866777098,9001}', '{23403000000,42629000000,21727000000,19427000000,21727000000,21727000000,41727000000,30500000000}', '{0,1,1,0,0,0}', '{2,2,1,1,0,0}', '{1,2,3,4,5,6}', '{10,7640891572866777098,7640891572866777098,24,23,4503599627370496}', '{}', '{23403000000,21727000000,21727000000,19427000000,21727000000,31750000000}', '{}', '{0,1,0,0,0,0,0,0}', '{2,2,1,1,0,0,0,0}', '{1}', '{141}', '{2}', '{141,142}', '{260037816,473652415,359562843,218093823,241411310,630047103}', '{260037816,473652415,241411310,218093823,241411310,241411310,241411310,630047103}'),
	(7640891572866777093, 6, 7, 4, 7, 2, '{115,112,7640891572866777107,7640891572866777112,7640891572866777089}', '{17198000000,59789000000,61506000000,32080000000,43466000000}', '{112,115,132,203,7640891572866777095,7640891572866777106,7640891572866777107,319,7640891572866777089,7640891572866777090,113,7640891572866777088,7640891572866777091}', '{39789000000,84130000000,72815000000,61113000000,66932000000,41506000000,61506000000,36614000000,43466000000,23466000000,23466000000,23466000000,23466000000}', '{0,2,2,0,0}', '{2,2,2,2,1}', '{1,2,3,4,5}', '{4,7640891572866777089,7640891572866777089,34,3}', '{}', '{17198000000,43466000000,43466000000,32080000000,43466000000}', '{}', '{1,2,2,2,2,2,2,1,0,0,0,0,0}', '{2,2,2,2,2,2,2,1,1,1,0,0,0}', '{2}', '{7640891572866777119}', '{3}', '{7640891572866777112,7640891572866777119,7640891572866777113}', '{229301583,530524415,563433104,222780579,312883139}', '{530524415,855067861,965777143,859020913,625766278,563433104,563433104,458977173,312883139,312883139,312883139,312883139,312883139}'),
	(7640891572866777095, 4, 7, 5, 7, 2, '{115,112,7640891572866777107,7640891572866777093,7640891572866777112,7640891572866777089}', '{17198000000,39789000000,41506000000,66932000000,52080000000,23466000000}', '{7640891572866777118,7640891572866777119,7640891572866777120,7640891572866777112,7640891572866777106,7640891572866777107,7640891572866777117,7640891572866777110,7640891572866777113,124}', '{58583000000,78583000000,58583000000,52080000000,91071000000,71071000000,58583000000,32080000000,32080000000,32080000000}', '{0,2,2,2,0,0}', '{2,2,2,2,2,1}', '{1,2,3,4,5,6}', '{4,7640891572866777089,7640891572866777089,7640891572866777089,34,3}', '{}', '{17198000000,23466000000,23466000000,43466000000,52080000000,23466000000}', '{}', '{2,2,2,0,2,2,2,0,0,0}', '{2,2,2,2,2,2,2,1,1,0}', '{}', '{}', '{}', '{}', '{229301583,530524415,563433104,625766278,222780579,312883139}', '{406831426,406831426,406831426,222780579,493549721,493549721,406831426,222780579,222780579,222780579}'),
	(7640891572866777099, 4, 7, 2, 2, 2, '{112,132,7640891572866777133,7640891572866777134}', '{72064000000,86471000000,35040000000,14735000000}', '{7640891572866777101,7640891572866777102,7640891572866777133,309}', '{50080000000,50080000000,35040000000,15040000000}', '{0,0,0,0}', '{2,2,1,0}', '{1,2,3,4}', '{26,27,6,50}', '{}', '{72064000000,86471000000,35040000000,14735000000}', '{}', '{2,2,0,0}', '{2,2,1,0}', '{3}', '{132}', '{3}', '{132,7640891572866777117,7640891572866777126}', '{220196814,264215781,104444012,163725543}', '{208888024,208888024,104444012,104444012}'),
	(7640891572866777101, 4, 7, 3, 1, 2, '{112,132,7640891572866777099,7640891572866777133,7640891572866777134}', '{92064000000,86471000000,50080000000,15040000000,14735000000}', '{112}', '{72064000000}', '{0,0,2,0,0}', '{2,2,2,1,0}', '{1,2,3,4,5}', '{26,27,7640891572866777133,6,50}', '{}', '{92064000000,86471000000,35040000000,15040000000,14735000000}', '{}', '{0}', '{2}', '{}', '{}', '{}', '{}', '{220196814,264215781,208888024,104444012,163725543}', '{220196814}'),
	(7640891572866777102, 0, 7, 3, 1, 2, '{112,132,7640891572866777099,7640891572866777133,7640891572866777134}', '{72064000000,106471000000,50080000000,15040000000,14735000000}', '{132}', '{86471000000}', '{0,0,2,0,0}', '{2,2,2,1,0}', '{1,2,3,4,5}', '{26,27,7640891572866777133,6,50}', '{}', '{72064000000,106471000000,35040000000,15040000000,14735000000}', '{}', '{0}', '{2}', '{3}', '{7640891572866777107}', '{4}', '{112,7640891572866777107,7640891572866777117,7640891572866777121}', '{220196814,264215781,208888024,104444012,163725543}', '{264215781}'),
	(7640891572866777103, 0, 7, 4, 1, 1, '{7640891572866777133,319,112,132}', '{15040000000,34735000000,72064000000,86471000000}', '{319}', '{14735000000}', '{0,0,0,0}', '{1,1,1,1}', '{1,2,3,4}', '{6,50,26,27}', '{}', '{15040000000,34735000000,72064000000,86471000000}', '{}', '{0}', '{1}', '{2}', '{7640891572866777107}', '{3}', '{319,7640891572866777107,7640891572866777110}', '{104444012,163725543,220196814,264215781}', '{163725543}'),
	(7640891572866777106, 4, 7, 7, 6, 2, '{203,112,7640891572866777117,7640891572866777093,7640891572866777107,7640891572866777095,7640891572866777119,7640891572866777110,7640891572866777130,7640891572866777090}', '{19607000000,34363000000,34442000000,41506000000,56080000000,91071000000,85494000000,58991000000,11229000000,18040000000}', '{7640891572866777118,7640891572866777119,7640891572866777120,7640891572866777112,7640891572866777107,7640891572866777117,7640891572866777110,7640891572866777109,7640891572866777113,124}', '{65494000000,85494000000,65494000000,38991000000,97982000000,65494000000,58991000000,58991000000,38991000000,38991000000}', '{2,2,2,2,2,2,2,0,0,0}', '{2,2,2,2,2,2,2,1,1,1}', '{1,2,3,4,5,6,7,8,9,10}', '{7640891572866777130,7640891572866777090,7640891572866777130,7640891572866777090,7640891572866777090,7640891572866777110,7640891572866777110,8,31,30}', '{}', '{11229000000,18040000000,19024000000,23466000000,38040000000,58991000000,58991000000,58991000000,11229000000,18040000000}', '{}', '{2,2,2,0,2,2,0,0,0,0}', '{2,2,2,2,2,2,1,1,1,0}', '{}', '{}', '{}', '{}', '{295587809,468191241,437150403,563433104,501099930,493549721,454819989,270769142,155960341,250549965}', '{454819989,454819989,454819989,270769142,541538284,454819989,270769142,270769142,270769142,270769142}'),
	(124, 0, 7, 3, 0, 0, '{7640891572866777095,7640891572866777106,7640891572866777119}', '{32080000000,38991000000,26503000000}', '{}', '{}', '{0,0,0}', '{0,0,0}', '{1,2,3}', '{34,8,35}', '{}', '{32080000000,38991000000,26503000000}', '{}', '{}', '{}', '{}', '{}', '{}', '{}', '{222780579,270769142,184050847}', '{}'),
	(122, 0, 7, 3, 0, 1, '{112,132,7640891572866777133,7640891572866777134}', '{72064000000,86471000000,15040000000,14735000000}', '{}', '{}', '{0,0,0,0}', '{1,1,1,0}', '{1,2,3,4}', '{26,27,6,50}', '{}', '{72064000000,86471000000,15040000000,14735000000}', '{}', '{}', '{}', '{1}', '{7640891572866777133}', '{2}', '{7640891572866777133,7640891572866777099}', '{220196814,264215781,104444012,163725543}', '{}'),
	(132, 8, 7, 3, 1, 3, '{203,7640891572866777107,7640891572866777121,131,7640891572866777117,112,7640891572866777093,7640891572866777102,7640891572866777119,7640891572866777108,205}', '{28458000000,87389000000,103043000000,23403000000,43293000000,65672000000,72815000000,86471000000,96803000000,31309000000,15891000000}', '{203,131,7640891572866777099,7640891572866777101,7640891572866777102,142,122,7640891572866777103,205}', '{20080000000,23403000000,86471000000,86471000000,106471000000,26232000000,86471000000,86471000000,15891000000}', '{1,2,3,0,1,2,2,0,2,1,0}', '{3,3,3,2,2,2,2,2,2,1,0}', '{3,5,6,7,10,12,14,15,17,19,20}', '{205,7640891572866777131,7640891572866777129,7640891572866777108,7640891572866777090,7640891572866777117,10,205,7640891572866777131,7640891572866777129,7640891572866777108,7640891572866777090,7640891572866777108,7640891572866777090,27,7640891572866777108,7640891572866777110,205,7640891572866777131,11}', '{}', '{15891000000,38040000000,59750000000,23403000000,19024000000,18040000000,23466000000,86471000000,38991000000,15891000000,15891000000}', '{}', '{1,0,0,0,0,0,0,0,0}', '{3,2,2,2,2,1,1,1,0}', '{2,1,1}', '{7640891572866777117,203,7640891572866777108}', '{2,8,12}', '{7640891572866777117,7640891572866777126,205,7640891572866777131,7640891572866777129,203,143,153,205,7640891572866777131,7640891572866777108,7640891572866777130}', '{386011166,903443969,750052519,260037816,527573760,870535280,965777143,264215781,857164028,402344039,176569768}', '{246383306,260037816,264215781,264215781,264215781,182169403,264215781,264215781,176569768}'),
	(134, 0, 7, 4, 0, 1, '{7640891572866777126,7640891572866777113,203,7640891572866777121,7640891572866777128}', '{84417000000,26503000000,23213000000,47500000000,19024000000}', '{}', '{}', '{0,0,1,0,0}', '{1,1,1,1,0}', '{1,2,3,4,5}', '{36,35,7640891572866777128,13,12}', '{}', '{84417000000,26503000000,19024000000,47500000000,19024000000}', '{}', '{}', '{}', '{2,2,2,1}', '{7640891572866777095,203,7640891572866777121,7640891572866777113}', '{3,7,9,11}', '{7640891572866777113,7640891572866777095,7640891572866777112,203,7640891572866777108,7640891572866777090,7640891572866777107,7640891572866777121,318,7640891572866777113,7640891572866777095}', '{234492395,184050847,281189670,222478759,211376132}', '{}'),
	(142, 2, 7, 2, 2, 1, '{132,143}', '{26232000000,38188000000}', '{152,141}', '{34523000000,33708000000}', '{0,0}', '{1,1}', '{1,2}', '{28,15}', '{}', '{26232000000,38188000000}', '{}', '{0,0}', '{1,1}', '{2,1}', '{143,143}', '{3,5}', '{143,7640891572866777125,145,143,203}', '{182169403,265193808}', '{239744649,242455988}'),
	(143, 6, 7, 2, 1, 2, '{203,7640891572866777125,152,153}', '{14321000000,31108000000,37796000000,14412000000}', '{203,142,152,153}', '{14321000000,38188000000,37796000000,14412000000}', '{0,0,1,0}', '{2,2,1,0}', '{1,2,3,4}', '{32,16,153,33}', '{}', '{14321000000,31108000000,23384000000,14412000000}', '{}', '{0,0,1,0}', '{2,1,1,0}', '{2}', '{7640891572866777125}', '{2}', '{7640891572866777125,7640891572866777120}', '{198899282,216025532,459995467,200167722}', '{198899282,265193808,459995467,200167722}'),
	(151, 0, 7, 3, 3, 0, '{152,141,9001}', '{19434000000,23317000000,21500000000}', '{152,141,9001}', '{19434000000,23317000000,23250000000}', '{0,0,0}', '{0,0,0}', '{1,2,3}', '{18,25,9001}', '{}', '{19434000000,23317000000,21500000000}', '{}', '{0,0,0}', '{0,0,0}', '{}', '{}', '{}', '{}', '{215934277,253797243,260000000}', '{215934277,253797243,260000000}'),
	(152, 2, 7, 3, 2, 1, '{142,143,141,151,153}', '{34523000000,37796000000,42751000000,19434000000,23384000000}', '{143,141,151,153}', '{37796000000,42751000000,19434000000,23384000000}', '{0,1,1,0,0}', '{1,1,1,0,0}', '{1,2,3,4,5}', '{29,153,151,18,19}', '{}', '{34523000000,23384000000,23317000000,19434000000,23384000000}', '{}', '{1,1,0,0}', '{1,1,0,0}', '{}', '{}', '{}', '{}', '{239744649,459995467,469731520,215934277,259827745}', '{459995467,469731520,215934277,259827745}'),
	(153, 0, 7, 2, 2, 0, '{143,152}', '{14412000000,23384000000}', '{143,152}', '{14412000000,23384000000}', '{0,0}', '{0,0}', '{1,2}', '{33,19}', '{}', '{14412000000,23384000000}', '{}', '{0,0}', '{0,0}', '{}', '{}', '{}', '{}', '{200167722,259827745}', '{200167722,259827745}'),
	(155, 2, 7, 1, 1, 1, '{145,311}', '{17480000000,42142000000}', '{145,311}', '{17480000000,42142000000}', '{0,0}', '{1,0}', '{1,2}', '{41,46}', '{}', '{17480000000,42142000000}', '{}', '{0,0}', '{1,0}', '{}', '{}', '{}', '{}', '{194222374,351182814}', '{194222374,351182814}'),
	(203, 14, 7, 4, 5, 3, '{154,132,7640891572866777107,7640891572866777121,143,7640891572866777117,112,7640891572866777093,7640891572866777119,7640891572866777108,205}', '{125955000000,20080000000,75687000000,91341000000,14321000000,31591000000,53970000000,61113000000,85101000000,19607000000,4189000000}', '{7640891572866777124,7640891572866777121,7640891572866777127,132,7640891572866777107,143,7640891572866777106,7640891572866777117,7640891572866777118,7640891572866777119,7640891572866777120,134,7640891572866777130,201,7640891572866777128,7640891572866777129}', '{43949000000,63949000000,101295000000,28458000000,19607000000,14321000000,19607000000,43213000000,23213000000,23213000000,23213000000,23213000000,8378000000,4189000000,4189000000,4189000000}', '{3,1,2,3,0,1,2,2,2,1,0}', '{3,3,3,3,2,2,2,2,2,1,0}', '{2,3,5,6,7,10,12,14,16,18,19}', '{143,7640891572866777125,205,7640891572866777108,7640891572866777090,7640891572866777117,32,205,7640891572866777131,7640891572866777129,7640891572866777108,7640891572866777090,7640891572866777108,7640891572866777090,7640891572866777108,7640891572866777110,205,7640891572866777131,43}', '{}', '{80526000000,15891000000,38040000000,59750000000,14321000000,19024000000,18040000000,23466000000,38991000000,11229000000,4189000000}', '{}', '{3,3,3,1,2,0,2,1,1,1,1,1,1,0,0,0}', '{3,3,3,3,3,2,2,2,2,2,2,1,1,0,0,0}', '{3}', '{154}', '{4}', '{143,7640891572866777125,154,7640891572866777127}', '{638607585,246383306,796687739,643296289,198899282,420817530,763779050,859020913,750407798,295587809,69813538}', '{503668429,503668429,983590902,386011166,295587809,198899282,295587809,281189670,281189670,281189670,281189670,281189670,139627468,69813538,69813538,69813538}'),
	(7640891572866777112, 4, 7, 3, 3, 2, '{7640891572866777095,7640891572866777106,7640891572866777119}', '{52080000000,38991000000,26503000000}', '{115,7640891572866777093,7640891572866777095,7640891572866777094,114}', '{49278000000,32080000000,52080000000,32080000000,32080000000}', '{0,0,0}', '{2,2,2}', '{1,2,3}', '{34,8,35}', '{}', '{52080000000,38991000000,26503000000}', '{}', '{2,0,0,0,0}', '{2,2,2,1,0}', '{}', '{}', '{}', '{}', '{222780579,270769142,184050847}', '{452082162,222780579,222780579,222780579,222780579}'),
	(7640891572866777110, 0, 7, 3, 3, 1, '{7640891572866777119,7640891572866777095,7640891572866777106}', '{26503000000,32080000000,58991000000}', '{7640891572866777106,7640891572866777107,7640891572866777108,123}', '{58991000000,38991000000,38991000000,38991000000}', '{0,0,0}', '{1,1,1}', '{1,2,3}', '{35,34,8}', '{}', '{26503000000,32080000000,58991000000}', '{}', '{0,0,0,0}', '{1,1,1,0}', '{}', '{}', '{}', '{}', '{184050847,222780579,270769142}', '{270769142,270769142,270769142,270769142}'),
	(7640891572866777113, 2, 7, 3, 5, 1, '{7640891572866777095,7640891572866777106,7640891572866777119}', '{32080000000,38991000000,46503000000}', '{134,7640891572866777118,7640891572866777119,7640891572866777120,7640891572866777117}', '{26503000000,26503000000,46503000000,26503000000,26503000000}', '{0,0,0}', '{1,1,1}', '{1,2,3}', '{34,8,35}', '{}', '{32080000000,38991000000,46503000000}', '{}', '{0,0,0,0,0}', '{1,1,1,1,1}', '{}', '{}', '{}', '{}', '{222780579,270769142,184050847}', '{184050847,184050847,184050847,184050847,184050847}'),
	(7640891572866777119, 4, 7, 5, 8, 2, '{203,7640891572866777126,7640891572866777095,7640891572866777106,7640891572866777121,7640891572866777113,7640891572866777128}', '{23213000000,84417000000,78583000000,85494000000,47500000000,46503000000,19024000000}', '{7640891572866777118,7640891572866777120,7640891572866777112,132,203,7640891572866777106,7640891572866777107,7640891572866777117,7640891572866777110,7640891572866777109,7640891572866777113,124}', '{73006000000,73006000000,26503000000,96803000000,85101000000,85494000000,65494000000,73006000000,26503000000,26503000000,46503000000,26503000000}', '{1,0,2,2,0,0,0}', '{2,2,2,2,2,1,0}', '{1,2,3,4,5,6,7}', '{7640891572866777128,36,7640891572866777113,7640891572866777113,13,35,12}', '{}', '{19024000000,84417000000,46503000000,46503000000,47500000000,46503000000,19024000000}', '{}', '{2,2,0,2,2,2,2,2,0,0,0,0}', '{2,2,2,2,2,2,2,2,1,1,1,0}', '{}', '{}', '{}', '{}', '{281189670,234492395,406831426,454819989,222478759,184050847,211376132}', '{368101694,368101694,184050847,857164028,750407798,454819989,454819989,368101694,184050847,184050847,184050847,184050847}'),
	(7640891572866777120, 0, 7, 6, 3, 2, '{7640891572866777126,203,7640891572866777095,7640891572866777106,7640891572866777119,7640891572866777121,7640891572866777113,7640891572866777128}', '{104417000000,23213000000,58583000000,65494000000,73006000000,47500000000,26503000000,19024000000}', '{7640891572866777125,7640891572866777126,7640891572866777127,144}', '{84417000000,104417000000,84417000000,84417000000}', '{0,1,2,2,2,0,0,0}', '{2,2,2,2,2,2,1,0}', '{1,2,3,4,5,6,7,8}', '{36,7640891572866777128,7640891572866777113,7640891572866777113,7640891572866777113,13,35,12}', '{}', '{104417000000,19024000000,32080000000,38991000000,46503000000,47500000000,26503000000,19024000000}', '{}', '{0,0,0,0}', '{2,2,2,1}', '{}', '{}', '{}', '{}', '{234492395,281189670,406831426,454819989,368101694,222478759,184050847,211376132}', '{234492395,234492395,234492395,234492395}'),
	(7640891572866777126, 0, 7, 3, 4, 2, '{7640891572866777120,7640891572866777123,154,145}', '{104417000000,57346000000,80526000000,37740000000}', '{7640891572866777117,7640891572866777118,7640891572866777119,7640891572866777120,134}', '{84417000000,84417000000,84417000000,104417000000,84417000000}', '{0,2,0,0}', '{2,2,2,1}', '{1,2,3,4}', '{36,145,37,17}', '{}', '{104417000000,37740000000,80526000000,37740000000}', '{}', '{0,0,0,0,0}', '{2,2,2,2,1}', '{}', '{}', '{}', '{}', '{234492395,479922473,223682771,262083247}', '{234492395,234492395,234492395,234492395,234492395}'),
	(115, 6, 7, 4, 5, 2, '{112,7640891572866777107,7640891572866777093,7640891572866777112,7640891572866777094,7640891572866777115}', '{56987000000,58704000000,84130000000,49278000000,17198000000,19876000000}', '{7640891572866777093,7640891572866777095,7640891572866777121,7640891572866777123,7640891572866777124,7640891572866777094,135,7640891572866777116,7640891572866777115,114,125}', '{17198000000,17198000000,43943000000,43943000000,43943000000,37198000000,43943000000,19876000000,39876000000,17198000000,19876000000}', '{2,2,2,2,0,0}', '{2,2,2,2,1,0}', '{2,4,6,7,8,9}', '{7640891572866777094,7640891572866777089,7640891572866777094,7640891572866777089,7640891572866777094,7640891572866777089,7640891572866777094,4,38}', '{}', '{23466000000,23466000000,43466000000,32080000000,17198000000,19876000000}', '{}', '{0,0,1,1,1,0,1,0,0,0,0}', '{2,2,2,2,2,1,1,0,0,0,0}', '{2,2,1}', '{112,7640891572866777112,7640891572866777094}', '{5,8,10}', '{7640891572866777094,7640891572866777089,112,111,7640891572866777132,7640891572866777094,7640891572866777112,7640891572866777095,7640891572866777094,7640891572866777112}', '{759825998,792734687,855067861,452082162,229301583,220842177}', '{229301583,229301583,488258373,488258373,488258373,229301583,488258373,220842177,220842177,229301583,220842177}'),
	(112, 4, 7, 4, 11, 2, '{7640891572866777107,7640891572866777093,7640891572866777101,111,7640891572866777088}', '{34363000000,39789000000,72064000000,18745000000,16323000000}', '{115,132,203,7640891572866777093,7640891572866777095,7640891572866777106,7640891572866777107,111,7640891572866777099,7640891572866777101,7640891572866777102,319,7640891572866777089,7640891572866777090,122,7640891572866777103,113,7640891572866777088,7640891572866777091}', '{56987000000,65672000000,53970000000,59789000000,39789000000,34363000000,54363000000,62856000000,72064000000,92064000000,72064000000,29471000000,16323000000,16323000000,72064000000,72064000000,16323000000,36323000000,16323000000}', '{1,1,0,0,0}', '{2,2,2,2,0}', '{1,2,3,4,5}', '{7640891572866777088,7640891572866777088,26,1,2}', '{}', '{18040000000,23466000000,72064000000,18745000000,16323000000}', '{}', '{2,2,2,2,2,2,2,0,0,0,0,1,0,0,0,0,0,0,0}', '{2,2,2,2,2,2,2,2,2,2,2,1,1,1,1,1,0,0,0}', '{2,2,2,1,1}', '{7640891572866777093,131,7640891572866777101,7640891572866777093,111}', '{3,7,10,13,16}', '{7640891572866777093,7640891572866777112,7640891572866777119,111,131,141,142,7640891572866777101,7640891572866777133,7640891572866777099,7640891572866777088,7640891572866777093,115,111,7640891572866777097,7640891572866777132}', '{468191241,530524415,220196814,249933026,217641276}', '{759825998,870535280,763779050,530524415,530524415,468191241,468191241,249933026,220196814,220196814,220196814,363735310,217641276,217641276,220196814,220196814,217641276,217641276,217641276}'),
	(7640891572866777133, 2, 7, 1, 5, 1, '{7640891572866777099}', '{35040000000}', '{7640891572866777099,7640891572866777101,7640891572866777102,7640891572866777103,122}', '{35040000000,15040000000,15040000000,15040000000,15040000000}', '{0}', '{1}', '{1}', '{6}', '{}', '{35040000000}', '{}', '{0,0,0,0,0}', '{1,1,1,1,1}', '{2}', '{7640891572866777099}', '{2}', '{7640891572866777099,112}', '{104444012}', '{104444012,104444012,104444012,104444012,104444012}'),
	(9001, 0, 7, 2, 2, 0, '{151,131}', '{23250000000,30500000000}', '{151,131}', '{21500000000,31750000000}', '{0,0}', '{0,0}', '{1,2}', '{9001,4503599627370496}', '{}', '{23250000000,30500000000}', '{}', '{0,0}', '{0,0}', '{}', '{}', '{}', '{}', '{260000000,630047103}', '{260000000,630047103}'),
	(135, 0, 7, 4, 0, 1, '{318,145,7640891572866777118,115,7640891572866777116}', '{92809000000,19606000000,20736000000,43943000000,24067000000}', '{}', '{}', '{0,0,0,1,0}', '{1,1,1,1,0}', '{1,2,3,4,5}', '{48,40,13,7640891572866777116,39}', '{}', '{92809000000,19606000000,20736000000,24067000000,24067000000}', '{}', '{}', '{}', '{2,2}', '{7640891572866777118,115}', '{2,6}', '{7640891572866777118,7640891572866777126,115,7640891572866777094,7640891572866777089,7640891572866777107}', '{386705084,217839226,222478759,488258373,267416196}', '{}'),
	(154, 8, 7, 1, 2, 3, '{7640891572866777127}', '{80526000000}', '{203,7640891572866777127,7640891572866777125,7640891572866777126,144}', '{125955000000,100526000000,80526000000,80526000000,80526000000}', '{0}', '{3}', '{1}', '{37}', '{}', '{80526000000}', '{}', '{3,0,0,0,0}', '{3,3,2,2,1}', '{3}', '{7640891572866777127}', '{4}', '{7640891572866777127,7640891572866777123,7640891572866777118,7640891572866777095}', '{223682771}', '{638607585,223682771,223682771,223682771,223682771}'),
	(318, 8, 7, 1, 3, 3, '{7640891572866777124}', '{92809000000}', '{7640891572866777124,7640891572866777121,7640891572866777127,7640891572866777123,135}', '{112809000000,92809000000,150155000000,92809000000,92809000000}', '{0}', '{3}', '{1}', '{48}', '{}', '{92809000000}', '{}', '{0,0,3,0,0}', '{3,3,3,2,1}', '{3,3}', '{203,7640891572866777124}', '{6,9}', '{7640891572866777124,7640891572866777118,203,143,7640891572866777125,7640891572866777120,7640891572866777124,7640891572866777118,7640891572866777126}', '{386705084}', '{386705084,386705084,866627557,386705084,386705084}'),
	(7640891572866777115, 0, 7, 1, 1, 0, '{115}', '{39876000000}', '{115}', '{19876000000}', '{0}', '{0}', '{1}', '{38}', '{}', '{39876000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{220842177}', '{220842177}'),
	(7640891572866777116, 0, 7, 1, 4, 0, '{115}', '{19876000000}', '{135,7640891572866777121,7640891572866777123,7640891572866777124}', '{24067000000,24067000000,24067000000,24067000000}', '{0}', '{0}', '{1}', '{38}', '{}', '{19876000000}', '{}', '{0,0,0,0}', '{0,0,0,0}', '{}', '{}', '{}', '{}', '{220842177}', '{267416196,267416196,267416196,267416196}'),
	(7640891572866777123, 4, 7, 3, 5, 2, '{7640891572866777118,318,115,145,7640891572866777116}', '{20736000000,92809000000,43943000000,39606000000,24067000000}', '{7640891572866777121,7640891572866777124,7640891572866777125,7640891572866777126,7640891572866777127,145}', '{39212000000,39212000000,57346000000,57346000000,57346000000,19606000000}', '{0,0,1,0,0}', '{2,2,2,1,0}', '{1,2,3,4,5}', '{13,48,7640891572866777116,40,39}', '{}', '{20736000000,92809000000,24067000000,39606000000,24067000000}', '{}', '{2,2,2,2,2,0}', '{2,2,2,2,2,1}', '{}', '{}', '{}', '{}', '{222478759,386705084,488258373,217839226,267416196}', '{435678452,435678452,479922473,479922473,479922473,217839226}'),
	(315, 0, 8, 1, 1, 0, '{313}', '{27376600000}', '{313}', '{27376600000}', '{0}', '{0}', '{1}', '{46}', '{}', '{27376600000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{273765726}', '{273765726}'),
	(7640891572866777125, 4, 7, 3, 1, 2, '{7640891572866777120,7640891572866777123,154,145}', '{84417000000,57346000000,80526000000,37740000000}', '{143}', '{31108000000}', '{0,2,0,0}', '{2,2,2,1}', '{1,2,3,4}', '{36,145,37,17}', '{}', '{84417000000,37740000000,80526000000,37740000000}', '{}', '{0}', '{2}', '{3}', '{318}', '{3}', '{7640891572866777123,318,7640891572866777124}', '{234492395,479922473,223682771,262083247}', '{216025532}'),
	(7640891572866777127, 8, 7, 5, 1, 3, '{154,203,318,7640891572866777107,7640891572866777121,7640891572866777120,7640891572866777123,145}', '{100526000000,101295000000,150155000000,159993000000,131917000000,84417000000,57346000000,37740000000}', '{154}', '{80526000000}', '{0,3,3,3,3,0,2,0}', '{3,3,3,3,3,2,2,1}', '{1,3,4,6,7,8,9,10}', '{37,7640891572866777123,7640891572866777118,7640891572866777123,7640891572866777123,115,7640891572866777120,36,145,17}', '{}', '{100526000000,37740000000,92809000000,37740000000,84417000000,84417000000,37740000000,37740000000}', '{}', '{0}', '{3}', '{}', '{}', '{}', '{}', '{223682771,983590902,866627557,1760915533,456971154,234492395,479922473,262083247}', '{223682771}'),
	(7640891572866777118, 4, 7, 6, 3, 2, '{203,7640891572866777126,7640891572866777095,7640891572866777106,7640891572866777119,7640891572866777121,7640891572866777113,7640891572866777128}', '{23213000000,84417000000,58583000000,65494000000,73006000000,67500000000,26503000000,19024000000}', '{7640891572866777121,7640891572866777123,7640891572866777124,135}', '{40736000000,20736000000,20736000000,20736000000}', '{1,0,2,2,2,0,0,0}', '{2,2,2,2,2,2,1,0}', '{1,2,3,4,5,6,7,8}', '{7640891572866777128,36,7640891572866777113,7640891572866777113,7640891572866777113,13,35,12}', '{}', '{19024000000,84417000000,32080000000,38991000000,46503000000,67500000000,26503000000,19024000000}', '{}', '{0,0,0,0}', '{2,2,2,1}', '{}', '{}', '{}', '{}', '{281189670,234492395,406831426,454819989,368101694,222478759,184050847,211376132}', '{222478759,222478759,222478759,222478759}'),
	(7640891572866777121, 12, 7, 3, 5, 3, '{203,318,7640891572866777107,7640891572866777118,7640891572866777123,115,145,7640891572866777116}', '{63949000000,92809000000,102647000000,40736000000,39212000000,43943000000,19606000000,24067000000}', '{132,203,7640891572866777107,7640891572866777124,7640891572866777127,7640891572866777117,7640891572866777118,7640891572866777119,7640891572866777120,134}', '{103043000000,91341000000,94192000000,88236000000,131917000000,59750000000,67500000000,47500000000,47500000000,47500000000}', '{3,0,3,0,2,1,0,0}', '{3,3,3,2,2,2,1,0}', '{1,2,3,4,5,6,7,8}', '{7640891572866777118,48,115,13,145,7640891572866777116,40,39}', '{}', '{40736000000,92809000000,24067000000,40736000000,19606000000,24067000000,19606000000,24067000000}', '{}', '{3,3,3,3,3,0,0,0,0,0}', '{3,3,3,3,3,2,2,2,2,1}', '{}', '{}', '{}', '{}', '{503668429,386705084,1280993060,222478759,435678452,488258373,217839226,267416196}', '{750052519,643296289,659629162,444957518,456971154,222478759,222478759,222478759,222478759,222478759}'),
	(7640891572866777124, 8, 7, 4, 1, 3, '{318,203,7640891572866777107,7640891572866777121,7640891572866777118,7640891572866777123,115,145,7640891572866777116}', '{112809000000,43949000000,102647000000,88236000000,20736000000,39212000000,43943000000,19606000000,24067000000}', '{318}', '{92809000000}', '{0,3,3,3,0,2,1,0,0}', '{3,3,3,3,2,2,2,1,0}', '{1,2,3,4,5,6,7,8,9}', '{48,7640891572866777118,115,7640891572866777118,13,145,7640891572866777116,40,39}', '{}', '{112809000000,20736000000,24067000000,67500000000,20736000000,19606000000,24067000000,19606000000,24067000000}', '{}', '{0}', '{3}', '{}', '{}', '{}', '{}', '{386705084,503668429,1280993060,444957518,222478759,435678452,488258373,217839226,267416196}', '{386705084}'),
	(111, 0, 8, 2, 2, 0, '{112,121}', '{24993300000,23224100000}', '{112,121}', '{24993300000,23224100000}', '{0,0}', '{0,0}', '{1,2}', '{1,21}', '{}', '{24993300000,23224100000}', '{}', '{0,0}', '{0,0}', '{1,1}', '{121,112}', '{2,4}', '{121,122,112,113}', '{249933026,232241105}', '{249933026,232241105}'),
	(123, 0, 8, 4, 0, 0, '{113,122,207,7640891572866777093}', '{25055000000,24221800000,15596000000,27076900000}', '{}', '{}', '{0,0,0,0}', '{0,0,0,0}', '{1,2,3,4}', '{29,6,30,7}', '{}', '{25055000000,24221800000,15596000000,27076900000}', '{}', '{}', '{}', '{1,1}', '{201,7640891572866777093}', '{4,6}', '{207,201,203,143,7640891572866777093,7640891572866777099}', '{250549965,242217593,155960341,270769142}', '{}'),
	(124, 0, 8, 4, 0, 0, '{114,125,7640891572866777089,7640891572866777099}', '{22278100000,23648300000,27076900000,18405100000}', '{}', '{}', '{0,0,0,0}', '{0,0,0,0}', '{1,2,3,4}', '{33,8,7,34}', '{}', '{22278100000,23648300000,27076900000,18405100000}', '{}', '{}', '{}', '{1,1}', '{135,7640891572866777089}', '{3,5}', '{7640891572866777099,135,145,7640891572866777089,122}', '{222780579,236483389,270769142,184050847}', '{}'),
	(134, 0, 8, 4, 0, 0, '{135,144,201,7640891572866777096}', '{22247900000,23449200000,21137600000,18405100000}', '{}', '{}', '{0,0,0,0}', '{0,0,0,0}', '{1,2,3,4}', '{12,35,11,34}', '{}', '{22247900000,23449200000,21137600000,18405100000}', '{}', '{}', '{}', '{1,1}', '{7640891572866777096,144}', '{2,4}', '{7640891572866777096,7640891572866777089,144,154}', '{222478759,234492395,211376132,184050847}', '{}'),
	(203, 0, 8, 2, 2, 0, '{143,205}', '{19889900000,6981400000}', '{143,201}', '{19889900000,6981400000}', '{0,0}', '{0,0}', '{1,2}', '{31,42}', '{}', '{19889900000,6981400000}', '{}', '{0,0}', '{0,0}', '{}', '{}', '{}', '{}', '{198899282,69813538}', '{198899282,69813538}'),
	(207, 0, 8, 2, 6, 0, '{201,7640891572866777091}', '{6981400000,15596000000}', '{123,205,7640891572866777088,7640891572866777089,7640891572866777090,7640891572866777091}', '{15596000000,6981400000,15596000000,15596000000,15596000000,15596000000}', '{0,0}', '{0,0}', '{1,2}', '{44,30}', '{}', '{6981400000,15596000000}', '{}', '{0,0,0,0,0,0}', '{0,0,0,0,0,0}', '{}', '{}', '{}', '{}', '{69813930,155960341}', '{155960341,69813930,155960341,155960341,155960341,155960341}'),
	(311, 0, 8, 1, 1, 0, '{155}', '{35118300000}', '{155}', '{35118300000}', '{0}', '{0}', '{1}', '{45}', '{}', '{35118300000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{351182814}', '{351182814}'),
	(313, 0, 8, 1, 1, 0, '{315}', '{27376600000}', '{315}', '{27376600000}', '{0}', '{0}', '{1}', '{46}', '{}', '{27376600000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{273765726}', '{273765726}'),
	(318, 0, 8, 1, 1, 0, '{135}', '{38670500000}', '{135}', '{38670500000}', '{0}', '{0}', '{1}', '{47}', '{}', '{38670500000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{386705084}', '{386705084}'),
	(319, 0, 8, 3, 3, 0, '{113,122,320}', '{14609400000,16372600000,5936100000}', '{113,122,320}', '{14609400000,16372600000,5936100000}', '{0,0,0}', '{0,0,0}', '{1,2,3}', '{48,49,50}', '{}', '{14609400000,16372600000,5936100000}', '{}', '{0,0,0}', '{0,0,0}', '{}', '{}', '{}', '{}', '{146094034,163725543,59360520}', '{146094034,163725543,59360520}'),
	(320, 0, 8, 1, 1, 0, '{319}', '{5936100000}', '{319}', '{5936100000}', '{0}', '{0}', '{1}', '{50}', '{}', '{5936100000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{59360520}', '{59360520}'),
	(7640891572866777097, 0, 8, 3, 1, 0, '{135,144,201}', '{22247900000,23449200000,21137600000}', '{201}', '{21137600000}', '{0,0,0}', '{0,0,0}', '{1,2,3}', '{12,35,11}', '{}', '{22247900000,23449200000,21137600000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{222478759,234492395,211376132}', '{211376132}'),
	(112, 2, 8, 2, 2, 1, '{113,122,111}', '{21764100000,22019700000,24993300000}', '{113,122,111}', '{21764100000,22019700000,24993300000}', '{0,0,0}', '{1,1,0}', '{1,2,3}', '{2,25,1}', '{}', '{21764100000,22019700000,24993300000}', '{}', '{0,0,0}', '{1,1,0}', '{1,1}', '{122,113}', '{2,4}', '{122,7640891572866777088,113,7640891572866777090}', '{217641276,220196814,249933026}', '{217641276,220196814,249933026}'),
	(113, 2, 8, 4, 7, 1, '{112,7640891572866777090,114,122,319}', '{21764100000,25055000000,31288300000,30982000000,14609400000}', '{112,114,122,7640891572866777088,7640891572866777089,7640891572866777090,7640891572866777091,123,319}', '{21764100000,31288300000,30982000000,25055000000,25055000000,25055000000,25055000000,25055000000,14609400000}', '{0,0,0,1,0}', '{1,1,1,1,0}', '{1,2,3,4,5}', '{2,29,3,319,48}', '{}', '{21764100000,25055000000,31288300000,16372600000,14609400000}', '{}', '{0,0,1,0,0,0,0,0,0}', '{1,1,1,1,1,1,1,0,0}', '{2,2,1,1}', '{201,7640891572866777093,114,7640891572866777090}', '{3,7,9,12}', '{7640891572866777090,201,135,7640891572866777090,7640891572866777093,125,7640891572866777094,114,7640891572866777095,7640891572866777090,207,201}', '{217641276,250549965,312883139,309819577,146094034}', '{217641276,312883139,309819577,250549965,250549965,250549965,250549965,250549965,146094034}'),
	(114, 2, 8, 3, 6, 1, '{7640891572866777095,115,113}', '{22278100000,22930200000,31288300000}', '{113,115,7640891572866777093,7640891572866777094,7640891572866777095,7640891572866777096,124}', '{31288300000,22930200000,22278100000,22278100000,22278100000,22278100000,22278100000}', '{0,0,0}', '{1,1,1}', '{1,2,3}', '{33,4,3}', '{}', '{22278100000,22930200000,31288300000}', '{}', '{0,0,0,0,0,0,0}', '{1,1,1,1,1,1,0}', '{2,2,2,1,1,1}', '{122,144,135,7640891572866777099,115,7640891572866777095}', '{4,9,14,17,19,21}', '{113,122,121,131,7640891572866777095,7640891572866777099,144,154,153,7640891572866777095,7640891572866777099,135,145,155,7640891572866777095,7640891572866777099,144,115,125,7640891572866777095,7640891572866777089}', '{222780579,229301583,312883139}', '{312883139,229301583,222780579,222780579,222780579,222780579,222780579}'),
	(115, 2, 8, 2, 2, 1, '{125,114}', '{22084200000,22930200000}', '{114,125}', '{22930200000,22084200000}', '{0,0}', '{1,1}', '{1,2}', '{37,4}', '{}', '{22084200000,22930200000}', '{}', '{0,0}', '{1,1}', '{1}', '{125}', '{2}', '{125,7640891572866777094}', '{220842177,229301583}', '{229301583,220842177}'),
	(121, 2, 8, 2, 2, 1, '{122,131,111}', '{22259600000,24141100000,23224100000}', '{122,131,111}', '{22259600000,24141100000,23224100000}', '{0,0,0}', '{1,1,0}', '{1,2,3}', '{5,22,21}', '{}', '{22259600000,24141100000,23224100000}', '{}', '{0,0,0}', '{1,1,0}', '{2,1}', '{141,131}', '{4,6}', '{131,141,151,152,131,141}', '{222595546,241411310,232241105}', '{222595546,241411310,232241105}'),
	(125, 2, 8, 3, 7, 1, '{115,7640891572866777094,135}', '{22084200000,23648300000,26741600000}', '{115,135,7640891572866777092,7640891572866777093,7640891572866777094,7640891572866777095,7640891572866777096,124}', '{22084200000,26741600000,23648300000,23648300000,23648300000,23648300000,23648300000,23648300000}', '{0,0,0}', '{1,1,1}', '{1,2,3}', '{37,8,38}', '{}', '{22084200000,23648300000,26741600000}', '{}', '{0,0,0,0,0,0,0,0}', '{1,1,1,1,1,1,1,0}', '{2,1}', '{7640891572866777089,7640891572866777094}', '{4,6}', '{7640891572866777094,7640891572866777089,113,7640891572866777090,7640891572866777094,7640891572866777089}', '{220842177,236483389,267416196}', '{220842177,267416196,236483389,236483389,236483389,236483389,236483389,236483389}'),
	(131, 2, 8, 3, 3, 1, '{141,121,132}', '{21585200000,24141100000,26003800000}', '{121,132,141}', '{24141100000,26003800000,21585200000}', '{0,0,0}', '{1,1,1}', '{1,2,3}', '{23,22,9}', '{}', '{21585200000,24141100000,26003800000}', '{}', '{0,0,0}', '{1,1,1}', '{2,1,1}', '{205,132,141}', '{4,7,9}', '{132,205,7640891572866777091,7640891572866777093,132,205,207,141,142}', '{215852056,241411310,260037816}', '{241411310,260037816,215852056}'),
	(132, 2, 8, 3, 4, 1, '{205,131,122}', '{17657000000,26003800000,26421600000}', '{122,131,142,205}', '{26421600000,26003800000,18216900000,17657000000}', '{0,0,0}', '{1,1,1}', '{1,2,3}', '{10,9,26}', '{}', '{17657000000,26003800000,26421600000}', '{}', '{0,0,0,0}', '{1,1,1,1}', '{}', '{}', '{}', '{}', '{176569768,260037816,264215781}', '{264215781,260037816,182169403,176569768}'),
	(143, 2, 8, 3, 3, 1, '{153,144,205,203}', '{20016800000,21602600000,26871300000,19889900000}', '{142,153,201,203}', '{26519400000,20016800000,26871300000,19889900000}', '{0,0,1,0}', '{1,1,1,0}', '{1,2,3,4}', '{32,15,203,31}', '{}', '{20016800000,21602600000,19889900000,19889900000}', '{}', '{0,0,1,0}', '{1,1,1,0}', '{1,1}', '{153,205}', '{2,6}', '{153,152,203,205,207,7640891572866777091}', '{200167722,216025532,268712820,198899282}', '{265193808,200167722,268712820,198899282}'),
	(145, 2, 8, 2, 3, 1, '{155,135}', '{19422200000,21783900000}', '{135,144,155}', '{21783900000,26208300000,19422200000}', '{0,0}', '{1,1}', '{1,2}', '{40,39}', '{}', '{19422200000,21783900000}', '{}', '{0,0,0}', '{1,1,1}', '{1}', '{155}', '{2}', '{155,154}', '{194222374,217839226}', '{217839226,262083247,194222374}'),
	(151, 2, 8, 2, 2, 1, '{152,141}', '{21593400000,25907200000}', '{141,152}', '{25907200000,21593400000}', '{0,0}', '{1,1}', '{1,2}', '{17,24}', '{}', '{21593400000,25907200000}', '{}', '{0,0}', '{1,1}', '{2,1}', '{142,152}', '{4,6}', '{152,142,132,122,152,142}', '{215934277,259072438}', '{259072438,215934277}'),
	(152, 2, 8, 3, 2, 1, '{151,142,153}', '{21593400000,23974500000,25982800000}', '{151,153}', '{21593400000,25982800000}', '{0,0,0}', '{1,1,1}', '{1,2,3}', '{17,28,18}', '{}', '{21593400000,23974500000,25982800000}', '{}', '{0,0}', '{1,1}', '{}', '{}', '{}', '{}', '{215934277,239744649,259827745}', '{215934277,259827745}'),
	(154, 2, 8, 3, 3, 1, '{153,144,155}', '{21118500000,22368300000,27306300000}', '{144,153,155}', '{22368300000,21118500000,27306300000}', '{0,0,0}', '{1,1,1}', '{1,2,3}', '{19,36,20}', '{}', '{21118500000,22368300000,27306300000}', '{}', '{0,0,0}', '{1,1,1}', '{}', '{}', '{}', '{}', '{211185285,223682771,273063469}', '{223682771,211185285,273063469}'),
	(155, 2, 8, 2, 2, 1, '{145,154,311}', '{19422200000,27306300000,35118300000}', '{145,154,311}', '{19422200000,27306300000,35118300000}', '{0,0,0}', '{1,1,0}', '{1,2,3}', '{40,20,45}', '{}', '{19422200000,27306300000,35118300000}', '{}', '{0,0,0}', '{1,1,0}', '{}', '{}', '{}', '{}', '{194222374,273063469,351182814}', '{194222374,273063469,351182814}'),
	(7640891572866777088, 2, 8, 5, 1, 1, '{122,113,7640891572866777092,201,7640891572866777091,207}', '{24221800000,25055000000,27076900000,22577400000,31192000000,15596000000}', '{122}', '{24221800000}', '{0,0,0,1,1,0}', '{1,1,1,1,1,0}', '{1,2,3,4,5,6}', '{6,29,7,207,207,30}', '{}', '{24221800000,25055000000,27076900000,15596000000,15596000000,15596000000}', '{}', '{0}', '{1}', '{1}', '{7640891572866777092}', '{2}', '{7640891572866777092,7640891572866777099}', '{242217593,250549965,270769142,225774271,311920682,155960341}', '{242217593}'),
	(7640891572866777090, 2, 8, 5, 1, 1, '{122,113,7640891572866777093,201,7640891572866777091,207}', '{24221800000,25055000000,27076900000,22577400000,31192000000,15596000000}', '{113}', '{25055000000}', '{0,0,0,1,1,0}', '{1,1,1,1,1,0}', '{1,2,3,4,5,6}', '{6,29,7,207,207,30}', '{}', '{24221800000,25055000000,27076900000,15596000000,15596000000,15596000000}', '{}', '{0}', '{1}', '{}', '{}', '{}', '{}', '{242217593,250549965,270769142,225774271,311920682,155960341}', '{250549965}'),
	(7640891572866777091, 2, 8, 4, 4, 1, '{122,113,7640891572866777093,201,207}', '{24221800000,25055000000,27076900000,22577400000,15596000000}', '{205,7640891572866777088,7640891572866777089,7640891572866777090,207}', '{22577400000,31192000000,31192000000,31192000000,15596000000}', '{0,0,0,1,0}', '{1,1,1,1,0}', '{1,2,3,4,5}', '{6,29,7,207,30}', '{}', '{24221800000,25055000000,27076900000,15596000000,15596000000}', '{}', '{1,1,1,1,0}', '{1,1,1,1,0}', '{}', '{}', '{}', '{}', '{242217593,250549965,270769142,225774271,155960341}', '{225774271,311920682,311920682,311920682,155960341}'),
	(7640891572866777094, 2, 8, 4, 1, 1, '{7640891572866777099,114,125,7640891572866777089}', '{18405100000,22278100000,23648300000,27076900000}', '{125}', '{23648300000}', '{0,0,0,0}', '{1,1,1,1}', '{1,2,3,4}', '{34,33,8,7}', '{}', '{18405100000,22278100000,23648300000,27076900000}', '{}', '{0}', '{1}', '{}', '{}', '{}', '{}', '{184050847,222780579,236483389,270769142}', '{236483389}'),
	(7640891572866777095, 2, 8, 4, 1, 1, '{7640891572866777099,114,125,7640891572866777089}', '{18405100000,22278100000,23648300000,27076900000}', '{114}', '{22278100000}', '{0,0,0,0}', '{1,1,1,1}', '{1,2,3,4}', '{34,33,8,7}', '{}', '{18405100000,22278100000,23648300000,27076900000}', '{}', '{0}', '{1}', '{}', '{}', '{}', '{}', '{184050847,222780579,236483389,270769142}', '{222780579}'),
	(7640891572866777098, 2, 8, 4, 1, 1, '{7640891572866777096,201,135,144}', '{18405100000,21137600000,22247900000,23449200000}', '{135}', '{22247900000}', '{0,0,0,0}', '{1,1,1,1}', '{1,2,3,4}', '{34,11,12,35}', '{}', '{18405100000,21137600000,22247900000,23449200000}', '{}', '{0}', '{1}', '{}', '{}', '{}', '{}', '{184050847,211376132,222478759,234492395}', '{222478759}'),
	(7640891572866777099, 2, 8, 4, 5, 1, '{7640891572866777096,201,135,144}', '{18405100000,21137600000,22247900000,23449200000}', '{7640891572866777092,7640891572866777093,7640891572866777094,7640891572866777095,7640891572866777096,124}', '{18405100000,18405100000,18405100000,18405100000,18405100000,18405100000}', '{0,0,0,0}', '{1,1,1,1}', '{1,2,3,4}', '{34,11,12,35}', '{}', '{18405100000,21137600000,22247900000,23449200000}', '{}', '{0,0,0,0,0,0}', '{1,1,1,1,1,0}', '{}', '{}', '{}', '{}', '{184050847,211376132,222478759,234492395}', '{184050847,184050847,184050847,184050847,184050847,184050847}'),
	(7640891572866777100, 2, 8, 4, 1, 1, '{7640891572866777096,201,135,144}', '{18405100000,21137600000,22247900000,23449200000}', '{144}', '{23449200000}', '{0,0,0,0}', '{1,1,1,1}', '{1,2,3,4}', '{34,11,12,35}', '{}', '{18405100000,21137600000,22247900000,23449200000}', '{}', '{0}', '{1}', '{}', '{}', '{}', '{}', '{184050847,211376132,222478759,234492395}', '{234492395}'),
	(122, 6, 8, 5, 4, 2, '{205,201,7640891572866777092,141,7640891572866777093,112,121,7640891572866777088,132,113,319}', '{44078600000,46799200000,51298700000,67985900000,82490700000,22019700000,22259600000,24221800000,26421600000,30982000000,16372600000}', '{141,142,205,7640891572866777089,112,113,121,132,7640891572866777088,7640891572866777090,7640891572866777091,123,319}', '{67985900000,44638500000,44078600000,24221800000,22019700000,30982000000,22259600000,26421600000,24221800000,24221800000,24221800000,24221800000,16372600000}', '{2,2,2,2,2,0,0,0,0,1,0}', '{2,2,2,2,2,1,1,1,1,1,0}', '{1,2,3,5,7,8,9,10,11,12,13}', '{132,7640891572866777088,7640891572866777088,121,131,7640891572866777088,7640891572866777091,25,5,6,26,319,49}', '{}', '{26421600000,24221800000,27076900000,24141100000,27076900000,22019700000,22259600000,24221800000,26421600000,16372600000,16372600000}', '{}', '{2,2,2,0,0,1,0,0,0,0,0,0,0}', '{2,2,2,2,1,1,1,1,1,1,1,0,0}', '{2,1}', '{7640891572866777092,7640891572866777088}', '{4,7}', '{7640891572866777088,7640891572866777092,125,7640891572866777094,7640891572866777088,207,201}', '{440785549,467991864,512986735,679858912,824907417,220196814,222595546,242217593,264215781,309819577,163725543}', '{679858912,446385184,440785549,242217593,220196814,309819577,222595546,264215781,242217593,242217593,242217593,242217593,163725543}'),
	(135, 6, 8, 3, 5, 2, '{7640891572866777096,201,144,145,7640891572866777098,125,318}', '{40653000000,43385500000,45697100000,21783900000,22247900000,26741600000,38670500000}', '{144,201,7640891572866777092,7640891572866777093,7640891572866777096,125,145,7640891572866777098,7640891572866777099,7640891572866777100,134,318,7640891572866777097}', '{45697100000,43385500000,40653000000,40653000000,40653000000,26741600000,21783900000,22247900000,22247900000,22247900000,22247900000,38670500000,22247900000}', '{2,2,2,0,0,0,0}', '{2,2,2,1,1,1,0}', '{1,2,3,4,5,6,7}', '{7640891572866777098,7640891572866777098,7640891572866777098,39,12,38,47}', '{}', '{22247900000,22247900000,23449200000,21783900000,22247900000,26741600000,38670500000}', '{}', '{2,1,2,2,2,0,0,0,0,0,0,0,0}', '{2,2,2,2,2,1,1,1,1,1,0,0,0}', '{2,1}', '{7640891572866777096,7640891572866777098}', '{4,6}', '{7640891572866777098,7640891572866777096,7640891572866777089,122,7640891572866777098,144}', '{406529606,433854891,456971154,217839226,222478759,267416196,386705084}', '{456971154,433854891,406529606,406529606,406529606,267416196,217839226,222478759,222478759,222478759,222478759,386705084,222478759}'),
	(141, 6, 8, 2, 4, 2, '{142,122,131,151}', '{23408700000,67985900000,21585200000,25907200000}', '{122,142,153,205,131,151}', '{67985900000,65805900000,73483400000,65246000000,21585200000,25907200000}', '{0,2,0,0}', '{2,2,1,1}', '{1,3,4,5}', '{13,131,121,23,24}', '{}', '{23408700000,24141100000,21585200000,25907200000}', '{}', '{2,2,2,2,0,0}', '{2,2,2,2,1,1}', '{1,1}', '{151,142}', '{2,4}', '{151,152,142,143}', '{234086595,679858912,215852056,259072438}', '{679858912,658059275,734834460,652459640,215852056,259072438}'),
	(142, 6, 8, 5, 2, 2, '{205,122,153,144,141,132,143}', '{35873900000,44638500000,46536200000,48122000000,65805900000,18216900000,26519400000}', '{141,153,152}', '{23408700000,49957300000,23974500000}', '{2,2,2,2,2,0,0}', '{2,2,2,2,2,1,1}', '{1,2,3,4,6,7,8}', '{132,132,143,143,132,131,27,14}', '{}', '{18216900000,26421600000,26519400000,26519400000,26003800000,18216900000,26519400000}', '{}', '{0,2,0}', '{2,2,1}', '{1}', '{143}', '{2}', '{143,203}', '{358739171,446385184,465361530,481219340,658059275,182169403,265193808}', '{234086595,499572394,239744649}'),
	(1, 0, 9, 2, 0, 0, '{4,7640891572866777090}', '{26900000000,31500000000}', '{}', '{}', '{0,0}', '{0,0}', '{1,2}', '{4,1}', '{}', '{26900000000,31500000000}', '{}', '{}', '{}', '{1}', '{7640891572866777090}', '{2}', '{7640891572866777090,3}', '{300000000,412000000}', '{}'),
	(144, 6, 8, 4, 7, 2, '{7640891572866777096,153,201,135,154,7640891572866777100,145}', '{41854300000,43486800000,44586800000,45697100000,22368300000,23449200000,26208300000}', '{135,142,153,201,7640891572866777092,7640891572866777093,7640891572866777096,143,154,7640891572866777098,7640891572866777099,7640891572866777100,134,7640891572866777097}', '{45697100000,48122000000,41619400000,44586800000,41854300000,41854300000,41854300000,21602600000,22368300000,23449200000,23449200000,23449200000,23449200000,23449200000}', '{2,2,2,2,0,0,0}', '{2,2,2,2,1,1,1}', '{1,2,3,4,5,6,7}', '{7640891572866777100,154,7640891572866777100,7640891572866777100,36,35,16}', '{}', '{23449200000,22368300000,23449200000,23449200000,22368300000,23449200000,26208300000}', '{}', '{2,2,2,1,2,2,2,0,0,0,0,0,0,0}', '{2,2,2,2,2,2,2,1,1,1,1,1,0,0}', '{2,1,1}', '{153,145,7640891572866777100}', '{4,6,8}', '{154,153,152,151,145,155,7640891572866777100,135}', '{418543242,434868056,445868527,456971154,223682771,234492395,262083247}', '{456971154,481219340,416193254,445868527,418543242,418543242,418543242,216025532,223682771,234492395,234492395,234492395,234492395,234492395}'),
	(153, 6, 8, 4, 3, 2, '{144,205,142,141,143,154,152}', '{41619400000,46888100000,49957300000,73483400000,20016800000,21118500000,25982800000}', '{142,144,201,143,152,154}', '{46536200000,43486800000,46888100000,20016800000,25982800000,21118500000}', '{2,2,2,2,0,0,0}', '{2,2,2,2,1,1,1}', '{1,2,3,5,6,7,8}', '{143,143,152,152,151,32,19,18}', '{}', '{21602600000,20016800000,25982800000,25982800000,20016800000,21118500000,25982800000}', '{}', '{2,2,2,0,0,0}', '{2,2,2,1,1,1}', '{1}', '{154}', '{2}', '{154,155}', '{416193254,468880542,499572394,734834460,200167722,211185285,259827745}', '{465361530,434868056,468880542,200167722,259827745,211185285}'),
	(201, 6, 8, 4, 8, 2, '{205,135,144,153,143,203,7640891572866777097}', '{13962800000,43385500000,44586800000,46888100000,26871300000,6981400000,21137600000}', '{122,135,144,205,7640891572866777089,7640891572866777092,7640891572866777093,7640891572866777096,7640891572866777088,7640891572866777090,7640891572866777091,7640891572866777098,7640891572866777099,7640891572866777100,134,207,7640891572866777097}', '{46799200000,43385500000,44586800000,13962800000,22577400000,39542700000,39542700000,39542700000,22577400000,22577400000,22577400000,21137600000,21137600000,21137600000,21137600000,6981400000,21137600000}', '{1,1,1,2,1,0,0}', '{2,2,2,2,1,0,0}', '{1,2,3,4,5,6,7}', '{203,7640891572866777097,7640891572866777097,143,203,41,11}', '{}', '{6981400000,22247900000,23449200000,20016800000,19889900000,6981400000,21137600000}', '{}', '{2,2,2,1,1,2,2,2,1,1,1,0,0,0,0,0,0}', '{2,2,2,2,2,2,2,2,1,1,1,1,1,1,0,0,0}', '{}', '{}', '{}', '{}', '{139627076,433854891,445868527,468880542,268712820,69813538,211376132}', '{467991864,433854891,445868527,139627860,225774271,395426979,395426979,395426979,225774271,225774271,225774271,211376132,211376132,211376132,211376132,69813930,211376132}'),
	(205, 6, 8, 4, 4, 2, '{201,122,7640891572866777093,141,132,7640891572866777091,207}', '{13962800000,44078600000,49654300000,65246000000,17657000000,22577400000,6981400000}', '{122,142,153,201,132,143,203}', '{44078600000,35873900000,46888100000,13962800000,17657000000,26871300000,6981400000}', '{1,2,2,2,0,1,0}', '{2,2,2,2,1,1,0}', '{1,2,3,5,6,7,8}', '{207,132,7640891572866777091,132,131,10,207,43}', '{}', '{6981400000,26421600000,27076900000,26003800000,17657000000,15596000000,6981400000}', '{}', '{2,2,2,1,0,1,0}', '{2,2,2,2,1,1,0}', '{1}', '{7640891572866777091}', '{3}', '{207,7640891572866777091,113}', '{139627860,440785549,496543413,652459640,176569768,225774271,69813930}', '{440785549,358739171,468880542,139627076,176569768,268712820,69813538}'),
	(7640891572866777089, 6, 8, 3, 3, 2, '{201,122,7640891572866777093,113,7640891572866777091,207}', '{22577400000,24221800000,27076900000,25055000000,31192000000,15596000000}', '{7640891572866777092,7640891572866777093,7640891572866777096,7640891572866777094,7640891572866777095,124}', '{27076900000,27076900000,27076900000,27076900000,27076900000,27076900000}', '{1,0,0,0,1,0}', '{2,2,2,1,1,0}', '{1,2,3,4,5,6}', '{207,6,7,29,207,30}', '{}', '{15596000000,24221800000,27076900000,25055000000,15596000000,15596000000}', '{}', '{0,0,0,0,0,0}', '{2,2,2,1,1,0}', '{}', '{}', '{}', '{}', '{225774271,242217593,270769142,250549965,311920682,155960341}', '{270769142,270769142,270769142,270769142,270769142,270769142}'),
	(7640891572866777092, 6, 8, 5, 1, 2, '{7640891572866777089,7640891572866777096,201,135,144,7640891572866777099,125}', '{27076900000,36810200000,39542700000,40653000000,41854300000,18405100000,23648300000}', '{122,7640891572866777088}', '{51298700000,27076900000}', '{0,2,2,2,2,0,0}', '{2,2,2,2,2,1,1}', '{1,2,3,4,5,6,7}', '{7,7640891572866777099,7640891572866777099,7640891572866777099,7640891572866777099,34,8}', '{}', '{27076900000,18405100000,21137600000,22247900000,23449200000,18405100000,23648300000}', '{}', '{2,0}', '{2,1}', '{}', '{}', '{}', '{}', '{270769142,368101694,395426979,406529606,418543242,184050847,236483389}', '{512986735,270769142}'),
	(7640891572866777093, 6, 8, 5, 3, 2, '{7640891572866777089,7640891572866777096,201,135,144,7640891572866777099,114,125}', '{27076900000,36810200000,39542700000,40653000000,41854300000,18405100000,22278100000,23648300000}', '{122,205,7640891572866777089,7640891572866777090,7640891572866777091,123}', '{82490700000,49654300000,27076900000,27076900000,27076900000,27076900000}', '{0,2,2,2,2,0,0,0}', '{2,2,2,2,2,1,1,1}', '{1,2,3,4,5,6,7,8}', '{7,7640891572866777099,7640891572866777099,7640891572866777099,7640891572866777099,34,33,8}', '{}', '{27076900000,18405100000,21137600000,22247900000,23449200000,18405100000,22278100000,23648300000}', '{}', '{2,2,0,0,0,0}', '{2,2,2,1,1,0}', '{}', '{}', '{}', '{}', '{270769142,368101694,395426979,406529606,418543242,184050847,222780579,236483389}', '{824907417,496543413,270769142,270769142,270769142,270769142}'),
	(7640891572866777096, 6, 8, 4, 4, 2, '{7640891572866777089,201,135,144,7640891572866777099,114,125}', '{27076900000,39542700000,40653000000,41854300000,18405100000,22278100000,23648300000}', '{135,144,7640891572866777092,7640891572866777093,7640891572866777098,7640891572866777099,7640891572866777100,134}', '{40653000000,41854300000,36810200000,36810200000,18405100000,18405100000,18405100000,18405100000}', '{0,2,2,2,0,0,0}', '{2,2,2,2,1,1,1}', '{1,2,3,4,5,6,7}', '{7,7640891572866777099,7640891572866777099,7640891572866777099,34,33,8}', '{}', '{27076900000,21137600000,22247900000,23449200000,18405100000,22278100000,23648300000}', '{}', '{2,2,2,2,0,0,0,0}', '{2,2,2,2,1,1,1,0}', '{}', '{}', '{}', '{}', '{270769142,395426979,406529606,418543242,184050847,222780579,236483389}', '{406529606,418543242,368101694,368101694,184050847,184050847,184050847,184050847}'),
	(2, 0, 9, 3, 0, 0, '{3,5,7640891572866777088}', '{27750000000,58200000000,33250000000}', '{}', '{}', '{0,0,0}', '{0,0,0}', '{1,2,3}', '{2,5,1}', '{}', '{27750000000,58200000000,33250000000}', '{}', '{}', '{}', '{1}', '{5}', '{2}', '{5,7640891572866777092}', '{305000000,520000000,412000000}', '{}'),
	(7640891572866777088, 0, 9, 2, 4, 0, '{4,7640891572866777090}', '{26900000000,31500000000}', '{2,7640891572866777090,7640891572866777091,7640891572866777092}', '{33250000000,33250000000,33250000000,33250000000}', '{0,0}', '{0,0}', '{1,2}', '{4,1}', '{}', '{26900000000,31500000000}', '{}', '{0,0,0,0}', '{0,0,0,0}', '{}', '{}', '{}', '{}', '{300000000,412000000}', '{412000000,412000000,412000000,412000000}'),
	(7640891572866777089, 0, 9, 2, 1, 0, '{4,7640891572866777091}', '{26900000000,31500000000}', '{4}', '{24600000000}', '{0,0}', '{0,0}', '{1,2}', '{4,1}', '{}', '{26900000000,31500000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{300000000,412000000}', '{300000000}'),
	(7640891572866777090, 2, 9, 3, 2, 1, '{3,5,4,7640891572866777088}', '{35250000000,58200000000,60150000000,33250000000}', '{7640891572866777091,7640891572866777092,1,7640891572866777088}', '{64750000000,64750000000,31500000000,31500000000}', '{0,0,1,0}', '{1,1,1,0}', '{1,2,3,4}', '{2,5,7640891572866777088,1}', '{}', '{35250000000,58200000000,33250000000,33250000000}', '{}', '{1,1,0,0}', '{1,1,0,0}', '{}', '{}', '{}', '{}', '{305000000,520000000,712000000,412000000}', '{824000000,824000000,412000000,412000000}'),
	(7640891572866777091, 2, 9, 3, 1, 1, '{3,4,7640891572866777090,7640891572866777088}', '{35250000000,60150000000,64750000000,33250000000}', '{4,7640891572866777089}', '{56100000000,31500000000}', '{0,1,1,0}', '{1,1,1,0}', '{1,2,3,4}', '{2,7640891572866777088,7640891572866777088,1}', '{}', '{35250000000,33250000000,33250000000,33250000000}', '{}', '{1,0}', '{1,0}', '{}', '{}', '{}', '{}', '{305000000,712000000,824000000,412000000}', '{712000000,412000000}'),
	(7640891572866777092, 2, 9, 4, 1, 1, '{3,5,4,7640891572866777090,7640891572866777088}', '{27750000000,58200000000,60150000000,64750000000,33250000000}', '{5}', '{61700000000}', '{0,0,1,1,0}', '{1,1,1,1,0}', '{1,2,3,4,5}', '{2,5,7640891572866777088,7640891572866777088,1}', '{}', '{27750000000,58200000000,33250000000,33250000000,33250000000}', '{}', '{0}', '{1}', '{}', '{}', '{}', '{}', '{305000000,520000000,712000000,824000000,412000000}', '{520000000}'),
	(3, 2, 9, 2, 5, 1, '{5,4}', '{47350000000,52800000000}', '{4,5,7640891572866777090,7640891572866777091,7640891572866777092,2}', '{41300000000,49900000000,35250000000,35250000000,27750000000,27750000000}', '{0,0}', '{1,1}', '{1,2}', '{6,3}', '{}', '{47350000000,52800000000}', '{}', '{0,0,0,0,0,0}', '{1,1,1,1,1,0}', '{1}', '{4}', '{2}', '{4,7640891572866777089}', '{545000000,431000000}', '{431000000,545000000,305000000,305000000,305000000,305000000}'),
	(4, 6, 9, 1, 1, 2, '{5,3,7640891572866777091,7640891572866777089}', '{88650000000,41300000000,56100000000,24600000000}', '{5,7640891572866777090,7640891572866777091,7640891572866777092,3,1,7640891572866777088,7640891572866777089}', '{102700000000,60150000000,60150000000,60150000000,52800000000,26900000000,26900000000,26900000000}', '{2,0,1,0}', '{2,1,1,0}', '{1,2,3,4}', '{3,3,7640891572866777089,4}', '{}', '{47350000000,41300000000,31500000000,24600000000}', '{}', '{2,1,1,1,0,0,0,0}', '{2,1,1,1,1,0,0,0}', '{2,1,1}', '{5,3,7640891572866777091}', '{3,5,8}', '{3,5,7640891572866777092,3,5,7640891572866777089,7640891572866777091,7640891572866777088}', '{976000000,431000000,712000000,300000000}', '{976000000,712000000,712000000,712000000,431000000,300000000,300000000,300000000}'),
	(5, 6, 9, 1, 1, 2, '{4,3,7640891572866777092}', '{102700000000,49900000000,61700000000}', '{4,3,7640891572866777090,7640891572866777092,2}', '{88650000000,47350000000,58200000000,58200000000,58200000000}', '{2,0,0}', '{2,1,1}', '{1,2,3}', '{3,6,5}', '{}', '{52800000000,49900000000,61700000000}', '{}', '{2,0,0,0,0}', '{2,1,1,1,0}', '{2,1}', '{4,7640891572866777092}', '{3,5}', '{3,4,7640891572866777091,7640891572866777092,7640891572866777088}', '{976000000,545000000,520000000}', '{976000000,545000000,520000000,520000000,520000000}'),
	(1, 0, 10, 2, 1, 0, '{2,4}', '{42500000000,57000000000}', '{2}', '{42500000000}', '{0,0}', '{0,0}', '{1,2}', '{1,3}', '{}', '{42500000000,57000000000}', '{}', '{0}', '{0}', '{}', '{}', '{}', '{}', '{3070000000,3210000000}', '{3070000000}'),
	(2, 0, 10, 2, 6, 0, '{1,7640891572866777088}', '{42500000000,31000000000}', '{1,3,7640891572866777088,7640891572866777089,7640891572866777090,7640891572866777091}', '{42500000000,31000000000,31000000000,31000000000,31000000000,31000000000}', '{0,0}', '{0,0}', '{1,2}', '{1,2}', '{}', '{42500000000,31000000000}', '{}', '{0,0,0,0,0,0}', '{0,0,0,0,0,0}', '{}', '{}', '{}', '{}', '{3070000000,3140000000}', '{3070000000,3140000000,3140000000,3140000000,3140000000,3140000000}'),
	(3, 0, 10, 4, 0, 1, '{6,5,4,7640891572866777088,2}', '{120500000000,16500000000,23000000000,62000000000,31000000000}', '{}', '{}', '{0,0,0,1,0}', '{1,1,1,1,0}', '{1,2,3,4,5}', '{8,6,4,2,2}', '{}', '{120500000000,16500000000,23000000000,31000000000,31000000000}', '{}', '{}', '{}', '{}', '{}', '{}', '{}', '{3560000000,3420000000,3280000000,6280000000,3140000000}', '{}'),
	(4, 0, 10, 1, 5, 1, '{7640891572866777089,5}', '{23000000000,94000000000}', '{3,7640891572866777088,7640891572866777089,7640891572866777090,7640891572866777091,1,5}', '{23000000000,23000000000,23000000000,23000000000,23000000000,57000000000,94000000000}', '{0,0}', '{1,0}', '{1,2}', '{4,5}', '{}', '{23000000000,94000000000}', '{}', '{0,0,0,0,0,0,0}', '{1,1,1,1,1,0,0}', '{}', '{}', '{}', '{}', '{3280000000,3350000000}', '{3280000000,3280000000,3280000000,3280000000,3280000000,3210000000,3350000000}'),
	(5, 0, 10, 1, 1, 2, '{6,6,7640891572866777090,4}', '{137000000000,315000000000,16500000000,94000000000}', '{7640891572866777091,3,6,7640891572866777088,7640891572866777089,7640891572866777090,4}', '{16500000000,16500000000,315000000000,16500000000,16500000000,16500000000,94000000000}', '{2,0,0,0}', '{2,1,1,0}', '{1,2,3,4}', '{7640891572866777090,7,6,5}', '{}', '{120500000000,315000000000,16500000000,94000000000}', '{}', '{0,0,0,0,0,0,0}', '{2,1,1,1,1,1,0}', '{}', '{}', '{}', '{}', '{6980000000,3490000000,3420000000,3350000000}', '{3420000000,3420000000,3490000000,3420000000,3420000000,3420000000,3350000000}'),
	(6, 0, 10, 1, 2, 2, '{7640891572866777091,5}', '{120500000000,315000000000}', '{5,7640891572866777091,3,5,7640891572866777088,7640891572866777089,7640891572866777090}', '{137000000000,120500000000,120500000000,315000000000,135500000000,120500000000,120500000000}', '{0,0}', '{2,1}', '{1,2}', '{8,7}', '{}', '{120500000000,315000000000}', '{}', '{2,0,0,0,0,0,0}', '{2,2,1,1,1,1,1}', '{2}', '{7640891572866777091}', '{2}', '{7640891572866777091,7640891572866777088}', '{3560000000,3490000000}', '{6980000000,3560000000,3560000000,3490000000,3560000000,3560000000,3560000000}'),
	(7640891572866777088, 0, 10, 3, 4, 1, '{4,5,6,2}', '{23000000000,16500000000,135500000000,31000000000}', '{3,7640891572866777089,7640891572866777090,7640891572866777091,2}', '{62000000000,62000000000,62000000000,62000000000,31000000000}', '{0,0,0,0}', '{1,1,1,0}', '{1,2,3,4}', '{4,6,8,2}', '{}', '{23000000000,16500000000,135500000000,31000000000}', '{}', '{1,1,1,1,0}', '{1,1,1,1,0}', '{}', '{}', '{}', '{}', '{3280000000,3420000000,3560000000,3140000000}', '{6280000000,6280000000,6280000000,6280000000,3140000000}'),
	(7640891572866777089, 0, 10, 4, 1, 1, '{4,5,6,7640891572866777088,2}', '{23000000000,16500000000,120500000000,62000000000,31000000000}', '{4}', '{23000000000}', '{0,0,0,1,0}', '{1,1,1,1,0}', '{1,2,3,4,5}', '{4,6,8,2,2}', '{}', '{23000000000,16500000000,120500000000,31000000000,31000000000}', '{}', '{0}', '{1}', '{}', '{}', '{}', '{}', '{3280000000,3420000000,3560000000,6280000000,3140000000}', '{3280000000}'),
	(7640891572866777090, 0, 10, 4, 1, 1, '{4,5,6,7640891572866777088,2}', '{23000000000,16500000000,120500000000,62000000000,31000000000}', '{5}', '{16500000000}', '{0,0,0,1,0}', '{1,1,1,1,0}', '{1,2,3,4,5}', '{4,6,8,2,2}', '{}', '{23000000000,16500000000,120500000000,31000000000,31000000000}', '{}', '{0}', '{1}', '{}', '{}', '{}', '{}', '{3280000000,3420000000,3560000000,6280000000,3140000000}', '{3420000000}'),
	(7640891572866777091, 4, 10, 2, 1, 2, '{5,6,4,7640891572866777088,2}', '{16500000000,120500000000,23000000000,62000000000,31000000000}', '{6}', '{120500000000}', '{0,0,0,1,0}', '{2,2,1,1,0}', '{1,2,3,4,5}', '{6,8,4,2,2}', '{}', '{16500000000,120500000000,23000000000,31000000000,31000000000}', '{}', '{0}', '{2}', '{}', '{}', '{}', '{}', '{3420000000,3560000000,3280000000,6280000000,3140000000}', '{3560000000}');

INSERT INTO hwstore.node_rows VALUES
	(113, 113, 0, 1, 1, true, '{}', '{}', '{2,3,30,49}', '{0,0,0,0}'),
	(7640891572866777088, 113, 0, 1, 1, true, '{2}', '{2}', '{2,3,30,49}', '{20,0,0,0}'),
	(7640891572866777089, 113, 0, 1, 1, true, '{3}', '{3}', '{2,3,30,49}', '{0,20,0,0}'),
	(7640891572866777090, 113, 0, 1, 1, true, '{30}', '{30}', '{2,3,30,49}', '{0,0,20,0}'),
	(7640891572866777091, 113, 0, 1, 0, true, '{49}', '{49}', '{2,3,30,49}', '{0,0,0,20}'),
	(7640891572866777092, 113, 0, 1, 2, false, '{49}', '{}', '{49}', '{20}'),
	(114, 114, 0, 1, 1, true, '{}', '{}', '{3,4,34}', '{0,0,0}'),
	(7640891572866777093, 114, 0, 1, 1, true, '{3}', '{3}', '{3,4,34}', '{20,0,0}'),
	(7640891572866777094, 114, 0, 1, 1, true, '{4}', '{4}', '{3,4,34}', '{0,20,0}'),
	(7640891572866777095, 114, 0, 1, 1, true, '{34}', '{34}', '{3,4,34}', '{0,0,20}'),
	(121, 121, 0, 1, 1, true, '{}', '{}', '{5,22,23}', '{0,0,0}'),
	(7640891572866777096, 121, 0, 1, 1, true, '{5}', '{5}', '{5,22,23}', '{20,0,0}'),
	(7640891572866777097, 121, 0, 1, 1, true, '{22}', '{22}', '{5,22,23}', '{0,20,0}'),
	(7640891572866777098, 121, 0, 1, 1, true, '{23}', '{23}', '{5,22,23}', '{0,0,20}'),
	(122, 122, 0, 1, 1, true, '{}', '{}', '{6,7,26,27,50}', '{0,0,0,0,0}'),
	(7640891572866777099, 122, 0, 1, 1, true, '{6}', '{6}', '{6,7,26,27,50}', '{20,0,0,0,0}'),
	(7640891572866777100, 122, 0, 1, 1, true, '{7}', '{7}', '{6,7,26,27,50}', '{0,20,0,0,0}'),
	(7640891572866777101, 122, 0, 1, 1, true, '{26}', '{26}', '{6,7,26,27,50}', '{0,0,20,0,0}'),
	(7640891572866777102, 122, 0, 1, 1, true, '{27}', '{27}', '{6,7,26,27,50}', '{0,0,0,20,0}'),
	(7640891572866777103, 122, 0, 1, 0, true, '{50}', '{50}', '{6,7,26,27,50}', '{0,0,0,0,20}'),
	(7640891572866777104, 122, 0, 1, 2, false, '{50}', '{}', '{50}', '{20}'),
	(123, 123, -1, 1, 1, true, '{}', '{}', '{7,8,30,31}', '{0,0,0,0}'),
	(7640891572866777105, 123, -1, 1, 1, true, '{7}', '{7}', '{7,8,30,31}', '{20,0,0,0}'),
	(7640891572866777106, 123, -1, 1, 1, true, '{8}', '{8}', '{7,8,30,31}', '{0,20,0,0}'),
	(7640891572866777107, 123, -1, 1, 1, true, '{30}', '{30}', '{7,8,30,31}', '{0,0,20,0}'),
	(7640891572866777108, 123, -1, 1, 1, true, '{31}', '{31}', '{7,8,30,31}', '{0,0,0,20}'),
	(134, 134, -1, 1, 1, true, '{}', '{}', '{12,13,35,36}', '{0,0,0,0}'),
	(7640891572866777117, 134, -1, 1, 1, true, '{12}', '{12}', '{12,13,36}', '{20,0,0}'),
	(7640891572866777118, 134, -1, 1, 1, true, '{13}', '{13}', '{12,13,35,36}', '{0,20,0,0}'),
	(7640891572866777119, 134, -1, 1, 1, true, '{35}', '{35}', '{12,13,35,36}', '{0,0,20,0}'),
	(7640891572866777120, 134, -1, 1, 1, true, '{36}', '{36}', '{12,13,35,36}', '{0,0,0,20}'),
	(135, 135, 0, 1, 1, true, '{}', '{}', '{13,39,40,48}', '{0,0,0,0}'),
	(7640891572866777121, 135, 0, 1, 1, true, '{13}', '{13}', '{13,39,40,48}', '{20,0,0,0}'),
	(7640891572866777122, 135, 0, 1, 1, true, '{39}', '{39}', '{13,39,40,48}', '{0,20,0,0}'),
	(7640891572866777123, 135, 0, 1, 1, true, '{40}', '{40}', '{13,39,40,48}', '{0,0,20,0}'),
	(7640891572866777124, 135, 0, 1, 1, true, '{48}', '{48}', '{13,39,40,48}', '{0,0,0,20}'),
	(144, 144, 0, 1, 1, true, '{}', '{}', '{17,36,37}', '{0,0,0}'),
	(7640891572866777125, 144, 0, 1, 1, true, '{16}', '{16}', '{17,36,37}', '{0,0,0}'),
	(7640891572866777126, 144, 0, 1, 1, true, '{36}', '{36}', '{17,36,37}', '{0,20,0}'),
	(7640891572866777127, 144, 0, 1, 1, true, '{37}', '{37}', '{17,36,37}', '{0,0,20}'),
	(201, 201, 0, 1, 1, true, '{}', '{}', '{12,42}', '{0,0}'),
	(7640891572866777128, 201, 0, 1, 1, true, '{12}', '{12}', '{12,42}', '{20,0}'),
	(7640891572866777129, 201, 0, 1, 1, true, '{45}', '{45}', '{12,42}', '{0,0}'),
	(207, 207, 0, 1, 1, true, '{}', '{}', '{31,45}', '{0,0}'),
	(7640891572866777130, 207, 0, 1, 1, true, '{31}', '{31}', '{31,45}', '{20,0}'),
	(7640891572866777131, 207, 0, 1, 1, true, '{44}', '{44}', '{31,45}', '{0,0}'),
	(309, 309, -1, 1, 1, true, '{}', '{}', '{5,6}', '{0,0}'),
	(7640891572866777132, 309, -1, 1, 1, true, '{5}', '{5}', '{5}', '{20}'),
	(7640891572866777133, 309, -1, 1, 1, true, '{6}', '{6}', '{6}', '{20}'),
	(319, 319, NULL, 1, 0, true, '{}', '{49,50,51}', '{49,50,51}', '{0,0,0}'),
	(7640891572866777134, 319, NULL, 1, 2, true, '{}', '{}', '{49,50,51}', '{0,0,0}'),
	(320, 320, NULL, 1, 0, true, '{}', '{51}', '{51}', '{0}'),
	(7640891572866777135, 320, NULL, 1, 2, true, '{}', '{}', '{51}', '{0}'),
	(124, 124, -1, 1, 1, true, '{}', '{}', '{8,34,35}', '{0,0,0}'),
	(7640891572866777109, 124, -1, 1, 1, true, '{7,8}', '{}', '{8,35}', '{20,0}'),
	(7640891572866777110, 124, -1, 1, 1, true, '{8}', '{8}', '{8,34,35}', '{20,0,0}'),
	(7640891572866777112, 124, -1, 1, 1, true, '{34}', '{34}', '{8,34,35}', '{0,20,0}'),
	(7640891572866777113, 124, -1, 1, 1, true, '{35}', '{35}', '{8,34,35}', '{0,0,20}'),
	(125, 125, 0, 1, 1, true, '{}', '{}', '{38,39}', '{0,0}'),
	(7640891572866777115, 125, 0, 1, 1, true, '{38}', '{38}', '{38,39}', '{20,0}'),
	(7640891572866777116, 125, 0, 1, 1, true, '{39}', '{39}', '{38,39}', '{0,20}'),
	(113, 113, 0, 7, 1, true, '{}', '{}', '{2,3,30,49}', '{0,0,0,0}'),
	(7640891572866777088, 113, 0, 7, 1, true, '{2}', '{2}', '{2,3,30,49}', '{20,0,0,0}'),
	(7640891572866777089, 113, 0, 7, 1, true, '{3}', '{3}', '{2,3,30,49}', '{0,20,0,0}'),
	(7640891572866777090, 113, 0, 7, 1, true, '{30}', '{30}', '{2,3,30,49}', '{0,0,20,0}'),
	(7640891572866777091, 113, 0, 7, 0, true, '{49}', '{49}', '{2,3,30,49}', '{0,0,0,20}'),
	(7640891572866777092, 113, 0, 7, 2, false, '{49}', '{}', '{49}', '{20}'),
	(114, 114, 0, 7, 1, true, '{}', '{}', '{3,4,34}', '{0,0,0}'),
	(7640891572866777093, 114, 0, 7, 1, true, '{3}', '{3}', '{3,4,34}', '{20,0,0}'),
	(7640891572866777094, 114, 0, 7, 1, true, '{4}', '{4}', '{3,4,34}', '{0,20,0}'),
	(7640891572866777095, 114, 0, 7, 1, true, '{34}', '{34}', '{3,4,34}', '{0,0,20}'),
	(121, 121, 0, 7, 1, true, '{}', '{}', '{5,22,23}', '{0,0,0}'),
	(7640891572866777096, 121, 0, 7, 1, true, '{5}', '{5}', '{5,22,23}', '{20,0,0}'),
	(7640891572866777097, 121, 0, 7, 1, true, '{22}', '{22}', '{5,22,23}', '{0,20,0}'),
	(7640891572866777098, 121, 0, 7, 1, true, '{23}', '{23}', '{5,22,23}', '{0,0,20}'),
	(144, 144, 0, 7, 1, true, '{}', '{}', '{17,36,37}', '{0,0,0}'),
	(7640891572866777125, 144, 0, 7, 1, true, '{16}', '{16}', '{17,36,37}', '{0,0,0}'),
	(7640891572866777126, 144, 0, 7, 1, true, '{36}', '{36}', '{17,36,37}', '{0,20,0}'),
	(7640891572866777127, 144, 0, 7, 1, true, '{37}', '{37}', '{17,36,37}', '{0,0,20}'),
	(201, 201, 0, 7, 1, true, '{}', '{}', '{12,42}', '{0,0}'),
	(7640891572866777128, 201, 0, 7, 1, true, '{12}', '{12}', '{12,42}', '{20,0}'),
	(7640891572866777129, 201, 0, 7, 1, true, '{45}', '{45}', '{12,42}', '{0,0}'),
	(207, 207, 0, 7, 1, true, '{}', '{}', '{31,45}', '{0,0}'),
	(7640891572866777130, 207, 0, 7, 1, true, '{31}', '{31}', '{31,45}', '{20,0}'),
	(7640891572866777131, 207, 0, 7, 1, true, '{44}', '{44}', '{31,45}', '{0,0}'),
	(309, 309, -1, 7, 1, true, '{}', '{}', '{5,6}', '{0,0}'),
	(7640891572866777132, 309, -1, 7, 1, true, '{5}', '{5}', '{5}', '{20}'),
	(7640891572866777133, 309, -1, 7, 1, true, '{6}', '{6}', '{6}', '{20}'),
	(319, 319, NULL, 7, 0, true, '{}', '{49,50,51}', '{49,50,51}', '{0,0,0}'),
	(7640891572866777134, 319, NULL, 7, 2, true, '{}', '{}', '{49,50,51}', '{0,0,0}'),
	(320, 320, NULL, 7, 0, true, '{}', '{51}', '{51}', '{0}'),
	(7640891572866777135, 320, NULL, 7, 2, true, '{}', '{}', '{51}', '{0}'),
	(124, 124, -1, 7, 1, true, '{}', '{}', '{8,34,35}', '{0,0,0}'),
	(7640891572866777109, 124, -1, 7, 1, true, '{7,8}', '{}', '{8,35}', '{20,0}'),
	(7640891572866777110, 124, -1, 7, 1, true, '{8}', '{8}', '{8,34,35}', '{20,0,0}'),
	(7640891572866777112, 124, -1, 7, 1, true, '{34}', '{34}', '{8,34,35}', '{0,20,0}'),
	(7640891572866777113, 124, -1, 7, 1, true, '{35}', '{35}', '{8,34,35}', '{0,0,20}'),
	(135, 135, 0, 7, 1, true, '{}', '{}', '{13,39,40,48}', '{0,0,0,0}'),
	(7640891572866777121, 135, 0, 7, 1, true, '{13}', '{13}', '{13,39,40,48}', '{20,0,0,0}'),
	(7640891572866777123, 135, 0, 7, 1, true, '{40}', '{40}', '{13,39,40,48}', '{0,0,20,0}'),
	(7640891572866777124, 135, 0, 7, 1, true, '{48}', '{48}', '{13,39,40,48}', '{0,0,0,20}'),
	(125, 125, 0, 7, 1, true, '{}', '{}', '{38}', '{0}'),
	(7640891572866777115, 125, 0, 7, 1, true, '{38}', '{38}', '{38}', '{20}'),
	(7640891572866777116, 125, 0, 7, 1, true, '{39}', '{39}', '{38}', '{0}'),
	(134, 134, -1, 7, 1, true, '{}', '{}', '{12,13,35,36}', '{0,0,0,0}'),
	(7640891572866777117, 134, -1, 7, 1, true, '{12}', '{12}', '{12,13,35,36}', '{20,12.25,0,0}'),
	(7640891572866777118, 134, -1, 7, 1, true, '{13}', '{13}', '{12,13,35,36}', '{0,20,0,0}'),
	(7640891572866777119, 134, -1, 7, 1, true, '{35}', '{35}', '{12,13,35,36}', '{0,0,20,0}'),
	(7640891572866777120, 134, -1, 7, 1, true, '{36}', '{36}', '{12,13,35,36}', '{0,0,0,20}'),
	(122, 122, 0, 7, 1, true, '{}', '{}', '{6,26,27,50}', '{0,0,0,0}'),
	(7640891572866777099, 122, 0, 7, 1, true, '{6}', '{6}', '{6,26,27,50}', '{20,0,0,0}'),
	(7640891572866777101, 122, 0, 7, 1, true, '{26}', '{26}', '{6,26,27,50}', '{0,20,0,0}'),
	(7640891572866777102, 122, 0, 7, 1, true, '{27}', '{27}', '{6,26,27,50}', '{0,0,20,0}'),
	(7640891572866777103, 122, 0, 7, 0, true, '{50}', '{50}', '{6,26,27,50}', '{0,0,0,20}'),
	(7640891572866777104, 122, 0, 7, 2, false, '{50}', '{}', '{50}', '{20}'),
	(123, 123, -1, 7, 1, true, '{}', '{}', '{8,30,31}', '{0,0,0}'),
	(7640891572866777106, 123, -1, 7, 1, true, '{8}', '{8}', '{8,30,31}', '{20,0,0}'),
	(7640891572866777107, 123, -1, 7, 1, true, '{30}', '{30}', '{8,30,31}', '{0,20,0}'),
	(7640891572866777108, 123, -1, 7, 1, true, '{31}', '{31}', '{8,30,31}', '{0,0,20}'),
	(123, 123, -1, 8, 1, true, '{}', '{}', '{6,7,29,30}', '{0,0,0,0}'),
	(7640891572866777088, 123, -1, 8, 1, true, '{6}', '{6}', '{6,7,29,30}', '{0,0,0,0}'),
	(7640891572866777089, 123, -1, 8, 1, true, '{7}', '{7}', '{6,7,29,30}', '{0,0,0,0}'),
	(7640891572866777090, 123, -1, 8, 1, true, '{29}', '{29}', '{6,7,29,30}', '{0,0,0,0}'),
	(7640891572866777091, 123, -1, 8, 1, true, '{30}', '{30}', '{6,7,29,30}', '{0,0,0,0}'),
	(124, 124, -1, 8, 1, true, '{}', '{}', '{7,8,33,34}', '{0,0,0,0}'),
	(7640891572866777092, 124, -1, 8, 1, true, '{6,7}', '{}', '{7,8,34}', '{0,0,0}'),
	(7640891572866777093, 124, -1, 8, 1, true, '{7}', '{7}', '{7,8,33,34}', '{0,0,0,0}'),
	(7640891572866777094, 124, -1, 8, 1, true, '{8}', '{8}', '{7,8,33,34}', '{0,0,0,0}'),
	(7640891572866777095, 124, -1, 8, 1, true, '{33}', '{33}', '{7,8,33,34}', '{0,0,0,0}'),
	(7640891572866777096, 124, -1, 8, 1, true, '{34}', '{34}', '{7,8,33,34}', '{0,0,0,0}'),
	(134, 134, -1, 8, 1, true, '{}', '{}', '{11,12,34,35}', '{0,0,0,0}'),
	(7640891572866777097, 134, -1, 8, 1, true, '{11}', '{11}', '{11,12,35}', '{0,0,0}'),
	(7640891572866777098, 134, -1, 8, 1, true, '{12}', '{12}', '{11,12,34,35}', '{0,0,0,0}'),
	(7640891572866777099, 134, -1, 8, 1, true, '{34}', '{34}', '{11,12,34,35}', '{0,0,0,0}'),
	(7640891572866777100, 134, -1, 8, 1, true, '{35}', '{35}', '{11,12,34,35}', '{0,0,0,0}'),
	(1, 1, -1, 9, 1, true, '{}', '{}', '{1,4}', '{0,0}'),
	(7640891572866777088, 1, -1, 9, 1, true, '{1}', '{1}', '{1,4}', '{0,0}'),
	(7640891572866777089, 1, -1, 9, 1, true, '{4}', '{4}', '{1,4}', '{0,0}'),
	(2, 2, -1, 9, 1, true, '{}', '{}', '{1,2,5}', '{0,0,0}'),
	(7640891572866777090, 2, -1, 9, 1, true, '{1}', '{1}', '{1,2,5}', '{0,7.5,0}'),
	(7640891572866777091, 2, -1, 9, 1, true, '{4,1}', '{}', '{1,2}', '{0,7.5}'),
	(7640891572866777092, 2, -1, 9, 1, true, '{5}', '{5}', '{1,2,5}', '{0,0,0}'),
	(3, 3, -1, 10, 1, true, '{}', '{}', '{2,4,6,8}', '{0,0,0,0}'),
	(7640891572866777088, 3, -1, 10, 1, true, '{2}', '{2}', '{2,4,6,8}', '{0,0,0,1.5}'),
	(7640891572866777089, 3, -1, 10, 1, true, '{4}', '{4}', '{2,4,6,8}', '{0,0,0,0}'),
	(7640891572866777090, 3, -1, 10, 1, true, '{6}', '{6}', '{2,4,6,8}', '{0,0,0,0}'),
	(7640891572866777091, 3, -1, 10, 1, true, '{8}', '{8}', '{2,4,6,8}', '{0,0,0,0}');

INSERT INTO hwstore.queue_rows VALUES
	('b4d61301-eb80-4776-b624-c2cbdd183a91', 1, '2026-12-24 22:34:04.856902+00', 5),
	('f1767813-3306-432a-acf5-d73af6a3dd77', 12, '2026-12-24 22:34:04.858172+00', 5),
	('e9277f08-1d3d-45a9-8594-d8ccd57b533b', 91, '2026-12-24 22:34:04.858898+00', 5),
	('cb5539d1-1267-40de-950c-fc35d5877104', 1, '2026-12-24 22:34:05.26493+00', 10);

INSERT INTO hwstore.removed_edge_rows VALUES
	(9, 124, 125, 34.054, 34.054, 1006, 1, '{-19.987763,45.004147,-19.984784,45.003853}', '{124,125}'),
	(9, 124, 125, 34.054, 34.054, 1006, 7, '{-19.987763,45.004147,-19.984784,45.003853}', '{124,125}');

INSERT INTO hwstore.schema_version VALUES
	('0008');

INSERT INTO hwstore.tile_rows VALUES
	(1, 0, 720, -320, '{1,2,3,4,5,6,7,8,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31,32,33,34,35,36,37,38,39,40,41,42,43,44,45,46,47,48,49,50,51,9001}', '{-19.99719,-19.994075,-19.991312,-19.987699,-19.996974,-19.9955,-19.994236,-19.991206,-19.997137,-19.993833,-19.9904,-19.987726,-19.996996,-19.994019,-19.990687,-19.987966,-19.996725,-19.993994,-19.990929,-19.988244,-19.99719,-19.997137,-19.9976,-19.996996,-19.994236,-19.994236,-19.994019,-19.994019,-19.991312,-19.991206,-19.991,-19.990929,-19.987763,-19.987763,-19.987966,-19.988244,-19.984809,-19.984924,-19.984924,-19.984775,-19.991,-19.9916,-19.9916,-19.991,-19.984775,-19.979,-19.984924,-19.9926,-19.994236,-19.9926,-19.9995}', '{45.0016,45.001834,45.0015,45.001867,45.003893,45.003811,45.003811,45.004147,45.006061,45.006,45.005802,45.005802,45.007803,45.007803,45.007904,45.007904,45.009959,45.009959,45.009906,45.009781,45.00181,45.003893,45.006061,45.007845,45.001834,45.003811,45.00617,45.007803,45.001953,45.004205,45.0064,45.008175,45.002144,45.004147,45.005802,45.007904,45.001867,45.003853,45.006082,45.008035,45.006,45.006,45.0056,45.0056,45.009781,45.002,45.006082,45.001953,45.0029,45.0029,45.010167}', '{-19.994075,-19.991312,-19.987699,-19.984809,-19.9955,-19.994236,-19.991206,-19.987763,-19.993833,-19.9916,-19.987726,-19.984924,-19.994019,-19.990687,-19.987966,-19.984706,-19.993994,-19.990929,-19.988244,-19.984775,-19.996974,-19.996974,-19.996996,-19.996725,-19.994075,-19.993833,-19.993833,-19.993994,-19.991206,-19.991,-19.990687,-19.990687,-19.987699,-19.987726,-19.987726,-19.987966,-19.984784,-19.98425,-19.984706,-19.984706,-19.9904,-19.991,-19.991,-19.9904,-19.9808,-19.976,-19.9802,-19.991312,-19.9926,-19.9921,-19.996725}', '{45.001834,45.001953,45.002144,45.002144,45.0041,45.0041,45.004205,45.004205,45.00617,45.00617,45.006,45.006082,45.007845,45.008175,45.008175,45.0082,45.010167,45.0104,45.009967,45.009906,45.003893,45.006061,45.007845,45.010167,45.003811,45.00617,45.007803,45.009959,45.004205,45.0056,45.008175,45.009967,45.004147,45.005802,45.007904,45.009906,45.003853,45.006082,45.008035,45.009781,45.0064,45.0064,45.006,45.006,45.0108,45.0028,45.0068,45.0029,45.003811,45.0033,45.0105}'),
	(2, 0, 90, -41, '{4503599627370496,4503599627370497,4503599627370498,4503599627370499,4503599627370503,4503599627370504,4503599627370500,4503599627370501,4503599627370502}', '{-20.1,-20.08,-20.1,-20.08,-20.06,-20.11,-20.08,-20.06,-20.045}', '{45.1,45.1,45.08,45.08,45.1,45.09,45.075,45.075,45.075}', '{-20.08,-20.06,-20.08,-20.06,-20.02,-20.1,-20.045,-20.045,-20.02}', '{45.11,45.11,45.1,45.1,45.11,45.1,45.08,45.1,45.11}'),
	(7, 0, 720, -320, '{1,2,3,4,5,6,7,8,10,11,12,13,15,16,17,18,19,20,21,22,23,26,27,28,29,30,31,32,33,34,35,36,37,38,39,40,41,42,43,44,45,46,47,48,49,50,51,25,24,9001,14}', '{-19.99719,-19.994075,-19.991312,-19.987699,-19.996974,-19.9955,-19.994236,-19.991206,-19.997137,-19.993833,-19.9904,-19.987726,-19.994019,-19.990687,-19.987966,-19.996725,-19.993994,-19.990929,-19.988244,-19.99719,-19.997137,-19.994236,-19.994236,-19.994019,-19.994019,-19.991312,-19.991206,-19.991,-19.990929,-19.987763,-19.987763,-19.987966,-19.988244,-19.984809,-19.984924,-19.984924,-19.984775,-19.991,-19.9916,-19.9916,-19.991,-19.984775,-19.979,-19.984924,-19.9926,-19.994236,-19.9926,-19.9971,-19.9976,-19.9995,-19.9971}', '{45.0016,45.001834,45.0015,45.001867,45.003893,45.003811,45.003811,45.004147,45.006061,45.006,45.005802,45.005802,45.007803,45.007904,45.007904,45.009959,45.009959,45.009906,45.009781,45.00181,45.003893,45.001834,45.003811,45.00617,45.007803,45.001953,45.004205,45.0064,45.008175,45.002144,45.004147,45.005802,45.007904,45.001867,45.003853,45.006082,45.008035,45.006,45.006,45.0056,45.0056,45.009781,45.002,45.006082,45.001953,45.0029,45.0029,45.0079,45.006061,45.010167,45.007803}', '{-19.994075,-19.991312,-19.987699,-19.984809,-19.9955,-19.994236,-19.991206,-19.987763,-19.993833,-19.9916,-19.987726,-19.984924,-19.990687,-19.987966,-19.984706,-19.993994,-19.990929,-19.988244,-19.984775,-19.996974,-19.996974,-19.994075,-19.993833,-19.993833,-19.993994,-19.991206,-19.991,-19.990687,-19.990687,-19.987699,-19.987726,-19.987726,-19.987966,-19.984784,-19.98425,-19.984706,-19.984706,-19.9904,-19.991,-19.991,-19.9904,-19.9808,-19.976,-19.9802,-19.991312,-19.9926,-19.9921,-19.996725,-19.9971,-19.996725,-19.994019}', '{45.001834,45.001953,45.002144,45.002144,45.0041,45.0041,45.004205,45.004205,45.00617,45.00617,45.006,45.006082,45.008175,45.008175,45.0082,45.010167,45.0104,45.009967,45.009906,45.003893,45.006061,45.003811,45.00617,45.007803,45.009959,45.004205,45.0056,45.008175,45.009967,45.004147,45.005802,45.007904,45.009906,45.003853,45.006082,45.008035,45.009781,45.0064,45.0064,45.006,45.006,45.0108,45.0028,45.0068,45.0029,45.003811,45.0033,45.010167,45.0079,45.0105,45.0079}'),
	(7, 0, 720, -321, '{4503599627370496}', '{-20.0005}', '{45.006061}', '{-19.997137}', '{45.0105}'),
	(8, 0, 720, -320, '{1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31,32,33,34,35,36,37,38,39,40,41,42,43,44,45,46,47,48,49,50}', '{-19.99719,-19.994075,-19.991312,-19.987699,-19.996974,-19.994236,-19.991206,-19.987763,-19.997137,-19.993833,-19.9904,-19.987726,-19.996996,-19.994019,-19.990687,-19.987966,-19.996725,-19.993994,-19.990929,-19.988244,-19.99719,-19.997137,-19.9976,-19.996996,-19.994236,-19.994236,-19.994019,-19.994019,-19.991312,-19.991206,-19.991,-19.990929,-19.987763,-19.987763,-19.987966,-19.988244,-19.984809,-19.984924,-19.984924,-19.984775,-19.991,-19.9916,-19.9916,-19.991,-19.984775,-19.979,-19.984924,-19.9926,-19.994236,-19.9926}', '{45.0016,45.001834,45.0015,45.001867,45.003811,45.003811,45.004147,45.003853,45.006061,45.006,45.005802,45.005802,45.007803,45.007803,45.007904,45.007904,45.009959,45.009959,45.009906,45.009781,45.00181,45.003893,45.006061,45.007845,45.001834,45.003811,45.00617,45.007803,45.001953,45.004205,45.0064,45.008175,45.002144,45.004147,45.005802,45.007904,45.001867,45.003853,45.006082,45.008035,45.006,45.006,45.0056,45.0056,45.009781,45.002,45.006082,45.001953,45.0029,45.0029}', '{-19.994075,-19.991312,-19.987699,-19.984809,-19.994236,-19.991206,-19.987763,-19.984784,-19.993833,-19.9916,-19.987726,-19.984924,-19.994019,-19.990687,-19.987966,-19.984706,-19.993994,-19.990929,-19.988244,-19.984775,-19.996974,-19.996974,-19.996996,-19.996725,-19.994075,-19.993833,-19.993833,-19.993994,-19.991206,-19.991,-19.990687,-19.990687,-19.987699,-19.987726,-19.987726,-19.987966,-19.984784,-19.98425,-19.984706,-19.984706,-19.9904,-19.991,-19.991,-19.9904,-19.9808,-19.976,-19.9802,-19.991312,-19.9926,-19.9921}', '{45.001834,45.001953,45.002144,45.002144,45.0041,45.004205,45.004205,45.004147,45.00617,45.00617,45.006,45.006082,45.007845,45.008175,45.008175,45.0082,45.010167,45.0104,45.009967,45.009906,45.003893,45.006061,45.007845,45.010167,45.003811,45.00617,45.007803,45.009959,45.004205,45.0056,45.008175,45.009967,45.004147,45.005802,45.007904,45.009906,45.003853,45.006082,45.008035,45.009781,45.0064,45.0064,45.006,45.006,45.0108,45.0028,45.0068,45.0029,45.003811,45.0033}'),
	(9, 0, 610, 61, '{1,2,3,4,5,6}', '{500000,500400,500000,500000,500400,500400}', '{5000000,5000000,5000300,5000000,5000000,5000100}', '{500400,500400,500400,500000,500900,500900}', '{5000040,5000300,5000380,5000300,5000100,5000300}'),
	(10, 0, 90, -41, '{1,2,3,4,5,6,7,8}', '{-20.1,-20.08,-20.1,-20.08,-20.08,-20.06,-20.04,-20.06}', '{45.1,45.1,45.08,45.08,45.08,45.08,45.08,45.1}', '{-20.08,-20.06,-20.08,-20.06,-20.04,-20.04,-20.02,-20.02}', '{45.11,45.11,45.1,45.1,45.082,45.1,45.11,45.11}');

INSERT INTO hwstore.turn_rows VALUES
	(134, 'Infinity', 1, 0, '{12,35}', '{134}'),
	(123, 'Infinity', 1, 0, '{7,8,34}', '{123,124}'),
	(124, 'Infinity', 1, 1, '{7,8,34}', '{123,124}'),
	(309, 'Infinity', 1, 0, '{5,6}', '{309}'),
	(309, 'Infinity', 1, 0, '{6,5}', '{309}'),
	(123, 'Infinity', 7, 0, '{7,8,34}', '{123,124}'),
	(124, 'Infinity', 7, 1, '{7,8,34}', '{123,124}'),
	(309, 'Infinity', 7, 0, '{5,6}', '{309}'),
	(309, 'Infinity', 7, 0, '{6,5}', '{309}'),
	(134, 12.25, 7, 0, '{12,13}', '{134}'),
	(134, 'Infinity', 8, 0, '{11,34}', '{134}'),
	(123, 'Infinity', 8, 0, '{6,7,33}', '{123,124}'),
	(124, 'Infinity', 8, 1, '{6,7,33}', '{123,124}'),
	(2, 7.5, 9, 0, '{1,2}', '{2}'),
	(1, 'Infinity', 9, 0, '{4,1,5}', '{1,2}'),
	(2, 'Infinity', 9, 1, '{4,1,5}', '{1,2}'),
	(3, 1.5, 10, 0, '{2,8}', '{3}');

INSERT INTO hwstore.vertex_rows VALUES
	(111, -19.99719, 45.00181, 1, NULL),
	(112, -19.994075, 45.001834, 1, NULL),
	(113, -19.991312, 45.001953, 1, NULL),
	(114, -19.987699, 45.002144, 1, NULL),
	(115, -19.984809, 45.001867, 1, NULL),
	(121, -19.996974, 45.003893, 1, NULL),
	(122, -19.994236, 45.003811, 1, NULL),
	(123, -19.991206, 45.004205, 1, NULL),
	(124, -19.987763, 45.004147, 1, NULL),
	(125, -19.984784, 45.003853, 1, NULL),
	(131, -19.997137, 45.006061, 1, NULL),
	(132, -19.993833, 45.00617, 1, NULL),
	(134, -19.987726, 45.005802, 1, NULL),
	(135, -19.984924, 45.006082, 1, NULL),
	(141, -19.996996, 45.007845, 1, NULL),
	(142, -19.994019, 45.007803, 1, NULL),
	(143, -19.990687, 45.008175, 1, NULL),
	(144, -19.987966, 45.007904, 1, NULL),
	(145, -19.984706, 45.008035, 1, NULL),
	(151, -19.996725, 45.010167, 1, NULL),
	(152, -19.993994, 45.009959, 1, NULL),
	(153, -19.990929, 45.009967, 1, NULL),
	(154, -19.988244, 45.009906, 1, NULL),
	(155, -19.984775, 45.009781, 1, NULL),
	(201, -19.9904, 45.006, 1, NULL),
	(203, -19.991, 45.0064, 1, NULL),
	(205, -19.9916, 45.006, 1, NULL),
	(207, -19.991, 45.0056, 1, NULL),
	(309, -19.9955, 45.0041, 1, NULL),
	(311, -19.9808, 45.0104, 1, NULL),
	(313, -19.979, 45.002, 1, NULL),
	(315, -19.976, 45.0024, 1, NULL),
	(318, -19.9802, 45.0068, 1, NULL),
	(319, -19.9926, 45.0029, 1, NULL),
	(320, -19.9921, 45.0033, 1, NULL),
	(9001, -19.9995, 45.0105, 1, NULL),
	(4503599627370496, -20.1, 45.1, 2, 'Ash'),
	(4503599627370497, -20.08, 45.11, 2, 'Birch Hill'),
	(4503599627370498, -20.08, 45.08, 2, 'Dun''s Ford'),
	(4503599627370499, -20.06, 45.1, 2, 'Côte'),
	(4503599627370501, -20.02, 45.11, 2, 'Fen'),
	(4503599627370500, -20.045, 45.075, 2, 'Elm'),
	(4503599627370502, -20.11, 45.09, 2, 'Depot'),
	(1, NULL, NULL, 3, NULL),
	(2, NULL, NULL, 3, NULL),
	(3, NULL, NULL, 3, NULL),
	(4, NULL, NULL, 3, NULL),
	(5, NULL, NULL, 3, NULL),
	(6, NULL, NULL, 3, NULL),
	(7, NULL, NULL, 3, NULL),
	(8, NULL, NULL, 3, NULL),
	(9, NULL, NULL, 3, NULL),
	(10, NULL, NULL, 3, NULL),
	(11, NULL, NULL, 3, NULL),
	(12, NULL, NULL, 3, NULL),
	(13, NULL, NULL, 3, NULL),
	(14, NULL, NULL, 3, NULL),
	(15, NULL, NULL, 3, NULL),
	(16, NULL, NULL, 3, NULL),
	(1, NULL, NULL, 4, NULL),
	(2, NULL, NULL, 4, NULL),
	(3, NULL, NULL, 4, NULL),
	(4, NULL, NULL, 4, NULL),
	(5, NULL, NULL, 4, NULL),
	(6, NULL, NULL, 4, NULL),
	(7, NULL, NULL, 4, NULL),
	(8, NULL, NULL, 4, NULL),
	(9, NULL, NULL, 4, NULL),
	(10, NULL, NULL, 4, NULL),
	(11, NULL, NULL, 4, NULL),
	(12, NULL, NULL, 4, NULL),
	(13, NULL, NULL, 4, NULL),
	(14, NULL, NULL, 4, NULL),
	(15, NULL, NULL, 4, NULL),
	(16, NULL, NULL, 4, NULL),
	(9007199254740993, NULL, NULL, 3, NULL),
	(9007199254740993, NULL, NULL, 4, NULL),
	(1, NULL, NULL, 5, NULL),
	(2, NULL, NULL, 5, NULL),
	(3, NULL, NULL, 5, NULL),
	(4, NULL, NULL, 5, NULL),
	(5, NULL, NULL, 5, NULL),
	(6, NULL, NULL, 5, NULL),
	(7, NULL, NULL, 5, NULL),
	(8, NULL, NULL, 5, NULL),
	(9, NULL, NULL, 5, NULL),
	(10, NULL, NULL, 5, NULL),
	(11, NULL, NULL, 5, NULL),
	(12, NULL, NULL, 5, NULL),
	(13, NULL, NULL, 5, NULL),
	(14, NULL, NULL, 5, NULL),
	(15, NULL, NULL, 5, NULL),
	(16, NULL, NULL, 5, NULL),
	(111, -19.99719, 45.00181, 7, NULL),
	(112, -19.994075, 45.001834, 7, NULL),
	(113, -19.991312, 45.001953, 7, NULL),
	(114, -19.987699, 45.002144, 7, NULL),
	(115, -19.984809, 45.001867, 7, NULL),
	(121, -19.996974, 45.003893, 7, NULL),
	(122, -19.994236, 45.003811, 7, NULL),
	(123, -19.991206, 45.004205, 7, NULL),
	(124, -19.987763, 45.004147, 7, NULL),
	(125, -19.984784, 45.003853, 7, NULL),
	(131, -19.997137, 45.006061, 7, NULL),
	(132, -19.993833, 45.00617, 7, NULL),
	(134, -19.987726, 45.005802, 7, NULL),
	(135, -19.984924, 45.006082, 7, NULL),
	(142, -19.994019, 45.007803, 7, NULL),
	(143, -19.990687, 45.008175, 7, NULL),
	(144, -19.987966, 45.007904, 7, NULL),
	(145, -19.984706, 45.008035, 7, NULL),
	(151, -19.996725, 45.010167, 7, NULL),
	(152, -19.993994, 45.009959, 7, NULL),
	(153, -19.990929, 45.009967, 7, NULL),
	(154, -19.988244, 45.009906, 7, NULL),
	(155, -19.984775, 45.009781, 7, NULL),
	(201, -19.9904, 45.006, 7, NULL),
	(203, -19.991, 45.0064, 7, NULL),
	(205, -19.9916, 45.006, 7, NULL),
	(141, -19.9971, 45.0079, 7, NULL),
	(207, -19.991, 45.0056, 7, NULL),
	(309, -19.9955, 45.0041, 7, NULL),
	(311, -19.9808, 45.0104, 7, NULL),
	(313, -19.979, 45.002, 7, NULL),
	(315, -19.976, 45.0024, 7, NULL),
	(318, -19.9802, 45.0068, 7, NULL),
	(319, -19.9926, 45.0029, 7, NULL),
	(320, -19.9921, 45.0033, 7, NULL),
	(9001, -19.9995, 45.0105, 7, NULL),
	(111, -19.99719, 45.00181, 8, NULL),
	(112, -19.994075, 45.001834, 8, NULL),
	(113, -19.991312, 45.001953, 8, NULL),
	(114, -19.987699, 45.002144, 8, NULL),
	(115, -19.984809, 45.001867, 8, NULL),
	(121, -19.996974, 45.003893, 8, NULL),
	(122, -19.994236, 45.003811, 8, NULL),
	(123, -19.991206, 45.004205, 8, NULL),
	(124, -19.987763, 45.004147, 8, NULL),
	(125, -19.984784, 45.003853, 8, NULL),
	(131, -19.997137, 45.006061, 8, NULL),
	(132, -19.993833, 45.00617, 8, NULL),
	(134, -19.987726, 45.005802, 8, NULL),
	(135, -19.984924, 45.006082, 8, NULL),
	(141, -19.996996, 45.007845, 8, NULL),
	(142, -19.994019, 45.007803, 8, NULL),
	(143, -19.990687, 45.008175, 8, NULL),
	(144, -19.987966, 45.007904, 8, NULL),
	(145, -19.984706, 45.008035, 8, NULL),
	(151, -19.996725, 45.010167, 8, NULL),
	(152, -19.993994, 45.009959, 8, NULL),
	(153, -19.990929, 45.009967, 8, NULL),
	(154, -19.988244, 45.009906, 8, NULL),
	(155, -19.984775, 45.009781, 8, NULL),
	(201, -19.9904, 45.006, 8, NULL),
	(203, -19.991, 45.0064, 8, NULL),
	(205, -19.9916, 45.006, 8, NULL),
	(207, -19.991, 45.0056, 8, NULL),
	(311, -19.9808, 45.0104, 8, NULL),
	(313, -19.979, 45.002, 8, NULL),
	(315, -19.976, 45.0024, 8, NULL),
	(318, -19.9802, 45.0068, 8, NULL),
	(319, -19.9926, 45.0029, 8, NULL),
	(320, -19.9921, 45.0033, 8, NULL),
	(1, 500000, 5000000, 9, NULL),
	(2, 500400, 5000000, 9, NULL),
	(3, 500400, 5000300, 9, NULL),
	(4, 500000, 5000300, 9, NULL),
	(5, 500900, 5000100, 9, NULL),
	(1, -20.1, 45.1, 10, NULL),
	(2, -20.08, 45.11, 10, NULL),
	(3, -20.06, 45.1, 10, NULL),
	(4, -20.08, 45.08, 10, NULL),
	(5, -20.04, 45.08, 10, NULL),
	(6, -20.02, 45.11, 10, NULL);

INSERT INTO public.lanes VALUES
	(2, 2, 3, 3.1, false, 'LINESTRING (-20.08 45.11, -20.070 45.107, -20.06 45.1)', 3140, 'Hill Road'),
	(3, 1, 4, 5.7, true, 'LINESTRING (-20.1 45.1, -20.090 45.092, -20.08 45.08)', 3210, 'Ford Lane'),
	(4, 4, 3, 2.3, false, 'LINESTRING (-20.08 45.08, -20.070 45.092, -20.06 45.1)', 3280, 'Old Road'),
	(5, 4, 5, 9.4, false, 'LINESTRING (-20.08 45.08, -20.060 45.082, -20.04 45.08)', 3350, 'Elm Walk'),
	(6, 3, 5, 1.65, false, 'LINESTRING (-20.06 45.1, -20.050 45.092, -20.04 45.08)', 3420, 'Côte Way'),
	(7, 5, 6, 31.5, false, 'LINESTRING (-20.04 45.08, -20.030 45.097, -20.02 45.11)', 3490, 'Causeway'),
	(8, 3, 6, 12.05, false, 'LINESTRING (-20.06 45.1, -20.040 45.107, -20.02 45.11)', 3560, 'Ferry'),
	(1, 1, 2, 3.75, false, 'LINESTRING (-20.1 45.1, -20.090 45.107, -20.08 45.11)', 2500, 'Oak Lane');

INSERT INTO public.ways VALUES
	(2, 2, 3, 4.658, 12.325),
	(3, 3, 4, 13.495, 1.313),
	(4, 5, 6, 1.056, 32.555),
	(5, 6, 7, 2.941, -1),
	(6, 7, 8, 2.65, 62.851),
	(7, 9, 10, 7.069, 32.419),
	(8, 10, 11, 7.251, 14.265),
	(9, 11, 12, 1.871, 14.018),
	(10, 13, 14, 36.97, -1),
	(11, 14, 15, 8.81, 21.819),
	(13, 1, 5, 23.415, 11.685),
	(14, 2, 6, 3.501, 1.138),
	(15, 3, 7, 36.585, -1),
	(16, 4, 8, 7.143, 19.876),
	(17, 5, 9, 38.663, 19.492),
	(18, 6, 10, 46.097, 5.169),
	(19, 7, 11, 27.963, 6.354),
	(20, 8, 12, 48.96, -1),
	(21, 9, 13, 38.672, 1.5),
	(22, 10, 14, 1.76, 2.466),
	(23, 11, 15, 55.441, 6.135),
	(24, 12, 16, 13.547, 3.497),
	(90, 1, 16, NULL, NULL),
	(1, 1, 2, 0.5, 9.616),
	(91, 16, 17, 2.25, 2.75);

SELECT pg_catalog.setval('hwstore.fault_rows_id_seq', 1, true);

SELECT pg_catalog.setval('hwstore.graph_rows_id_seq', 10, true);

ALTER TABLE ONLY hwstore.change_rows
    ADD CONSTRAINT change_rows_pkey PRIMARY KEY (graph_id, revision);

ALTER TABLE ONLY hwstore.edge_rows
    ADD CONSTRAINT edge_rows_pkey PRIMARY KEY (graph_id, id);

ALTER TABLE ONLY hwstore.edited_turn_rows
    ADD CONSTRAINT edited_turn_rows_pkey PRIMARY KEY (graph_id, path, junctions);

ALTER TABLE ONLY hwstore.fault_rows
    ADD CONSTRAINT fault_rows_pkey PRIMARY KEY (id);

ALTER TABLE ONLY hwstore.following_rows
    ADD CONSTRAINT following_rows_pkey PRIMARY KEY (graph_id);

ALTER TABLE ONLY hwstore.graph_rows
    ADD CONSTRAINT graph_rows_name_key UNIQUE (name);

ALTER TABLE ONLY hwstore.graph_rows
    ADD CONSTRAINT graph_rows_pkey PRIMARY KEY (id);

ALTER TABLE ONLY hwstore.hierarchy_rows
    ADD CONSTRAINT hierarchy_rows_pkey PRIMARY KEY (graph_id, vertex);

ALTER TABLE ONLY hwstore.node_rows
    ADD CONSTRAINT node_rows_pkey PRIMARY KEY (graph_id, id);

ALTER TABLE ONLY hwstore.queue_rows
    ADD CONSTRAINT queue_rows_pkey PRIMARY KEY (graph_id, id);

ALTER TABLE ONLY hwstore.removed_edge_rows
    ADD CONSTRAINT removed_edge_rows_pkey PRIMARY KEY (graph_id, id);

ALTER TABLE ONLY hwstore.schema_version
    ADD CONSTRAINT schema_version_pkc PRIMARY KEY (version_num);

ALTER TABLE ONLY hwstore.tile_rows
    ADD CONSTRAINT tile_rows_pkey PRIMARY KEY (graph_id, level, y, x);

ALTER TABLE ONLY hwstore.turn_rows
    ADD CONSTRAINT turn_rows_pkey PRIMARY KEY (graph_id, vertex, step, path);

ALTER TABLE ONLY hwstore.vertex_rows
    ADD CONSTRAINT vertex_rows_pkey PRIMARY KEY (graph_id, id);

ALTER TABLE ONLY public.lanes
    ADD CONSTRAINT lanes_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.ways
    ADD CONSTRAINT ways_pkey PRIMARY KEY (gid);

CREATE UNIQUE INDEX edge_rows_name ON hwstore.edge_rows USING btree (name, graph_id) WHERE (name IS NOT NULL);

CREATE INDEX edge_rows_osm_nodes ON hwstore.edge_rows USING gin (osm_nodes) WITH (fastupdate=off) WHERE (osm_nodes IS NOT NULL);

CREATE INDEX edge_rows_source ON hwstore.edge_rows USING btree (source, graph_id);

CREATE INDEX edge_rows_target ON hwstore.edge_rows USING btree (target, graph_id);

CREATE INDEX edge_rows_way ON hwstore.edge_rows USING btree (way_id, graph_id) WHERE (way_id IS NOT NULL);

CREATE INDEX fault_rows_edge ON hwstore.fault_rows USING btree (graph_id, edge);

CREATE INDEX node_rows_vertex ON hwstore.node_rows USING btree (vertex, graph_id);

CREATE UNIQUE INDEX vertex_rows_name ON hwstore.vertex_rows USING btree (name, graph_id) WHERE (name IS NOT NULL);

CREATE INDEX vertex_rows_position ON hwstore.vertex_rows USING btree (floor((y * (100)::double precision)), graph_id, x) WHERE (x IS NOT NULL);

CREATE TRIGGER hwstore_10_rows AFTER INSERT OR DELETE OR UPDATE ON public.lanes FOR EACH ROW EXECUTE FUNCTION hwstore.queue_changes_10();

ALTER TABLE public.lanes ENABLE ALWAYS TRIGGER hwstore_10_rows;

CREATE TRIGGER hwstore_10_truncate AFTER TRUNCATE ON public.lanes FOR EACH STATEMENT EXECUTE FUNCTION hwstore.queue_changes_10();

ALTER TABLE public.lanes ENABLE ALWAYS TRIGGER hwstore_10_truncate;

CREATE TRIGGER hwstore_5_rows AFTER INSERT OR DELETE OR UPDATE ON public.ways FOR EACH ROW EXECUTE FUNCTION hwstore.queue_changes_5();

ALTER TABLE public.ways ENABLE ALWAYS TRIGGER hwstore_5_rows;

CREATE TRIGGER hwstore_5_truncate AFTER TRUNCATE ON public.ways FOR EACH STATEMENT EXECUTE FUNCTION hwstore.queue_changes_5();

ALTER TABLE public.ways ENABLE ALWAYS TRIGGER hwstore_5_truncate;

ALTER TABLE ONLY hwstore.change_rows
    ADD CONSTRAINT change_rows_graph_id_fkey FOREIGN KEY (graph_id) REFERENCES hwstore.graph_rows(id) ON DELETE CASCADE;

ALTER TABLE ONLY hwstore.fault_rows
    ADD CONSTRAINT fault_rows_graph_id_fkey FOREIGN KEY (graph_id) REFERENCES hwstore.following_rows(graph_id) ON DELETE CASCADE;

ALTER TABLE ONLY hwstore.following_rows
    ADD CONSTRAINT following_rows_graph_id_fkey FOREIGN KEY (graph_id) REFERENCES hwstore.graph_rows(id) ON DELETE CASCADE;
