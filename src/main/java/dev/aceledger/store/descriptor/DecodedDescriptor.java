package dev.aceledger.store.descriptor;

import static java.util.Objects.requireNonNull;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.record.Doubts;
import dev.aceledger.support.Sha256;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A valid descriptor from an export. It holds its ACE rows until it is stored, and its database id after that. */
public final class DecodedDescriptor {
    /**
     * A descriptor with its ACE rows.
     *
     * @param original the descriptor's text as the export has it
     */
    public record Contents(
            String original, SecurityDescriptor descriptor, Doubts doubts, List<AceRow> dacl, List<AceRow> sacl) {
        public Contents(String original, SecurityDescriptor descriptor, Doubts doubts) {
            this(original, descriptor, doubts, AceRow.of(descriptor.dacl()), AceRow.of(descriptor.sacl()));
        }
    }

    /** The types of ACE in a SACL that can take access away (MS-DTYP 2.4.4.1 and winnt.h). */
    private static final Map<Integer, String> RESTRICTIONS = Map.of(
            0x11,
            "an integrity label",
            0x13,
            "a central access policy",
            0x14,
            "a trust label",
            0x15,
            "an access filter");

    private final List<String> restrictions;
    private final ByteBuffer sha256;
    private final boolean isInheritable;
    private final @Nullable Sid owner;
    private @Nullable Contents contents;
    private int id;

    public DecodedDescriptor(Contents contents) {
        this.contents = contents;
        this.sha256 = ByteBuffer.wrap(
                Sha256.of(contents.descriptor().toSddl() + contents.doubts().text()));
        this.isInheritable = isInheritable(contents.dacl()) || isInheritable(contents.sacl());
        this.owner = contents.descriptor().owner();
        this.restrictions = contents.sacl().stream()
                .map(row -> RESTRICTIONS.get(row.type()))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /** What its SACL holds that can restrict access, and that no access check here evaluates. */
    public List<String> restrictions() {
        return restrictions;
    }

    public boolean isStored() {
        return contents == null;
    }

    public int id() {
        if (!isStored()) {
            throw new IllegalStateException("the descriptor is not stored yet");
        }
        return id;
    }

    /** Whether it has ACEs for children, which only a container has. */
    public boolean isInheritable() {
        return isInheritable;
    }

    public @Nullable Sid owner() {
        return owner;
    }

    public ByteBuffer sha256() {
        return sha256;
    }

    public Contents contents() {
        return requireNonNull(contents, "the descriptor is stored already");
    }

    /** Records the id and releases the contents, which take several times the memory of the text. */
    public void markStored(int id) {
        this.id = id;
        this.contents = null;
    }

    private static boolean isInheritable(List<AceRow> rows) {
        return rows.stream()
                .anyMatch(row -> (row.flags() & (Ace.FLAGS_OBJECT_INHERIT | Ace.FLAGS_CONTAINER_INHERIT)) != 0);
    }
}
