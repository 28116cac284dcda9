package dev.aceledger.evaluation;

import dev.aceledger.access.Right;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.directory.LogonToken;
import dev.aceledger.share.ServedFolder;
import dev.aceledger.tree.Snapshot;
import dev.aceledger.tree.TreeEntry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An object of a scan, as it is reached by NTFS alone or through one share.
 *
 * @param parent the folder that holds the object, if the scan has it
 * @param share null for NTFS alone
 * @param notes how the typed path got here, where a DFS link or another name of the host played a part
 */
public record Place(
        Scan scan,
        TreeEntry entry,
        @Nullable TreeEntry parent,
        @Nullable ServedFolder share,
        List<String> notes) {
    public Place(Scan scan, TreeEntry entry, @Nullable TreeEntry parent, @Nullable ServedFolder share) {
        this(scan, entry, parent, share, List.of());
    }

    public Snapshot snapshot() {
        return scan.snapshot();
    }

    public SecurityDescriptor descriptor() {
        return scan.descriptorOf(entry);
    }

    /** The object whose descriptor holds the layer's rules, if there is one. */
    public @Nullable TreeEntry holderOf(Layer layer) {
        return switch (layer) {
            case OBJECT -> entry;
            case PARENT -> parent;
            case SHARE -> share == null ? null : share.shareEntry();
        };
    }

    public EffectiveRules rulesFor(Right right) {
        return scan.evaluator().rulesAt(this, right);
    }

    /** Which bits of the right the token has here. */
    public Masks masksFor(LogonToken token, Right right) {
        return scan.evaluator().masksAt(this, token, right);
    }

    public Answer answerFor(LogonToken token, Right right) {
        return masksFor(token, right).answerFor(right);
    }

    /** The same object by each way that counts, starting with the one that its path names. */
    public List<Place> ways(ShareChoice choice) {
        return scan.evaluator().waysTo(this, choice);
    }

    /** Of the ways that count, the first that gives the token the best answer. */
    public Place widestWay(ShareChoice choice, LogonToken token, Right right) {
        List<Place> ways = ways(choice);
        Place widest = ways.get(0);
        for (Place way : ways.subList(1, ways.size())) {
            widest = way.answerFor(token, right).compareTo(widest.answerFor(token, right)) > 0 ? way : widest;
        }
        return widest;
    }

    /** The same object through the other shares that lead to it. None where this is NTFS alone. */
    public List<Place> otherWays() {
        List<Place> ways = ways(share == null ? ShareChoice.NAMED : ShareChoice.EVERY);
        return ways.subList(1, ways.size());
    }

    public Place through(ServedFolder other) {
        return new Place(scan, entry, parent, other);
    }

    /** The path as the user would type it: through the share, if there is one. */
    public String askedPath() {
        return askedPathOf(entry);
    }

    /** The path of another object of the scan, through the same share. */
    public String askedPathOf(TreeEntry other) {
        return share == null || other.type() == ObjectType.SHARE ? other.path() : share.uncPathOf(other.path());
    }

    /** The stored path, unless that is a UNC path and would suggest another share than the one that was used. */
    public String listedPath() {
        return entry.path().startsWith("\\\\") ? askedPath() : entry.path();
    }
}
