-- name: next-load
SELECT COALESCE(MAX(load_id), 0) + 1 FROM directory_load;

-- name: all
SELECT directory_id AS id, name, COALESCE(source_id, 0) AS source_id, domain_sid AS domain, is_name_given
FROM directory ORDER BY directory_id;

-- name: add
INSERT INTO directory (directory_id, name, source_id, domain_sid, first_load_id)
VALUES (:id, :name, :source, :domain, :load);

-- name: log
INSERT INTO directory_load (load_id, directory_id, inputs, principals, memberships, unresolved, rejected,
                            server_domain_sid, loaded_at)
VALUES (?, ?, ?, ?, ?, ?, ?, ?, CURRENT_TIMESTAMP);

-- name: end-principal
UPDATE directory_principal SET valid_to = ? WHERE trustee_id = ? AND directory_id = ? AND valid_to IS NULL;

-- name: end-link
UPDATE directory_link SET valid_to = ?
WHERE member_id = ? AND group_id + 0 = ? AND relation = ? AND directory_id = ? AND valid_to IS NULL;

-- name: set-details
UPDATE directory_principal
SET display_name = ?, mail = ?, department = ?, manager = ?, last_logon = ?, unused_since = ?, expires_on = ?,
    is_expired = ?
WHERE trustee_id = ? AND directory_id = ? AND valid_to IS NULL;

-- name: describe
UPDATE directory SET name = :name, is_name_given = :given, short_name = :short, is_short_name_guessed = :guessed
WHERE directory_id = :id;
