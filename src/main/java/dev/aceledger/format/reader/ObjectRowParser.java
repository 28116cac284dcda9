package dev.aceledger.format.reader;

import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.format.record.DescriptorRecogniser;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.InputText;
import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.format.record.RawDescriptor;
import dev.aceledger.format.record.ReadOptions;
import dev.aceledger.format.table.BooleanParser;
import dev.aceledger.format.table.CsvRowReader;
import dev.aceledger.format.table.Header;
import dev.aceledger.format.table.HostColumns;
import dev.aceledger.format.table.ObjectColumns;
import dev.aceledger.format.table.Row;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.support.Cursor;
import dev.aceledger.tree.DfsLinks;
import dev.aceledger.tree.ObjectPath;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts rows to object records, for the native export, Get-Acl's output and custom tables. */
final class ObjectRowParser {
    private static final Map<String, ObjectType> TYPES = typeWords();

    private static final Set<ExportGap> DOT_NET_GAPS = Set.of(ExportGap.ACE_LAYOUT);

    /** A DFS link is an object, and an object that could not be read is a row with an error. */
    private static final Map<String, OmissionReason> OMISSION_TYPES = Stream.of(OmissionReason.values())
            .filter(reason -> reason != OmissionReason.DFS_LINK && reason != OmissionReason.UNREADABLE)
            .collect(Collectors.toMap(OmissionReason::label, reason -> reason));

    private final InputDocument document;
    private final SingleHostCheck singleHost;
    private ObjectColumns columns;
    private HostColumns hosts;
    private boolean isFromDotNet;
    private int[] duplicatedColumns = {};

    ObjectRowParser(InputDocument document) {
        this.document = document;
        this.singleHost = new SingleHostCheck(document);
        this.columns = ObjectColumns.of(new Header(List.of()), document.options());
        this.hosts = new HostColumns(columns.header());
    }

