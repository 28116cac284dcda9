package dev.aceledger.output;

import dev.aceledger.descriptor.Ace;
import dev.aceledger.descriptor.Acl;
import dev.aceledger.descriptor.ObjectType;
import dev.aceledger.descriptor.SecurityDescriptor;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.evaluation.Place;
import dev.aceledger.format.record.ExportGap;
import dev.aceledger.query.ShowQuery.ShownDescriptor;
import dev.aceledger.tree.TreeEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints descriptors: for people a heading and a line for each ACE, for programs a row for each ACE. */
public final class DescriptorPrinter {

    private DescriptorPrinter() {}

    public static String inheritedOrDirect(Ace ace) {
        return ace.isInherited() ? "inherited" : "direct";
    }

    public static void printText(List<ShownDescriptor> subjects, Console console) {
        for (ShownDescriptor subject : subjects) {
            if (!subject.equals(subjects.get(0))) {
                console.print("");
            }
            Place object = subject.object();
            if (object != null) {
                TreeEntry entry = object.entry();
                console.print(entry.path() + " (" + entry.type().label()
                        + (entry.sharePath() == null ? "" : " of " + entry.sharePath()) + "; "
                        + Phrases.scanOf(object.snapshot()) + ")");
            }
            printDescriptor(subject, console);
        }
    }

    private static void printDescriptor(ShownDescriptor subject, Console console) {
        SecurityDescriptor descriptor = subject.descriptor();
        Acl dacl = descriptor.dacl();
        console.print("Owner:        " + named(descriptor.owner(), subject));
        console.print("Group:        " + named(descriptor.group(), subject));
        String unprotected = subject.gaps().contains(ExportGap.PROTECTED_FLAG) ? "not given" : "on";
        console.print("Inheritance:  " + (dacl.isProtected() ? "off (the DACL is protected)" : unprotected));
        console.print("SDDL:         " + descriptor.toSddl());
        console.print(
                switch (dacl.state()) {
                    case PRESENT -> "DACL:";
                    case EMPTY -> "DACL:         empty, so nobody has access but the owner, who may change it";
                    case NULL -> "DACL:         NULL, so everyone has full control";
                    case ABSENT -> "DACL:         absent: it may be open to all, or have been left out of the export";
                });
        printAces(dacl, subject, subject.origins(), console);
        if (!descriptor.sacl().aces().isEmpty()) {
            console.print("SACL:");
            printAces(descriptor.sacl(), subject, DescriptorPrinter::inheritedOrDirect, console);
        }
        subject.gaps().stream()
                .filter(gap -> gap.changesAccess() || gap == ExportGap.INHERITED_FLAG)
                .forEach(gap -> console.print(gap.sentence()));
    }

    public static void printRows(List<ShownDescriptor> subjects, RowWriter.Output output) {
        RowWriter rows = output.begin("source,path,object_type,owner_sid,owner,group_sid,dacl_state,is_protected,acl,"
                + "ace_index,ace_type,ace_type_name,is_allow,sid,trustee,access_mask,rights,flags,"
                + "apply_to,is_inherited,object_guid,inherited_object_guid,condition_text");
        for (ShownDescriptor subject : subjects) {
            SecurityDescriptor descriptor = subject.descriptor();
            Sid owner = descriptor.owner();
            Place found = subject.object();
            List<@Nullable Object> object = Arrays.asList(
                    found == null ? null : found.snapshot().source(),
                    found == null ? null : found.entry().path(),
                    subject.type().label(),
                    Objects.toString(owner, null),
                    owner == null ? null : subject.names().apply(owner),
                    Objects.toString(descriptor.group(), null),
                    descriptor.dacl().state().label(),
                    descriptor.dacl().isProtected());
            List<List<@Nullable Object>> aces = new ArrayList<>(cellsOf("DACL", descriptor.dacl(), subject));
            aces.addAll(cellsOf("SACL", descriptor.sacl(), subject));
            if (aces.isEmpty()) {
                aces.add(Arrays.asList(new Object[15])); // a descriptor without ACEs still gets a row, for its owner
            }
            aces.forEach(
                    ace -> rows.add(Stream.concat(object.stream(), ace.stream()).toList()));
        }
        rows.finish();
    }

    private static List<List<@Nullable Object>> cellsOf(String name, Acl acl, ShownDescriptor subject) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Ace ace : acl.aces()) {
            rows.add(Arrays.asList(
                    name,
                    rows.size(),
                    ace.getType(),
                    ace.getTypeName(),
                    (ace.isAllow() || ace.isDeny()) ? ace.isAllow() : null,
                    ace.getSID().toString(),
                    subject.names().apply(ace.getSID()),
                    Integer.toUnsignedLong(ace.getAccessMask()),
                    ace.getRightsText(subject.type()),
                    ace.getFlags(),
                    ace.getApplyToText(subject.type()),
                    ace.isInherited(),
                    ace.getObjectGuid().map(UUID::toString).orElse(null),
                    ace.getInheritedObjectGuid().map(UUID::toString).orElse(null),
                    ace.getConditionText().orElse(null)));
        }
        return rows;
    }

    private static void printAces(Acl acl, ShownDescriptor subject, Function<Ace, String> origins, Console console) {
        if (acl.aces().isEmpty()) {
            return;
        }
        RowWriter table = new TableRowWriter(
                console, List.of("ace", "type", "trustee", "mask", "rights", "applies to", "origin"));
        int index = 0;
        for (Ace ace : acl.aces()) {
            table.row(
                    index++,
                    typeOf(ace),
                    subject.names().apply(ace.getSID()),
                    String.format(Locale.ROOT, "0x%08X", ace.getAccessMask()),
                    ace.getRightsText(subject.type()),
                    scopeOf(ace, subject.type()),
                    origins.apply(ace) + limitsOf(ace));
        }
        table.finish();
    }

    public static String scopeOf(Ace ace, ObjectType type) {
        return ace.getApplyToText(type) + ((ace.getFlags() & Ace.FLAGS_NO_PROPAGATE) != 0 ? " (no propagate)" : "");
    }

    /** The ACE's GUIDs and condition, each after a comma. */
    public static String limitsOf(Ace ace) {
        return ace.getObjectGuid().map(guid -> ", on " + guid).orElse("")
                + ace.getInheritedObjectGuid()
                        .map(guid -> ", for children of class " + guid)
                        .orElse("")
                + ace.getConditionText().map(text -> ", " + text).orElse("");
    }

    public static String typeOf(Ace ace) {
        if (ace.isPlain() && (ace.isAllow() || ace.isDeny())) {
            return ace.isAllow() ? "Allow" : "Deny";
        }
        return ace.getTypeName();
    }

    private static String named(@Nullable Sid sid, ShownDescriptor subject) {
        if (sid == null) {
            return "not given";
        }
        String name = subject.names().apply(sid);
        return name.equals(sid.toString()) || sid.isName() ? name : name + " (" + sid + ")";
    }
}
