-- A route between two places, with its partly used first and last edges.

-- The arrays have an entry for each edge, in the order of travel.
CREATE TYPE hwstore._leg AS (
    ticks bigint,  -- NULL if there is no route
    edges bigint[],
    forwards boolean[],
    turn_costs float8[],
    -- Where it begins on its first edge and ends on its last, from the edge's source.
    start_fraction float8,
    end_fraction float8
);

-- Each place is a vertex, or else a spot.
CREATE OR REPLACE FUNCTION hwstore._leg_between(
    graph hwstore.graph_rows, start_vertex bigint, start hwstore._spot, end_vertex bigint, finish hwstore._spot
) RETURNS hwstore._leg
LANGUAGE plpgsql STABLE PARALLEL SAFE SET enable_sort = off AS $$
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

-- A leg's metres, which are NULL unless all of its edges know theirs, and its line from spot to spot.
CREATE OR REPLACE FUNCTION hwstore._trace(
    graph hwstore.graph_rows, leg hwstore._leg, start hwstore._spot, finish hwstore._spot,
    OUT metres float8, OUT line float8[]
)
LANGUAGE plpgsql STABLE PARALLEL SAFE SET enable_sort = off AS $$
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
