-- When the account ends, and whether that was past when it was loaded. A change of is_expired starts a new row.
ALTER TABLE directory_principal ADD COLUMN expires_on TIMESTAMP WITH TIME ZONE;
ALTER TABLE directory_principal ADD COLUMN is_expired BOOLEAN DEFAULT FALSE NOT NULL;

-- The domain that a live server said it is in. Here, and in source and scan, S-1-0-0 stands for none.
ALTER TABLE directory_load ADD COLUMN server_domain_sid VARCHAR;

CREATE OR REPLACE VIEW principal_inventory AS
SELECT d.name AS directory, s.name AS source, t.sid, t.name, p.kind, p.is_enabled, p.upn, p.dn,
       p.group_scope, p.display_name, p.mail, p.department, p.manager, p.last_logon, p.unused_since,
       p.expires_on, p.is_expired
FROM directory_principal p
JOIN directory d ON d.directory_id = p.directory_id
JOIN trustee t ON t.trustee_id = p.trustee_id
LEFT JOIN source s ON s.source_id = d.source_id
WHERE p.valid_to IS NULL;

-- A row of scope -2 - N is in no token: a group of the standalone source N lists a member who cannot log on there.
CREATE OR REPLACE VIEW group_membership AS
SELECT g.sid AS group_sid, g.name AS group_name, m.sid AS member_sid, m.name AS member_name, t.depth,
       m.kind AS member_kind, m.is_enabled, s.name AS source
FROM token_sid t
JOIN trustee g ON g.trustee_id = t.sid_id
JOIN trustee m ON m.trustee_id = t.principal_id
LEFT JOIN source s ON s.source_id = CASE WHEN t.scope_id < -2 THEN -2 - t.scope_id ELSE t.scope_id END
WHERE t.depth IS NOT NULL;

-- The accounts of a domain that is not loaded now possibly hold its groups.
UPDATE ledger SET needs_rebuild = EXISTS (SELECT 1 FROM trustee);
