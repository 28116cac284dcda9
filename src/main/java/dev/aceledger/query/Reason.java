package dev.aceledger.query;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.evaluation.Layer;
import org.jspecify.annotations.Nullable;

/**
 * The rule that decided something, in words.
 *
 * @param aceIndex null where no ACE did: for the owner's own rights, or a NULL or absent DACL
 * @param trustee whom the rule is for
 */
public record Reason(Layer layer, @Nullable Integer aceIndex, Sid trustee, String text) {}
