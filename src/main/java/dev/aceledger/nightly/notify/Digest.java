package dev.aceledger.nightly.notify;

import static java.util.Objects.requireNonNullElse;

import dev.aceledger.support.TextEscaper;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/**
 * What a notification tells. As JSON, it is the webhook's body and the stored form of one that is not yet delivered.
 *
 * @param leftOut a line for each scan that left out objects which the source had before
 * @param notCovered what the latest scans do not cover. It goes with the rest, and alone is no reason to send.
 */
public record Digest(
        Digest.Section<Digest.FailedStep> failedSteps,
        Digest.Section<Digest.NewFinding> newFindings,
        Digest.Section<Digest.GainedAccess> gainedAccess,
        Digest.Section<String> leftOut,
        Digest.Section<String> notCovered) {
    static final Digest EMPTY = ofFailures(List.of());

    private static final int MAX_LINE_LENGTH = 600;
    private static final JsonMapper JSON = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .build();

    /**
     * One list of the digest.
     *
     * @param items the first few of {@code count}
     */
    public record Section<T>(long count, List<T> items) {
        static final int MAX_ITEMS = 20;

        static <T> Section<T> empty() {
            return new Section<>(0, List.of());
        }

        static <T> Section<T> of(List<T> all) {
            return new Section<>(all.size(), all.stream().limit(MAX_ITEMS).toList());
        }

        Section<T> plus(Section<T> more) {
            return new Section<>(
                    count + more.count,
                    items.size() == MAX_ITEMS
                            ? items
                            : Stream.concat(items.stream(), more.items.stream())
                                    .limit(MAX_ITEMS)
                                    .toList());
        }
    }

    /**
     * A step of the night that failed.
     *
     * @param time when the night ended, in ISO 8601
     */
    public record FailedStep(String time, String step, String name, int exitCode, String message) {}

    public record NewFinding(
            String severity, String rule, String source, String path, String detail, long objectsAffected) {}

    /**
     * A right that was gained at one place.
     *
     * @param principals the first few of {@code principalCount}
     */
    public record GainedAccess(
            List<String> principals,
            int principalCount,
            String accessRight,
            String source,
            String path,
            long objects,
            boolean isCertain,
            String cause) {
        String who() {
            int more = principalCount - principals.size();
            return String.join(", ", principals) + (more > 0 ? String.format(Locale.ROOT, " and %,d more", more) : "");
        }
    }

    /** A digest that an earlier version stored lacks the last two sections. */
    public Digest {
        leftOut = requireNonNullElse(leftOut, Section.empty());
        notCovered = requireNonNullElse(notCovered, Section.empty());
    }

    static Digest ofFailures(List<FailedStep> steps) {
        return new Digest(Section.of(steps), Section.empty(), Section.empty(), Section.empty(), Section.empty());
    }

    static Digest ofJson(String json) {
        return JSON.readValue(json, Digest.class);
    }

    String toJson() {
        return JSON.writeValueAsString(this);
    }

    /** Chat servers show {@code text}, and read markup in it, so it holds nothing but counts. */
    String toWebhookJson() {
        return JSON.createObjectNode()
                .put("text", subject())
                .setAll(JSON.<tools.jackson.databind.node.ObjectNode>valueToTree(this))
                .toString();
    }

    Digest plus(Digest more) {
        return new Digest(
                failedSteps.plus(more.failedSteps),
                newFindings.plus(more.newFindings),
                gainedAccess.plus(more.gainedAccess),
                leftOut.plus(more.leftOut),
                notCovered.count() > 0 ? notCovered : more.notCovered);
    }

    boolean hasNothing() {
        return failedSteps.count() + newFindings.count() + gainedAccess.count() + leftOut.count() == 0;
    }

    /** Counts alone, so that no name reaches a mail's header. */
    String subject() {
        return "aceledger: " + counts();
    }

    String counts() {
        return Stream.of(
                        counted(failedSteps, "failed step", "failed steps"),
                        counted(newFindings, "new finding", "new findings"),
                        counted(gainedAccess, "gain of access", "gains of access"),
                        counted(leftOut, "scan that left objects out", "scans that left objects out"))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** Plain text, with one line for each item whatever its names hold. */
    String body() {
        return paragraph(
                        "Failed steps",
                        failedSteps,
                        "the output of 'aceledger run'",
                        step -> step.time() + " " + (step.step() + " " + step.name()).strip() + ": " + step.message())
                + paragraph(
                        "New findings",
                        newFindings,
                        "'aceledger findings'",
                        finding -> finding.severity() + " " + finding.rule() + " at " + finding.path() + " ("
                                + finding.source() + "): " + finding.detail())
                + paragraph(
                        "Access gained",
                        gainedAccess,
                        "'aceledger diff --access'",
                        gain -> gain.who() + (gain.isCertain() ? " can now " : " may now ") + gain.accessRight() + " "
                                + gain.path() + " (" + gain.source() + "): " + gain.cause())
                + paragraph("Newly left out", leftOut, "'aceledger diff'", Function.identity())
                + paragraph("Not covered", notCovered, "the view scan_coverage", Function.identity());
    }

    private static String counted(Section<?> section, String one, String several) {
        return section.count() == 0
                ? ""
                : String.format(Locale.ROOT, "%,d %s", section.count(), section.count() == 1 ? one : several);
    }

    private static <T> String paragraph(
            String heading, Section<T> section, String whereTheRestIs, Function<T, String> describe) {
        if (section.count() == 0) {
            return "";
        }
        long more = section.count() - section.items().size();
        return section.items().stream()
                        .map(describe)
                        .map(line -> "- " + TextEscaper.forTerminal(shortened(line)) + "\n")
                        .collect(Collectors.joining("", heading + "\n", ""))
                + (more > 0 ? String.format(Locale.ROOT, "and %,d more: see %s\n", more, whereTheRestIs) : "") + "\n";
    }

    private static String shortened(String line) {
        return line.length() <= MAX_LINE_LENGTH
                ? line
                : line.substring(0, line.offsetByCodePoints(MAX_LINE_LENGTH, -1)) + "…";
    }
}
