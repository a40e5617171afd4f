-- name: named
-- A name is first taken as it is spelled, with or without its schema.
SELECT class.oid
FROM pg_class AS class JOIN pg_namespace AS schema ON schema.oid = class.relnamespace
WHERE class.relname::text = %(name)s::text AND pg_table_is_visible(class.oid)
   OR schema.nspname || '.' || class.relname = %(name)s::text
ORDER BY class.relname::text = %(name)s::text DESC
LIMIT 1

-- name: table_name
-- Not a statement: a table with its schema, quoted only where that is needed, whatever quote_all_identifiers says.
(
    SELECT string_agg(CASE
        WHEN part !~ '^[a-z_][a-z0-9_]*$' THEN quote_ident(part)
        WHEN current_setting('quote_all_identifiers') = 'off' THEN quote_ident(part)
        WHEN part IN (SELECT word FROM pg_get_keywords() WHERE catcode <> 'U') THEN quote_ident(part)
        ELSE part
    END, '.' ORDER BY place)
    FROM (VALUES (1, nspname::text), (2, relname::text)) AS parts (place, part)
)

-- name: carriers
-- The trigger marks the table, since it stays with it through a rename, and through a dump and restore.
-- Anyone can put it on a table of their own, so the owner must be trusted by us or by the followed table's.
WITH carriers AS (
    SELECT tgrelid, relowner, relpersistence, proowner, trigger.oid = %(trigger)s::bigint::oid AS has_trigger,
           {table_name} AS name
    FROM pg_proc AS function
    JOIN pg_trigger AS trigger ON tgfoid = function.oid AND tgparentid = 0 AND tgtype & 1 = 1
    JOIN pg_class AS class ON class.oid = tgrelid
    JOIN pg_namespace AS schema ON schema.oid = relnamespace
    WHERE function.oid = to_regprocedure(%(function)s)
), judged AS (
    SELECT *, has_trigger OR name = %(name)s::text AS is_known FROM carriers
)
SELECT tgrelid, name, is_known FROM judged AS carrier
WHERE is_known OR relpersistence <> 't' AND (
    pg_has_role(relowner, proowner, 'USAGE')
    OR EXISTS (SELECT FROM judged WHERE is_known AND pg_has_role(carrier.relowner, relowner, 'USAGE'))
)
ORDER BY has_trigger DESC, name

-- name: describe
-- Reads only catalogs, so it needs no right on the table and waits for no lock on it.
-- The layout changes with whatever can alter rows and fire no trigger: a rewrite, a partition that comes,
-- goes or is truncated, a new column, a trigger that was disabled for a while, a restore.
-- Its first part is raised when rows come to be read differently, so that stored graphs are compared once.
WITH RECURSIVE tree (oid) AS (
    SELECT %(table)s::oid
    UNION
    SELECT inhrelid FROM pg_inherits JOIN tree ON inhparent = tree.oid WHERE NOT inhdetachpending
), parts AS (
    SELECT class.oid, relkind, relpersistence, relispartition, relfilenode,
           trigger.oid AS trigger_oid, trigger.xmin AS trigger_version, tgenabled
    FROM tree JOIN pg_class AS class USING (oid)
    LEFT JOIN pg_trigger AS trigger
        ON tgrelid = class.oid AND tgfoid = to_regprocedure(%(function)s) AND tgtype & 1 = 1
), columns AS (
    SELECT attnum, attname::text, attgenerated, {type_name} AS type
    FROM pg_attribute JOIN pg_type ON pg_type.oid = atttypid, coalesce(nullif(typbasetype, 0), atttypid) AS type_oid
    WHERE attrelid = %(table)s::oid AND attnum > 0 AND NOT attisdropped
)
SELECT {table_name},
       ARRAY[nspname, relname]::text[],
       pg_has_role(relowner, 'USAGE'),
       ARRAY(SELECT attname FROM columns ORDER BY attnum),
       ARRAY(SELECT CASE attgenerated WHEN 'v' THEN 'virtual ' ELSE '' END || type FROM columns ORDER BY attnum),
       ARRAY(SELECT attnum FROM columns ORDER BY attnum),
       (SELECT min(trigger_oid::bigint) FROM parts WHERE oid = class.oid),
       NOT EXISTS (SELECT FROM parts WHERE relkind = 'r' AND coalesce(tgenabled, 'D') NOT IN ('O', 'A')),
       CASE
           WHEN relkind IN ('v', 'm') THEN 'is a view'
           WHEN relkind NOT IN ('r', 'p', 'f') THEN 'is not a table'
           WHEN EXISTS (SELECT FROM parts WHERE relkind = 'f') THEN 'has rows in a foreign table'
           WHEN EXISTS (SELECT FROM parts WHERE relpersistence <> 'p') THEN 'is unlogged or temporary'
           WHEN EXISTS (SELECT FROM parts WHERE oid <> class.oid AND NOT relispartition)
               THEN 'has tables that inherit from it'
       END,
       encode(sha256(textsend(concat(
           2, nspname, relname,
           ARRAY(SELECT parts::text FROM parts ORDER BY oid),
           ARRAY(SELECT columns::text FROM columns ORDER BY attnum)
       ))), 'hex')
