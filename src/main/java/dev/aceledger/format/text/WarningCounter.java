package dev.aceledger.format.text;

import dev.aceledger.format.record.InputLimits;
import dev.aceledger.format.record.InputText;
import dev.aceledger.format.record.Omission;
import dev.aceledger.format.record.OmissionReason;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Reports each kind of warning once, at the end, with its count and the location of its first occurrence. */
public final class WarningCounter {
    private final Consumer<String> sink;
    private final Consumer<Omission> omissions;
    private final Map<String, Occurrences> byKind = new LinkedHashMap<>();

    public WarningCounter(Consumer<String> sink) {
        this(sink, omission -> {});
    }

    /** @param omissions told at once of each thing that the input does not cover */
    public WarningCounter(Consumer<String> sink, Consumer<Omission> omissions) {
        this.sink = sink;
        this.omissions = omissions;
    }

    /** Passes an omission on, without a warning. */
    public void omit(Omission omission) {
        omissions.accept(omission);
    }

    /** Counts a warning that may bear on answers anywhere in the scan. */
    public void count(OmissionReason reason, String kind, String where) {
        omit(new Omission(reason, null, kind));
        count(kind, where);
    }

    /** Counts one occurrence. {@code kind} is the warning's text, which must be the same for every occurrence. */
    public void count(String kind, String where) {
        byKind.computeIfAbsent(kind, unused -> new Occurrences(where)).count++;
    }

    public void count(String kind, String input, long line) {
        count(kind, byKind.containsKey(kind) ? input : input + ", line " + line);
    }

    public void flush() {
        byKind.forEach((kind, occurrences) ->
                sink.accept(InputText.oneLine(kind + " (" + InputLimits.withCommas(occurrences.count)
                        + (occurrences.count == 1 ? ": " : ", first: ") + occurrences.first + ")")));
        byKind.clear();
    }

    private static final class Occurrences {
        private final String first;
        private long count;

        Occurrences(String first) {
            this.first = first;
        }
    }
}
