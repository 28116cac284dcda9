-- Which disabled or expired accounts are still named in an ACE, and on how many objects?
SELECT a.trustee, a.source, COUNT(DISTINCT a.path) AS objects
FROM ace_inventory a
WHERE a.acl = 'DACL' AND a.sid IN (SELECT sid FROM principal_inventory WHERE NOT is_enabled OR is_expired)
GROUP BY a.trustee, a.source
ORDER BY objects DESC, a.trustee
