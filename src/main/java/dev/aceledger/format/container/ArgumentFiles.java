package dev.aceledger.format.container;

import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.format.text.WarningCounter;
import dev.aceledger.support.Cursor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.regex.Pattern;

/** Opens the files of one {@link InputArgument} in turn. */
final class ArgumentFiles implements Container {
    private static final Pattern UNFINISHED = Pattern.compile("\\.aceledger-.*\\.part(ial)?");

    private final Cursor<InputArgument.FoundFile> files;
    private final ByteCounter byteCounter;
    private final WarningCounter warnings;
    private InputStream current = InputStream.nullInputStream();

    ArgumentFiles(Cursor<InputArgument.FoundFile> files, ByteCounter byteCounter, WarningCounter warnings) {
        this.files = files;
        this.byteCounter = byteCounter;
        this.warnings = warnings;
    }

    @Override
    public boolean openNext(DocumentWalker documents) throws IOException {
        current.close();
        byteCounter.finishFile();
        InputArgument.FoundFile file = files.next();
        if (file == null) {
            return false;
        }
        String name = file.location().name();
        if (!file.attributes().isRegularFile()) {
            warnings.count(OmissionReason.UNREADABLE, "passed over links to folders, broken links and devices", name);
            return true;
        }
        if (file.location().isMember()
                && UNFINISHED.matcher(file.location().fileName()).matches()) {
            warnings.count(OmissionReason.UNREADABLE, "passed over files that collect has not finished", name);
            return true;
        }
        try {
            current = Files.newInputStream(file.path());
        } catch (IOException e) {
            throw InputArgument.unreadable(name, e);
        }
        documents.unpack(
                file.location(), byteCounter.stored(current, file.attributes().size()), file.path());
        return true;
    }

    @Override
    public void close() throws IOException {
        current.close();
    }
}
