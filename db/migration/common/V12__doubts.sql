-- What an export leaves open about a descriptor's DACL, as Doubts writes it. It is part of sha256, and access_rule reflects it.
ALTER TABLE descriptor ADD COLUMN doubts VARCHAR;

-- The same again, so that ace_inventory needs no further join.
ALTER TABLE descriptor_acl ADD COLUMN doubts VARCHAR;

-- Earlier versions assumed these facts, and stored nothing from which the doubts could be worked out.
INSERT INTO scan_gap (scan_id, gap)
SELECT DISTINCT scan_id, 'assumed' FROM scan_gap WHERE gap IN ('ace-order', 'ace-type', 'inheritance-flags', 'inherited-aces');

CREATE OR REPLACE VIEW ace_inventory AS
SELECT s.name AS source, o.path,
       CASE o.kind / 2 WHEN 0 THEN 'file' WHEN 1 THEN 'directory' WHEN 2 THEN 'unknown' WHEN 3 THEN 'share'
            WHEN 4 THEN 'ad-object' WHEN 5 THEN 'registry-key' ELSE 'other' END AS object_type,
       l.acl, a.ace_index, a.ace_type, w.ace_type_name,
       w.is_allow, t.sid, t.name AS trustee, a.access_mask, w.rights, a.flags, w.apply_to,
       BITAND(a.flags, 16) <> 0 AS is_inherited, a.object_guid, a.inherited_object_guid, a.condition_text,
       BITAND(a.flags, 8) <> 0 AS is_inherit_only, BITAND(a.flags, 4) <> 0 AS is_no_propagate,
       l.doubts IS NOT NULL AND POSITION(' derived:' || a.ace_index || ' ' IN ' ' || l.doubts || ' ') > 0 AS is_derived
FROM object_version o
JOIN source s ON s.source_id = o.source_id${unindexed}
     AND o.valid_from <= s.scan_id AND (o.valid_to IS NULL OR o.valid_to > s.scan_id)
JOIN descriptor_acl l ON l.descriptor_id = o.descriptor_id
JOIN ace a ON a.acl_id = l.acl_id
JOIN trustee t ON t.trustee_id = a.trustee_id
JOIN ace_wording w ON w.access_mask = a.access_mask AND w.ace_type = a.ace_type AND w.flags = a.flags
     AND w.type_code = o.kind / 2;
