package dev.aceledger.query;

import static java.util.Objects.requireNonNull;

import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.evaluation.Coverage;
import dev.aceledger.store.scan.ResolvedDescriptors;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.Difference;
import dev.aceledger.tree.TreeEntry;
import dev.aceledger.tree.TreeWalk;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Groups differences, so that a change that a whole subtree shares is reported once, at its top. */
public final class ChangeGrouper {
    /**
     * An object that was added, removed or changed.
     *
     * @param change "added", "removed" or "changed"
     * @param objects this object and those below it that changed with it
     */
    public record ObjectChange(String change, TreeEntry object, long objects, List<String> details) {}

    private static final class ChangeGroup {
        final Difference difference;
        long objects = 1;

        ChangeGroup(Difference difference) {
            this.difference = difference;
        }
    }

    /** A changed object, and the group in which it is counted. */
    private record Ancestor(Difference difference, ChangeGroup group) {}

    private final ResolvedDescriptors descriptors;
    private final Function<Sid, String> names;
    private final Coverage earlier;
    private final Coverage later;

    ChangeGrouper(ResolvedDescriptors descriptors, Function<Sid, String> names, Coverage earlier, Coverage later) {
        this.earlier = earlier;
        this.later = later;
        this.descriptors = descriptors;
        this.names = names;
    }

    /** Calls back for each group once its subtree is counted, or else for every object. */
    public void forEach(Cursor<Difference> differences, boolean isGrouped, Consumer<ObjectChange> action) {
        TreeWalk<Ancestor> walk = new TreeWalk<>(ancestor -> {
            if (ancestor.group().difference.equals(ancestor.difference())) {
                action.accept(describe(ancestor.group()));
            }
        });
        differences.forEach(difference -> {
            if (descriptors.isSameOnServer(difference)) {
                return;
            }
            if (isGrouped) {
                walk.visit(difference.entry(), true, (visit, above) -> counted(difference, above));
            } else {
                action.accept(describe(new ChangeGroup(difference)));
            }
        });
        walk.finish();
    }

    private Ancestor counted(Difference difference, @Nullable Ancestor above) {
        if (above == null || !follows(difference, above.difference())) {
            return new Ancestor(difference, new ChangeGroup(difference));
        }
        above.group().objects++;
        return new Ancestor(difference, above.group());
    }

    private boolean follows(Difference below, Difference above) {
        if (!labelOf(below).equals(labelOf(above))) {
            return false;
        }
        if (below.before() == null) {
            return ownPermissionsOf(below.entry()).isEmpty();
        }
        return below.after() == null || changeOf(below).followsFrom(changeOf(above));
    }

    private ObjectChange describe(ChangeGroup group) {
        Difference difference = group.difference;
        List<String> details = difference.after() == null
                ? leftOutBy(later, difference.entry(), "it may still exist").toList()
                : difference.before() == null
                        ? Stream.concat(
                                        leftOutBy(earlier, difference.entry(), "it may not be new"),
                                        ownPermissionsOf(difference.entry()).stream())
                                .toList()
                        : changeOf(difference).inWords(difference.entry().type(), names);
        return new ObjectChange(labelOf(difference), difference.entry(), group.objects, details);
    }

    private static Stream<String> leftOutBy(Coverage scan, TreeEntry object, String doubt) {
        return scan
                .omissionOf(object.path(), object.type())
                .map(omission -> (omission.isTotal() ? "left out" : "perhaps left out") + " ("
                        + omission.reason().label() + "), so " + doubt)
                .stream();
    }

    /** What a new object has that it did not simply inherit. */
    private List<String> ownPermissionsOf(TreeEntry object) {
        Acl dacl = descriptors.get(object.descriptorId()).dacl();
        List<String> lines = new ArrayList<>();
        if (dacl.state() != Acl.State.PRESENT) {
            lines.add("the DACL is " + dacl.state().label());
        }
        if (dacl.isProtected()) {
            lines.add("inheritance is off");
        }
        dacl.aces().stream()
                .filter(ace -> !ace.isInherited())
                .forEach(ace -> lines.add("with " + DescriptorChange.aceInWords(ace, object.type(), names)));
        return lines;
    }

    private DescriptorChange changeOf(Difference difference) {
        return new DescriptorChange(
                descriptors.get(requireNonNull(difference.before()).descriptorId()),
                descriptors.get(requireNonNull(difference.after()).descriptorId()));
    }

    private static String labelOf(Difference difference) {
        return difference.before() == null ? "added" : difference.after() == null ? "removed" : "changed";
    }
}
