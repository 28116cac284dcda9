-- name: between
SELECT c.scan_id, c.path, c.kind, c.old_descriptor_id, c.new_descriptor_id
FROM scan n
JOIN scan_change c ON c.scan_id = n.scan_id
WHERE n.source_id = ? AND n.scan_id > ? AND n.scan_id <= ? AND n.status = 'published'
ORDER BY n.scan_id;

-- name: alias-context
SELECT alias_machine_sid, alias_domain_sid, alias_forest_sid FROM scan WHERE scan_id = ?;

-- name: enabled-or-disabled
-- The later version is new since the earlier load, which leaves few rows to join.
SELECT DISTINCT t.sid, t.name,
       CASE WHEN earlier.is_enabled <> later.is_enabled THEN CASE WHEN later.is_enabled THEN 'enabled' ELSE 'disabled' END
            WHEN later.is_expired THEN 'expired' ELSE 'renewed' END AS status
FROM directory d
JOIN directory_principal later ON later.directory_id = d.directory_id
 AND later.valid_from > GREATEST(:from, d.first_load_id) AND later.valid_from <= :to
 AND (later.valid_to IS NULL OR later.valid_to > :to)
JOIN directory_principal earlier ON earlier.trustee_id = later.trustee_id AND earlier.directory_id = d.directory_id
 AND earlier.valid_from <= GREATEST(:from, d.first_load_id) AND earlier.valid_to > GREATEST(:from, d.first_load_id)
JOIN trustee t ON t.trustee_id = later.trustee_id
WHERE (d.source_id IS NULL OR d.source_id = :source)
  AND (earlier.is_enabled <> later.is_enabled OR earlier.is_expired <> later.is_expired)
ORDER BY t.name;
