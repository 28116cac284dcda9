package dev.aceledger.query;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.evaluation.Inventory;
import dev.aceledger.evaluation.Place;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.query.request.ShowRequest;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An object's descriptor, with the names of its trustees and the origins of its ACEs. */
public final class ShowQuery {
    /**
     * A descriptor, and how to name its parts.
     *
     * @param object null for a descriptor that is not from the inventory
     * @param origins where each ACE of the DACL comes from
     * @param gaps what the export could not tell
     */
    public record ShownDescriptor(
            @Nullable Place object,
            ObjectType type,
            SecurityDescriptor descriptor,
            Function<Sid, String> names,
            Function<Ace, String> origins,
            Set<ExportGap> gaps) {}

    private ShowQuery() {}

    /** What the scan did not read or evaluate of these objects. */
    public static List<String> notesOn(List<ShownDescriptor> shown) {
        return shown.stream()
                .flatMap(each -> Stream.ofNullable(each.object()))
                .flatMap(object -> object.scan().coverage().notesOn(object.entry(), false).stream())
                .distinct()
                .toList();
    }

    /** One result, or two where the path names both a share and the folder that it serves. */
    public static List<ShownDescriptor> run(Inventory inventory, ShowRequest request) {
        return new PathResolver(inventory.estate(request.scans()))
                .find(request.path()).stream()
                        .map(object -> new ShownDescriptor(
                                object,
                                object.entry().type(),
                                object.descriptor(),
                                object.scan()::nameOf,
                                ace -> new AccessExplainer(object.scan()).originOf(object.entry(), ace),
                                object.scan().coverage().gaps()))
                        .toList();
    }
}
