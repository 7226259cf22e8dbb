#include "io/text/byte_stream.h"

#include "io/input_limits.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { GZIP_WINDOW_BITS = 16 + MAX_WBITS, WAIT_MILLISECONDS = 1 };

struct ct_gzip {
    z_stream inflater;
    bool between_members; /* `cat a.gz b.gz` is one valid stream */
    char input[CT_MAX_READ_BYTES];
};

static bool fail_system(const ct_byte_stream *stream, int cause) {
    bool exhausted = cause == ENOMEM || cause == EMFILE || cause == ENFILE;
    ct_error_set(stream->pacer->error, exhausted ? CT_ERROR_RESOURCE : CT_ERROR_INPUT,
                 "cannot read %s: %s", stream->name, strerror(cause));
    return false;
}

/* After a failed system call: true if it should be made again. */
static bool may_retry(ct_byte_stream *stream) {
    if (errno == EAGAIN) {
        /* Standard input can be inherited in non-blocking mode. */
        poll(&(struct pollfd){.fd = stream->descriptor, .events = POLLIN}, 1, WAIT_MILLISECONDS);
    } else if (errno != EINTR) {
        return fail_system(stream, errno);
    }
    return ct_pace(stream->pacer, CT_PACER_PERIOD);
}

static bool check_size(const ct_byte_stream *stream, int64_t bytes) {
    return bytes <= CT_MAX_FILE_BYTES ||
           CT_FAIL(stream->pacer->error, "%s: larger than the limit of %" PRId64 " MiB",
                   stream->name, CT_MAX_FILE_BYTES / CT_MIB);
}

bool ct_byte_stream_open(ct_byte_stream *stream, const char *path, ct_pacer *pacer) {
    if (strcmp(path, "-") == 0) {
        *stream =
            (ct_byte_stream){.name = "standard input", .pacer = pacer, .descriptor = STDIN_FILENO};
        return true;
    }
    *stream = (ct_byte_stream){.name = path, .pacer = pacer};
    while ((stream->descriptor = open(path, O_RDONLY | O_CLOEXEC)) < 0) {
        if (!may_retry(stream)) {
            return false;
        }
    }
    stream->owns_descriptor = true;
    struct stat status;
    return fstat(stream->descriptor, &status) != 0 || check_size(stream, status.st_size);
}

/* Reads at least `least` bytes, unless the input ends first. */
static bool read_raw(ct_byte_stream *stream, char *bytes, size_t least, size_t room,
                     size_t *count) {
    *count = 0;
    while (*count < least && !stream->ended) {
        ssize_t got = read(stream->descriptor, bytes + *count, room - *count);
        if (got < 0) {
            if (!may_retry(stream)) {
                return false;
            }
            continue;
        }
        stream->ended = got == 0;
        stream->packed += got;
        *count += (size_t)got;
        /* A slow writer can feed a pipe for ever with no read blocking long enough for a signal. */
        if (!ct_pace(stream->pacer, got > 0 ? CT_PACER_PERIOD : 0)) {
            return false;
        }
    }
    return check_size(stream, stream->packed);
}

static bool start_gzip(ct_byte_stream *stream, const char *bytes, size_t count) {
    ct_gzip *gzip = malloc(sizeof *gzip);
    if (gzip == NULL) {
        return CT_FAIL_MEMORY(stream->pacer->error);
    }
    memcpy(gzip->input, bytes, count);
    gzip->between_members = false;
    gzip->inflater = (z_stream){.next_in = (Bytef *)gzip->input, .avail_in = (uInt)count};
    if (inflateInit2(&gzip->inflater, GZIP_WINDOW_BITS) != Z_OK) {
        free(gzip);
        return CT_FAIL_MEMORY(stream->pacer->error);
    }
    stream->gzip = gzip;
    return true;
}

static bool inflate_some(ct_byte_stream *stream) {
    ct_gzip *gzip = stream->gzip;
    z_stream *inflater = &gzip->inflater;
    if (gzip->between_members) {
        /* Tapes and some archivers pad with zeros. */
        for (; inflater->avail_in > 0 && *inflater->next_in == 0; inflater->avail_in--) {
            inflater->next_in++;
        }
        if (inflater->avail_in == 0) {
            return true;
        }
        inflateReset(inflater);
    }
    int status = inflate(inflater, Z_NO_FLUSH);
    gzip->between_members = status == Z_STREAM_END;
    if (status == Z_MEM_ERROR) {
        return CT_FAIL_MEMORY(stream->pacer->error);
    }
    if (status == Z_BUF_ERROR) {
        return CT_FAIL(stream->pacer->error, "%s: the gzip data is truncated", stream->name);
    }
    return status == Z_OK || status == Z_STREAM_END ||
           CT_FAIL(stream->pacer->error, "%s: the gzip data is damaged (%s)", stream->name,
                   inflater->msg != NULL ? inflater->msg : "no cause given");
}

static bool read_gzip(ct_byte_stream *stream, char *bytes, size_t room, size_t *count) {
    ct_gzip *gzip = stream->gzip;
    z_stream *inflater = &gzip->inflater;
    inflater->next_out = (Bytef *)bytes;
    inflater->avail_out = (uInt)room;
    while (inflater->avail_out == room) {
        if (inflater->avail_in == 0) {
            size_t got = 0;
            if (!read_raw(stream, gzip->input, 1, sizeof gzip->input, &got)) {
                return false;
            }
            if (got == 0 && gzip->between_members) {
                break;
            }
            inflater->next_in = (Bytef *)gzip->input;
            inflater->avail_in = (uInt)got;
        }
        if (!inflate_some(stream)) {
            return false;
        }
    }
    *count = room - inflater->avail_out;
    if (stream->delivered > CT_GZIP_ALLOWANCE_BYTES &&
        stream->delivered > stream->packed * CT_MAX_GZIP_RATIO) {
        return CT_FAIL(stream->pacer->error,
                       "%s: unpacks to more than the limit of %d times its size; if it really is "
                       "a graph, unpack it first",
                       stream->name, CT_MAX_GZIP_RATIO);
    }
    return ct_pace(stream->pacer, (int64_t)*count);
}

bool ct_byte_stream_read(ct_byte_stream *stream, char *bytes, size_t room, size_t *count) {
    if (stream->gzip == NULL) {
        bool first = stream->packed == 0;
        if (!read_raw(stream, bytes, first ? 2 : 1, room, count) ||
            (first && *count >= 2 && memcmp(bytes, "\x1f\x8b", 2) == 0 &&
             !start_gzip(stream, bytes, *count))) {
            return false;
        }
    }
    if (stream->gzip != NULL && !read_gzip(stream, bytes, room, count)) {
        return false;
    }
    stream->delivered += (int64_t)*count;
    return check_size(stream, stream->delivered);
}

void ct_byte_stream_close(ct_byte_stream *stream) {
    if (stream->gzip != NULL) {
        inflateEnd(&stream->gzip->inflater);
        free(stream->gzip);
    }
    if (stream->owns_descriptor) {
        close(stream->descriptor);
    }
    *stream = (ct_byte_stream){0};
}
