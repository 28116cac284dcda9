package dev.aceledger.format.ace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.ObjectKind;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Adds the folders between listed objects. In a table without inherited ACEs, a folder that sets none itself has no row. */
public final class UnlistedFolders {
    private static final ListedAcl NO_ACES = new ListedAcl(null, false, List.of());

    /** Bounds the memory. What lies below more missing folders than this has a parent that is not loaded. */
    private static final int MAX_IN_A_ROW = 256;

    private final Deque<TreeEntry> above = new ArrayDeque<>();

    /** The missing folders above the next object in tree order, from the top down, and then the object. */
    public Cursor<TableObject> before(TableObject object) {
        TreeEntry entry = object.entry();
        while (!above.isEmpty() && !entry.key().isBelow(above.element().key())) {
            above.pop();
        }
        List<TableObject> objects = new ArrayList<>();
        String path = entry.path();
        int end =
                above.isEmpty() ? -1 : path.indexOf('\\', above.element().path().length() + 1);
        for (; end > 0 && objects.size() < MAX_IN_A_ROW; end = path.indexOf('\\', end + 1)) {
            TreeEntry folder = new TreeEntry(
                    path.substring(0, end).getBytes(UTF_8),
                    ObjectKind.of(ObjectType.DIRECTORY, false),
                    1,
                    null,
                    "",
                    entry.line());
            objects.add(new TableObject(folder, NO_ACES, object.hasOrder()));
        }
        objects.add(object);
        objects.forEach(each -> above.push(each.entry()));
        return Cursor.of(objects);
    }
}
