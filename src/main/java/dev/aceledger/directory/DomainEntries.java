package dev.aceledger.directory;

import dev.aceledger.access.Membership;
import dev.aceledger.descriptor.Sid;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The entries of the domains' directories, for a {@link DomainIndex} that fetches only those it is asked for. */
public interface DomainEntries {
    DirectoryContents all();

    /** Where several directories list a SID, the later entry comes later. */
    List<DirectoryPrincipal> principalsOf(Collection<Sid> sids);

    List<Membership> linksOf(Collection<Sid> members);

    /** The links whose member has a SID of this domain. */
    List<Membership> linksFrom(Sid domain);

    List<Sid> membersOf(Collection<Sid> groups);

    /** The lowest SID that has this one in its history. */
    Optional<Sid> currentSidOf(Sid oldSid);

    /** The SIDs of all principals that the text could name, and perhaps of others. */
    List<Sid> candidatesNamed(String text);
}
