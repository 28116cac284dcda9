package dev.aceledger.report.content;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.evaluation.Scan;
import dev.aceledger.finding.ScopedFindings;
import dev.aceledger.format.record.InputFile;
import dev.aceledger.format.record.Omission;
import dev.aceledger.store.finding.PoliciesAndWaivers;
import dev.aceledger.store.finding.Policy;
import dev.aceledger.store.finding.Waiver;
import dev.aceledger.store.scan.ProvenanceReader;
import dev.aceledger.support.Version;
import dev.aceledger.tree.Snapshot;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The inputs and assumptions behind a report, so that an auditor can retrace it. */
public final class ReportEvidence {
    public record Fact(String topic, String item, String value) {}

    private static final int MAX_REJECTIONS_NAMED = 50;
    private static final int MAX_REJECTION_CHARS = 1000;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xxx", Locale.ROOT);
    private static final List<String> ASSUMPTIONS = List.of(
            "Access is that of a network logon: the account, its SID history, its nested security groups, Everyone, Authenticated Users, Network and This Organization. SIDs that depend on the logon, such as NTLM Authentication, count as possible.",
            "Privileges such as backup and take ownership, integrity labels and central access policies are not evaluated.",
            "Conditions are not evaluated: a conditional entry counts as one that may apply.",
            "Findings and the review cover files, folders and shares. The review lists a share and its folders apart. Effective access counts the share for a UNC path, and is NTFS alone for a local one.",
            "Memberships are those of the latest directory load.",
            "The rules support the controls that are named with them. They do not show compliance.");

    private final ScopedFindings findings;
    private final ProvenanceReader provenance;
    private final List<Fact> facts = new ArrayList<>();

    private ReportEvidence(ScopedFindings findings) {
        this.findings = findings;
        this.provenance = new ProvenanceReader(findings.database());
    }

    static List<Fact> of(ScopedFindings findings, Instant madeAt) {
        ReportEvidence evidence = new ReportEvidence(findings);
        evidence.addReport(madeAt);
        findings.scans().forEach(evidence::addScan);
        evidence.provenance.directories().forEach(evidence::addDirectory);
        evidence.addPoliciesAndWaivers();
        return evidence.facts;
    }

    public static String timeOf(Instant time) {
        return TIME.format(time.atZone(ZoneId.systemDefault()));
    }

    private void addReport(Instant madeAt) {
        add("This report", "Made", timeOf(madeAt));
        add("This report", "Version", "aceledger " + Version.current());
        add("This report", "Source filter", requireNonNullElse(findings.scope().source(), "None"));
        add("This report", "Path filter", pathFilter());
        findings.warnings().forEach(warning -> add("This report", "Warning", warning));
        ASSUMPTIONS.forEach(assumption -> add("This report", "Assumption", assumption));
    }

    private String pathFilter() {
        String under = findings.scope().under();
        boolean isPartial = findings.scans().stream()
                .flatMap(scan -> omissionsOf(scan).stream())
                .anyMatch(each -> each.reason().leavesObjectsOut());
        return isPartial
                ? requireNonNullElse(under, "All that was scanned")
                        + ". Objects were left out of a scan: see \"Not covered\"."
                : requireNonNullElse(under, "None");
    }

    /** Only those within the report's scope. */
    private List<Omission> omissionsOf(Scan scan) {
        return findings.subtrees().stream()
                .filter(subtree -> subtree.scan().equals(scan))
                .flatMap(subtree -> scan.coverage().omissionsWithin(subtree).stream())
                .distinct()
                .toList();
    }

    private void addOmissions(String topic, List<Omission> omissions) {
        omissions.stream()
                .limit(MAX_REJECTIONS_NAMED)
                .forEach(each -> add(topic, "Not covered", shortened(each.summary())));
        if (omissions.size() > MAX_REJECTIONS_NAMED) {
            add(
                    topic,
                    "Not covered",
                    (omissions.size() - MAX_REJECTIONS_NAMED) + " more, which the view scan_coverage lists");
        }
    }

    private static String shortened(String text) {
        return text.length() > MAX_REJECTION_CHARS ? text.substring(0, MAX_REJECTION_CHARS) + "…" : text;
    }

