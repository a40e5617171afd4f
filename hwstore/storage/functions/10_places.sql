-- From a spot to the edges that it lies on, and from there to nodes. docs/storage.md gives the rules.

-- A place inside one edge. A share is the part of a direction's cost that lies between the source and the place.
CREATE TYPE hwstore._foothold AS (
    edge bigint, fraction float8, source bigint, target bigint, metres float8,
    forward float8, backward float8, forward_share float8, backward_share float8
);

-- Either a vertex, or a foothold on a spot's own edge and perhaps one on its twin.
CREATE TYPE hwstore._place AS (vertex bigint, footholds hwstore._foothold[]);

-- `speeds` has those of both directions, and `base` is this one's cost without them.
CREATE OR REPLACE FUNCTION hwstore._cost_share(
    geographic boolean, line float8[], speeds float8[], is_forward boolean, base float8, fraction float8
) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
    segments CONSTANT integer := cardinality(line) / 2 - 1;
    along float8[];
    length float8;
    weight float8;
    before float8 := 0;
    total float8 := 0;
BEGIN
    IF (cardinality(speeds) = 2 * segments) IS NOT TRUE THEN
        RETURN fraction;
    END IF;
    speeds := CASE WHEN is_forward THEN speeds[:segments] ELSE speeds[segments + 1:] END;
    IF -1 = ALL (speeds) THEN
        RETURN fraction;
    END IF;
    along := hwstore._along(geographic, line);
    FOR k IN 1 .. segments LOOP
        length := along[k + 1] - along[k];
        CONTINUE WHEN length = 0;
        weight := CASE WHEN speeds[k] = -1 AND base >= 0 THEN base * length / along[segments + 1]
                       WHEN speeds[k] > 0 THEN 3.6 * length / speeds[k]
                       ELSE 'Infinity' END;
        total := total + weight;
        before := before + weight * least(greatest((fraction * along[segments + 1] - along[k]) / length, 0), 1);
    END LOOP;
    RETURN CASE WHEN total > 0 AND total < 'Infinity' THEN before / total ELSE fraction END;
END
$$;

-- Callers set enable_sort = off, as for _edge_cost.
CREATE OR REPLACE FUNCTION hwstore._foothold_on(
    graph integer, directed boolean, geographic boolean, edge bigint, fraction float8
) RETURNS SETOF hwstore._foothold
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT edge, fraction, source, target, metres, forward, backward,
           CASE WHEN speeds IS NULL THEN fraction
                ELSE hwstore._cost_share(geographic, line, speeds, true, forward_base, fraction) END,
           CASE WHEN speeds IS NULL THEN fraction
                ELSE hwstore._cost_share(geographic, line, speeds, false, backward_base, fraction) END
    FROM hwstore._road(graph, directed, edge);
END;

-- The same place on the cheapest edge that has the same line and is open just in the direction that this one lacks.
CREATE OR REPLACE FUNCTION hwstore._on_twin(graph hwstore.graph_rows, own hwstore._foothold)
RETURNS hwstore._foothold
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    twin hwstore._foothold;
BEGIN
    SELECT foothold.* INTO twin
    FROM (
        SELECT parallel.id, is_reversed, cost
        FROM (VALUES (false, own.source, own.target), (true, own.target, own.source))
                 AS sides (is_reversed, first, last),
             hwstore._edges_from(graph.id, first) AS parallel,
             hwstore._road(graph.id, graph.directed, parallel.id) AS road,
             LATERAL (
                 SELECT CASE WHEN is_reversed = (own.forward < 'Infinity') THEN forward ELSE backward END AS cost
             ) AS lacking
        WHERE parallel.target = last AND parallel.id <> own.edge AND cost < 'Infinity'
          AND greatest(forward, backward) = 'Infinity'
          AND CASE WHEN is_reversed THEN hwstore._reversed(road.line) ELSE road.line END
              = (SELECT line FROM hwstore._road(graph.id, graph.directed, own.edge))
        ORDER BY cost, parallel.id, is_reversed
        LIMIT 1
    ) AS cheapest, hwstore._foothold_on(
        graph.id, graph.directed, graph.geographic, cheapest.id,
        CASE WHEN is_reversed THEN 1 - own.fraction ELSE own.fraction END
    ) AS foothold;
    RETURN twin;
END
$$;

CREATE OR REPLACE FUNCTION hwstore._place_of(graph hwstore.graph_rows, spot hwstore._spot) RETURNS hwstore._place
LANGUAGE plpgsql STABLE PARALLEL SAFE SET enable_sort = off AS $$
DECLARE
    own hwstore._foothold;
    twin hwstore._foothold;
