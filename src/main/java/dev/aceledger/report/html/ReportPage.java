package dev.aceledger.report.html;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.directory.Principal;
import dev.aceledger.query.FindingQuery;
import dev.aceledger.query.change.ChangesByCause;
import dev.aceledger.report.content.Report;
import dev.aceledger.report.content.ReportEvidence;
import dev.aceledger.report.content.ReviewedObject;
import dev.aceledger.store.finding.StoredFinding;
import dev.aceledger.support.Sha256;
import dev.aceledger.support.TextFile;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Renders one self-contained page of at most 10 MB. The access review gets the space that the other lists leave. */
public final class ReportPage {
    private static final int MAX_TOTAL_BYTES = 9_600_000;
    private static final int MAX_FINDING_BYTES = 3_000_000;
    private static final int MAX_RESOLVED_BYTES = 500_000;
    private static final int MAX_GROUP_BYTES = 2_400_000;
    private static final int MAX_EVIDENCE_BYTES = 500_000;
    private static final int MAX_CHANGE_BYTES = 500_000;

    // Control and text-direction characters, with which a name could hide or reorder text.
    private static final Pattern CONTROL_CHARACTERS =
            Pattern.compile("[\\p{Cc}\\u2028-\\u202E\\u2066-\\u2069&&[^\\n]]");
    private static final Comparator<ReviewedObject> TREE_ORDER =
            Comparator.comparing(ReviewedObject::source).thenComparing(ReviewedObject::key);

    /** The rendered lists. */
    public record Lists(
            RenderedRows findings,
            RenderedRows resolved,
            RenderedRows review,
            RenderedRows groups,
            RenderedRows evidence,
            RenderedRows changes,
            List<String> changeNotes) {}

    private final TemplateEngine templates = TemplateEngine.createPrecompiled(
            null,
            ContentType.Html,
            ReportPage.class.getClassLoader(),
            ReportPage.class.getPackageName() + ".templates");
    private final Report report;
    public static final String STYLE = TextFile.resource(ReportPage.class, "report.css");
    public static final String SCRIPT = TextFile.resource(ReportPage.class, "report.js");

    public ReportPage(Report report) {
        this.report = report;
    }

    public String render() {
        SizeLimitedList<StoredFinding> current =
                new SizeLimitedList<>(MAX_FINDING_BYTES, FindingQuery.MOST_URGENT_FIRST, FindingQuery::sizeOf);
        SizeLimitedList<StoredFinding> resolved =
                new SizeLimitedList<>(MAX_RESOLVED_BYTES, FindingQuery.MOST_URGENT_FIRST, FindingQuery::sizeOf);
        report.findings().query().forEach(stored -> {
            if (stored.status() != StoredFinding.Status.PAST) {
                (stored.isCurrent() ? current : resolved).offer(stored);
            }
        });
        Function<StoredFinding, String> row = stored -> toHtml("finding", Map.of("stored", stored, "page", this));
        Set<LargeGroup> groups = new LinkedHashSet<>();
        RenderedRows findings = current.render(row);
        RenderedRows resolvedRows = resolved.render(row);
        RenderedRows evidence = renderEvidence();
        ChangesByCause byCause = new ChangesByCause();
        List<String> changeNotes = report.accessChanges().forEach(byCause);
        RenderedRows changes = renderChanges(byCause);
        RenderedRows review = renderReview(
                MAX_TOTAL_BYTES
                        - MAX_GROUP_BYTES
                        - findings.bytes()
                        - resolvedRows.bytes()
                        - evidence.bytes()
                        - changes.bytes(),
                groups);
        return toHtml(
                "page",
                Map.of(
                        "page",
                        this,
                        "lists",
                        new Lists(
                                findings, resolvedRows, review, renderGroups(groups), evidence, changes, changeNotes)));
    }

    public Report report() {
        return report;
    }

    public boolean hasSeveralSources() {
        return report.findings().snapshots().size() > 1;
    }

    /** The Content-Security-Policy: it allows only the page's own style and script, and no requests. */
    public String securityPolicy() {
        return "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src " + hashOf(STYLE)
                + "; script-src " + hashOf(SCRIPT);
    }

