package dev.aceledger.directory;

import com.rapid7.client.dcerpc.dto.SID;
import dev.aceledger.descriptor.MalformedDescriptorException;
import dev.aceledger.descriptor.Sid;
import dev.aceledger.format.record.WellKnownNames;
import dev.aceledger.tree.PathKey;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds SIDs by the ways in which people write them: {@code DOMAIN\name}, a UPN, a DN or a bare name, in any case. */
public final class PrincipalNames {
    private static final Pattern SID = Pattern.compile("(?i)S-1-[0-9x][-0-9a-fx]*");

    private final Map<String, Set<Sid>> byFullName = new HashMap<>();
    private final Map<String, Set<Sid>> byBareName = new HashMap<>();
    private final Set<String> names = new HashSet<>();
    private boolean hasTranslations;

    public static PrincipalNames of(Collection<DirectoryPrincipal> principals) {
        PrincipalNames index = new PrincipalNames();
        for (DirectoryPrincipal principal : principals) {
            Optional.ofNullable(principal.name()).ifPresent(name -> index.add(name, principal.sid()));
            Optional.ofNullable(principal.upn()).ifPresent(upn -> put(index.byFullName, upn, principal.sid()));
            Optional.ofNullable(principal.dn()).ifPresent(dn -> put(index.byFullName, dn, principal.sid()));
        }
        return index;
    }

    /** Everyone, the NT AUTHORITY identities and the BUILTIN groups, in any language that is known. */
    public static PrincipalNames wellKnown() {
        PrincipalNames index = new PrincipalNames();
        Stream.of(
                        Stream.of("S-1-1-0"),
                        IntStream.rangeClosed(1, 114).mapToObj(rid -> "S-1-5-" + rid),
                        IntStream.rangeClosed(544, 585).mapToObj(rid -> "S-1-5-32-" + rid))
                .flatMap(sids -> sids.map(Sid::parse))
                .forEach(sid -> sid.wellKnownName().ifPresent(name -> index.add(name, sid)));
        index.hasTranslations = true;
        return index;
    }

    /** The SID, if the text is one. */
    public static Optional<Sid> asSid(String text) {
        try {
            return SID.matcher(text).matches()
                    ? Optional.of(Sid.parse(text.toUpperCase(Locale.ROOT)))
                    : Optional.empty();
        } catch (MalformedDescriptorException e) {
            return Optional.empty();
        }
    }

    /** The name without its domain. */
    public static String bare(String name) {
        return name.substring(name.indexOf('\\') + 1);
    }

    public void add(String name, Sid sid) {
        names.add(name);
        put(name.contains("\\") ? byFullName : byBareName, name, sid);
        put(byBareName, bare(name), sid);
    }

    /** Every SID that the text could mean. */
    public Set<Sid> find(String text) {
        Set<Sid> found = byFullName.getOrDefault(keyOf(text), byBareName.getOrDefault(keyOf(text), Set.of()));
        if (found.isEmpty() && hasTranslations) {
            found = WellKnownNames.sidOfShortened(text).map(Set::of).orElse(found);
        }
        return found.isEmpty() && !text.contains("=") && text.contains("/") ? find(text.replace('/', '\\')) : found;
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(names);
    }

    private static void put(Map<String, Set<Sid>> index, String name, Sid sid) {
        index.merge(
                keyOf(name),
                Set.of(sid),
                (a, b) -> a.contains(sid)
                        ? a
                        : Stream.concat(a.stream(), b.stream()).collect(Collectors.toSet()));
    }

    private static String keyOf(String name) {
        String key = PathKey.fold(name.strip());
        return key.contains("=") ? key.replace(", ", ",") : key;
    }
}
