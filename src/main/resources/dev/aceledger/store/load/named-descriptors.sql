-- name: page
SELECT n.descriptor_id, n.sddl, d.sha256, d.original, d.doubts
FROM named_descriptor n
JOIN descriptor d ON d.descriptor_id = n.descriptor_id
WHERE n.descriptor_id >= ? AND n.descriptor_id < ?
ORDER BY n.descriptor_id;

-- name: drop-rules
DELETE FROM access_rule WHERE descriptor_id IN (:ids);

-- name: drop-acl-links
DELETE FROM descriptor_acl WHERE descriptor_id IN (:ids);

-- name: drop
DELETE FROM descriptor WHERE descriptor_id IN (:ids);
