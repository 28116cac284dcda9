package dev.aceledger.job.ingest;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.descriptor.SidContext;
import dev.aceledger.directory.Directory;
import dev.aceledger.format.reader.Inputs;
import dev.aceledger.format.record.DirectoryRecord;
import dev.aceledger.format.record.PrincipalRecord;
import dev.aceledger.format.record.ReadOptions;
import dev.aceledger.format.record.UnusableInputException;
import dev.aceledger.support.Cursor;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the SIDs that SDDL aliases such as DU stand for: from the options, else from loaded data. It never guesses. */
final class AliasContexts {
    private static final int ENTERPRISE_ADMINS = 519;

    private AliasContexts() {}

    static SidContext of(SidContext given, Directory directory, int sourceId) {
        return withFallback(given, directory.aliasContextFor(sourceId, given.domain()));
    }

    /**
     * An export of Active Directory objects usually lists its domain's groups too, and their SIDs identify the domain.
     */
    static SidContext ofDirectoryExport(SidContext given, SidContext loaded, Inputs inputs, ReadOptions options) {
        Set<Sid> domains = new HashSet<>();
        boolean isForestRoot = false;
        try (Cursor<DirectoryRecord> records = inputs.principals(options, warning -> {})) {
            for (DirectoryRecord record = records.next();
                    record != null && domains.size() < 2;
                    record = records.next()) {
                if (record instanceof PrincipalRecord principal) {
                    principal.sid().domain().ifPresent(domains::add);
                    isForestRoot |= principal.sid().rid() == ENTERPRISE_ADMINS;
                }
            }
        } catch (UnusableInputException e) {
            return loaded; // the export lists no principals
        }
        Sid domain = domains.size() == 1 ? domains.iterator().next() : null;
        return withFallback(withFallback(given, new SidContext(null, domain, isForestRoot ? domain : null)), loaded);
    }

    static String warningFor(Set<Sid> aliases) {
        String names = aliases.stream().map(Sid::toString).collect(Collectors.joining(", "));
        return "the SIDs behind the SDDL aliases " + names + " are not known, so they are kept as they are. Give"
                + " --domain-sid, --machine-sid or --forest-sid, or load the domain with 'aceledger principals'";
    }

    private static SidContext withFallback(SidContext first, SidContext second) {
        return new SidContext(
                first.machine() != null ? first.machine() : second.machine(),
                first.domain() != null ? first.domain() : second.domain(),
                first.forestRoot() != null ? first.forestRoot() : second.forestRoot());
    }
}
