-- name: is-whole
-- The page with index -1 is written last, and all pages are dropped in one transaction.
SELECT EXISTS (SELECT 1 FROM tree_page p JOIN source s ON s.scan_id = p.scan_id WHERE p.scan_id = ? AND p.page_index = -1);

-- name: range
SELECT entries FROM tree_page WHERE scan_id = ? AND page_index >= ? AND page_index < ? ORDER BY scan_id, page_index;
