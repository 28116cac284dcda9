-- name: published-scan
SELECT scan_id FROM source WHERE source_id = ?;

-- name: has-twins
SELECT EXISTS (SELECT 1 FROM twin_name WHERE scan_id IN (:scan, :published));

-- name: drop
DELETE FROM twin_name WHERE scan_id = :scan;
