package dev.aceledger.format.reader;

import dev.aceledger.format.record.OmissionReason;
import dev.aceledger.format.record.RawDescriptor;
import dev.aceledger.format.table.Header;
import dev.aceledger.format.text.InputDocument;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** .NET, and so Get-Acl, writes a NULL DACL as no DACL at all. Elsewhere that only means that it was not exported. */
final class DotNetDescriptors {
    private static final Pattern WITHOUT_DACL = Pattern.compile("O:[-0-9A-Z]+?G:[-0-9A-Z]+?(?=S:|$)");

    /** In base64, the fourth digit holds the low control bits. These digits lack SE_DACL_PRESENT. */
    private static final Pattern BYTES_WITHOUT_DACL = Pattern.compile("AQA[A-DQ-T]");

    private static final int DACL_PRESENT = 4;

    private DotNetDescriptors() {}

    /** Whether the columns are properties of PowerShell's or .NET's objects. */
    static boolean wrote(Header header) {
        return header.has(
                "sddl", "psiscontainer", "pspath", "securitydescriptorsddlform", "securitydescriptorbinaryform");
    }

    /** The descriptor, with a NULL DACL if it has an owner and a group but no DACL. */
    static RawDescriptor withNullDaclRestored(
            RawDescriptor descriptor, InputDocument document, @Nullable String path, long line) {
        String text = descriptor.text();
        String restored;
        if (BYTES_WITHOUT_DACL.matcher(text).lookingAt()) {
            restored = text.substring(0, 3) + (char) (text.charAt(3) + DACL_PRESENT) + text.substring(4);
        } else if (text.contains("D:(") || text.contains("D:A") || text.contains("D:P")) {
            return descriptor;
        } else {
            Matcher owners = WITHOUT_DACL.matcher(text);
            if (!owners.lookingAt()) {
                return descriptor;
            }
            restored = owners.group() + "D:NO_ACCESS_CONTROL" + text.substring(owners.end());
        }
        document.warn(
                OmissionReason.EXPORT_GAP,
                path,
                "descriptors have an owner and a group but no DACL, which is how Get-Acl writes a NULL DACL; they were"
                        + " loaded as giving everyone full control",
                line);
        return new RawDescriptor(restored);
    }
}
