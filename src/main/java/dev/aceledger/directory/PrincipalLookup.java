package dev.aceledger.directory;

import dev.aceledger.descriptor.Sid;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;

/** Turns a name or a SID's text into SIDs, by trying several name indexes in order. */
public final class PrincipalLookup {
    private final List<SingletonSupplier<PrincipalNames>> indexes;

    /** @param indexes each is built once, when a lookup first reaches it */
    public PrincipalLookup(List<Supplier<PrincipalNames>> indexes) {
        this.indexes = indexes.stream().map(SingletonSupplier::of).toList();
    }

    /** The SID itself if the text is one, else the matches of the first index that has any. */
    public Set<Sid> find(String text) {
        return find(text, sid -> true);
    }

    /** As {@link #find(String)}, but skips an index if any of its matches is not acceptable. */
    public Set<Sid> find(String text, Predicate<Sid> isAcceptable) {
        return PrincipalNames.asSid(text)
                .map(Set::of)
                .orElseGet(() -> indexes.stream()
                        .map(index -> index.obtain().find(text))
                        .filter(sids -> !sids.isEmpty() && sids.stream().allMatch(isAcceptable))
                        .findFirst()
                        .orElse(Set.of()));
    }

    /** The names of all indexes. A name may come more than once. */
    public Stream<String> names() {
        return indexes.stream().flatMap(index -> index.obtain().names().stream());
    }
}
