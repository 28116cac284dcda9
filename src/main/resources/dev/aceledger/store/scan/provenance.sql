-- name: scan
SELECT started_at, finished_at, records_read, loaded, rejected, duplicates, kept, objects FROM scan WHERE scan_id = ?;

-- name: inputs
SELECT name, size_bytes AS size, sha256 FROM scan_input WHERE scan_id = ? ORDER BY input_index;

-- name: warnings
SELECT warning FROM scan_warning WHERE scan_id = ? ORDER BY warning;

-- name: directories
SELECT d.name, COALESCE(d.source_id, 0) AS source_id, l.loaded_at, l.principals, l.memberships, l.unresolved,
       l.rejected, l.inputs
FROM directory d
JOIN directory_load l ON l.load_id = (SELECT MAX(load_id) FROM directory_load WHERE directory_id = d.directory_id)
ORDER BY d.directory_id;

-- name: rejections
SELECT input, line, path, reason FROM rejection WHERE scan_id = ? ORDER BY input, line;

-- name: has-first-rules
SELECT COUNT(*) > 0 FROM scan WHERE scan_id = ? AND has_first_rules;
