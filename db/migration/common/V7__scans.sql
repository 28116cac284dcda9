-- Each scan's own state ----------------------------------------------------------------------------------------

-- The highest id that a scan ever had. Reports cite scans by id, so that of a deleted scan is not given out again.
ALTER TABLE ledger ADD COLUMN last_scan_id INT DEFAULT 0 NOT NULL;
UPDATE ledger SET last_scan_id = (SELECT COALESCE(MAX(scan_id), 0) FROM scan);

-- The server's domain as it was given for this scan. Version 0.1.0 kept only that of the latest.
ALTER TABLE scan ADD COLUMN domain_sid VARCHAR;
UPDATE scan SET domain_sid = (SELECT s.domain_sid FROM source s WHERE s.source_id = scan.source_id);

-- What the scan's SDDL aliases were resolved with, whether given or taken from a directory. NULL where not known.
ALTER TABLE scan ADD COLUMN alias_machine_sid VARCHAR;
ALTER TABLE scan ADD COLUMN alias_domain_sid VARCHAR;
ALTER TABLE scan ADD COLUMN alias_forest_sid VARCHAR;

-- The owners' names in an unfinished scan's export. They reach the table trustee only if it is published.
CREATE TABLE staged_name (
    scan_id INT NOT NULL REFERENCES scan ON DELETE CASCADE,
    sid     VARCHAR NOT NULL,
    name    VARCHAR NOT NULL,
    PRIMARY KEY (scan_id, sid)
);

-- The SDDL aliases that an unfinished scan could not resolve so far, so that a resumed scan warns of them all.
CREATE TABLE staged_alias (
    scan_id    INT NOT NULL REFERENCES scan ON DELETE CASCADE,
    sddl_alias VARCHAR NOT NULL,
    PRIMARY KEY (scan_id, sddl_alias)
);

-- Explorer's name for "Read & execute" on a folder, where it applies to this folder and subfolders.
UPDATE ace_wording SET rights = 'List folder contents'
WHERE type_code = 1 AND rights = 'Read & execute' AND apply_to = 'This folder and subfolders';

-- Whether 0.1.0 loaded the scan. It keeps the findings of that version's rules, so that an upgrade changes no status.
ALTER TABLE scan ADD COLUMN has_first_rules BOOLEAN DEFAULT FALSE NOT NULL;
UPDATE scan SET has_first_rules = TRUE WHERE finished_at IS NOT NULL;

-- Paths --------------------------------------------------------------------------------------------------------

-- Names in one folder that differ only in case, and are different objects in a scan. Most scans have none.
CREATE TABLE twin_name (
    scan_id       INT NOT NULL REFERENCES scan ON DELETE CASCADE,
    plain_key     BYTEA NOT NULL,   -- the key (see folder) of the folder that holds the name, and the upper-cased name
    spelling      VARCHAR NOT NULL, -- the name as the export has it
    has_plain_key BOOLEAN NOT NULL  -- if not, its key is plain_key, 0xFE and the spelling
);
CREATE INDEX twin_name_by_scan ON twin_name (scan_id);

-- A copy of a source's objects in tree order, packed into compressed pages, which is read in place of object_version
-- where all objects are wanted. It may be missing, and counts only if the page with index -1, which is written last, is there.
CREATE TABLE tree_page (
    scan_id    INT NOT NULL REFERENCES scan ON DELETE CASCADE,
    page_index INT NOT NULL,
    entries    BYTEA NOT NULL,
    PRIMARY KEY (scan_id, page_index)
);

-- Exports that have names and no SIDs -----------------------------------------------------------------------------

-- Each name that an export gave in place of a SID.
CREATE TABLE trustee_name (
    name VARCHAR PRIMARY KEY, -- in angle brackets, as in SDDL and in trustee.sid
    sid  VARCHAR              -- the account that it stands for; NULL while it is unknown or ambiguous
);

-- The descriptors that were exported with such names. Their other rows hold SIDs wherever trustee_name has one, and
-- are written again when that changes. descriptor.sha256 stays that of the text here.
CREATE TABLE named_descriptor (
    descriptor_id INT PRIMARY KEY REFERENCES descriptor ON DELETE CASCADE,
    sddl          VARCHAR NOT NULL -- the canonical SDDL, with the names
);

-- What a scan's export could not tell, such as 'owner' or 'ace-order'.
CREATE TABLE scan_gap (
    scan_id INT NOT NULL REFERENCES scan ON DELETE CASCADE,
    gap     VARCHAR NOT NULL,
    PRIMARY KEY (scan_id, gap)
);

-- Boundaries and the order of rules ----------------------------------------------------------------------------

-- The objects of each source's latest scan whose permissions are not simply their parent's. They are written with the
-- findings, in the same transaction.
CREATE TABLE boundary (
    objects      BIGINT NOT NULL,  -- this one, and those below it up to the next boundary
    boundary_id  INT PRIMARY KEY,
    source_id    SMALLINT NOT NULL,
    is_protected BOOLEAN NOT NULL,
    object_type  VARCHAR NOT NULL,
    reason       VARCHAR NOT NULL,
    subtree_end  BYTEA NOT NULL,   -- as in finding_version
    path         VARCHAR NOT NULL
);
CREATE INDEX boundary_by_path ON boundary${hashed} (path);

-- An allow for everybody goes last where no deny follows it, as the loader now stores it: see AccessRuleOrder.
UPDATE access_rule r SET rule_index = rule_index + 16384
WHERE allow_possible <> 0 AND deny_possible = 0
  AND trustee_id IN (SELECT trustee_id FROM trustee
                     WHERE sid IN ('S-1-1-0', 'S-1-5-11', 'S-1-5-32-545', 'DU') OR sid LIKE 'S-1-5-21-%-513')
  AND NOT EXISTS (SELECT 1 FROM access_rule x
                  WHERE x.descriptor_id = r.descriptor_id AND x.rule_index > r.rule_index AND x.deny_possible <> 0);
