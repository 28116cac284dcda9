-- name: by-hash
SELECT sha256, <table>_id FROM <table> WHERE sha256 = ANY (?);

-- name: wordings
SELECT access_mask, ace_type, flags FROM ace_wording WHERE access_mask IN (:masks) AND type_code + 0 = 0;

-- name: texts
SELECT d.descriptor_id, d.owner_group_sddl || COALESCE(dacl.sddl, '') || COALESCE(sacl.sddl, ''),
       LENGTH(d.owner_group_sddl), COALESCE(d.dacl_id, -1), d.doubts
FROM descriptor d
LEFT JOIN acl dacl ON dacl.acl_id = d.dacl_id
LEFT JOIN acl sacl ON sacl.acl_id = d.sacl_id
WHERE d.descriptor_id >= ? AND d.descriptor_id < ?;

-- name: original
SELECT original FROM descriptor WHERE descriptor_id = ?;

-- name: ace-counts
SELECT descriptor_id, ace_count FROM descriptor WHERE descriptor_id IN (:ids);

-- name: naming
SELECT r.descriptor_id FROM trustee t JOIN access_rule r ON r.trustee_id = t.trustee_id WHERE t.sid IN (:sids);
