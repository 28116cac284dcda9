-- "+ 0" stops the planner from using the index on source_id where another index is much faster.

-- name: by-path
SELECT o.path, o.kind, o.descriptor_id, o.share_path FROM object_version o
WHERE o.path = :path AND o.source_id + 0 = :source
  AND o.valid_from <= :scan AND (o.valid_to IS NULL OR o.valid_to > :scan);

-- name: all
SELECT o.path, o.kind, o.descriptor_id, o.share_path FROM object_version o
WHERE o.source_id<unindexed> = :source AND o.valid_from <= :scan AND (o.valid_to IS NULL OR o.valid_to > :scan);

-- name: is-most-of-table
SELECT COALESCE(2 * SUM(CASE WHEN s.source_id = :source THEN n.objects END) > SUM(n.objects), FALSE)
FROM source s JOIN scan n ON n.scan_id = s.scan_id;

-- name: case-sensitive
SELECT o.path, o.kind, o.descriptor_id, o.share_path FROM object_version o
WHERE o.source_id = :source AND MOD(o.kind, 2) = 1
  AND o.valid_from <= :scan AND (o.valid_to IS NULL OR o.valid_to > :scan);

-- name: in-folder
SELECT o.path, o.kind, o.descriptor_id, o.share_path FROM object_version o
WHERE o.source_id = :source
  AND o.folder_id = (SELECT folder_id FROM folder WHERE folder_key = :key AND source_id + 0 = :source)
  AND o.valid_from <= :scan AND (o.valid_to IS NULL OR o.valid_to > :scan);

-- name: folder
SELECT o.path, o.kind, o.descriptor_id, o.share_path FROM object_version o
WHERE o.source_id = :source AND o.kind BETWEEN 2 AND 3
  AND o.folder_id = (SELECT folder_id FROM folder WHERE folder_key = :key AND source_id + 0 = :source)
  AND o.valid_from <= :scan AND (o.valid_to IS NULL OR o.valid_to > :scan);

-- name: subfolders
SELECT o.path, o.kind, o.descriptor_id, o.share_path
FROM folder f
JOIN object_version o ON o.source_id = f.source_id AND o.folder_id = f.folder_id AND o.kind BETWEEN 2 AND 3
WHERE f.source_id + 0 = :source
  AND f.parent_id = (SELECT folder_id FROM folder WHERE folder_key = :key AND source_id + 0 = :source)
  AND o.valid_from <= :scan AND (o.valid_to IS NULL OR o.valid_to > :scan);

-- name: subtree
SELECT o.path, o.kind, o.descriptor_id, o.share_path
FROM folder f
JOIN object_version o ON o.source_id = f.source_id AND o.folder_id = f.folder_id
WHERE f.source_id + 0 = :source AND f.folder_key >= :key AND f.folder_key < :end
  AND o.valid_from <= :scan AND (o.valid_to IS NULL OR o.valid_to > :scan);

-- name: has-folder
-- The folder may have no row itself. Then some folder below it has a row with no parent.
SELECT EXISTS (SELECT 1 FROM folder WHERE folder_key = :key AND source_id + 0 = :source)
    OR EXISTS (SELECT 1 FROM folder
               WHERE parent_id IS NULL AND source_id + 0 = :source AND folder_key >= :key AND folder_key < :end);

-- name: has-object-in-folder
SELECT EXISTS (SELECT 1 FROM object_version o
               WHERE o.source_id = :source
                 AND o.folder_id = (SELECT folder_id FROM folder WHERE folder_key = :key AND source_id + 0 = :source)
                 AND o.valid_from <= :scan AND (o.valid_to IS NULL OR o.valid_to > :scan));

-- name: has-object-in-subtree
SELECT EXISTS (SELECT 1 FROM folder f
               JOIN object_version o ON o.source_id = f.source_id AND o.folder_id = f.folder_id
               WHERE f.source_id + 0 = :source AND f.folder_key >= :key AND f.folder_key < :end
                 AND o.valid_from <= :scan AND (o.valid_to IS NULL OR o.valid_to > :scan));

-- name: example-paths
SELECT o.path FROM object_version o
WHERE o.source_id = :source AND o.kind / 2 <> 3
  AND o.valid_from <= :scan AND (o.valid_to IS NULL OR o.valid_to > :scan)
ORDER BY o.source_id, o.folder_id
LIMIT :limit;

-- name: twins
SELECT plain_key, spelling, has_plain_key FROM twin_name WHERE scan_id = ?;

-- name: with-descriptors
SELECT o.path, o.kind, o.descriptor_id, o.share_path FROM object_version o
WHERE o.descriptor_id IN (:ids) AND o.source_id + 0 = :source
  AND o.valid_from <= :scan AND (o.valid_to IS NULL OR o.valid_to > :scan)
LIMIT :limit;
