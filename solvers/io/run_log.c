#include "io/run_log.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { LOCK_ATTEMPTS = 2000, LOCK_PAUSE_NANOSECONDS = 500000 };

static const char RECORD_START[] = "{\"format\":";

int ct_log_open(const char *path, ct_error *error) {
    /* Without O_NONBLOCK, a pipe that nobody drains would block the answer for ever. */
    int descriptor = open(path, O_RDWR | O_APPEND | O_CREAT | O_CLOEXEC | O_NONBLOCK, 0666);
    if (descriptor < 0) {
        ct_error_set(error, errno == ENOSPC || errno == EDQUOT ? CT_ERROR_RESOURCE : CT_ERROR_INPUT,
                     "cannot write the log %s: %s", path, strerror(errno));
    }
    return descriptor;
}

/* O_APPEND alone keeps lines apart on a local disk; the lock is for NFS and for the look at the
 * last byte. A suspended holder must not stall a tuning run, so after a second we go without. */
static void lock(int descriptor) {
    for (int attempt = 0; attempt < LOCK_ATTEMPTS; attempt++) {
        if (flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) {
            return;
        }
        nanosleep(&(struct timespec){.tv_nsec = LOCK_PAUSE_NANOSECONDS}, NULL);
    }
}

static bool ends_in_torn_line(int descriptor) {
    struct stat status;
    char last = '\n';
    return fstat(descriptor, &status) == 0 && status.st_size > 0 &&
           pread(descriptor, &last, 1, status.st_size - 1) == 1 && last != '\n';
}

static bool write_all(int descriptor, const char *text, size_t length) {
    while (length > 0) {
        ssize_t written = write(descriptor, text, length);
        if (written < 0 && errno != EINTR) {
            return false;
        }
        text += written > 0 ? written : 0;
        length -= written > 0 ? (size_t)written : 0;
    }
    return true;
}

bool ct_log_append(int descriptor, const char *path, const cJSON *record, ct_error *error) {
    char *json = cJSON_PrintUnformatted(record);
    char *line = NULL;
    bool formatted = json != NULL && asprintf(&line, "\n%s\n", json) > 0;
    cJSON_free(json);
    if (!formatted) {
        return CT_FAIL_MEMORY(error);
    }
    lock(descriptor);
    const char *text = ends_in_torn_line(descriptor) ? line : line + 1;
    bool ok = write_all(descriptor, text, strlen(text));
    if (!ok) {
        ct_error_set(error, CT_ERROR_RESOURCE, "cannot write the log %s: %s", path,
                     strerror(errno));
    }
    flock(descriptor, LOCK_UN);
    free(line);
    return ok;
}

static cJSON *parse_object(const char *text) {
    cJSON *json = cJSON_ParseWithOpts(text, NULL, true);
    if (!cJSON_IsObject(json)) {
        cJSON_Delete(json);
        return NULL;
    }
    return json;
}

/* Where logs were joined with cat, or a crash left a run of NULs, a whole record can follow a torn
 * one on the same line. */
static cJSON *parse_line(const char *text, size_t length) {
    cJSON *record = memchr(text, '\0', length) == NULL ? parse_object(text) : NULL;
    const char *last = NULL;
    for (const char *at = text; record == NULL && at != NULL;) {
        at = memmem(at + 1, length - (size_t)(at + 1 - text), RECORD_START, strlen(RECORD_START));
        last = at != NULL ? at : last;
    }
    return last != NULL ? parse_object(last) : record;
}

bool ct_log_read(ct_log_reader *reader, cJSON **record) {
    for (;;) {
        ssize_t length = getline(&reader->text, &reader->capacity, reader->stream);
        if (length < 0) {
            return false;
        }
        reader->line++;
        if (strspn(reader->text, " \t\r\n") < (size_t)length) {
            *record = parse_line(reader->text, (size_t)length);
            return true;
        }
    }
}

void ct_log_reader_free(ct_log_reader *reader) {
    free(reader->text);
    reader->text = NULL;
    reader->capacity = 0;
}