    /** A row that says what the export does not cover is reported to the document, and is no record. */
    Cursor<ExportRecord> recordsOf(Cursor<Row> rows) {
        return () -> {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                ExportRecord record = read(row);
                if (record != null) {
                    return record;
                }
            }
            return null;
        };
    }

    private @Nullable ExportRecord read(Row row) {
        if (!row.header().equals(columns.header())) {
            useHeaderOf(row);
        }
        ObjectRecordBuilder builder = new ObjectRecordBuilder(document, row.line(), row::raw);
        String descriptor = row.cell(columns.descriptor());
        if (mayBeShifted(row)) {
            // Only a path in the first column of a row that is too short is sure to be whole.
            boolean isWhole =
                    columns.path() == 0 && row.cells().size() < row.header().width();
            return builder.path(isWhole ? row.cell(0) : "", ObjectType.UNKNOWN)
                    .rejected(
                            row.fault() != null
                                    ? row.fault()
                                    : CsvRowReader.widthFault(row.cells().size(), row.header()));
        }
        ObjectType type = typeOf(row);
        builder.path(unpadded(row.cell(columns.path())), type == null ? ObjectType.UNKNOWN : type);
        if (row.fault() != null) {
            return builder.rejected(row.fault());
        }
        if (type != ObjectType.AD_OBJECT) {
            singleHost.check(hosts.hostOf(row), builder.knownPath(), row.line());
        }
        if (!row.cell(columns.error()).isBlank()) {
            return builder.unread(row.cell(columns.error()).strip());
        }
        OmissionReason omitted =
                type == null && descriptor.isBlank() ? OMISSION_TYPES.get(row.cell(columns.type())) : null;
        if (omitted != null) {
            return builder.omitted(omitted, row.cell(columns.detail()).strip(), row.cell(columns.pattern()));
        }
        if (type == null) {
            return builder.rejected(
                    "the type " + InputText.quote(row.cell(columns.type()))
                            + " is none of file, directory, share, dfs-link,"
                            + " ad-object, registry-key, other and unknown; if the column means something else, give --type-column none");
        }
        for (int column : duplicatedColumns) {
            if (!row.cell(column).equals(row.cell(row.header().duplicateOf(column)))) {
                return builder.rejected("two different values are called "
                        + InputText.quote(row.header().names().get(column))
                        + "; choose one by its number with --path-column, --descriptor-column or --type-column");
            }
        }
        if (document.isSheet() && descriptor.length() == Short.MAX_VALUE) {
            return builder.rejected("the descriptor fills its cell, so Excel has cut it off; export as CSV");
        }
        RawDescriptor raw = RawDescriptor.ofText(descriptor);
        if (type == ObjectType.OTHER && Header.key(row.cell(columns.type())).equals(Header.key(DfsLinks.TYPE))) {
            return builder.dfsLink(row.cell(columns.sharePath()));
        }
        return builder.sharePath(type == ObjectType.SHARE ? unpadded(row.cell(columns.sharePath())) : "")
                .lacking(isFromDotNet ? DOT_NET_GAPS : Set.of())
                .ownerName(row.cell(columns.owner()).strip())
                .build(
                        isFromDotNet
                                ? DotNetDescriptors.withNullDaclRestored(raw, document, builder.knownPath(), row.line())
                                : raw);
    }

    private void useHeaderOf(Row row) {
        ReadOptions options = document.options();
        columns = ObjectColumns.of(row.header(), options);
        hosts = new HostColumns(row.header());
        isFromDotNet = DotNetDescriptors.wrote(row.header());
        duplicatedColumns = IntStream.of(
                        options.pathColumn() == null ? columns.path() : -1,
                        options.descriptorColumn() == null ? columns.descriptor() : -1,
                        options.typeColumn() == null ? columns.type() : -1)
                .filter(column -> row.header().duplicateOf(column) >= 0)
                .toArray();
        if (columns.isPathAmbiguous()) {
            document.warn(
                    OmissionReason.EXPORT_GAP,
                    null,
                    "several columns could be the path, and "
                            + InputText.quote(row.header().names().get(columns.path()))
                            + " was taken; choose one with --path-column",
                    row.line());
        }
    }

    /**
     * Whether a row with too few or too many cells may have values in the wrong columns. It does not if a descriptor is
     * in its column after the path, or if the path's position rules out a shift.
     */
    private boolean mayBeShifted(Row row) {
        int count = row.cells().size();
        int width = row.header().width();
        if (count == width || document.isSheet()) {
            return false;
        }
        if (columns.descriptor() > columns.path()) {
            return !DescriptorRecogniser.resembles(row.cell(columns.descriptor()));
        }
        return count < width ? columns.path() > 1 : columns.path() < width - 1 || row.fault() != null;
    }

    private @Nullable ObjectType typeOf(Row row) {
        String word = row.cell(columns.type());
        if (word.isBlank()) {
            return BooleanParser.parse(row.cell(columns.isFolder()))
                    .map(isFolder -> isFolder ? ObjectType.DIRECTORY : ObjectType.FILE)
                    .orElse(ObjectType.UNKNOWN);
        }
        ObjectType type = TYPES.get(word);
        return type != null ? type : TYPES.get(Header.key(word));
    }

    /**
     * Strips a padded cell. A name may start or end with a space, so only blank cells and absolute paths after leading
     * space count as padded.
     */
    static String unpadded(String cell) {
        boolean isPadded = !cell.isEmpty() && cell.charAt(0) <= ' ';
        return isPadded && (cell.isBlank() || ObjectPath.isAbsolute(ObjectPath.withoutProvider(cell.strip())))
                ? cell.strip()
                : cell;
    }

    private static Map<String, ObjectType> typeWords() {
        Map<String, ObjectType> words = new HashMap<>();
        for (ObjectType type : ObjectType.values()) {
            words.put(type.label(), type);
            words.put(Header.key(type.label()), type);
        }
        List.of("folder", "dir", "d", "container", "filefolder", "directoryinfo", "systemiodirectoryinfo")
                .forEach(word -> words.put(word, ObjectType.DIRECTORY));
        List.of("f", "leaf", "fileinfo", "systemiofileinfo").forEach(word -> words.put(word, ObjectType.FILE));
        List.of("key", "registry", "regkey").forEach(word -> words.put(word, ObjectType.REGISTRY_KEY));
        words.put(Header.key(DfsLinks.TYPE), ObjectType.OTHER);
        return words;
    }
}
