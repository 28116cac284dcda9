-- A directory that an earlier version loaded marks none until it is loaded again.
ALTER TABLE directory_principal ADD COLUMN is_distribution BOOLEAN DEFAULT FALSE NOT NULL;

-- Tokens and rules have changed, so tokens and findings are worked out again when the inventory is next opened.
UPDATE ledger SET needs_rebuild = EXISTS (SELECT 1 FROM trustee);
