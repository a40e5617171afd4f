-- The funnel: a search from each end that only ever uses the arcs of a node's top level.
--
-- A statement costs as much as a hundred simple expressions, so a search has no heap. It goes in rounds,
-- each of which reads the rows of a whole band of distances. A node that is reached more cheaply later is
-- expanded again.

-- The arrays go by slot, which numbers the nodes as they are reached. A node has a slot for each side.
CREATE TYPE hwstore._search AS (
    nodes bigint[],
    lengths bigint[],
    parents integer[],  -- NULL for a seed
    best bigint,  -- the shortest way between the two sides, or NULL
    up integer,  -- the slots at which they meet on it
    down integer
);

-- A hash table for the searches: from a node's bucket to the first slot of a chain, or 0. The remainder of a
-- negative id is negative, and each side has its own buckets.
CREATE OR REPLACE FUNCTION hwstore._no_buckets(modulus integer, sides integer) RETURNS integer[]
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN array_fill(0, ARRAY[2 * sides * modulus], ARRAY[-modulus]);

-- Never a multiple of 2, 3 or 5, by which ids often step.
CREATE OR REPLACE FUNCTION hwstore._next_modulus(modulus integer) RETURNS integer
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN greatest(3 * modulus + 10, 1021);

-- With both sides it stops at their best meeting. With NULL for one, it gives the other's whole search space.
CREATE OR REPLACE FUNCTION hwstore._funnel(graph hwstore.graph_rows, starts hwstore._seeds, ends hwstore._seeds)
RETURNS hwstore._search
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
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

-- The nodes on the way up one search and down the other, from the slots at which they meet.
CREATE OR REPLACE FUNCTION hwstore._packed_path(
    up hwstore._search, up_slot integer, down hwstore._search, down_slot integer
) RETURNS bigint[]
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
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
