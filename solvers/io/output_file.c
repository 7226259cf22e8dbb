#include "io/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, NAME_ATTEMPTS = 1000 };

static bool fail(const char *path, int cause, ct_error *error) {
    bool full = cause == ENOSPC || cause == EDQUOT || cause == ENOMEM;
    ct_error_set(error, full ? CT_ERROR_RESOURCE : CT_ERROR_INPUT, "cannot write %s: %s", path,
                 strerror(cause));
    return false;
}

/* `name` in the folder that holds `path`; NULL if memory ran out. */
static char *beside(const char *path, const char *name) {
    const char *slash = strrchr(path, '/');
    char *joined = NULL;
    int length = slash == NULL || name[0] == '/' ? 0 : (int)(slash - path + 1);
    return asprintf(&joined, "%.*s%s", length, path, name) < 0 ? NULL : joined;
}

/* Unlike realpath, this follows a link to a file that does not exist yet. */
static char *follow_links(const char *path) {
    char *current = strdup(path);
    for (int links = 0; current != NULL && links < MAX_LINKS; links++) {
        char target[PATH_MAX];
        ssize_t length = readlink(current, target, sizeof target - 1);
        if (length < 0) {
            break;
        }
        target[length] = '\0';
        char *next = beside(current, target);
        free(current);
        current = next;
    }
    return current;
}

static void descriptor_path(int descriptor, char path[32]) {
    snprintf(path, 32, "/proc/self/fd/%d", descriptor);
}

/* Creates a file under a fresh temporary name or, given an unnamed one, links it there. */
static int claim_temporary(ct_output_file *file, int unnamed) {
    for (int attempt = 0; attempt < NAME_ATTEMPTS; attempt++) {
        char name[64];
        char source[32];
        snprintf(name, sizeof name, ".chromatune-%ld-%d", (long)getpid(), attempt);
        descriptor_path(unnamed, source);
        char *path = beside(file->path, name);
        if (path == NULL) {
            return -1;
        }
        int result = unnamed >= 0 ? linkat(AT_FDCWD, source, AT_FDCWD, path, AT_SYMLINK_FOLLOW)
                                  : open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (result >= 0) {
            file->temporary = path;
            return result;
        }
        free(path);
        if (errno != EEXIST) {
            break;
        }
    }
    return -1;
}

/* A file with no name vanishes with the process, however that ends. NFS has no such files. */
static int create_replacement(ct_output_file *file) {
    char *folder = beside(file->path, ".");
    int descriptor = -1;
    if (folder != NULL && access("/proc/self/fd", X_OK) == 0) {
        descriptor = open(folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
    }
    free(folder);
    return descriptor >= 0 ? descriptor : claim_temporary(file, -1);
}

/* Replacing the file behind /dev/stdout would cut it off from the rest of our output. */
bool ct_is_standard_output(const char *path) {
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

static bool is_special(const struct stat *status) {
    return !S_ISREG(status->st_mode) && !S_ISDIR(status->st_mode);
}

static int open_descriptor(ct_output_file *file, const char *path) {
    if (ct_is_standard_output(path)) {
        file->in_place = true;
        fflush(stdout);
        return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    }
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if ((!exists && (errno != ENOENT || path[0] == '\0')) || (exists && access(path, W_OK) != 0)) {
        return -1;
    }
    if (exists && !S_ISREG(status.st_mode)) {
        file->in_place = true;
        /* A pipe that nobody reads must fail, not block for ever. */
        int descriptor = open(path, O_WRONLY | O_NONBLOCK | O_CLOEXEC);
        if (descriptor >= 0) {
            fcntl(descriptor, F_SETFL, 0);
        }
        return descriptor;
    }
    int descriptor = create_replacement(file);
    if (descriptor >= 0 && exists) {
        fchmod(descriptor, status.st_mode & 0777);
    }
    return descriptor;
}

bool ct_output_open(ct_output_file *file, const char *path, ct_error *error) {
    *file = (ct_output_file){.path = follow_links(path)};
    if (file->path == NULL) {
        return CT_FAIL_MEMORY(error);
    }
    int descriptor = open_descriptor(file, path);
    file->stream = descriptor >= 0 ? fdopen(descriptor, "w") : NULL;
    if (file->stream == NULL) {
        int cause = errno;
        if (descriptor >= 0) {
            close(descriptor);
        }
        ct_output_discard(file);
        return fail(path, cause, error);
    }
    return true;
}

bool ct_output_check(const char *path, ct_error *error) {
    struct stat status;
    /* Opening and closing a pipe would end its reader. */
    if (stat(path, &status) == 0 && is_special(&status)) {
        return access(path, W_OK) == 0 || fail(path, errno, error);
    }
    ct_output_file file;
    if (!ct_output_open(&file, path, error)) {
        return false;
    }
    ct_output_discard(&file);
    return true;
}

static bool put_in_place(ct_output_file *file) {
    int descriptor = fileno(file->stream);
    /* Network file systems report a full disk only when a descriptor is closed. */
    int twin = dup(descriptor);
    if (twin < 0 || close(twin) != 0 ||
        (file->temporary == NULL && claim_temporary(file, descriptor) < 0) ||
        rename(file->temporary, file->path) != 0) {
        return false;
    }
    free(file->temporary);
    file->temporary = NULL;
    return true;
}

bool ct_output_commit(ct_output_file *file, ct_error *error) {
    bool ok = fflush(file->stream) == 0 && !ferror(file->stream) &&
              (file->in_place || put_in_place(file));
    if (!ok) {
        fail(file->path, errno != 0 ? errno : EIO, error);
    }
    ct_output_discard(file);
    return ok;
}

void ct_output_discard(ct_output_file *file) {
    if (file->stream != NULL) {
        fclose(file->stream);
    }
    if (file->temporary != NULL) {
        unlink(file->temporary);
    }
    free(file->temporary);
    free(file->path);
    *file = (ct_output_file){0};
}

static bool same_inode(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static const char *last_part(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

bool ct_same_file(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    if (strcmp(a, "-") == 0 || strcmp(b, "-") == 0) {
        return false;
    }
    if (stat(a, &first) == 0 && stat(b, &second) == 0) {
        return S_ISREG(first.st_mode) && same_inode(&first, &second);
    }
    char *folder_a = beside(a, ".");
    char *folder_b = beside(b, ".");
    bool same = strcmp(last_part(a), last_part(b)) == 0 && folder_a != NULL && folder_b != NULL &&
                stat(folder_a, &first) == 0 && stat(folder_b, &second) == 0 &&
                same_inode(&first, &second);
    free(folder_a);
    free(folder_b);
    return same;
}
