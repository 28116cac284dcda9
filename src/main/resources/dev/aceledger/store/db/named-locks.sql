-- The table's oid seeds each key, which tells apart inventories that share a database.

-- name: try-lock
SELECT pg_try_advisory_lock(hashtextextended(?, CAST(CAST(CAST('source' AS regclass) AS oid) AS BIGINT)));

-- name: lock
SELECT pg_advisory_lock(hashtextextended(?, CAST(CAST(CAST('source' AS regclass) AS oid) AS BIGINT)));

-- name: lock-shared
SELECT pg_advisory_lock_shared(hashtextextended(?, CAST(CAST(CAST('source' AS regclass) AS oid) AS BIGINT)));

-- name: unlock
SELECT pg_advisory_unlock(hashtextextended(?, CAST(CAST(CAST('source' AS regclass) AS oid) AS BIGINT)));

-- name: unlock-all
SELECT pg_advisory_unlock_all();

-- name: is-held
-- pg_locks shows a 64-bit key as two halves.
SELECT EXISTS (
    SELECT 1 FROM pg_locks
    WHERE locktype = 'advisory' AND granted AND objsubid = 1
      AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
      AND ((CAST(classid AS BIGINT) << 32) | CAST(objid AS BIGINT))
          = hashtextextended(?, CAST(CAST(CAST('source' AS regclass) AS oid) AS BIGINT)));

-- name: end-after-silence
SELECT set_config('idle_session_timeout', ?, false);

-- name: allow-silence
RESET idle_session_timeout;

-- name: ping
SELECT 1;
