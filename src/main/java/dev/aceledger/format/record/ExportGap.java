package dev.aceledger.format.record;

import dev.aceledger.support.Labelled;
import java.util.Locale;

/** Something that an export cannot tell. The names are stored in databases. */
public enum ExportGap implements Labelled {
    ACE_ORDER(
            "the order of the ACEs",
            "the canonical order is assumed where the folders above show it, and the rest is only possible"),
    ACE_TYPE("which ACEs deny", "what an ACE grants is only possible"),
    OWNER("the owners", "an owner's right to change permissions is left out"),
    PROTECTED_FLAG("where inheritance is turned off", "it is shown as on"),
    INHERITANCE_FLAGS(
            "what each ACE applies to",
            "that is read off the objects below. An inherited ACE is taken to apply where it is listed"),
    INHERITED_FLAG("which ACEs are inherited", "all are shown as direct"),
    INHERITED_ACES("the inherited ACEs", "they are derived from the folders above"),
    /** Marks a scan that an earlier version loaded with one of the gaps above, and so without its doubts. */
    ASSUMED("everything, and an earlier version loaded it", "a Yes or No may be wrong until it is loaded again"),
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

    /** Whether it bears on the answer about anyone's access. A missing owner bears on that owner alone. */
    public boolean changesAccess() {
        return this != OWNER && this != PROTECTED_FLAG && this != INHERITED_FLAG && this != ACE_LAYOUT;
    }
}
