package dev.aceledger.oracle;

import java.util.List;
import java.util.stream.Collectors;

/** A security descriptor. A DACL that is NULL or absent has no ACEs and no flags. */
public record Descriptor(
        String owner, String group, Dacl dacl, boolean isProtected, boolean isAutoInherited, List<Ace> aces) {
    public enum Dacl {
        PRESENT,
        NULL,
        ABSENT
    }

    public Descriptor {
        aces = List.copyOf(aces);
    }

    public Descriptor withAces(List<Ace> newAces) {
        return new Descriptor(owner, group, Dacl.PRESENT, isProtected, isAutoInherited, newAces);
    }

    /** The ACEs that the check looks at. */
    public List<Ace> effectiveAces() {
        return aces.stream().filter(ace -> !ace.has(Ace.INHERIT_ONLY)).toList();
    }

    /** An ACE for OWNER RIGHTS is for the owner. */
    String trusteeOf(Ace ace) {
        return ace.sid().equals(Sids.OWNER_RIGHTS) ? owner : ace.sid();
    }

    public String toSddl() {
        return "O:" + owner + "G:" + group
                + switch (dacl) {
                    case ABSENT -> "";
                    case NULL -> "D:NO_ACCESS_CONTROL";
                    case PRESENT ->
                        "D:" + (isProtected ? "P" : "") + (isAutoInherited ? "AI" : "")
                                + aces.stream().map(Ace::toSddl).collect(Collectors.joining());
                };
    }
}
