package dev.aceledger.format.record;

import dev.aceledger.support.Labelled;

/** What kind of account a principal is. */
public enum PrincipalKind implements Labelled {
    USER,
    COMPUTER,
    GROUP
}
