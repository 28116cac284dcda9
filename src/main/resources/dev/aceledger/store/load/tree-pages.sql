-- name: unchanged-scan
-- The published scan, unless the pending scan has begun to change its objects.
SELECT s.scan_id FROM scan n JOIN source s ON s.source_id = n.source_id WHERE n.scan_id = ? AND NOT n.has_written;

-- name: drop
DELETE FROM tree_page WHERE scan_id IN (SELECT scan_id FROM scan WHERE source_id = ?);

-- name: add
INSERT INTO tree_page (scan_id, page_index, entries) VALUES (?, ?, ?);
