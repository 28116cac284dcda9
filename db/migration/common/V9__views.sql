-- Access -------------------------------------------------------------------------------------------------------

-- The access check, once for each descriptor and each principal that some allow rule matches. The first such rule
-- yields the row. A bit is granted by a matching rule that allows it, unless an earlier matching rule denies it.
-- An allow is certain only for a SID of certainty 0, and a deny only for one of 0 or 1.
CREATE OR REPLACE VIEW descriptor_access AS
SELECT c.scope_id, r.descriptor_id, p.trustee_id AS principal_id, p.sid AS principal_sid, p.name AS principal,
       p.kind AS principal_kind, p.is_enabled,
       CASE WHEN p.account_scope_id IN (-1, c.scope_id) THEN TRUE
            ELSE EXISTS (SELECT 1 FROM access_rule n
                         WHERE n.descriptor_id = r.descriptor_id AND n.trustee_id + 0 = p.trustee_id
                           AND n.is_named) END AS is_listed,
       (SELECT CAST(COALESCE(BIT_OR(CASE WHEN BITAND(a.denied_before, a.allow_certain) = 0 THEN a.allow_certain
                ELSE BITAND(a.allow_certain, BITNOT(COALESCE(
                    (SELECT BIT_OR(x.deny_possible) FROM access_rule x
                     WHERE x.descriptor_id = a.descriptor_id AND x.rule_index < a.rule_index AND x.deny_possible <> 0
                       AND EXISTS (SELECT 1 FROM token_sid k WHERE k.principal_id = p.trustee_id
                                   AND k.sid_id = x.trustee_id AND k.scope_id + 0 IN (-1, c.scope_id))), 0))) END), 0) AS BIGINT)
        FROM access_rule a
        WHERE a.descriptor_id = r.descriptor_id AND a.rule_index >= r.rule_index
          AND ((a.rule_index = r.rule_index AND t.certainty = 0)
               OR EXISTS (SELECT 1 FROM token_sid k WHERE k.principal_id = p.trustee_id AND k.certainty = 0
                          AND k.sid_id = a.trustee_id AND k.scope_id + 0 IN (-1, c.scope_id)))) AS access_mask,
       (SELECT CAST(BIT_OR(CASE WHEN BITAND(a.denied_before, a.allow_possible) = 0 THEN a.allow_possible
                ELSE BITAND(a.allow_possible, BITNOT(COALESCE(
                    (SELECT BIT_OR(x.deny_certain) FROM access_rule x
                     WHERE x.descriptor_id = a.descriptor_id AND x.rule_index < a.rule_index AND x.deny_certain <> 0
                       AND EXISTS (SELECT 1 FROM token_sid k WHERE k.principal_id = p.trustee_id AND k.certainty < 2
                                   AND k.sid_id = x.trustee_id AND k.scope_id + 0 IN (-1, c.scope_id))), 0))) END) AS BIGINT)
        FROM access_rule a
        WHERE a.descriptor_id = r.descriptor_id AND a.rule_index >= r.rule_index
          AND (a.rule_index = r.rule_index
               OR EXISTS (SELECT 1 FROM token_sid k WHERE k.principal_id = p.trustee_id
                          AND k.sid_id = a.trustee_id AND k.scope_id + 0 IN (-1, c.scope_id)))) AS possible_mask
FROM token_scope c
CROSS JOIN access_rule r
JOIN token_sid t ON t.sid_id = r.trustee_id AND t.scope_id + 0 IN (-1, c.scope_id)
JOIN trustee p ON p.trustee_id = t.principal_id
WHERE r.allow_possible <> 0
  AND NOT EXISTS (SELECT 1 FROM access_rule e
                  WHERE e.descriptor_id = r.descriptor_id AND e.rule_index < r.rule_index AND e.allow_possible <> 0
                    AND EXISTS (SELECT 1 FROM token_sid k WHERE k.principal_id = t.principal_id
                                AND k.sid_id = e.trustee_id AND k.scope_id + 0 IN (-1, c.scope_id)));

