package dev.aceledger.finding;

import dev.aceledger.store.finding.Policy;
import dev.aceledger.store.finding.Waiver;
import dev.aceledger.tree.DfsLinks;
import dev.aceledger.tree.ObjectPath;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Warns of policies and waivers that do not work as they are written. */
public final class PolicyWarnings {
    private PolicyWarnings() {}

    /** Tells by its source and path whether a policy or waiver concerns a report. */
    public interface Relevance {
        boolean covers(@Nullable String source, @Nullable String path);
    }

    /** A policy or waiver whose path is in no scan is warned of in every report, since its real place is unknown. */
    public static List<String> of(AssessmentContext context, Relevance relevance) {
        List<String> warnings = new ArrayList<>();
        if (context.published().first().directory().isEmpty()) {
            warnings.add(
                    "No accounts are loaded, so direct-user-ace, orphaned-sid and disabled-account report nothing, and the members of groups are unknown.");
        }
        for (Policy policy : context.policiesAndWaivers().policies()) {
            String start = "Policy \"" + policy.name() + "\"";
            if (!exists(policy.under(), policy.source(), context)) {
                warnings.add(start + " checks nothing: " + policy.under() + " is in no scan" + ofSource(policy.source())
                        + ".");
            } else if (relevance.covers(policy.source(), policy.under())) {
                policy.allowed().stream()
                        .filter(name -> context.sidOf(name).isEmpty())
                        .forEach(name -> warnings.add(
                                start + " names " + name + ", which is unknown or ambiguous, and so allows nobody."));
            }
        }
        for (Waiver waiver : context.policiesAndWaivers().waivers()) {
            String start = "The waiver of " + waiver.rule() + (waiver.path() == null ? "" : " at " + waiver.path());
            boolean isRelevant = relevance.covers(waiver.source(), waiver.path());
            if (!exists(waiver.path(), waiver.source(), context)) {
                warnings.add(start + " waives nothing: it matches no scan" + ofSource(waiver.source()) + ".");
            } else if (isRelevant && waiver.expires().isBefore(LocalDate.now(ZoneId.systemDefault()))) {
                warnings.add(start + " expired on " + waiver.expires() + ".");
            } else if (isRelevant
                    && waiver.principal() != null
                    && context.sidOf(waiver.principal()).isEmpty()) {
                warnings.add(start + " waives nothing: " + waiver.principal() + " is unknown or ambiguous.");
            }
        }
        return warnings;
    }

    private static boolean exists(@Nullable String path, @Nullable String source, AssessmentContext context) {
        return context.published().scans().stream()
                .filter(scan -> scan.snapshot().isOf(source))
                .anyMatch(scan -> path == null
                        || scan.tree().find(ObjectPath.normalize(path)).stream()
                                .anyMatch(entry -> DfsLinks.targetsOf(entry).isEmpty())
                        || context.keysOf(path, scan).stream()
                                .anyMatch(key -> scan.tree().hasFolderAtOrBelow(key)
                                        || scan.tree().objectAt(key).isPresent()));
    }

    private static String ofSource(@Nullable String source) {
        return source == null ? "" : " of source " + source;
    }
}
