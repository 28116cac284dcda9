-- What a scan left out, or saw and did not evaluate. A scan has a bounded number of rows for each reason.
CREATE TABLE scan_omission (
    scan_id INT NOT NULL REFERENCES scan ON DELETE CASCADE,
    reason  VARCHAR NOT NULL,
    path    VARCHAR, -- NULL where it may be anywhere in the scan
    detail  VARCHAR NOT NULL,
    pattern VARCHAR  -- where set, the row is only about what matches this below the path
);
CREATE INDEX scan_omission_by_scan ON scan_omission (scan_id);

-- Scans of earlier versions kept their DFS links as objects, and their readers' warnings as text.
INSERT INTO scan_omission (scan_id, reason, path, detail)
SELECT n.scan_id, 'dfs-link', o.path, 'a DFS link to ' || REPLACE(o.share_path, '|', ' and ') || ' was not followed'
FROM object_version o
JOIN scan n ON n.source_id = o.source_id AND o.valid_from <= n.scan_id AND (o.valid_to IS NULL OR o.valid_to > n.scan_id)
WHERE o.kind / 2 = 6 AND o.share_path IS NOT NULL;

INSERT INTO scan_omission (scan_id, reason, detail)
SELECT scan_id, CASE WHEN warning LIKE 'icacls%' THEN 'unreadable' ELSE 'not-evaluated' END, warning
FROM scan_warning
WHERE warning LIKE 'icacls%' OR warning LIKE 'passed over Storage-Level Access Guard%'
   OR warning LIKE 'passed over integrity labels%' OR warning LIKE 'Samba stops enforcing%';

-- The gap ace-layout is left out, since it changes no answer.
CREATE VIEW scan_coverage AS
SELECT n.scan_id, s.name AS source, c.path, c.reason, c.detail, n.scan_id = s.scan_id AS is_latest
FROM (SELECT scan_id, path, reason, detail FROM scan_omission
      UNION ALL
      SELECT scan_id, path, 'unreadable', reason FROM rejection
      UNION ALL
      SELECT scan_id, CAST(NULL AS VARCHAR), 'export-gap', gap FROM scan_gap WHERE gap <> 'ace-layout') c
JOIN scan n ON n.scan_id = c.scan_id AND n.status = 'published'
JOIN source s ON s.source_id = n.source_id;