-- can_delete is certain and may_delete possible. Both count the parent's "delete subfolders and files" (0x40), which
-- the masks do not.
-- A share whose DACL has generic bits is judged by rules of its own, stored under its descriptor's id with a minus sign.
CREATE OR REPLACE VIEW share_access AS
SELECT s.name AS source, o.path,
       CASE o.kind / 2 WHEN 0 THEN 'file' WHEN 1 THEN 'directory' ELSE 'unknown' END AS object_type,
       v.principal_sid, v.principal, v.principal_kind,
       v.is_enabled, BITAND(v.access_mask, g.access_mask) AS access_mask,
       BITAND(v.possible_mask, g.possible_mask) AS possible_mask, h.share,
       CASE WHEN BITAND(g.access_mask, 65536) = 0 THEN FALSE WHEN BITAND(v.access_mask, 65536) <> 0 THEN TRUE
            ELSE EXISTS (SELECT 1 FROM object_version up
                         JOIN descriptor_access u ON u.descriptor_id = up.descriptor_id
                         WHERE up.source_id = o.source_id AND up.kind BETWEEN 2 AND 3
                           AND up.folder_id = CASE WHEN o.kind / 2 = 1 THEN f.parent_id ELSE o.folder_id END
                           AND up.valid_from <= s.scan_id AND (up.valid_to IS NULL OR up.valid_to > s.scan_id)
                           AND u.scope_id = s.scope_id AND u.principal_id = v.principal_id AND BITAND(u.access_mask, 64) <> 0) END AS can_delete,
       CASE WHEN BITAND(g.possible_mask, 65536) = 0 THEN FALSE WHEN BITAND(v.possible_mask, 65536) <> 0 THEN TRUE
            ELSE EXISTS (SELECT 1 FROM object_version up
                         JOIN descriptor_access u ON u.descriptor_id = up.descriptor_id
                         WHERE up.source_id = o.source_id AND up.kind BETWEEN 2 AND 3
                           AND up.folder_id = CASE WHEN o.kind / 2 = 1 THEN f.parent_id ELSE o.folder_id END
                           AND up.valid_from <= s.scan_id AND (up.valid_to IS NULL OR up.valid_to > s.scan_id)
                           AND u.scope_id = s.scope_id AND u.principal_id = v.principal_id AND BITAND(u.possible_mask, 64) <> 0) END AS may_delete
FROM object_version o
JOIN source s ON s.source_id = o.source_id${unindexed}
    AND o.valid_from <= s.scan_id AND (o.valid_to IS NULL OR o.valid_to > s.scan_id)
JOIN folder f ON f.source_id = o.source_id AND f.folder_id = o.folder_id
JOIN share_root h ON h.source_id = f.source_id AND f.folder_key >= h.key_from AND f.folder_key < h.key_to
JOIN descriptor_access v ON v.descriptor_id = o.descriptor_id AND v.scope_id = s.scope_id
JOIN descriptor_access g ON g.descriptor_id = h.descriptor_id AND g.scope_id = s.scope_id
    AND g.principal_id = v.principal_id
WHERE o.kind / 2 < 3 AND (v.is_listed OR g.is_listed) AND BITAND(v.possible_mask, g.possible_mask) <> 0;

-- The second half adds those who have no row in share_access, since they may only delete, through the parent.
CREATE VIEW share_delete AS
SELECT source, path, object_type, principal_sid, principal, principal_kind, is_enabled, share, can_delete AS is_certain
FROM share_access WHERE may_delete
UNION ALL
SELECT s.name, o.path, CASE o.kind / 2 WHEN 0 THEN 'file' WHEN 1 THEN 'directory' ELSE 'unknown' END,
       u.principal_sid, u.principal, u.principal_kind, u.is_enabled, h.share,
       CASE WHEN BITAND(g.access_mask, 65536) = 0 THEN FALSE WHEN BITAND(u.access_mask, 64) <> 0 THEN TRUE
            ELSE EXISTS (SELECT 1 FROM descriptor_access v
                         WHERE v.descriptor_id = o.descriptor_id AND v.scope_id = s.scope_id
                           AND v.principal_id = u.principal_id AND BITAND(v.access_mask, 65536) <> 0) END
FROM object_version o
JOIN source s ON s.source_id = o.source_id${unindexed}
    AND o.valid_from <= s.scan_id AND (o.valid_to IS NULL OR o.valid_to > s.scan_id)
JOIN folder f ON f.source_id = o.source_id AND f.folder_id = o.folder_id
JOIN share_root h ON h.source_id = f.source_id AND f.folder_key >= h.key_from AND f.folder_key < h.key_to
JOIN object_version up ON up.source_id = o.source_id AND up.kind BETWEEN 2 AND 3
    AND up.folder_id = CASE WHEN o.kind / 2 = 1 THEN f.parent_id ELSE o.folder_id END
    AND up.valid_from <= s.scan_id AND (up.valid_to IS NULL OR up.valid_to > s.scan_id)
