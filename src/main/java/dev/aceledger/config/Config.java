package dev.aceledger.config;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.aceledger.store.finding.PoliciesAndWaivers;
import dev.aceledger.support.InvalidRequestException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The config file, as config/aceledger.yaml explains it. A key is its component's name in kebab case.
 *
 * @param folder the file's folder, from which its relative paths start
 * @param policySections null where the file leaves the stored policies and waivers as they are
 */
public record Config(
        Path folder, Config.Keys keys, @Nullable PolicySections policySections) {
    static final Config NONE =
            new Config(Path.of(""), new Keys(null, null, null, null, null, null, null, null, null, null), null);

    record Keys(
            @Nullable String db,
            @Nullable List<DirectoryKeys> directories,
            @Nullable List<SourceKeys> sources,
            @Nullable Retention retention,
            @Nullable List<PolicyKeys> policies,
            @Nullable List<WaiverKeys> waivers,
            @Nullable List<ReportKeys> report,
            @Nullable NightKeys night,
            @JsonProperty("notify") @Nullable NotifyKeys notifications,
            @Nullable Metrics metrics) {}

    record Metrics(@Nullable String out) {
        Metrics {
            if (out == null || out.isBlank()) {
                throw new InvalidRequestException("'metrics' needs 'out', the file to write");
            }
        }
    }

    public record DirectoryKeys(
            @Nullable String name,
            @Nullable List<String> inputs,
            @Nullable String source,
            @Nullable String inputFormat,
            @Nullable String encoding,
            @Nullable String maxAge,
            @Nullable Long maxRejects,
            @Nullable String maxShrink,
            @Nullable String shortName,
            @Nullable LdapKeys ldap,
            @Nullable SmbKeys smb) {}

    public record SourceKeys(
            @Nullable String name,
            @Nullable String site,
            @Nullable List<String> inputs,
            @Nullable Boolean newestOnly,
            @Nullable String inputFormat,
            @Nullable String encoding,
            @Nullable String basePath,
            @Nullable String pathColumn,
            @Nullable String descriptorColumn,
            @Nullable String typeColumn,
            @Nullable String domainSid,
            @Nullable String machineSid,
            @Nullable String forestSid,
            @Nullable Boolean standalone,
            @Nullable Long maxRejects,
            @Nullable String maxAge,
            @Nullable String maxShrink,
            @Nullable Boolean allowShrink,
            @Nullable SmbKeys smb) {}

    record Retention(@Nullable Integer keepDays) {
        Retention {
            if (keepDays != null) {
                OptionValues.checkKeepDays(keepDays);
            }
        }
    }

    record PolicyKeys(
            @Nullable String name,
            @Nullable String source,
            @Nullable String under,
            @Nullable String right,
            @Nullable List<String> only,
            @Nullable String severity,
            @Nullable Boolean exemptAdministrators) {}

    record WaiverKeys(
            @Nullable String rule,
            @Nullable String source,
            @Nullable String path,
            @Nullable String under,
            @Nullable String principal,
            @Nullable String policy,
            @Nullable String reason,
            @Nullable String expires) {}

    public record ReportKeys(
            @Nullable List<String> out,
            @Nullable String title,
            @Nullable String source,
            @Nullable String under,
            @Nullable String failOn) {}

    /** The database: a URL unchanged, or a path resolved against the folder. */
    public @Nullable String database() {
        String db = keys.db();
        return db == null || isUsedAsWritten(db) ? db : folder.resolve(db).toString();
    }

    static boolean isUsedAsWritten(String db) {
        return db.startsWith("jdbc:") || db.contains("://") || db.startsWith("~/");
    }

    /** What a command that loads makes the stored policies and waivers, or null to leave them as they are. */
    public @Nullable PoliciesAndWaivers policiesAndWaivers() {
        return policySections == null ? null : policySections.values();
    }

    /** What a command that only lists makes them: it replaces no more than the config names. */
    public PoliciesAndWaivers withNamedSections(PoliciesAndWaivers stored) {
        return policySections == null ? stored : policySections.appliedTo(stored);
    }

    public List<DirectoryKeys> directories() {
        return requireNonNullElse(keys.directories(), List.of());
    }

    public List<SourceKeys> sources() {
        return requireNonNullElse(keys.sources(), List.of());
    }

    public List<ReportKeys> reports() {
        return requireNonNullElse(keys.report(), List.of());
    }

    public @Nullable NotifyKeys notifications() {
        return keys.notifications();
    }

    public @Nullable Path metricsFile() {
        return keys.metrics() == null
                ? null
                : folder.resolve(requireNonNull(keys.metrics().out()));
    }

    public NightKeys night() {
        return requireNonNullElse(keys.night(), NightKeys.NONE);
    }

    public @Nullable Integer keepDays() {
        return keys.retention() == null ? null : keys.retention().keepDays();
    }
}
