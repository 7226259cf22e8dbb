#include "tools/chromatune/logged_graph.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

/* Not a pipe or a terminal: whatever the run read from one of those is gone. */
static bool is_file(const char *path) {
    struct stat status;
    return path != NULL && stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool ct_logged_graph_find(const char *log, const char *path, const char *instance, ct_path *found) {
    const char *slash = strrchr(log, '/');
    ct_path beside_log;
    snprintf(beside_log.text, sizeof beside_log.text, "%.*s%s",
             slash != NULL ? (int)(slash - log + 1) : 0, log, instance);
    const char *places[] = {path, beside_log.text, instance};
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        if (is_file(places[i])) {
            *found = ct_path_join("", places[i]);
            return true;
        }
    }
    return false;
}