FROM pg_class AS class JOIN pg_namespace ON pg_namespace.oid = relnamespace
WHERE class.oid = %(table)s::oid

-- name: rights
SELECT has_table_privilege(%(table)s::oid, 'SELECT') AND has_table_privilege(%(table)s::oid, 'TRIGGER'),
       row_security_active(%(table)s::oid)

-- name: function_body
-- Queues the ids of a changed row. A NULL asks the follower to compare the whole table.
DECLARE
    old_id bigint;
    new_id bigint;
    root CONSTANT regclass := coalesce(pg_partition_root(TG_RELID), TG_RELID::regclass);
    likeness integer := (root::oid = '{oid}')::integer + (parse_ident(root::text) = ARRAY[{name_parts}])::integer;
BEGIN
    -- Anyone can put this on a table, whose types could bring casts that would run with our rights. So rows are
    -- read only from the table with this oid and this name. One that has either, as after a rename or a
    -- restore, can only ask for a comparison.
    IF likeness < 2 THEN
        SELECT max((relid::oid = '{oid}')::integer + (parse_ident(relid::text) = ARRAY[{name_parts}])::integer)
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
            IF TG_OP = 'UPDATE' AND ({old_values}) IS NOT DISTINCT FROM ({new_values}) THEN
                RETURN NULL;
            END IF;
            old_id := CASE WHEN OLD.{id} = OLD.{id}::bigint THEN OLD.{id}::bigint END;
            new_id := CASE WHEN NEW.{id} = NEW.{id}::bigint THEN NEW.{id}::bigint END;
        EXCEPTION WHEN OTHERS THEN
            -- A column was renamed, dropped or given another type. The write must not fail for that.
            old_id := NULL;
            new_id := NULL;
        END;
    END IF;
    IF TG_OP <> 'INSERT' THEN
        INSERT INTO hwstore.queue_rows (graph_id, edge) VALUES ({graph}, old_id);
    END IF;
    IF TG_OP = 'INSERT' OR TG_OP = 'UPDATE' AND new_id IS DISTINCT FROM old_id THEN
        INSERT INTO hwstore.queue_rows (graph_id, edge) VALUES ({graph}, new_id);
    END IF;
    RETURN NULL;
END

-- name: function
-- It runs with its owner's rights, so that writers need none on the schema. Whoever comes to own the table
-- must be able to execute it, or could not add a partition.
CREATE OR REPLACE FUNCTION {function} RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS {body};
GRANT EXECUTE ON FUNCTION {function} TO PUBLIC

-- name: triggers
-- For each row, because a statement's trigger would miss writes that go straight to a partition.
CREATE OR REPLACE TRIGGER hwstore_{graph}_rows AFTER INSERT OR UPDATE OR DELETE ON {table}
FOR EACH ROW EXECUTE FUNCTION {function};
CREATE OR REPLACE TRIGGER hwstore_{graph}_truncate AFTER TRUNCATE ON {table}
FOR EACH STATEMENT EXECUTE FUNCTION {function}

-- name: fire_always
-- Also for logical replication, and for loaders that set session_replication_role.
ALTER TABLE {table} ENABLE ALWAYS TRIGGER hwstore_{graph}_rows, ENABLE ALWAYS TRIGGER hwstore_{graph}_truncate
