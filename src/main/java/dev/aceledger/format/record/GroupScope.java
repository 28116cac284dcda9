package dev.aceledger.format.record;

import dev.aceledger.support.Labelled;
import java.util.Locale;

/** Where a domain's group counts. A domain-local group is in a token only on the servers of its own domain. */
public enum GroupScope implements Labelled {
    GLOBAL,
    UNIVERSAL,
    DOMAIN_LOCAL;

    public static GroupScope ofLabel(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT).replace('-', '_'));
    }
}