    /** If not all objects fit, files are omitted first, then the deepest folders. */
    private RenderedRows renderReview(int maxBytes, Set<LargeGroup> groups) {
        Comparator<ReviewedObject> importance = Comparator.comparing(
                        (ReviewedObject object) -> object.type() == ObjectType.FILE)
                .thenComparingInt(ReportPage::depthOf)
                .thenComparing(TREE_ORDER);
        SizeLimitedList<ReviewedObject> review = new SizeLimitedList<>(
                maxBytes,
                importance,
                object -> 100L
                        + object.path().length()
                        + 80L * object.origins().dacl().aces().size());
        report.review().forEach(review::offer);
        Function<ReviewedObject, String> row =
                object -> toHtml("reviewedObject", Map.of("object", object, "page", this));
        return review.render(row, TREE_ORDER, object -> {
            for (ReviewedObject.ReviewedAce ace : object.aces()) {
                if (object.membersOf(ace).size() > LargeGroup.MAX_NAMES_IN_ROW) {
                    groups.add(groupOf(object, ace));
                }
            }
        });
    }

    /** With several sources, the name includes the source, because a BUILTIN group's members differ between servers. */
    public LargeGroup groupOf(ReviewedObject object, ReviewedObject.ReviewedAce ace) {
        Principal principal = ace.trustee().principal();
        return new LargeGroup(
                principal.name() + (hasSeveralSources() ? " on " + object.source() : ""),
                principal.sid(),
                object.principals());
    }

    private RenderedRows renderGroups(Set<LargeGroup> groups) {
        Comparator<LargeGroup> byName = Comparator.comparing(LargeGroup::name, String.CASE_INSENSITIVE_ORDER);
        SizeLimitedList<LargeGroup> list = new SizeLimitedList<>(
                MAX_GROUP_BYTES, Comparator.comparingInt(LargeGroup::size).thenComparing(byName), LargeGroup::size);
        groups.forEach(list::offer);
        return list.render(group -> toHtml("group", Map.of("group", group)), byName, group -> {});
    }

    /** If not all causes fit, those that reach the fewest objects are omitted. */
    private RenderedRows renderChanges(ChangesByCause byCause) {
        List<ChangesByCause.Entry> entries = byCause.entries();
        SizeLimitedList<Integer> list = new SizeLimitedList<>(
                MAX_CHANGE_BYTES,
                Comparator.comparingLong((Integer index) ->
                                -entries.get(index).places().get(0).objects())
                        .thenComparing(Comparator.naturalOrder()),
                index -> entries.get(index).cause().text().length());
        IntStream.range(0, entries.size()).forEach(list::offer);
        RenderedRows rows = list.render(
                index -> toHtml("accessChange", Map.of("entry", entries.get(index), "page", this)),
                Comparator.naturalOrder(),
                index -> {});
        return new RenderedRows(rows.html(), rows.shown(), rows.total() + byCause.omittedPlaces());
    }

    /** If not all facts fit, the names of input files are omitted first. */
    private RenderedRows renderEvidence() {
        List<ReportEvidence.Fact> facts = report.evidence();
        Comparator<Integer> importance = Comparator.comparing(
                        (Integer index) -> facts.get(index).item().equals("Input"))
                .thenComparing(Comparator.naturalOrder());
        SizeLimitedList<Integer> list = new SizeLimitedList<>(
                MAX_EVIDENCE_BYTES,
                importance,
                index -> facts.get(index).value().length());
        IntStream.range(0, facts.size()).forEach(list::offer);
        Function<Integer, String> row = index -> {
            ReportEvidence.Fact fact = facts.get(index);
            boolean isFirst = index == 0 || !facts.get(index - 1).topic().equals(fact.topic());
            return toHtml("fact", Map.of("fact", fact, "isFirst", isFirst));
        };
        return list.render(row, Comparator.naturalOrder(), index -> {});
    }

    private String toHtml(String template, Map<String, Object> parameters) {
        StringOutput out = new StringOutput(512);
        templates.render(template + ".jte", parameters, out);
        return CONTROL_CHARACTERS
                .matcher(out.toString())
                .replaceAll(found -> String.format(
                        Locale.ROOT, "&lt;U+%04X&gt;", (int) found.group().charAt(0)));
    }

    private static int depthOf(ReviewedObject object) {
        int depth = 0;
        for (byte next : object.key().bytes()) {
            depth += next == 0 ? 1 : 0;
        }
        return depth;
    }

    private static String hashOf(String inline) {
        return "'sha256-" + Base64.getEncoder().encodeToString(Sha256.of(inline)) + "'";
    }
}
