-- The rules have changed, so the findings are worked out again when the inventory is next opened.
UPDATE ledger SET needs_rebuild = EXISTS (SELECT 1 FROM trustee);
