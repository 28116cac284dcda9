package dev.aceledger.query.change;

import dev.aceledger.evaluation.Answer;

/** The answer in the earlier state, and in the later one. */
record AnswerChange(Answer before, Answer after) {
    AccessChange.Direction direction() {
        return AccessChange.Direction.of(before, after);
    }
}
