-- With these columns, the counts in subtree_access need the indexes alone, and no row of the tables.
DROP INDEX object_by_folder;
CREATE INDEX object_by_folder ON object_version (source_id, folder_id, kind, valid_to, valid_from, descriptor_id);
DROP INDEX token_sid_by_sid;
CREATE INDEX token_sid_by_sid ON token_sid (sid_id, principal_id, scope_id, certainty);
