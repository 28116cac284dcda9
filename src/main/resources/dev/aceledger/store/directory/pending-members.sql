-- name: names
SELECT t.sid FROM trustee t
WHERE t.sid LIKE '<%' AND (EXISTS (SELECT 1 FROM directory_link k WHERE k.member_id = t.trustee_id)
                           OR EXISTS (SELECT 1 FROM directory_link k WHERE k.group_id = t.trustee_id));

-- name: set-member
UPDATE directory_link SET member_id = (SELECT trustee_id FROM trustee WHERE sid = :sid)
WHERE member_id = (SELECT trustee_id FROM trustee WHERE sid = :name);

-- name: set-group
UPDATE directory_link SET group_id = (SELECT trustee_id FROM trustee WHERE sid = :sid)
WHERE group_id = (SELECT trustee_id FROM trustee WHERE sid = :name);

-- name: drop-member
DELETE FROM directory_link WHERE member_id = (SELECT trustee_id FROM trustee WHERE sid = :name);

-- name: drop-group
DELETE FROM directory_link WHERE group_id = (SELECT trustee_id FROM trustee WHERE sid = :name);
