package dev.aceledger.directory;

import dev.aceledger.access.Membership;
import java.util.List;

/** The principals and memberships of one directory. */
public record DirectoryContents(List<DirectoryPrincipal> principals, List<Membership> memberships) {}
