package dev.aceledger.format.ace;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.record.InputText;
import dev.aceledger.format.table.AceColumns;
import dev.aceledger.format.table.BooleanParser;
import dev.aceledger.format.table.Row;
import dev.aceledger.support.BoundedCache;
import java.util.Arrays;
import java.util.List;

/** Reads the ACE in one row of a table. */
public final class AceRowParser {
    private static final int MAX_CACHED_CHARS = 4 << 20;
    private static final int ENTRY_OVERHEAD_CHARS = 200;

    private final AceRowLayout layout;
    private final TrusteeParser trustees;
    private final boolean isShare;
    private final int[] aceColumns;
    private final BoundedCache<List<String>, Ace> parsed = new BoundedCache<>(
            MAX_CACHED_CHARS,
            (cells, ace) -> ENTRY_OVERHEAD_CHARS
                    + cells.stream().mapToInt(String::length).sum());

    public AceRowParser(AceRowLayout layout, TrusteeParser trustees) {
        this.layout = layout;
        this.trustees = trustees;
        AceColumns columns = layout.columns();
        this.isShare = columns.isShareAccess();
        this.aceColumns = layout.aceColumns().toArray();
    }

    /**
     * Reads the ACE of one row.
     *
     * @throws UnreadableAceException if a cell cannot be read
     */
    public Ace parse(Row row) {
        String[] cells = new String[aceColumns.length];
        Arrays.setAll(cells, index -> row.cell(aceColumns[index]));
        return parsed.get(Arrays.asList(cells), unused -> read(row));
    }

    private Ace read(Row row) {
        AceColumns columns = layout.columns();
        Sid sid = trustees.parseOrNull(row.cell(columns.sid()));
        Sid trustee = sid != null && !sid.isName() ? sid : trustees.parse(row.cell(columns.trustee()));
        String rights = row.cell(columns.rights());
        return ListedAcl.ace(
                layout.aceType() >= 0 && RightsWords.isDeny(row.cell(layout.aceType())),
                trustee,
                isShare ? RightsWords.shareMask(rights) : RightsWords.fileMask(rights),
                isShare ? 0 : flagsOf(row));
    }

    private int flagsOf(Row row) {
        int flags =
                layout.inheritanceFlags() < 0 ? 0 : RightsWords.inheritanceFlags(row.cell(layout.inheritanceFlags()));
        flags |= layout.propagationFlags() < 0 ? 0 : RightsWords.propagationFlags(row.cell(layout.propagationFlags()));
        if (layout.isInherited() < 0) {
            return flags;
        }
        String word = row.cell(layout.isInherited());
        boolean isInherited = BooleanParser.parse(word)
                .orElseThrow(() -> new UnreadableAceException("whether the ACE is inherited is given as "
                        + InputText.quote(word) + ", which is neither true nor false"));
        return flags | (isInherited ? Ace.FLAGS_INHERITED : 0);
    }
}
