-- name: add-reader
CREATE USER IF NOT EXISTS aceledger_reader PASSWORD ?;

-- name: set-reader-password
ALTER USER aceledger_reader SET PASSWORD ?;

-- name: let-reader-select
GRANT SELECT ON SCHEMA public TO aceledger_reader;

-- name: unfinished-scans
SELECT COUNT(*) FROM scan WHERE status <> 'published';

-- name: empty-staging
TRUNCATE TABLE staged_page;

-- name: write-to-disk
CHECKPOINT SYNC;

-- name: percent-in-use
-- The percentage of the file that H2's chunks occupy, times the percentage of their data that is live.
SELECT MIN(CAST(setting_value AS INT)) * MAX(CAST(setting_value AS INT)) / 100 FROM information_schema.settings
WHERE setting_name IN ('info.FILL_RATE', 'info.CHUNKS_FILL_RATE');

-- name: compact
SHUTDOWN COMPACT;

-- name: shut-down
SHUTDOWN;

-- name: add-token-index
-- As the migrations define it.
CREATE INDEX IF NOT EXISTS token_sid_by_sid ON token_sid (sid_id, principal_id, scope_id, certainty);
