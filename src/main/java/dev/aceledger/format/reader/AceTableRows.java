package dev.aceledger.format.reader;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.ace.AccessListParser;
import dev.aceledger.format.ace.AceRowLayout;
import dev.aceledger.format.ace.AceRowParser;
import dev.aceledger.format.ace.ListedAcl;
import dev.aceledger.format.ace.TrusteeParser;
import dev.aceledger.format.ace.UnreadColumns;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.UnusableInputException;
import dev.aceledger.format.table.AceColumns;
import dev.aceledger.format.table.BooleanParser;
import dev.aceledger.format.table.Header;
import dev.aceledger.format.table.ObjectColumns;
import dev.aceledger.format.table.Row;
import dev.aceledger.format.table.ShareColumns;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.WrongContentException;
import dev.aceledger.support.BoundedCache;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the cells of a table that lists ACEs. The keys of JSON rows may differ, so each header gets its own layout. */
final class AceTableRows {
    private static final int MAX_HEADERS = 16;
    private static final int MAX_EXPORTED_NAMES = 50_000;
    private static final Set<String> SIMPLE_ACCESS_KEYS =
            Set.of("accesscontroltype", "fullname", "name", "identity", "accessrights");

    private final InputDocument document;
    private final TrusteeParser trustees = new TrusteeParser();
    private final AccessListParser lists = new AccessListParser(trustees);
    private final SingleHostCheck singleHost;
    private final BoundedCache<List<String>, Columns> columnsByHeader = new BoundedCache<>(MAX_HEADERS);
    private final Set<ExportGap> gaps = EnumSet.of(ExportGap.ACE_LAYOUT);
    private final Map<Sid, String> exportedNames = new HashMap<>();
    private final boolean isShareAccess;
    private Columns current;

    private record Columns(
            Header header,
            AceRowLayout layout,
            AceRowParser parser,
            UnreadColumns unread,
            ObjectColumns object,
            ShareColumns share,
            int isProtected,
            int isInheritanceEnabled) {}

    /** @throws WrongContentException if the table does not say which objects its ACEs belong to */
    AceTableRows(InputDocument document, List<Row> sample) {
        this.document = document;
        this.singleHost = new SingleHostCheck(document);
        Header header = sample.stream()
                .map(Row::header)
                .filter(AceColumns::fits)
                .findFirst()
                .orElse(sample.get(0).header());
        current = columnsOf(
                header,
                sample.stream()
                        .filter(row -> row.header().names().equals(header.names()))
                        .map(this::repaired)
                        .toList());
        columnsByHeader.put(header.names(), current);
        AceRowLayout layout = current.layout();
        isShareAccess = layout.columns().isShareAccess();
        if (layout.list() < 0 && !layout.hasAceInEachRow()) {
            throw RefusalMessages.ofColumns(document, header);
        }
        if (Set.copyOf(header.keys()).equals(SIMPLE_ACCESS_KEYS)
                && sample.stream()
                        .allMatch(row ->
                                row.cell(layout.columns().rights()).matches("(?:None|Read|Write|Delete|, )*+"))) {
            throw WrongContentException.of(
                    document,
                    "is the output of Get-NTFSSimpleAccess, whose Read and Write each stand for any of several rights; export with: "
                            + ExportCommands.GET_NTFS_ACCESS);
        }
        if (layout.path() < 0 && !isShareAccess) {
            throw WrongContentException.of(
                    document,
                    "lists ACEs, but no single column holds the path of their object; its columns are "
                            + header.describe() + ". Name one with --path-column, or export with: "
                            + ExportCommands.GET_ACL);
        }
    }

    /** Whether one cell holds all the ACEs of an object. No script has sorted them then. */
    boolean hasLists() {
        return current.layout().list() >= 0 && lists.hasOnlyText();
    }

    boolean isShareAccess() {
        return isShareAccess;
    }

    /** Joins the cells that a script split by writing "Modify, Synchronize" or such a path without quotes. */
    Row repaired(Row row) {
        if (row.cells().size() <= row.header().width() || row.text() == null) {
            return row;
        }
        List<String> cells = List.of(row.text().split(",(?! )", -1));
        return cells.size() == row.header().width() && row.text().indexOf('"') < 0
                ? new Row(row.line(), row.header(), cells, row.text(), null)
                : row;
    }

    boolean isIpcShare(Row row) {
        return isShareAccess
                && ShareRowParser.isIpc(row.cell(columnsFor(row).share().name()));
    }

    /** The row's path or share, as the table spells it. */
    String objectOf(Row row) {
        Columns columns = columnsFor(row);
        return isShareAccess ? columns.share().nameOf(row) : pathOf(row, columns.layout());
    }

    /** A name may end in a space, so that is dropped only where the ACE's cells are padded too. */
    private static String pathOf(Row row, AceRowLayout layout) {
        String path = ObjectRowParser.unpadded(row.cell(layout.path()));
        return path.endsWith(" ")
                        && layout.aceColumns()
                                .allMatch(column -> row.cell(column).endsWith(" "))
                        && layout.list() < 0
                ? path.stripTrailing()
                : path;
    }