JOIN descriptor_access u ON u.descriptor_id = up.descriptor_id AND u.scope_id = s.scope_id
JOIN descriptor_access g ON g.descriptor_id = h.descriptor_id AND g.scope_id = s.scope_id
    AND g.principal_id = u.principal_id
WHERE o.kind / 2 < 3 AND BITAND(u.possible_mask, 64) <> 0 AND BITAND(g.possible_mask, 65536) <> 0
  AND CASE WHEN u.is_listed OR g.is_listed THEN TRUE
           ELSE EXISTS (SELECT 1 FROM access_rule n
                        WHERE n.descriptor_id = o.descriptor_id AND n.trustee_id + 0 = u.principal_id AND n.is_named) END
  AND NOT EXISTS (SELECT 1 FROM descriptor_access v
                  WHERE v.descriptor_id = o.descriptor_id AND v.scope_id = s.scope_id AND v.principal_id = u.principal_id
                    AND (v.is_listed OR g.is_listed) AND BITAND(v.possible_mask, g.possible_mask) <> 0);

-- Counts over many objects -------------------------------------------------------------------------------------

-- Subtrees and boundaries ---------------------------------------------------------------------------------------

-- The depth is counted in separators. The roots "C:\" and "\" end in one, and "." is no prefix of what it holds.
CREATE VIEW subtree_object AS
SELECT s.name AS source, t.path AS folder, o.path,
       CASE o.kind / 2 WHEN 0 THEN 'file' WHEN 1 THEN 'directory' ELSE 'unknown' END AS object_type,
       CASE WHEN o.path = t.path THEN 0
            ELSE CAST(LENGTH(o.path) - LENGTH(REPLACE(o.path, '\', ''))
                      - LENGTH(t.path) + LENGTH(REPLACE(t.path, '\', '')) AS INT)
                 + CASE WHEN RIGHT(t.path, 1) = '\' OR (t.path = '.' AND LEFT(o.path, 2) <> '.\') THEN 1 ELSE 0 END
       END AS depth,
       o.descriptor_id
FROM object_version t
JOIN source s ON s.source_id = t.source_id${unindexed}
     AND t.valid_from <= s.scan_id AND (t.valid_to IS NULL OR t.valid_to > s.scan_id)
JOIN folder tf ON tf.source_id = t.source_id AND tf.folder_id = t.folder_id
JOIN folder f ON f.source_id + 0 = tf.source_id
     AND f.folder_key >= tf.folder_key AND f.folder_key < tf.folder_key || CAST(CHR(1) AS BYTEA)
JOIN object_version o ON o.source_id = f.source_id AND o.folder_id = f.folder_id
     AND o.valid_from <= s.scan_id AND (o.valid_to IS NULL OR o.valid_to > s.scan_id)
WHERE t.kind / 2 = 1 AND o.kind / 2 < 3;

CREATE VIEW access_boundary AS
SELECT s.name AS source, b.path, b.object_type, b.is_protected, b.objects, b.reason
FROM boundary b
JOIN source s ON s.source_id = b.source_id;

-- Access, counted over an area: a folder's subtree, or a whole source ----------------------------------------------
--
-- Read a descriptor's rules from the last to the first. Each rule changes the mask only of the principals whose token
-- holds its trustee: it adds what it allows, or removes what it denies. So a principal's count of writable objects is a
-- sum over the rules that match it: +1 for each object where the rule makes the mask writable, and -1 where it undoes
-- that. A rule's effect depends only on the rules after it, and those are mostly inherited. It is therefore worked out
-- once for all descriptors that end alike, and no step has a row for each principal and descriptor.
--
-- The area_ views are the steps, and no part of the interface. Their LEFT JOINs fix the join order on H2, which would
-- otherwise run a grouped view once for each outer row.

-- Step 1: how many objects have each descriptor. The folder is '' for a whole source. That is written as an
-- expression of the source, since H2 would test a plain '' against the wanted folder only after counting every object.
CREATE VIEW area_descriptor AS
SELECT o.descriptor_id, s.name AS source, s.scope_id, t.path AS folder, COUNT(*) AS objects,
       COUNT(CASE WHEN o.kind / 2 = 1 THEN 1 END) AS folders
FROM object_version t
JOIN source s ON s.source_id = t.source_id${unindexed}
     AND t.valid_from <= s.scan_id AND (t.valid_to IS NULL OR t.valid_to > s.scan_id)
JOIN folder tf ON tf.source_id = t.source_id AND tf.folder_id = t.folder_id
JOIN folder f ON f.source_id + 0 = tf.source_id
     AND f.folder_key >= tf.folder_key AND f.folder_key < tf.folder_key || CAST(CHR(1) AS BYTEA)
JOIN object_version o ON o.source_id = f.source_id AND o.folder_id = f.folder_id
     AND o.valid_from <= s.scan_id AND (o.valid_to IS NULL OR o.valid_to > s.scan_id)
WHERE t.kind / 2 = 1 AND o.kind / 2 < 3
GROUP BY o.descriptor_id, s.name, s.scope_id, t.path
UNION ALL
SELECT o.descriptor_id, s.name, s.scope_id, CAST(COALESCE('', s.name) AS VARCHAR) AS whole, COUNT(*),
       COUNT(CASE WHEN o.kind / 2 = 1 THEN 1 END)
FROM source s
LEFT JOIN object_version o ON o.source_id = s.source_id
     AND o.valid_from <= s.scan_id AND (o.valid_to IS NULL OR o.valid_to > s.scan_id)
WHERE o.kind / 2 < 3
GROUP BY o.descriptor_id, s.name, s.scope_id, whole;

-- Step 2: each distinct rule with the rules after it. "example" is one place where they stand: a descriptor's id times
-- 65536, plus the rule's index.
CREATE VIEW area_rule AS
SELECT r.trustee_id, r.allow_possible, r.deny_certain, r.is_named,
       (SELECT STRING_AGG(CONCAT_WS(' ', a.trustee_id, a.allow_possible, a.deny_certain, a.is_named), ','
                          ORDER BY a.rule_index)
        FROM access_rule a WHERE a.descriptor_id = r.descriptor_id AND a.rule_index > r.rule_index) AS later_rules,
       u.source, u.scope_id, u.folder, MIN(CAST(r.descriptor_id AS BIGINT) * 65536 + r.rule_index) AS example,
       CAST(SUM(u.objects) AS BIGINT) AS objects, CAST(SUM(u.folders) AS BIGINT) AS folders
FROM area_descriptor u
LEFT JOIN access_rule r ON r.descriptor_id = u.descriptor_id
GROUP BY r.trustee_id, r.allow_possible, r.deny_certain, r.is_named, later_rules, u.source, u.scope_id, u.folder;

-- Step 3: the principals that each rule matches, with "later": their possible mask under the later rules alone, plus
-- 0x40000000 if one of those names them. Only an account counts where it is not named.
CREATE VIEW area_match AS
SELECT p.trustee_id, r.allow_possible, CASE WHEN t.certainty < 2 THEN r.deny_certain ELSE 0 END AS denied,
       COALESCE(p.account_scope_id IN (-1, r.scope_id), FALSE) AS is_account,
       r.is_named AND r.trustee_id = p.trustee_id AS is_named_here,
       CASE WHEN r.later_rules IS NULL THEN 0 ELSE
       COALESCE((SELECT BIT_OR(CASE WHEN a.is_named AND a.trustee_id = p.trustee_id THEN 1073741824 ELSE 0 END
                    + CASE WHEN BITAND(a.denied_before, a.allow_possible) = 0 THEN a.allow_possible
                      ELSE BITAND(a.allow_possible, BITNOT(COALESCE(
                          (SELECT BIT_OR(x.deny_certain) FROM access_rule x
                           WHERE x.descriptor_id = a.descriptor_id AND x.deny_certain <> 0
                             AND x.rule_index > MOD(r.example, 65536) AND x.rule_index < a.rule_index
                             AND EXISTS (SELECT 1 FROM token_sid k
                                         WHERE k.principal_id = p.trustee_id AND k.sid_id = x.trustee_id
                                           AND k.scope_id + 0 IN (-1, r.scope_id) AND k.certainty < 2)), 0))) END)
                 FROM access_rule a
                 WHERE a.descriptor_id = CAST(r.example / 65536 AS INT) AND a.rule_index > MOD(r.example, 65536)
                   -- For EXISTS, PostgreSQL would read the whole token each time.
                   AND (SELECT TRUE FROM token_sid k
                        WHERE k.principal_id = p.trustee_id AND k.sid_id = a.trustee_id
                          AND k.scope_id + 0 IN (-1, r.scope_id)${by_sid} LIMIT 1)), 0) END AS later,
       p.sid AS principal_sid, p.name AS principal, p.kind AS principal_kind, p.is_enabled, r.source, r.folder,
       CAST(SUM(r.objects) AS BIGINT) AS objects, CAST(SUM(r.folders) AS BIGINT) AS folders
FROM area_rule r
LEFT JOIN token_sid t ON t.sid_id = r.trustee_id AND t.scope_id + 0 IN (-1, r.scope_id)
LEFT JOIN trustee p ON p.trustee_id = t.principal_id
GROUP BY p.trustee_id, r.allow_possible, denied, is_account, is_named_here, later, p.sid, p.name, p.kind, p.is_enabled,
         r.source, r.folder;

-- Step 4: the sums.
CREATE VIEW area_access AS
SELECT principal_sid, source, folder, principal, principal_kind, is_enabled,
       CAST(SUM(objects * (SIGN(BITAND(with_rule, 1)) - SIGN(BITAND(without_rule, 1)))) AS BIGINT) AS readable,
       CAST(SUM(objects * (SIGN(BITAND(with_rule, 6)) - SIGN(BITAND(without_rule, 6)))) AS BIGINT) AS writable,
       CAST(SUM(folders * (SIGN(BITAND(with_rule, 1)) - SIGN(BITAND(without_rule, 1)))) AS BIGINT) AS readable_folders,
       CAST(SUM(folders * (SIGN(BITAND(with_rule, 6)) - SIGN(BITAND(without_rule, 6)))) AS BIGINT) AS writable_folders
FROM (SELECT principal_sid, source, folder, principal, principal_kind, is_enabled, objects, folders,
             CASE WHEN is_account OR later >= 1073741824 THEN BITAND(later, 1073741823) ELSE 0 END AS without_rule,
             CASE WHEN is_account OR later >= 1073741824 OR is_named_here
                  THEN BITAND(later, 1073741823 - allow_possible - denied) + allow_possible ELSE 0 END AS with_rule
      FROM area_match) m
GROUP BY principal_sid, source, folder, principal, principal_kind, is_enabled
HAVING SUM(objects * (SIGN(with_rule) - SIGN(without_rule))) > 0;

CREATE VIEW subtree_access AS
SELECT source, folder, principal_sid, principal, principal_kind, is_enabled, readable, writable, readable_folders,
       writable_folders
FROM area_access WHERE folder > '';

CREATE VIEW source_access AS
SELECT source, principal_sid, principal, principal_kind, is_enabled, readable, writable, readable_folders,
       writable_folders
FROM area_access WHERE folder = '';

-- Open access ---------------------------------------------------------------------------------------------------

-- What the rule open-write holds against each object: a trustee whose allow lets a broad group write, given the denies
-- before it. An absent DACL and an ACE of unknown type are no allow, and a NULL DACL names Everyone.
CREATE VIEW open_write_access AS
SELECT s.name AS source, o.path,
       CASE o.kind / 2 WHEN 0 THEN 'file' WHEN 1 THEN 'directory' ELSE 'unknown' END AS object_type,
       g.principal_sid, g.principal, g.is_certain
FROM (SELECT c.scope_id, r.descriptor_id, p.sid AS principal_sid, p.name AS principal,
             BOOL_OR(t.certainty = 0 AND BITAND(BITAND(r.allow_certain, 6), BITNOT(COALESCE(
                 (SELECT BIT_OR(x.deny_possible) FROM access_rule x
                  WHERE x.descriptor_id = r.descriptor_id AND x.rule_index < r.rule_index AND x.deny_possible <> 0
                    AND EXISTS (SELECT 1 FROM token_sid k WHERE k.principal_id = t.principal_id
                                AND k.sid_id = x.trustee_id AND k.scope_id + 0 IN (-1, c.scope_id))), 0))) <> 0) AS is_certain
      FROM token_scope c
      JOIN token_sid t ON t.scope_id + 0 IN (-1, c.scope_id)
      JOIN access_rule r ON r.trustee_id = t.sid_id
      JOIN descriptor d ON d.descriptor_id = r.descriptor_id
      JOIN trustee p ON p.trustee_id = r.trustee_id
      WHERE t.principal_id IN (SELECT trustee_id FROM trustee
                               WHERE sid IN ('S-1-1-0', 'S-1-5-7', 'S-1-5-11', 'S-1-5-32-545', 'DU', 'DC')
                                  OR sid LIKE 'S-1-5-21-%-513' OR sid LIKE 'S-1-5-21-%-515')
        AND r.deny_possible = 0 AND r.is_named AND d.dacl_state <> 'absent'
        AND BITAND(BITAND(r.allow_possible, 6), BITNOT(COALESCE(
            (SELECT BIT_OR(x.deny_certain) FROM access_rule x
             WHERE x.descriptor_id = r.descriptor_id AND x.rule_index < r.rule_index AND x.deny_certain <> 0
               AND EXISTS (SELECT 1 FROM token_sid k WHERE k.principal_id = t.principal_id AND k.certainty < 2
                           AND k.sid_id = x.trustee_id AND k.scope_id + 0 IN (-1, c.scope_id))), 0))) <> 0
      GROUP BY c.scope_id, r.descriptor_id, p.sid, p.name) g
LEFT JOIN object_version o ON o.descriptor_id = g.descriptor_id
LEFT JOIN source s ON s.source_id = o.source_id
WHERE s.scope_id = g.scope_id AND o.valid_from <= s.scan_id AND (o.valid_to IS NULL OR o.valid_to > s.scan_id)
  AND o.kind / 2 < 3;

-- Accounts and reviews -----------------------------------------------------------------------------------------

CREATE OR REPLACE VIEW principal_inventory AS
SELECT d.name AS directory, s.name AS source, t.sid, t.name, p.kind, p.is_enabled, p.upn, p.dn,
       p.group_scope, p.display_name, p.mail, p.department, p.manager, p.last_logon, p.unused_since
FROM directory_principal p
JOIN directory d ON d.directory_id = p.directory_id
JOIN trustee t ON t.trustee_id = p.trustee_id
LEFT JOIN source s ON s.source_id = d.source_id
WHERE p.valid_to IS NULL;

-- The latest decision on each row of a review.
CREATE VIEW review_decision AS
SELECT s.name AS source, o.path, e.sid AS principal_sid, COALESCE(p.name, e.sid) AS principal, e.decision,
       e.reviewed_by, e.reviewed_on, e.is_still_granted,
       CASE WHEN e.trustee <> e.sid THEN COALESCE(g.name, e.trustee) END AS through_group,
       NULLIF(e.ace_type, '') AS ace_type, NULLIF(e.rights, '') AS rights, NULLIF(e.applies_to, '') AS applies_to,
       NULLIF(e.rule, '') AS rule, e.imported_on, e.input, e.line
FROM review_entry e
JOIN review_object o ON o.review_object_id = e.review_object_id
JOIN source s ON s.source_id = o.source_id
LEFT JOIN trustee p ON p.sid = e.sid
LEFT JOIN trustee g ON g.sid = e.trustee
WHERE e.decision IS NOT NULL;

-- Each execution of a step, from Spring Batch's own tables.
CREATE VIEW step_log AS
SELECT i.job_name AS job, e.job_instance_id, e.job_execution_id, s.step_execution_id, s.step_name AS step,
       COALESCE(src.parameter_value, CASE WHEN s.step_name LIKE 'sources:%' THEN SUBSTRING(s.step_name FROM 9) END) AS source,
       CAST(CASE WHEN s.step_name LIKE 'sources:%' AND s.status = 'COMPLETED' AND s.exit_message LIKE '% as scan %'
                 THEN REGEXP_REPLACE(RIGHT(s.exit_message, 11), '^.* ', '') ELSE scn.parameter_value END AS INT) AS scan_id,
       s.status, s.start_time, s.end_time, s.read_count, s.write_count,
       s.read_skip_count AS rejected, s.exit_message AS message
FROM batch_step_execution s
JOIN batch_job_execution e ON e.job_execution_id = s.job_execution_id
JOIN batch_job_instance i ON i.job_instance_id = e.job_instance_id
LEFT JOIN batch_job_execution_params src ON src.job_execution_id = e.job_execution_id AND src.parameter_name = 'source'
LEFT JOIN batch_job_execution_params scn ON scn.job_execution_id = e.job_execution_id AND scn.parameter_name = 'scan';

-- DFS ----------------------------------------------------------------------------------------------------------

-- A DFS link is stored as an object of type 'other' whose share_path holds its targets, with | between them.
CREATE VIEW dfs_link AS
SELECT s.name AS source, o.path, o.share_path AS targets
FROM object_version o
JOIN source s ON s.source_id = o.source_id${unindexed}
     AND o.valid_from <= s.scan_id AND (o.valid_to IS NULL OR o.valid_to > s.scan_id)
WHERE o.kind / 2 = 6 AND o.share_path IS NOT NULL;
