/* The bytes of a file, a pipe or standard input, unpacked if they are gzip. zlib's gzread is not
 * used because it fails for good on EINTR and takes trailing rubbish for a clean end. */
#pragma once

#include "core/pacer.h"

typedef struct ct_gzip ct_gzip;

typedef struct {
    const char *name; /* for messages */
    ct_pacer *pacer;
    int descriptor;
    bool owns_descriptor;
    bool ended;        /* the descriptor has no more */
    int64_t packed;    /* bytes read from the descriptor */
    int64_t delivered; /* bytes given to the caller */
    ct_gzip *gzip;     /* NULL for a plain stream */
} ct_byte_stream;

enum { CT_MIN_READ_BYTES = 4, CT_MAX_READ_BYTES = 1 << 16 };

/* "-" is standard input. `path` and `pacer` must outlive the stream. Close it even on failure. */
bool ct_byte_stream_open(ct_byte_stream *stream, const char *path, ct_pacer *pacer);

/* Reads up to `room` bytes, which is within the two bounds above. *count is 0 only at the end. */
bool ct_byte_stream_read(ct_byte_stream *stream, char *bytes, size_t room, size_t *count);

void ct_byte_stream_close(ct_byte_stream *stream);
