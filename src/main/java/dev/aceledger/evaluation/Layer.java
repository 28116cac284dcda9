package dev.aceledger.evaluation;

import dev.aceledger.support.Labelled;
import dev.aceledger.tree.TreeEntry;

/** Whose descriptor a rule is in. */
public enum Layer implements Labelled {
    OBJECT,
    PARENT,
    SHARE;

    /** What leads in to a rule of this layer, such as "on the share \\fs01\data: ". Nothing for the object's own. */
    public String leadIn(TreeEntry holder) {
        return this == OBJECT ? "" : "on the " + label() + " " + holder.path() + ": ";
    }
}
