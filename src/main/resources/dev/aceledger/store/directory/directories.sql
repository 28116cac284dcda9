-- name: principals
SELECT d.source_id, p.trustee_id, t.sid, p.name, p.kind, p.is_enabled, p.upn, p.dn, p.group_scope, p.is_distribution,
       p.display_name, p.mail, p.department, p.manager, p.last_logon, p.unused_since, p.expires_on, p.is_expired
FROM directory d
JOIN directory_principal p ON p.directory_id = d.directory_id
     AND p.valid_from <= GREATEST(:load, d.first_load_id)
     AND (p.valid_to IS NULL OR p.valid_to > GREATEST(:load, d.first_load_id))
JOIN trustee t ON t.trustee_id = p.trustee_id
WHERE :only IN (0, d.directory_id) AND d.directory_id <> :except
ORDER BY p.valid_from, p.trustee_id;

-- name: links
SELECT d.source_id, k.member_id, k.group_id, k.relation
FROM directory d
JOIN directory_link k ON k.directory_id = d.directory_id
     AND k.valid_from <= GREATEST(:load, d.first_load_id)
     AND (k.valid_to IS NULL OR k.valid_to > GREATEST(:load, d.first_load_id))
WHERE :only IN (0, d.directory_id) AND d.directory_id <> :except;

-- name: has-others
SELECT EXISTS (SELECT 1 FROM directory WHERE directory_id <> ?);

-- name: sid
SELECT sid FROM trustee WHERE trustee_id = ?;

-- name: exported-names
-- A later row replaces an earlier one.
SELECT sid, exported_name, 1 AS turn FROM trustee WHERE exported_name IS NOT NULL
UNION ALL
SELECT sid, name, 2 FROM staged_name WHERE scan_id = ?
ORDER BY turn;

-- name: is-trustee
SELECT EXISTS (SELECT 1 FROM trustee WHERE sid = ?);

-- name: named-in-domain
SELECT t.sid FROM trustee t WHERE t.sid LIKE ? AND EXISTS (SELECT 1 FROM access_rule r WHERE r.trustee_id = t.trustee_id);

-- name: server-domains
SELECT d.source_id, l.server_domain_sid
FROM directory d
JOIN directory_load l ON l.load_id = (
    SELECT MAX(m.load_id) FROM directory_load m
    WHERE m.directory_id = d.directory_id AND m.load_id <= GREATEST(?, d.first_load_id))
WHERE l.server_domain_sid IS NOT NULL;

-- name: other-names
SELECT sid, name FROM trustee WHERE kind IN ('well-known', 'unresolved') AND name <> sid AND sid NOT LIKE 'S-1-3-%'
  AND NOT EXISTS (SELECT 1 FROM trustee_name n WHERE n.name = trustee.sid AND n.sid IS NOT NULL);

-- name: changes
-- A member who left and came back between the two loads is left out.
SELECT c.name, g.sid AS group_sid, m.sid AS member_sid, c.relation, c.net
FROM (SELECT d.name, k.group_id, k.member_id, k.relation,
             SUM(CASE WHEN k.valid_from <= GREATEST(:to, d.first_load_id)
                       AND (k.valid_to IS NULL OR k.valid_to > GREATEST(:to, d.first_load_id)) THEN 1 ELSE 0 END
               - CASE WHEN k.valid_from <= GREATEST(:from, d.first_load_id)
                       AND (k.valid_to IS NULL OR k.valid_to > GREATEST(:from, d.first_load_id)) THEN 1 ELSE 0 END) AS net
      FROM directory d
      JOIN directory_link k ON k.directory_id = d.directory_id
      WHERE (d.source_id IS NULL OR d.source_id = :source)
        AND (k.valid_from > d.first_load_id OR k.valid_to IS NOT NULL)
      GROUP BY d.name, k.group_id, k.member_id, k.relation) c
JOIN trustee g ON g.trustee_id = c.group_id
JOIN trustee m ON m.trustee_id = c.member_id
WHERE c.net <> 0
ORDER BY g.name, m.name;
