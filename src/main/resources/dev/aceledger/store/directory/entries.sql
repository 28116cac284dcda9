-- name: outlines
-- A directory that was first loaded later counts in its first state.
SELECT d.directory_id, d.source_id, l.load_id, l.principals, l.domain_sids, l.key_sids
FROM directory d
LEFT JOIN directory_load l ON l.load_id = (
    SELECT MAX(m.load_id) FROM directory_load m
    WHERE m.directory_id = d.directory_id AND m.load_id <= GREATEST(?, d.first_load_id));

-- name: principals
SELECT t.sid, p.* FROM trustee t
JOIN directory_principal p ON p.trustee_id = t.trustee_id
WHERE t.sid IN (:sids);

-- name: links-of-members
SELECT m.sid AS member_sid, g.sid AS group_sid, k.relation, k.directory_id, k.valid_from, k.valid_to
FROM trustee m
JOIN directory_link k ON k.member_id = m.trustee_id
JOIN trustee g ON g.trustee_id = k.group_id
WHERE m.sid IN (:sids);

-- name: members-in-domain
SELECT t.sid FROM trustee t WHERE t.sid LIKE ? AND EXISTS (SELECT 1 FROM directory_link k WHERE k.member_id = t.trustee_id);

-- name: links-to-groups
SELECT m.sid AS member_sid, g.sid AS group_sid, k.relation, k.directory_id, k.valid_from, k.valid_to
FROM trustee g
JOIN directory_link k ON k.group_id = g.trustee_id
JOIN trustee m ON m.trustee_id = k.member_id
WHERE g.sid IN (:sids);

-- name: links-to-old-sids
SELECT m.sid AS member_sid, g.sid AS group_sid, k.relation, k.directory_id, k.valid_from, k.valid_to
FROM trustee g
JOIN directory_link k ON k.group_id = g.trustee_id AND k.relation = 'sid-history'
JOIN trustee m ON m.trustee_id = k.member_id
WHERE g.sid IN (:sids);

-- name: named
SELECT t.sid FROM principal_name n JOIN trustee t ON t.trustee_id = n.trustee_id WHERE n.name_hash = ?;

-- name: exported-name
SELECT exported_name FROM trustee WHERE sid = ? AND exported_name IS NOT NULL;

-- name: directories
SELECT directory_id, source_id IS NOT NULL FROM directory;

-- name: set-outline
-- The directory has been the same since its last load up to the one that last changed anything.
UPDATE directory_load SET domain_sids = :domains, key_sids = :sids
WHERE directory_id = :id AND domain_sids IS NULL
  AND load_id >= (SELECT MAX(m.load_id) FROM directory_load m JOIN directory d ON d.directory_id = m.directory_id
                  WHERE d.directory_id = :id AND m.load_id <= GREATEST(:load, d.first_load_id));

-- name: all-names
SELECT trustee_id, name, upn, dn FROM directory_principal;

-- name: drop-names
DELETE FROM principal_name;