BEGIN
    SELECT * INTO own
    FROM hwstore._foothold_on(graph.id, graph.directed, graph.geographic, spot.edge, spot.fraction);
    IF own.fraction IN (0, 1) THEN
        RETURN ROW(CASE own.fraction WHEN 0 THEN own.source ELSE own.target END, NULL::hwstore._foothold[]);
    ELSIF (own.forward < 'Infinity') <> (own.backward < 'Infinity') THEN
        twin := hwstore._on_twin(graph, own);
    END IF;
    RETURN ROW(NULL::bigint, CASE WHEN twin.edge IS NULL THEN ARRAY[own] ELSE ARRAY[own, twin] END);
END
$$;

-- The seeds of a route that starts or ends at a place. Unless that is a vertex, each has the edge and the
-- direction in which the route uses it, the place's fraction of that edge, and the cost of turning onto it.
CREATE TYPE hwstore._approaches AS (
    seeds hwstore._seeds, edges bigint[], forwards boolean[], fractions float8[], turn_costs float8[]
);

CREATE OR REPLACE FUNCTION hwstore._approach(graph hwstore.graph_rows, place hwstore._place, is_start boolean)
RETURNS hwstore._approaches
LANGUAGE plpgsql STABLE PARALLEL SAFE SET enable_sort = off AS $$
DECLARE
    approaches hwstore._approaches;
BEGIN
    IF place.vertex IS NOT NULL THEN
        approaches.seeds := CASE WHEN is_start THEN hwstore._start_at(place.vertex)
                                 ELSE hwstore._end_at(graph, place.vertex) END;
        RETURN approaches;
    END IF;
    SELECT ROW(array_agg(node), array_agg(length), array_agg(metres))::hwstore._seeds,
           array_agg(edge), array_agg(is_forward), array_agg(fraction), array_agg(turn_cost)
    INTO approaches
    FROM (
        -- The directions of a loop, or of twins, may have the same node.
        SELECT DISTINCT ON (1) coalesce(split.id, junction) AS node, edge, is_forward, fraction, turn_cost,
               round((turn_cost + cost_part * cost) * graph.ticks_per_cost)::bigint AS length,
               line_part * metres AS metres
        FROM unnest(place.footholds) WITH ORDINALITY AS foothold
        CROSS JOIN LATERAL (
            VALUES (true, forward, forward_share), (false, backward, backward_share)
        ) AS directions (is_forward, cost, share)
        CROSS JOIN LATERAL (
            SELECT CASE WHEN is_forward = is_start THEN target ELSE source END AS junction,
                   CASE WHEN is_forward = is_start THEN 1 - share ELSE share END AS cost_part,
                   CASE WHEN is_forward = is_start THEN 1 - fraction ELSE fraction END AS line_part
        ) AS part
        LEFT JOIN hwstore._nodes_of(graph.id, junction) AS split ON true
        CROSS JOIN LATERAL (
            SELECT CASE WHEN is_start THEN 0 ELSE hwstore._turn_cost(edge, exits, exit_costs) END AS turn_cost
        ) AS turning
        WHERE cost < 'Infinity' AND (split.id IS NULL OR edge = ANY (CASE WHEN is_start THEN starts ELSE exits END))
        ORDER BY 1, length, ordinality, NOT is_forward
    ) AS each_node;
    RETURN approaches;
END
$$;

-- The way between two footholds on one edge, if that is open.
CREATE OR REPLACE FUNCTION hwstore._direct(ticks_per_cost float8, start hwstore._foothold, finish hwstore._foothold)
RETURNS TABLE (ticks bigint, is_forward boolean)
LANGUAGE sql IMMUTABLE PARALLEL SAFE
BEGIN ATOMIC
    SELECT CASE WHEN is_still THEN 0 ELSE round(share * cost * ticks_per_cost)::bigint END, is_forward
    FROM (SELECT (start).fraction = (finish).fraction AS is_still) AS gap, LATERAL (
        SELECT (start).fraction < (finish).fraction OR is_still AND (start).forward < 'Infinity' AS is_forward
    ) AS direction, LATERAL (
        SELECT CASE WHEN is_forward THEN (start).forward ELSE (start).backward END AS cost,
               CASE WHEN is_forward THEN (finish).forward_share - (start).forward_share
                    ELSE (start).backward_share - (finish).backward_share END AS share
    ) AS part
    WHERE (start).edge = (finish).edge AND (is_still OR cost < 'Infinity');
END;
