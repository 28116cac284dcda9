package dev.aceledger.format.record;

import dev.aceledger.support.Labelled;
import java.util.Locale;

/** Something that an export cannot tell. The names are stored in databases. */
public enum ExportGap implements Labelled {
    ACE_ORDER("the order of the ACEs", "the canonical order is assumed, in which denies come before allows"),
    ACE_TYPE("which ACEs deny", "every ACE is assumed to allow"),
    OWNER("the owners", "an owner's right to change permissions is left out"),
    PROTECTED_FLAG("where inheritance is turned off", "it is shown as on"),
    INHERITANCE_FLAGS("what each ACE applies to", "every ACE is assumed to apply to its own object only"),
    INHERITED_FLAG("which ACEs are inherited", "all are shown as direct"),
    INHERITED_ACES("the inherited ACEs", "only direct ACEs count, and more people may have access"),
    PARTIAL_MASKS("all the rights of an ACE", "those that it does not show are possible"),
    /** .NET sorts and merges ACEs that have the same effect, which changes no answer. */
    ACE_LAYOUT("how the ACEs are split up", "ACEs with the same effect may be merged");

    private final String subject;
    private final String assumption;

    ExportGap(String subject, String assumption) {
        this.subject = subject;
        this.assumption = assumption;
    }

    public static ExportGap ofLabel(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    /** What is missing, as the object of "does not tell". */
    public String subject() {
        return subject;
    }

    /** What is missing and what is assumed instead, as a sentence. */
    public String sentence() {
        return "The export does not tell " + subject + ", so " + assumption + ".";
    }

    /** Whether the assumption can turn the answer about anyone's access. A missing owner bears on that owner alone. */
    public boolean changesAccess() {
        return this == ACE_ORDER || this == ACE_TYPE || this == INHERITANCE_FLAGS || this == INHERITED_ACES;
    }
}
