package dev.aceledger.format.reader;

import dev.aceledger.format.record.DescriptorRecogniser;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.InputText;
import dev.aceledger.format.record.RawDescriptor;
import dev.aceledger.format.record.ReadOptions;
import dev.aceledger.format.table.Header;
import dev.aceledger.format.table.ObjectColumns;
import dev.aceledger.format.table.Row;
import dev.aceledger.format.table.ShareColumns;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.WrongContentException;
import dev.aceledger.support.Cursor;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Converts the rows of Get-SmbShare to shares. A row's Path is the folder that the share serves. */
final class ShareRowParser {
    /** A share's DACL neither inherits nor is protected, so these flags show a file or folder. */
    private static final Pattern INHERITANCE = Pattern.compile("D:(?:P|A[IR])|\\([A-Z]{1,2};(?:[A-Z]{2}){0,7}ID");

    /** Remoting turns the words into numbers. */
    private static final Set<String> DISK_TYPES = Set.of("", "0", "filesystemdirectory");

    private static final Set<String> DEVICE_TYPES = Set.of("1", "printqueue", "2", "communicationdevice");
    private static final Set<String> IPC_TYPES = Set.of("3", "interprocesscommunication");

    private final InputDocument document;
    private ShareColumns columns = ShareColumns.of(new Header(List.of()));

    ShareRowParser(InputDocument document) {
        this.document = document;
    }

    /**
     * Whether the rows are shares, judged by the first of them.
     *
     * @throws WrongContentException if they could be shares or folders
     */
    static boolean holdsShares(InputDocument document, List<Row> sample) {
        ReadOptions options = document.options();
        if (options.pathColumn() != null || options.typeColumn() != null) {
            return false;
        }
        boolean isInDoubt = false;
        boolean hasFolder = false;
        for (Row row : sample) {
            ShareColumns columns = ShareColumns.of(row.header());
            if (columns.isShareList() && options.descriptorColumn() == null) {
                return true;
            }
            String descriptor = row.cell(ObjectColumns.of(row.header(), options).descriptor())
                    .strip();
            isInDoubt |= columns.mayBeShareList() && DescriptorRecogniser.isSddl(descriptor);
            hasFolder |= INHERITANCE.matcher(descriptor).find()
                    || row.cell(columns.name()).indexOf('\\', 2) > 0;
        }
        if (isInDoubt && !hasFolder) {
            throw WrongContentException.of(
                    document,
                    "could hold the descriptors of shares or of their folders. If they are shares, export all the"
                            + " columns: " + ExportCommands.GET_SMB_SHARE
                            + ". If they are folders, give --path-column");
        }
        return false;
    }

    /** Every server has IPC$, and it serves no files. */
    static boolean isIpc(String name) {
        return name.strip().equalsIgnoreCase("IPC$");
    }

    /** Nothing for a share that serves no files. */
    Cursor<ExportRecord> read(Row row) {
        if (!row.header().equals(columns.header())) {
            columns = ShareColumns.of(row.header());
        }
        String type = Header.key(row.cell(columns.shareType()));
        if (IPC_TYPES.contains(type) || isIpc(row.cell(columns.name()))) {
            return () -> null;
        }
        if (DEVICE_TYPES.contains(type)) {
            document.warn("passed over shares of printers and other devices", row.line());
            return () -> null;
        }
        return Cursor.of(List.of(share(row, type)));
    }

    private ExportRecord share(Row row, String type) {
        ObjectRecordBuilder builder = new ObjectRecordBuilder(document, row.line(), row::raw);
        if (row.fault() != null) {
            return builder.rejected(row.fault());
        }
        builder.share(columns.nameOf(row));
        if (!DISK_TYPES.contains(type)) {
            return builder.rejected(
                    "the ShareType " + InputText.quote(row.cell(columns.shareType())) + " is not known");
        }
        String descriptor = row.cell(columns.descriptor());
        if (descriptor.isBlank()) {
            return builder.rejected("the descriptor is missing; Get-SmbShare gives it only in an elevated prompt");
        }

        return builder.sharePath(ObjectRowParser.unpadded(row.cell(columns.folder())))
                .build(RawDescriptor.ofText(descriptor));
    }
}
