-- name: of-scan
SELECT reason, path, detail, pattern FROM scan_omission WHERE scan_id = ?;
