#include "wrapper/files.h"

#include "io/coloring_file.h"
#include "io/output_file.h"
#include "io/run_log.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_standard_stream(const char *path) {
    struct stat file;
    struct stat stream;
    if (strcmp(path, "-") == 0) {
        return true;
    }
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (strcmp(path, "/dev/null") != 0 && stat(path, &file) == 0 &&
            fstat(descriptor, &stream) == 0 && file.st_dev == stream.st_dev &&
            file.st_ino == stream.st_ino) {
            return true;
        }
    }
    return false;
}

static bool check_distinct(const char *option, const char *path, const char *other_role,
                           const char *other, ct_error *error) {
    return other == NULL || !ct_same_file(path, other) ||
           CT_FAIL(error, "%s %s is also the run's %s", option, path, other_role);
}

static bool check_destination(const ct_request *request, const char *option, const char *path,
                              ct_error *error) {
    if (request->owns_standard_streams && is_standard_stream(path)) {
        return CT_FAIL(error, "%s %s would mix with the printed result", option, path);
    }
    return check_distinct(option, path, "graph", request->instance, error) &&
           check_distinct(option, path, "targets file", request->options.targets, error) &&
           check_distinct(option, path, "portfolio", request->options.portfolio, error) &&
           check_distinct(option, path, "baseline", request->options.baseline, error) &&
           check_distinct(option, path, "configuration",
                          ct_settings_get(&request->settings, "config"), error);
}

/* The output may be the start: that continues a colouring in place. The log may not. */
static int open_log(const ct_request *request, ct_error *error) {
    const ct_options *options = &request->options;
    bool ok = check_destination(request, "log", options->log, error) &&
              check_distinct("log", options->log, "output", options->output, error) &&
              check_distinct("log", options->log, "start", options->start, error);
    if (ok && strcmp(options->log, "-") == 0) {
        ok = CT_FAIL(error, "log needs a file; --json prints the record");
    }
    return ok ? ct_log_open(options->log, error) : -1;
}

bool ct_files_check(const ct_request *request, ct_error *error) {
    const ct_options *options = &request->options;
    if (options->log != NULL) {
        int log = open_log(request, error);
        if (log < 0) {
            return false;
        }
        close(log);
    }
    return options->output == NULL ||
           (check_destination(request, "output", options->output, error) &&
            ct_output_check(options->output, error));
}

static bool write_coloring(const char *path, const ct_record *record, ct_error *error) {
    ct_output_file file;
    if (!ct_output_open(&file, path, error)) {
        return false;
    }
    ct_coloring_write(file.stream, record->graph, record->coloring);
    return ct_output_commit(&file, error);
}

static bool write_record(const ct_request *request, const ct_record *record, ct_error *error) {
    int log = open_log(request, error);
    if (log < 0) {
        return false;
    }
    cJSON *json = ct_record_to_json(record);
    bool ok = json != NULL ? ct_log_append(log, request->options.log, json, error)
                           : CT_FAIL_MEMORY(error);
    cJSON_Delete(json);
    close(log);
    return ok;
}

bool ct_files_write(ct_request *request, const ct_record *record, ct_error *error) {
    const ct_options *options = &request->options;
    bool ok = options->output == NULL || record->coloring == NULL ||
              write_coloring(options->output, record, error);
    if (!ok) {
        ct_note(&request->notes, "%s", error->message);
    }
    ct_error later;
    bool logged = options->log == NULL || write_record(request, record, ok ? error : &later);
    /* A run that was refused has said why, and the log's own fault may be that very cause. */
    return ok && (logged || record->status == CT_STATUS_ABORT);
}
