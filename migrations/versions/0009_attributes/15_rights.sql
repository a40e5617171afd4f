-- Whoever could use the old functions and views can use the new ones, and nobody else: each new object gets
-- the rights of a model.

DO $$
DECLARE
    kept CONSTANT oid[] := current_setting('hwstore.kept_objects');
    added record;
    held record;
BEGIN
    FOR added IN
        SELECT 'FUNCTION ' || new.oid::regprocedure AS name,
               coalesce(model.proacl, acldefault('f', model.proowner)) AS rights
        FROM pg_proc AS new
        JOIN pg_proc AS model ON model.pronamespace = new.pronamespace
            AND model.proname = CASE WHEN new.proname ~ '^_' THEN '_graph' ELSE 'distance' END
        WHERE new.pronamespace = 'hwstore'::regnamespace AND new.oid <> ALL (kept) AND model.oid = ANY (kept)
        UNION ALL
        SELECT 'TABLE ' || new.oid::regclass, coalesce(model.relacl, acldefault('r', model.relowner))
        FROM pg_class AS new
        JOIN pg_class AS model ON model.relnamespace = new.relnamespace AND model.relname = 'edges'
        WHERE new.relnamespace = 'hwstore'::regnamespace AND new.oid <> ALL (kept) AND new.relkind = 'v'
    LOOP
        EXECUTE format('REVOKE ALL ON %s FROM PUBLIC', added.name);
        FOR held IN SELECT * FROM aclexplode(added.rights) LOOP
            EXECUTE format(
                'GRANT %s ON %s TO %s %s', held.privilege_type, added.name,
                CASE held.grantee WHEN 0 THEN 'PUBLIC' ELSE held.grantee::regrole::text END,
                CASE WHEN held.is_grantable THEN 'WITH GRANT OPTION' END
            );
        END LOOP;
    END LOOP;
END
$$;
