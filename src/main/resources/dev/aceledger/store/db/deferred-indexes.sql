-- PostgreSQL's indexes that no first load reads, as the migrations define them.

-- name: is-only-scan
SELECT NOT EXISTS (SELECT 1 FROM scan WHERE scan_id <> ? OR status = 'published');

-- name: give-up-soon
SET LOCAL lock_timeout = '1s';

-- name: drop
DROP INDEX IF EXISTS <index>;

-- name: lock
SELECT pg_advisory_xact_lock(hashtext(current_schema() || ' ' || ?));

-- name: is-missing
SELECT NOT EXISTS (SELECT 1 FROM pg_class WHERE relname = ?
                   AND relnamespace = (SELECT relnamespace FROM pg_class WHERE oid = CAST('source' AS regclass)));

-- name: sort-first
-- With this little memory, PostgreSQL sorts a hash index's entries by bucket before it adds them, which is faster.
SET LOCAL maintenance_work_mem = '16MB';

-- name: object_by_path
CREATE INDEX object_by_path ON object_version USING hash (path) WITH (fillfactor = 100);

-- name: object_by_folder
CREATE INDEX object_by_folder ON object_version (source_id, folder_id, kind);

-- name: object_by_descriptor
CREATE INDEX object_by_descriptor ON object_version (descriptor_id);

-- name: ace_by_acl
CREATE INDEX ace_by_acl ON ace (acl_id);

-- name: ace_by_trustee
CREATE INDEX ace_by_trustee ON ace (trustee_id);

-- name: access_rule_by_descriptor
CREATE INDEX access_rule_by_descriptor ON access_rule (descriptor_id);

-- name: access_rule_by_trustee
CREATE INDEX access_rule_by_trustee ON access_rule (trustee_id);

-- name: descriptor_acl_by_descriptor
CREATE INDEX descriptor_acl_by_descriptor ON descriptor_acl (descriptor_id);

-- name: descriptor_acl_by_acl
CREATE INDEX descriptor_acl_by_acl ON descriptor_acl (acl_id);

-- name: folder_by_parent
CREATE INDEX folder_by_parent ON folder (parent_id);

-- name: folder_by_key
CREATE INDEX folder_by_key ON folder USING hash (folder_key) WITH (fillfactor = 100);