    private void addScan(Scan published) {
        Snapshot snapshot = published.snapshot();
        String topic = "Source " + snapshot.source() + ", scan " + snapshot.scanId();
        ProvenanceReader.Scan scan = provenance.scanOf(snapshot);
        add(topic, "Taken", timeOf(snapshot.takenAt()));
        add(topic, "Loaded", timeOf(scan.startedAt()) + " to " + timeOf(scan.finishedAt()));
        add(
                topic,
                "Records",
                String.format(
                        Locale.ROOT,
                        "%,d read = %,d loaded + %,d rejected + %,d identical duplicates",
                        scan.recordsRead(),
                        scan.loaded(),
                        scan.rejected(),
                        scan.duplicates()));
        add(
                topic,
                "Objects",
                String.format(Locale.ROOT, "%,d, of which %,d kept as last known", scan.objects(), scan.kept()));
        for (InputFile input : provenance.inputsOf(snapshot)) {
            add(
                    topic,
                    "Input",
                    String.format(
                            Locale.ROOT, "%s (%d bytes, SHA-256 %s)", input.name(), input.size(), input.sha256()));
        }
        addRejections(topic, snapshot);
        addOmissions(topic, omissionsOf(published));
        provenance.warningsOf(snapshot).forEach(warning -> add(topic, "Warning", warning));
        published.coverage().gaps().forEach(gap -> add(topic, "Assumption", gap.sentence()));
        Set<Sid> own = published.directory().loadedBuiltinGroups(snapshot.sourceId());
        if (!own.contains(Sid.USERS)) {
            add(
                    topic,
                    "Assumption",
                    "BUILTIN\\Users holds Authenticated Users and Domain Users, as Windows sets it up.");
        }
        if (!own.contains(Sid.ADMINISTRATORS)) {
            add(topic, "Assumption", "BUILTIN\\Administrators holds Domain Admins, as Windows sets it up.");
        }
        if (published.shares().all().isEmpty()) {
            add(topic, "Assumption", "No share is loaded for it, so severities depend on NTFS alone.");
        }
    }

    /** Only those within the report's scope, so that it shows no paths of other owners. */
    private void addRejections(String topic, Snapshot snapshot) {
        long[] count = {0};
        provenance.forEachRejection(snapshot, record -> {
            if (findings.isRelevant(snapshot.source(), record.path()) && ++count[0] <= MAX_REJECTIONS_NAMED) {
                String text = record.path() == null ? record.summary() : record.path() + ": " + record.reason();
                add(topic, "Not read", shortened(text));
            }
        });
        if (count[0] > MAX_REJECTIONS_NAMED) {
            add(topic, "Not read", (count[0] - MAX_REJECTIONS_NAMED) + " more, which the view rejected_record lists");
        }
    }

    private void addDirectory(ProvenanceReader.DirectoryLoad load) {
        if (load.sourceId() == 0
                || findings.snapshots().stream().anyMatch(snapshot -> snapshot.sourceId() == load.sourceId())) {
            String topic = "Directory " + load.name();
            add(topic, "Loaded", timeOf(load.loadedAt()));
            add(
                    topic,
                    "Records",
                    String.format(
                            Locale.ROOT,
                            "%,d accounts and groups, %,d memberships, %,d unresolved, %,d rejected",
                            load.principals(),
                            load.memberships(),
                            load.unresolved(),
                            load.rejected()));
            add(topic, "Input", load.inputs());
        }
    }

    private void addPoliciesAndWaivers() {
        PoliciesAndWaivers stored = findings.policiesAndWaivers();
        for (Policy policy : stored.policies()) {
            if (findings.isRelevant(policy.source(), policy.under())) {
                Stream<String> allowed = Stream.concat(
                        policy.allowed().stream(),
                        policy.exemptsAdministrators() ? Stream.of("administrators") : Stream.of());
                add(
                        "Policies",
                        policy.name(),
                        "Under " + policy.under() + inSource(policy.source()) + ", allowed to "
                                + policy.right().name() + ": "
                                + allowed.reduce((a, b) -> a + ", " + b).orElse("nobody") + ". Severity "
                                + policy.severity().label() + ".");
            }
        }
        for (Waiver waiver : stored.waivers()) {
            if (findings.isRelevant(waiver.source(), waiver.path())) {
                add(
                        "Waivers",
                        waiver.rule(),
                        (waiver.path() == null
                                        ? "Anywhere"
                                        : (waiver.coversSubtree() ? "Under " : "At ") + waiver.path())
                                + inSource(waiver.source())
                                + (waiver.principal() == null ? "" : ", for " + waiver.principal())
                                + (waiver.policy() == null ? "" : ", of policy " + waiver.policy())
                                + ", until " + waiver.expires() + ": " + waiver.reason());
            }
        }
    }

    private static String inSource(@Nullable String source) {
        return source == null ? "" : " in source " + source;
    }

    private void add(String topic, String item, String value) {
        facts.add(new Fact(topic, item, value));
    }
}
