-- Which disabled or expired accounts could still write somewhere, if they were enabled?
-- The example is one such path. The search for each account stops at the first, which is why this is fast.
SELECT principal, example
FROM (SELECT p.name AS principal,
             (SELECT w.path FROM who_can_write w WHERE w.principal_sid = p.sid LIMIT 1) AS example
      FROM (SELECT DISTINCT sid, name FROM principal_inventory WHERE (NOT is_enabled OR is_expired) AND kind <> 'group') p) found
WHERE example IS NOT NULL
ORDER BY principal
