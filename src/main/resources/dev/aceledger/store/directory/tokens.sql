-- name: all-sources
SELECT source_id, domain_sid FROM source;

-- name: sources-with-scope
SELECT source_id, domain_sid FROM source WHERE scope_id <> 0;

-- name: drop-scopes
DELETE FROM token_scope WHERE scope_id <> 0;

-- name: set-scope
UPDATE source SET scope_id = ? WHERE source_id = ?;

-- name: add-scopes
INSERT INTO token_scope (scope_id) SELECT scope_id FROM source WHERE scope_id <> 0;

-- name: range
SELECT principal_id, sid_id, scope_id, depth, certainty FROM token_sid
WHERE principal_id >= :first AND principal_id < :end;

-- name: drop
DELETE FROM token_sid WHERE principal_id = ? AND sid_id = ? AND scope_id = ?;

-- name: some
SELECT principal_id, sid_id, scope_id, depth, certainty FROM token_sid WHERE principal_id IN (:ids);

-- name: holders
SELECT principal_id FROM token_sid WHERE sid_id IN (:ids);

-- name: unlisted-accounts
-- The accounts that no domain's directory lists. With OR and IN, H2 would run the subquery again for each trustee.
SELECT trustee_id FROM trustee WHERE account_scope_id IS NOT NULL AND kind IN ('unresolved', 'well-known')
UNION
SELECT t.trustee_id FROM directory_principal p
JOIN directory d ON d.directory_id = p.directory_id
JOIN trustee t ON t.trustee_id = p.trustee_id
WHERE p.valid_to IS NULL AND d.source_id IS NOT NULL AND t.account_scope_id IS NOT NULL;

-- name: members
SELECT member_id FROM directory_link WHERE group_id IN (:ids) AND valid_to IS NULL;

-- name: old-sids
SELECT group_id FROM directory_link WHERE member_id IN (:ids) AND relation = 'sid-history' AND valid_to IS NULL;
