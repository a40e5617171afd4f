-- This folder holds the current SQL functions and views. Its files, run in order in one transaction, bring
-- those of any earlier release up to date. After a change, scripts/freeze-functions copies them to a migration.
--
-- Public functions and views are only ever replaced, so that users' grants and dependent objects survive.
-- Private functions and types are made anew, apart from those that a public one names in its definition.

DO $$
DECLARE
    private record;
BEGIN
    FOR private IN
        SELECT 'FUNCTION' AS kind, oid::regprocedure::text AS name, oid FROM pg_proc
        -- _graph stays to show who may call private functions.
        WHERE pronamespace = 'hwstore'::regnamespace AND proname ~ '^_' AND proname <> '_graph'
        UNION ALL
        SELECT 'TYPE', reltype::regtype::text, oid FROM pg_class
        WHERE relnamespace = 'hwstore'::regnamespace AND relname ~ '^_' AND relkind = 'c'
        ORDER BY kind, oid DESC
    LOOP
        BEGIN
            EXECUTE format('DROP %s %s', private.kind, private.name);
        EXCEPTION WHEN dependent_objects_still_exist THEN
            NULL;
        END;
    END LOOP;

    -- For 15_rights.sql, which looks after all that is not in this list.
    PERFORM set_config('hwstore.kept_objects', ARRAY(
        SELECT oid FROM pg_proc WHERE pronamespace = 'hwstore'::regnamespace
        UNION ALL
        SELECT oid FROM pg_class WHERE relnamespace = 'hwstore'::regnamespace
    )::text, true);
END
$$;
