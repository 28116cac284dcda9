package dev.aceledger.format.reader;

import dev.aceledger.format.account.DirectoryEntry;
import dev.aceledger.format.account.SharpHoundReader;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.WrongContentException;
import dev.aceledger.support.Cursor;
import java.util.List;
import java.util.regex.Pattern;

/** The JSON files of SharpHound and of the collectors that imitate it. Only accounts and memberships are read. */
final class SharpHoundFormat implements ExportFormat {
    private static final Pattern START =
            Pattern.compile("\\s*+\\{\\s*+\"(?:data|meta|users|groups|computers|domains|ous|gpos)\"\\s*+:");
    private static final Pattern SIGNATURE =
            Pattern.compile("\"(?:ObjectIdentifier|MemberId|domainsid|methods)\"\\s*+:");

    @Override
    public String name() {
        return "sharphound";
    }

    @Override
    public CutCheck.RecordEnd recordEnd() {
        return CutCheck.RecordEnd.OWN_MARK;
    }

    @Override
    public boolean recognises(InputDocument document) {
        List<String> head = document.lines().head();
        return START.matcher(String.join("", head.subList(0, Math.min(2, head.size()))))
                        .lookingAt()
                && head.stream().anyMatch(SIGNATURE.asPredicate());
    }

    @Override
    public Cursor<ExportRecord> objects(InputDocument document) {
        throw WrongContentException.holdsAccounts(document);
    }

    @Override
    public Cursor<DirectoryEntry> entries(InputDocument document) {
        return new SharpHoundReader(document, new PieceReader(document.lines()));
    }
}
