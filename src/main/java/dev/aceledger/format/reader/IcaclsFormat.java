package dev.aceledger.format.reader;

import dev.aceledger.format.record.DescriptorRecogniser;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.format.record.ExportRecord;
import dev.aceledger.format.record.RawDescriptor;
import dev.aceledger.format.text.InputDocument;
import dev.aceledger.format.text.Line;
import dev.aceledger.format.text.LineReader;
import dev.aceledger.support.Cursor;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * {@code icacls /save}: a name line, then an SDDL line. A name cannot look like SDDL, since it cannot hold a colon, so
 * a missing or extra line affects only one record.
 */
final class IcaclsFormat implements ExportFormat {
    private static final Set<ExportGap> GAPS = Set.of(ExportGap.OWNER);

    @Override
    public String name() {
        return "icacls";
    }

    @Override
    public boolean recognises(InputDocument document) {
        List<String> head = document.lines().head();
        long descriptors =
                head.stream().filter(DescriptorRecogniser::isOnlySddl).count();
        boolean hasEmptyName = document.lines().peek(1).stream().anyMatch(Line::isBlank);
        long names = head.size() - descriptors + (hasEmptyName ? 1 : 0);
        return descriptors > 0 && names <= 2 * descriptors + 2 && descriptors <= 2 * names;
    }

    @Override
    public Cursor<ExportRecord> objects(InputDocument document) {
        LineReader lines = document.lines();
        List<ExportRecord> root = new ArrayList<>();
        Line first = lines.nextNonBlank();
        if (first != null && first.number() > 1 && isDescriptor(first.text())) {
            root.add(pair(document, new Line(first.number() - 1, "", "", false), first));
        } else {
            lines.putBack(first);
        }
        Cursor<ExportRecord> rest = () -> next(document);
        return rest.precededBy(root);
    }

    private static @Nullable ExportRecord next(InputDocument document) {
        LineReader lines = document.lines();
        Line name = lines.nextNonBlank();
        if (name == null) {
            return null;
        }
        if (isDescriptor(name.text())) {
            return new ObjectRecordBuilder(document, name.number(), name::text)
                    .rejected("a descriptor has no name line before it");
        }
        Line second = lines.nextNonBlank();
        if (second == null) {
            if (!lines.hasBlankLineAfter(name.number())) {
                throw lines.cutOff("no descriptor follows the last name");
            }
            return builder(document, name, "").rejected("no descriptor line follows this name");
        }
        if (isDescriptor(second.text())) {
            return pair(document, name, second);
        }
        Line third = lines.nextNonBlank();
        lines.putBack(third);
        if (third != null && isDescriptor(third.text())) {
            lines.putBack(second);
            return builder(document, name, "").rejected("no descriptor line follows this name");
        }
        return builder(document, name, second.text()).rejected("the line after this name is not SDDL");
    }

    private static ExportRecord pair(InputDocument document, Line name, Line descriptor) {
        return builder(document, name, descriptor.text()).lacking(GAPS).build(RawDescriptor.ofText(descriptor.text()));
    }

    private static ObjectRecordBuilder builder(InputDocument document, Line name, String second) {
        return new ObjectRecordBuilder(document, name.number(), () -> name.text() + "\n" + second)
                .filePath(Line.unpadded(name.text(), second));
    }

    private static boolean isDescriptor(String line) {
        return DescriptorRecogniser.isSddl(line.trim());
    }
}