    ObjectRecordBuilder builderOf(Row row, String object) {
        Columns columns = columnsFor(row);
        ObjectRecordBuilder builder = new ObjectRecordBuilder(document, row.line(), row::raw);
        if (isShareAccess) {
            return builder.share(object)
                    .sharePath(ObjectRowParser.unpadded(row.cell(columns.share().folder())));
        }
        String word = row.cell(columns.layout().objectType()).strip();
        ObjectType type = BooleanParser.parse(row.cell(columns.object().isFolder()))
                .or(() -> word.isEmpty() ? Optional.empty() : Optional.of(!word.equalsIgnoreCase("file")))
                .map(isFolder -> isFolder ? ObjectType.DIRECTORY : ObjectType.FILE)
                .orElse(ObjectType.UNKNOWN);
        return builder.path(object, type);
    }

    /** Refuses the table if this row has a local path of another computer than the rows before it. */
    void checkHost(Row row, ObjectRecordBuilder object) {
        String host = columnsFor(row).share().hosts().hostOf(row);
        if (!host.isEmpty()) {
            singleHost.check(host, object.knownPath(), row.line());
        }
    }

    /** Why the exporter could not read the object; empty if it could. */
    String errorOf(Row row) {
        return row.cell(columnsFor(row).object().error()).strip();
    }

    String trusteeNameOf(Row row) {
        return row.cell(columnsFor(row).layout().columns().trustee());
    }

    /** @throws UnreadableAceException if one cannot be read */
    List<Ace> acesOf(Row row) {
        Columns columns = columnsFor(row);
        if (columns.layout().list() >= 0) {
            return lists.parse(row.cell(columns.layout().list()));
        }
        String objection = columns.unread().objectionTo(row);
        if (objection != null) {
            throw new UnusableInputException(
                    document.name(),
                    row.line(),
                    objection + ", and that column cannot be read; export with: " + ExportCommands.GET_ACL);
        }
        Ace ace = columns.parser().parse(row);
        if (columns.layout().columns().sid() >= 0
                && exportedNames.size() < MAX_EXPORTED_NAMES
                && !ace.getSID().isName()) {
            Optional.ofNullable(trustees.parseOrNull(trusteeNameOf(row)))
                    .flatMap(Sid::name)
                    .ifPresent(name -> exportedNames.put(ace.getSID(), name));
        }
        return List.of(ace);
    }

    /** @param row any of the object's rows */
    ListedAcl aclOf(Row row, List<Ace> aces) {
        Columns columns = columnsFor(row);
        Sid owner = isShareAccess
                ? null
                : trustees.parseOrNull(row.cell(columns.object().owner()));
        Optional<Boolean> isProtected = BooleanParser.parse(row.cell(columns.isProtected()))
                .or(() -> BooleanParser.parse(row.cell(columns.isInheritanceEnabled()))
                        .map(isEnabled -> !isEnabled));
        if (owner == null) {
            gaps.add(ExportGap.OWNER);
        }
        if (isProtected.isEmpty()) {
            gaps.add(ExportGap.PROTECTED_FLAG);
        }
        return new ListedAcl(owner, isProtected.orElse(false), aces);
    }

    /** The names of the trustees for which the table has both a SID and a name. */
    Map<Sid, String> exportedNames() {
        return exportedNames;
    }

    /** What the rows so far did not tell. */
    Set<ExportGap> gaps() {
        Set<ExportGap> all = EnumSet.copyOf(gaps);
        all.addAll(lists.gaps());
        if (isShareAccess) {
            // A share has no inheritance, and its owner gets no access to the files.
            all.retainAll(Set.of(ExportGap.ACE_TYPE, ExportGap.ACE_LAYOUT));
        }
        return all;
    }

    private Columns columnsFor(Row row) {
        if (!row.header().equals(current.header())) {
            Columns known = columnsByHeader.get(row.header().names(), names -> columnsOf(row.header(), List.of(row)));
            current = new Columns(
                    row.header(),
                    known.layout(),
                    known.parser(),
                    known.unread(),
                    known.object(),
                    known.share(),
                    known.isProtected(),
                    known.isInheritanceEnabled());
        }
        return current;
    }

    private Columns columnsOf(Header header, List<Row> sample) {
        AceRowLayout layout = AceRowLayout.of(header, sample, document.options());
        if (layout.hasAceInEachRow()) {
            gaps.addAll(layout.aceGaps());
        }
        return new Columns(
                header,
                layout,
                new AceRowParser(layout, trustees),
                new UnreadColumns(layout, sample),
                ObjectColumns.of(header, document.options()),
                ShareColumns.of(header),
                layout.columns().isProtected(),
                layout.columns().isInheritanceEnabled());
    }
}
