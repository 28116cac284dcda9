package dev.aceledger.directory;

import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.record.WellKnownNames;
import dev.aceledger.support.InvalidRequestException;
import dev.aceledger.tree.PathKey;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;

/**
 * Finds the SID that a text means. A name is looked for among the listed accounts and groups, then among the well-known
 * names, and then among the names that only an export gives.
 */
public final class NameResolver {
    private final Directory directory;
    private final SingletonSupplier<PrincipalNames> wellKnown = SingletonSupplier.of(PrincipalNames::wellKnown);
    private final SingletonSupplier<PrincipalNames> unlisted;

    public NameResolver(Directory directory) {
        this.directory = directory;
        this.unlisted = SingletonSupplier.of(directory.trustees().unlistedNames());
    }

    /** The SID itself if the text is one, else every SID that has the name. */
    public Set<Sid> find(String text) {
        return lookupStartingWith(() -> directory.namesLike(text)).find(text);
    }

    /** Empty for a name that is unknown or ambiguous. */
    public Optional<Sid> findOne(String text) {
        Set<Sid> found = find(text);
        return found.size() == 1 ? found.stream().findFirst() : Optional.empty();
    }

    /** The SID that a user means. An unknown or ambiguous one is an error that lists near matches. */
    public Sid require(String typed) {
        Optional<Sid> sid = PrincipalNames.asSid(typed.strip());
        if (sid.isPresent() && (sid.get().wellKnownName().isPresent() || isKnown(sid.get()))) {
            return sid.get();
        }
        Set<Sid> found = sid.isPresent() ? Set.of() : find(typed);
        if (found.size() == 1) {
            return found.iterator().next();
        }
        if (found.size() > 1) {
            throw new InvalidRequestException("'" + typed + "' is ambiguous. It could be: "
                    + found.stream()
                            .map(each -> directory.describe(each).name() + " (" + each + ")")
                            .sorted()
                            .collect(Collectors.joining(", ")));
        }
        NearMatches near = new NearMatches(PrincipalNames.bare(typed).replaceFirst("@.*", ""));
        lookupStartingWith(directory::names).names().forEach(name -> near.consider(name, PrincipalNames.bare(name)));
        throw new InvalidRequestException("unknown principal '" + typed + "'" + near.sentence()
                + (directory.isEmpty()
                        ? (near.isEmpty() ? "." : "") + " No accounts are loaded: see 'aceledger principals'"
                        : ""));
    }

    /** The SID's name if that leads back to it, else the SID. */
    public String nameToType(Sid sid) {
        String name = directory.describe(sid).name();
        return PrincipalNames.asSid(name).isEmpty() && find(name).equals(Set.of(sid)) ? name : sid.toString();
    }

    /** Whether a directory lists the SID, or a descriptor has ever named it. */
    public boolean isKnown(Sid sid) {
        return directory.knows(sid) || directory.trustees().isTrustee().test(sid);
    }

    /** The known trustees that are well known or named by an export, and have such a name. */
    public Stream<Sid> unlistedWith(Predicate<String> isNameWanted) {
        return Stream.of(wellKnown.obtain(), unlisted.obtain())
                .flatMap(
                        names -> names.names().stream().filter(isNameWanted).flatMap(name -> names.find(name).stream()))
                .filter(this::isKnown);
    }

    /** Every account or group that an export may mean where it gives a name in place of a SID. */
    public Set<Sid> accountsExportedAs(String name) {
        Set<Sid> candidates = new HashSet<>(directory.names().find(name));
        WellKnownNames.sidOfShortened(name).ifPresent(candidates::add);
        long rid = WellKnownNames.domainRidOf(name);
        if (candidates.isEmpty() && rid > 0) {
            // The directory may name the group in another language.
            String domain = PathKey.fold(name.substring(0, Math.max(0, name.indexOf('\\'))));
            directory.principals().stream()
                    .filter(listed ->
                            listed.shortDomainName().map(PathKey::fold).equals(Optional.of(domain)))
                    .flatMap(listed -> listed.sid().domain().stream())
                    .map(sid -> sid.withRid(rid))
                    .filter(directory::knows)
                    .forEach(candidates::add);
        }
        return candidates;
    }

    private PrincipalLookup lookupStartingWith(Supplier<PrincipalNames> listed) {
        return new PrincipalLookup(List.of(listed, wellKnown::obtain, unlisted::obtain));
    }
}
