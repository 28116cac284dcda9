package dev.aceledger.format.reader;

import static java.util.Objects.requireNonNull;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.format.ace.ListedAcl;
import dev.aceledger.format.ace.OrderEvidence;
import dev.aceledger.format.ace.TableObject;
import dev.aceledger.format.ace.UnreadableAceException;
import dev.aceledger.format.record.BadRecord;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.table.Row;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.support.Cursor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table that lists ACEs. An object's rows may lie apart, so the whole table is read and sorted by path before
 * the first object is given. Rows that cannot be read are given at once, and their objects are left out.
 */
final class AceTableReader implements Cursor<ExportRecord> {
    /** A handful of unrelated folders may well have no inherited ACE; more than this hardly do. */
    private static final int MAX_OBJECTS_WITHOUT_INHERITANCE = 10;

    private final InputDocument document;
    private final Cursor<Row> rows;
    private final AceTableRows table;
    private final GroupedAcls groups;
    private final OrderEvidence order = new OrderEvidence();
    private final Deque<ExportRecord> rejections = new ArrayDeque<>();
    private @Nullable Run run;
    private @Nullable Cursor<ExportRecord> objects;
    private long objectsWithInherited;
    private boolean isFirstWithInherited;
    private boolean hasNestedObject;
    /** Those that have no inherited ACE, though nothing says that their inheritance is off. */
    private long unprotectedObjects;

    /** Neighbouring rows of one object. */
    private static final class Run {
        final Row first;
        final String object;
        final ObjectRecordBuilder builder;
        final @Nullable String pathProblem;
        final List<Ace> aces = new ArrayList<>();
        String lastName = "";
        boolean isRejected;

        Run(Row first, String object, ObjectRecordBuilder builder) {
            this.first = first;
            this.object = object;
            this.builder = builder;
            this.pathProblem = builder.pathProblem();
        }
    }

    /** @throws WrongContentException if the table does not say which objects its ACEs belong to */
    AceTableReader(InputDocument document, List<Row> sample, Cursor<Row> rest) {
        this.document = document;
        this.table = new AceTableRows(document, sample);
        this.rows = document.context().isTrial() ? Cursor.of(sample) : rest.precededBy(sample);
        this.groups = new GroupedAcls(document);
    }

    @Override
    public @Nullable ExportRecord next() {
        while (objects == null && rejections.isEmpty()) {
            Row row = rows.next();
            if (row == null) {
                endRun();
                objects = groups.objects(gaps(), table.hasLists() || order.isOrderKept(), table.exportedNames());
            } else {
                read(table.repaired(row));
            }
        }
        return rejections.isEmpty() ? requireNonNull(objects).next() : rejections.remove();
    }

    @Override
    public void close() {
        groups.close();
    }

    private void read(Row row) {
        if (table.isIpcShare(row)) {
            return;
        }
        String object = table.objectOf(row);
        if (object.isBlank() && run != null && !run.isRejected) {
            reject(
                    run,
                    run.builder.rejected(
                            "the row at line " + row.line() + " has no path, and may belong to this object"));
        }
        if (run == null || !run.object.equals(object)) {
            hasNestedObject |=
                    run != null && object.startsWith(run.object) && object.indexOf('\\', run.object.length()) >= 0;
            endRun();
            run = new Run(row, object, table.builderOf(row, object));
        }
        table.checkHost(row, run.builder);
        String error = table.errorOf(row);
        if (!error.isEmpty()) {
            reject(run, table.builderOf(row, object).unread(error));
            return;
        }
        try {
            add(run, row);
        } catch (UnreadableAceException e) {
            reject(
                    run,
                    table.builderOf(row, object).rejected(e.getMessage() + "; none of the object's rows is loaded"));
        }
    }

    private void add(Run current, Row row) {
        if (row.fault() != null) {
            throw new UnreadableAceException(row.fault());
        }
        if (current.pathProblem != null) {
            throw new UnreadableAceException(current.pathProblem);
        }
        String name = table.trusteeNameOf(row);
        for (Ace ace : table.acesOf(row)) {
            if (current.aces.size() == ListedAcl.MAX_ACES) {
                throw ListedAcl.tooManyAces();
            }
            if (!current.aces.isEmpty()) {
                order.addNeighbours(current.aces.get(current.aces.size() - 1), current.lastName, ace, name);
            }
            current.aces.add(ace);
            current.lastName = name;
        }
    }

    private void reject(Run current, BadRecord rejection) {
        current.isRejected = true;
        rejections.add(rejection);
    }

    private void endRun() {
        if (run == null || run.pathProblem != null) {
            return;
        }
        if (run.isRejected) {
            groups.addRejected(run.builder);
        } else {
            ListedAcl acl = table.aclOf(run.first, run.aces);
            if (acl.aces().stream().anyMatch(Ace::isInherited)) {
                isFirstWithInherited = objectsWithInherited++ + unprotectedObjects == 0;
            } else if (!acl.isProtected() && !TableObject.isDrive(run.object.strip())) {
                unprotectedObjects++;
            }
            groups.add(run.builder, acl, run.first.line());
        }
        run = null;
    }

    private Set<ExportGap> gaps() {
        Set<ExportGap> gaps = table.gaps();
        if (gaps.contains(ExportGap.ACE_TYPE)) {
            document.warn(
                    "a table of ACEs does not say which of them deny, so no access is certain; add the column AccessControlType",
                    1);
        }
        // Some scripts list all the ACEs of the top folder, and only the direct ones of the rest.
        boolean hasNone =
                objectsWithInherited == 0 || (objectsWithInherited == 1 && isFirstWithInherited && hasNestedObject);
        boolean expectsInheritance = unprotectedObjects
                > (!gaps.contains(ExportGap.PROTECTED_FLAG)
                        ? 0
                        : hasNestedObject ? 1 : MAX_OBJECTS_WITHOUT_INHERITANCE);
        if (!table.isShareAccess() && !gaps.contains(ExportGap.INHERITED_FLAG) && hasNone && expectsInheritance) {
            gaps.add(ExportGap.INHERITED_ACES);
            document.warn(GroupedAcls.WITHOUT_INHERITED, 1);
        }
        return gaps;
    }
}
