/* Decimal digits at speed, for the lines that a file has millions of. */
#pragma once

#include <endian.h>
#include <stdint.h>
#include <string.h>

enum { CT_MAX_DIGITS = 10 };

/* Writes `value` with no terminator, and returns the end. */
static inline char *ct_put_digits(char *text, uint32_t value) {
    char *end = text + 1;
    for (uint32_t rest = value; rest >= 10; rest /= 10) {
        end++;
    }
    for (char *at = end; at > text; value /= 10) {
        *--at = (char)('0' + value % 10);
    }
    return end;
}

/* Eight bytes, with the first in the lowest bits. */
static inline uint64_t ct_load_word(const char *text) {
    uint64_t word = 0;
    memcpy(&word, text, sizeof word);
    return le64toh(word);
}

/* Reads up to 8 digits at once, and returns their end; none give 0. All 8 bytes at `text`
 * must be readable. */
static inline const char *ct_scan_digits(const char *text, uint32_t *value) {
    uint64_t word = ct_load_word(text) ^ 0x3030303030303030U;
    /* A byte's top bit is set if it is past 9. A carry spoils only the bytes after such a one. */
    uint64_t others = ((word + 0x7676767676767676U) | word) & 0x8080808080808080U;
    unsigned count = others != 0 ? (unsigned)__builtin_ctzll(others) / 8 : 8;
    word = count > 0 ? word << (64 - 8 * count) : 0;
    /* Each product joins neighbouring groups of digits: ones into twos, then fours, then eight. */
    word = (word * (10 * 0x100 + 1) >> 8) & 0x00ff00ff00ff00ffU;
    word = (word * (100 * 0x10000 + 1) >> 16) & 0x0000ffff0000ffffU;
    *value = (uint32_t)(word * (10000 * 0x100000000U + 1) >> 32);
    return text + count;
}
