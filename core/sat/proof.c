#include "sat/proof.h"

step_id proof_add(struct proof *proof, enum step_kind kind, const uint32_t *words, uint32_t count) {
    const struct proof_step step = {kind, proof->origin, proof->words.count, count};
    ARRAY_RESERVE(proof->words, (size_t)proof->words.count + 1);
    ARRAY_APPEND(proof->words, words, count);
    ARRAY_PUSH(proof->steps, step);
    return proof->steps.count - 1;
}

void proof_free(struct proof *proof) {
    ARRAY_FREE(proof->steps);
    ARRAY_FREE(proof->words);
}
