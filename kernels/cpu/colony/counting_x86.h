/* The functions of engine_portable.c for AVX2 and AVX-512. Bits are counted a nibble at a time by
 * table look-up (Muła, Kurz and Lemire, 2018). The file that includes this supplies `word_vector`,
 * with its size, shuffle_bytes, sum_bytes, has_any_bit and sum_words. */
#pragma once

#include <string.h>

typedef uint8_t byte_vector __attribute__((vector_size(CT_VECTOR_BYTES)));

CT_INLINE int32_t lowest_bit(uint64_t bits) {
    return (int32_t)_tzcnt_u64(bits) & 63;
}

CT_INLINE int32_t nth_bit(uint64_t bits, int32_t rank) {
    return (int32_t)_tzcnt_u64(_pdep_u64(ct_bit(rank), bits));
}

/* By word of a vector: the bits that a row shares with `set`. */
CT_INLINE word_vector count_by_lane(const uint64_t *row, const uint64_t *set, size_t words) {
    const uint64_t low_nibbles = 0x0f0f0f0f0f0f0f0fU;
    const __m128i bits_of_nibble = _mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4);
    word_vector counts = {0};
    for (size_t first = 0; first < words; first += 32) {
        byte_vector partial = {0};
        for (size_t i = first; i < first + 32 && i < words;
             i += sizeof(word_vector) / sizeof *row) {
            word_vector bits = *(const word_vector *)(row + i);
            word_vector wanted = *(const word_vector *)(set + i);
            partial += (byte_vector)shuffle_bytes(bits_of_nibble, bits & (wanted & low_nibbles));
            partial +=
                (byte_vector)shuffle_bytes(bits_of_nibble, bits >> 4 & (wanted >> 4 & low_nibbles));
        }
        counts += sum_bytes((word_vector)partial);
    }
    return counts;
}

CT_INLINE int32_t count_one(const uint64_t *row, const uint64_t *set, size_t words) {
    return (int32_t)sum_words(count_by_lane(row, set, words));
}

/* The four counts share each word, so that one horizontal sum serves them all. */
CT_INLINE void count_four(const uint64_t *const rows[4], const uint64_t *set, size_t words,
                          uint16_t counts[4]) {
    uint64_t packed = sum_words(
        count_by_lane(rows[0], set, words) | count_by_lane(rows[1], set, words) << 16 |
        count_by_lane(rows[2], set, words) << 32 | count_by_lane(rows[3], set, words) << 48);
    memcpy(counts, &packed, sizeof packed);
}
