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
    origin CONSTANT hwstore._place := CASE WHEN start_vertex IS NULL THEN hwstore._place_of(graph, start)
                                           ELSE ROW(start_vertex, NULL)::hwstore._place END;
    destination CONSTANT hwstore._place := CASE WHEN end_vertex IS NULL THEN hwstore._place_of(graph, finish)
                                                ELSE ROW(end_vertex, NULL)::hwstore._place END;
    leaving hwstore._approaches;
    arriving hwstore._approaches;
    search hwstore._search;
    packed bigint[];
    first_seed integer;
    last_seed integer;
    is_charging boolean[];
    leg hwstore._leg;
BEGIN
    IF origin.vertex = destination.vertex THEN
        RETURN ROW(0, '{}', '{}', '{}', 0, 0)::hwstore._leg;
    END IF;
    leaving := hwstore._approach(graph, origin, true);
    arriving := hwstore._approach(graph, destination, false);
    search := hwstore._funnel(graph, leaving.seeds, arriving.seeds);

    SELECT direct.ticks, ARRAY[here.edge], ARRAY[is_forward], ARRAY[0::float8], here.fraction, there.fraction
    INTO leg
    FROM unnest(origin.footholds) AS here, unnest(destination.footholds) AS there,
         hwstore._direct(graph.ticks_per_cost, here, there) AS direct
    WHERE direct.ticks = least(direct.ticks, search.best)
    ORDER BY direct.ticks, here.edge <> start.edge
    LIMIT 1;
    IF FOUND OR search.best IS NULL THEN
        RETURN leg;
    END IF;

    leg.ticks := search.best;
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
    IF origin.vertex IS NULL AND (
        leg.edges[1] = leaving.edges[first_seed] AND leg.forwards[1] <> leaving.forwards[first_seed]
        AND NOT is_charging[1]
    ) IS NOT TRUE THEN
        leg.edges := leaving.edges[first_seed] || leg.edges;
        leg.forwards := leaving.forwards[first_seed] || leg.forwards;
        leg.turn_costs := 0::float8 || leg.turn_costs;
    END IF;
    IF destination.vertex IS NULL AND (
        cardinality(is_charging) > 1 AND leg.edges[cardinality(leg.edges)] = arriving.edges[last_seed]
        AND leg.forwards[cardinality(leg.edges)] <> arriving.forwards[last_seed]
        AND NOT is_charging[cardinality(is_charging)]
    ) IS NOT TRUE THEN
        leg.edges := leg.edges || arriving.edges[last_seed];
        leg.forwards := leg.forwards || arriving.forwards[last_seed];
        leg.turn_costs := leg.turn_costs || arriving.turn_costs[last_seed];
    END IF;
    leg.start_fraction := coalesce(leaving.fractions[first_seed], (NOT leg.forwards[1])::integer);
    leg.end_fraction := coalesce(arriving.fractions[last_seed], leg.forwards[cardinality(leg.edges)]::integer);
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
        SELECT road.metres, road.line, is_forward, number = cardinality(leg.edges) AS is_last,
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
