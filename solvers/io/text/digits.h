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

/* Reads up to 8 digits with no branch, and returns their end; none give 0. All 8 bytes at `text`
 * must be readable. */
static inline const char *ct_scan_digits(const char *text, uint32_t *value) {
    uint64_t word = 0;
    memcpy(&word, text, sizeof word);
    word = le64toh(word) ^ 0x3030303030303030U;
    /* A byte's top bit is set if it is past 9. A carry spoils only the bytes after such a one. */
    uint64_t others = ((word + 0x7676767676767676U) | word) & 0x8080808080808080U;
    int count = others != 0 ? __builtin_ctzll(others) / 8 : 8;
    /* Drops what follows the digits, in two shifts since one of 64 is undefined. */
    word = word << (32 - 4 * count) << (32 - 4 * count);
    word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ffU;
    word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffffU;
    *value = (uint32_t)(word * 10000 + (word >> 32));
    return text + count;
}
