package dev.aceledger.format.record;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.support.Labelled;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an export leaves open about one DACL. Its text is stored with the descriptor, and must stay readable. */
public record Doubts(List<Doubts.Doubt> all) {
    public static final Doubts NONE = new Doubts(List.of());

    public enum Kind implements Labelled {
        /** The ACE was not listed, and comes from the folders above. Alone, this leaves it certain. */
        DERIVED,
        /** The ACE is derived, and the object may not have inherited it. */
        ABSENT,
        /** The ACE may be meant only for what the folder holds. */
        INHERIT_ONLY,
        /** The deny may stand anywhere from before one ACE to after another. */
        ORDER,
        /** Every ACE may be a deny. */
        TYPE,
        /** Every ACE may have more rights than it shows. */
        MASK,
        /** More ACEs may follow, from a folder that is not loaded. */
        REST
    }

    /**
     * One thing that is open.
     *
     * @param aces indexes in the DACL: none for the last three kinds, else the ACE's own. For {@link Kind#ORDER}, those of
     *     the allows that it may come before or after follow.
     */
    public record Doubt(Kind kind, List<Integer> aces) {
        public Doubt(Kind kind, Integer... aces) {
            this(kind, List.of(aces));
        }
    }

    /** Reads {@link #text()}. */
    public static Doubts parse(@Nullable String text) {
        if (text == null || text.isEmpty()) {
            return NONE;
        }
        return new Doubts(Stream.of(text.split(" "))
                .map(word -> List.of(word.split(":")))
                .map(parts -> new Doubt(
                        Kind.valueOf(parts.get(0).toUpperCase(Locale.ROOT).replace('-', '_')),
                        parts.stream().skip(1).map(Integer::valueOf).toList()))
                .toList());
    }

    /** Such as "derived:2 order:1:0 rest"; empty if there are none. */
    public String text() {
        return all.stream()
                .map(doubt -> doubt.kind().label()
                        + doubt.aces().stream().map(index -> ":" + index).collect(Collectors.joining()))
                .collect(Collectors.joining(" "));
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }

    public boolean has(Kind kind) {
        return all.stream().anyMatch(doubt -> doubt.kind() == kind);
    }

    /** Whether there is such a doubt about this ACE, or about all. */
    public boolean has(Kind kind, int ace) {
        return all.stream()
                .anyMatch(doubt -> doubt.kind() == kind
                        && (doubt.aces().isEmpty() || doubt.aces().get(0) == ace));
    }

    /** The same doubts about an edited DACL, without those about ACEs that it no longer has. */
    public Doubts carriedOver(List<Ace> before, List<Ace> after) {
        List<Doubt> kept = new ArrayList<>();
        for (Doubt doubt : all) {
            List<Integer> aces = doubt.aces().stream()
                    .map(index -> indexIn(after, before.get(index)))
                    .toList();
            if (aces.isEmpty() || aces.get(0) >= 0) {
                kept.add(new Doubt(
                        doubt.kind(), aces.stream().filter(index -> index >= 0).toList()));
            }
        }
        return new Doubts(kept);
    }

    /** An ACE that was listed without its inherited flag has it once it is inherited afresh. */
    private static int indexIn(List<Ace> aces, Ace ace) {
        int index = aces.indexOf(ace);
        return index >= 0
                ? index
                : aces.indexOf(ace.with(ace.getSID(), ace.getAccessMask(), ace.getFlags() | Ace.FLAGS_INHERITED));
    }
}
