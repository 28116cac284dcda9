# An example of aceledger's config. Commands read ./aceledger.yaml, or the file that --config or ACELEDGER_CONFIG names.
# From a checkout it runs as it is:  bin/aceledger run --config config/aceledger.yaml
#
# Relative paths start at this file's folder. Put Windows paths and names between 'single quotes'.
# A misspelt key is an error.

# An H2 file, or a URL such as jdbc:postgresql://db.example.org/aceledger. --db and ACELEDGER_DB come first.
# Credentials belong in ACELEDGER_DB_USER and ACELEDGER_DB_PASSWORD.
db: ../target/example/aceledger.mv.db

# Accounts and groups, which `run` loads first. Each load replaces that directory's last.
directories:
  - name: CORP                  # default: the domain that most of the accounts are in
    inputs: [../examples/principals.csv, ../examples/members.csv]
    # source: fs01              # these are that server's local accounts and groups
    # short-name: CORP          # the domain's NetBIOS name, where the input does not give it
    # max-shrink: 20%           # refuse a load that would end more of the accounts or memberships
    # input-format, encoding, max-rejects and max-age: as for a source
  # A live domain, and a live server's own accounts and groups. docs/accounts.md has the details.
  # - inputs: ['ldaps://dc1.corp.example']
  #   ldap: {user: 'CORP\auditor', ca-file: ca.pem}   # also password-env, kerberos, keytab and timeout
  # - source: fs02
  #   inputs: ['smb://fs02']
  #   smb: {user: 'CORP\auditor'}

# Servers, volumes or shares. The inputs of each are one full scan. A source that fails does not stop the others.
sources:
  - name: fs01
    inputs: [../examples/fs01.csv]   # files, folders, or patterns such as exports/fs01-*.csv.gz
    # newest-only: true         # of the files that a pattern matches, take only the newest
    # site: berlin              # loaded by `aceledger worker --site berlin`, from that worker's own config
    # input-format: icacls      # default: told from the content
    # encoding: windows-1252    # default: told from the content
    # base-path: 'D:\'          # goes in front of relative paths
    # path-column: FullName     # likewise descriptor-column and type-column, where headers do not say
    # domain-sid: S-1-5-21-3102841577-1840263911-2759104368   # for SDDL's DA, DU and so on; also machine-sid, forest-sid
    # standalone: true          # the server is in no domain, so no domain account can log on to it
    # max-rejects: 100          # default: 1% of the records or 100, whichever is more
    # max-age: 3d               # refuse a file that was last written before then; or 36h. Default: warn after 2 days.
    # max-shrink: 20%           # refuse a scan that would remove more of the source; default: 50%
    # allow-shrink: true        # publish however much would be removed

  # An input can be a live server or share, which is collected first. docs/collect.md explains the keys under smb.
  # - name: fs02
  #   inputs: ['smb://fs02.example.org']   # every disk share; or one, as in smb://fs02.example.org/projects
  #   smb:
  #     user: 'CORP\svc-audit'
  #     password-env: FS02_PASSWORD   # the variable that holds the password; default: ACELEDGER_SMB_PASSWORD
  #     kerberos: true                # by the password or the ticket cache; or keytab: FILE
  #     exclude-shares: ['backup*']   # admin-shares: true walks D$ and the like too
  #     folders-only: true            # also sacl, max-depth, exclude, in-flight, timeout, retries and encryption

# For `run` and its workers: see docs/night.md.
# night:
#   resume-within: 12h          # a night that was cut off is resumed for this long after its start
#   worker-wait: 10m            # how long a source waits while its site has no worker

# Older scans are dropped, but never the latest of a source. Without this key, all are kept.
retention:
  keep-days: 400

# Your own rules: under this path, only these groups may write (or read). docs/findings.md has the details.
policies:
  - name: Only Finance writes to Finance
    under: '\\fs01\data\Finance'     # as scanned, or through a share
    right: write                     # or read
    only: ['CORP\Finance']           # names or SIDs; the members of nested groups are allowed too
    # source: fs01                   # default: every source
    # severity: medium               # default: high
    # exempt-administrators: false   # default: SYSTEM and administrators are allowed as well

# Findings that you accept. They stay listed, and count again once the waiver has expired.
waivers:
  - rule: open-read
    path: 'D:\Data\Public'           # the finding that starts just here
    principal: 'CORP\Domain Users'   # default: whomever it is about
    reason: The handbook is meant for all staff.
    expires: 2030-12-31              # the last day on which it holds
  - rule: inheritance-blocked
    under: 'D:\Data\Finance'         # those that start here or below; with neither key, anywhere
    reason: Finance and Payroll have access lists of their own by design.
    expires: 2030-12-31
    # source: fs01                   # default: every source
    # policy: NAME                   # with 'rule: policy', only that one

# What `run` writes at the end of the night: one entry, or a list of them.
report:
  - out: ['../target/example/report-{date}.html', ../target/example/report.xlsx]
    # fail-on: high                  # exit with 1 while a finding this severe is not waived
  - out: ../target/example/finance.html
    title: Access review for Finance
    source: fs01
    under: 'D:\Data\Finance'

# Whom `run` tells of a failed step, a new finding or gained access. A quiet night sends nothing. See docs/notifications.md.
# notify:
#   new-findings: high                 # the least severity, or none
#   access-gained-under: ['D:\Data\Finance']
#   mail:
#     host: mail.example.org           # also port, tls, ca-file and timeout; default: STARTTLS on port 587
#     user: aceledger                  # the password is in ACELEDGER_MAIL_PASSWORD, or where password-env says
#     from: aceledger@example.org
#     to: [it@example.org]
#   webhook:
#     url-env: ACELEDGER_WEBHOOK_URL   # or url; also token-env, ca-file and timeout

# The night's figures, as a Prometheus text file.
# metrics:
#   out: /var/lib/node_exporter/textfile/aceledger.prom
