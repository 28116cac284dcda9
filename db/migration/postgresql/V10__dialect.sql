-- The pages are compressed already.
ALTER TABLE tree_page ALTER COLUMN entries SET STORAGE EXTERNAL;
