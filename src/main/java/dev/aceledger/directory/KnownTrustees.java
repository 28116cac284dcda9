package dev.aceledger.directory;

import dev.aceledger.descriptor.Sid;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the descriptors and exports tell of SIDs, whether or not a directory lists them.
 *
 * @param exportedNames the name that an export or a server gave for a SID
 * @param unlistedNames the names of the trustees that no directory lists
 * @param isTrustee whether any descriptor or directory has ever named the SID
 * @param namedInDomain the SIDs of a domain that some descriptor allows or denies anything
 */
public record KnownTrustees(
        Function<Sid, @Nullable String> exportedNames,
        Supplier<PrincipalNames> unlistedNames,
        Predicate<Sid> isTrustee,
        Function<Sid, List<Sid>> namedInDomain) {}
