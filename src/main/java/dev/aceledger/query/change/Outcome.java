package dev.aceledger.query.change;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Whose hold on one right changes at an object. Its sets are shared, and must not be changed. */
final class Outcome {
    static final Outcome NONE = new Outcome(List.of());

    /** Principals, by number, whom the object's rules treat alike. */
    record AlikeSet(AnswerChange answers, BitSet members) {}

    private final List<AlikeSet> alikeSets;
    private final Map<AnswerChange, BitSet> byAnswers = new HashMap<>();

    private Outcome(List<AlikeSet> alikeSets) {
        this.alikeSets = alikeSets;
        alikeSets.forEach(alike -> byAnswers
                .computeIfAbsent(alike.answers(), unused -> new BitSet())
                .or(alike.members()));
    }

    static Outcome of(List<AlikeSet> alikeSets) {
        List<AlikeSet> filled =
                alikeSets.stream().filter(alike -> !alike.members().isEmpty()).toList();
        return filled.isEmpty() ? NONE : new Outcome(filled);
    }

    List<AlikeSet> alikeSets() {
        return alikeSets;
    }

    boolean isEmpty() {
        return alikeSets.isEmpty();
    }

    /** Whether the same principals change in the same way. */
    boolean isLike(Outcome other) {
        return byAnswers.equals(other.byAnswers);
    }

    BitSet members() {
        BitSet all = new BitSet();
        byAnswers.values().forEach(all::or);
        return all;
    }

    /** Those who change in the same way in both. */
    BitSet sharedWith(Outcome other) {
        BitSet shared = new BitSet();
        byAnswers.forEach((answers, members) -> {
            BitSet both = (BitSet) members.clone();
            both.and(other.byAnswers.getOrDefault(answers, new BitSet()));
            shared.or(both);
        });
        return shared;
    }

    /** Without those who gain, lose or keep in the other as they do here. */
    Outcome beyond(Outcome other) {
        return other.isEmpty()
                ? this
                : of(alikeSets.stream()
                        .map(alike -> {
                            BitSet rest = (BitSet) alike.members().clone();
                            other.byAnswers.forEach((answers, members) -> {
                                if (answers.direction() == alike.answers().direction()) {
                                    rest.andNot(members);
                                }
                            });
                            return new AlikeSet(alike.answers(), rest);
                        })
                        .toList());
    }

    /** With those of the other whose members are also in the set. */
    Outcome with(Outcome other, BitSet wanted) {
        List<AlikeSet> all = new ArrayList<>(alikeSets);
        BitSet present = members();
        for (AlikeSet alike : other.alikeSets) {
            BitSet more = (BitSet) alike.members().clone();
            more.and(wanted);
            more.andNot(present);
            all.add(new AlikeSet(alike.answers(), more));
        }
        return of(all);
    }

    int sizeInBytes() {
        return alikeSets.stream()
                .mapToInt(alike -> 100 + 2 * alike.members().size() / Byte.SIZE)
                .sum();
    }
}
