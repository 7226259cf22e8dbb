#include "tools/chromatune/report/writer.h"

#include "io/output_file.h"
#include "tools/chromatune/embedded.h"
#include "tools/chromatune/python.h"
#include "tools/chromatune/report/feed.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static bool find_python(const char *venv, ct_path *python, ct_error *error) {
    /* Importing matplotlib would take a second. The current folder is no place to look for it. */
    static const char probe[] =
        "import sys; sys.path = [folder for folder in sys.path if folder]\n"
        "from importlib.metadata import version\n"
        "release = [int(part) for part in version('matplotlib').split('.')[:2]]\n"
        "sys.exit(release < [3, 6] or sys.version_info < (3, 10))";
    if (ct_python_find(venv, probe, python)) {
        return true;
    }
    return CT_FAIL(error,
                   "a report needs matplotlib 3.6 or later, which was not found. Get it with: "
                   "apt-get install python3-matplotlib, or with: %s",
                   ct_python_advice(venv, "matplotlib").text);
}

static bool make_folder(const char *path, ct_error *error) {
    return path == NULL ||
           ((mkdir(path, 0777) == 0 || errno == EEXIST) &&
            access(ct_path_join(path, ".").text, W_OK) == 0) ||
           CT_FAIL(error, "cannot write in the folder %s: %s", path, strerror(errno));
}

static bool check_logs(const ct_report_job *job, ct_error *error) {
    for (int i = 0; i < job->log_count; i++) {
        if (ct_same_file(job->output, job->logs[i])) {
            return CT_FAIL(error, "output %s is also a log to be read", job->output);
        }
    }
    return true;
}

static const char *or_empty(const char *text) {
    return text != NULL ? text : "";
}

/* Returns 0 or an errno. Python reads `input`, prints the page and shares our standard error. */
static int start_python(const ct_report_job *job, const char *python, int input, int page,
                        pid_t *process) {
    const char *arguments[] = {python,
                               "-c",
                               ct_embedded_file(CT_REPORT_PACKAGE "loader.py"),
                               or_empty(job->figures),
                               or_empty(job->figure_format),
                               or_empty(job->tables),
                               NULL};
    posix_spawn_file_actions_t actions;
    int cause = posix_spawn_file_actions_init(&actions);
    if (cause == 0) {
        cause = posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
        cause =
            cause != 0 ? cause : posix_spawn_file_actions_adddup2(&actions, page, STDOUT_FILENO);
        cause = cause != 0 ? cause
                           : posix_spawnp(process, python, &actions, NULL, (char *const *)arguments,
                                          environ);
        posix_spawn_file_actions_destroy(&actions);
    }
    return cause;
}

static bool succeeds(pid_t process) {
    int status = -1;
    while (waitpid(process, &status, 0) < 0 && errno == EINTR) {
    }
    return status == 0;
}

static bool draw(const ct_report_job *job, const char *python, int page, ct_notes *notes,
                 ct_error *error) {
    int ends[2] = {-1, -1};
    pid_t process = 0;
    FILE *feed = pipe2(ends, O_CLOEXEC) == 0 ? fdopen(ends[1], "w") : NULL;
    int cause = feed != NULL ? start_python(job, python, ends[0], page, &process) : errno;
    close(ends[0]);
    bool started = feed != NULL && cause == 0;
    /* If Python fails early, its status says so. */
    void (*on_closed_pipe)(int) = signal(SIGPIPE, SIG_IGN);
    bool fed = started && ct_report_feed(feed, job, notes, error);
    if (started && !fed) {
        kill(process, SIGKILL);
    }
    (void)(feed != NULL ? fclose(feed) : close(ends[1]));
    signal(SIGPIPE, on_closed_pipe);
    if (!started) {
        ct_error_set(error, CT_ERROR_RESOURCE, "cannot start %s: %s", python, strerror(cause));
    } else if (!succeeds(process) && fed) {
        ct_error_set(error, CT_ERROR_RESOURCE, "%s could not finish the report %s", python,
                     job->output);
        return false;
    }
    return fed;
}

bool ct_report_write(const ct_report_job *job, ct_notes *notes, ct_error *error) {
    ct_path python;
    ct_output_file page;
    /* The folders come before the page, which may be in one of them. */
    if (!check_logs(job, error) || !find_python(job->venv, &python, error) ||
        !make_folder(job->figures, error) || !make_folder(job->tables, error) ||
        !ct_output_open(&page, job->output, error)) {
        return false;
    }
    if (!draw(job, python.text, fileno(page.stream), notes, error)) {
        ct_output_discard(&page);
        return false;
    }
    return ct_output_commit(&page, error);
}
