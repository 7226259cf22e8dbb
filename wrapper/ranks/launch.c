#include "wrapper/ranks/launch.h"

#include "wrapper/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* mpirun takes some 20 ms to end, but can miss a signal that comes while it starts. */
static const double SECONDS_BEFORE_KILL = 0.5;
static const double LONGEST_WAIT = 3;

static ct_rank_pipes adopted = {-1, -1, 0};

void ct_ranks_adopt(int to, int from) {
    adopted = (ct_rank_pipes){to, from, 0};
}

static bool find_in_folder(const char *folder, size_t length, const char *name,
                           char path[PATH_MAX]) {
    return length > 0 &&
           snprintf(path, PATH_MAX, "%.*s/%s", (int)length, folder, name) < PATH_MAX &&
           access(path, X_OK) == 0;
}

static bool find_programs(char mpirun[PATH_MAX], char server[PATH_MAX], ct_error *error) {
    char self[PATH_MAX] = "";
    const char *slash = realpath("/proc/self/exe", self) != NULL ? strrchr(self, '/') : NULL;
    if (slash == NULL || !find_in_folder(self, (size_t)(slash - self), "chromatune-mpi", server)) {
        return CT_FAIL(error, "ranks above 1 need chromatune-mpi beside this program. Get Open MPI "
                              "with 'sudo apt-get install libopenmpi-dev openmpi-bin', and build "
                              "chromatune again with -DCHROMATUNE_MPI=ON");
    }
    for (const char *folder = getenv("PATH"); folder != NULL && *folder != '\0';) {
        size_t length = strcspn(folder, ":");
        if (find_in_folder(folder, length, "mpirun", mpirun)) {
            return true;
        }
        folder += length + (folder[length] == ':');
    }
    return CT_FAIL(error, "ranks above 1 need Open MPI's mpirun on PATH. Get it with 'sudo apt-get "
                          "install openmpi-bin'");
}

bool ct_ranks_check(ct_error *error) {
    char mpirun[PATH_MAX];
    char server[PATH_MAX];
    return adopted.to >= 0 || find_programs(mpirun, server, error);
}

static bool starts_with_any(const char *text, const char *const *prefixes) {
    while (*prefixes != NULL && strncmp(text, *prefixes, strlen(*prefixes)) != 0) {
        prefixes++;
    }
    return *prefixes != NULL;
}

/* A tuner that runs under MPI itself passes its identity on to us, and mpirun would refuse to
 * start. Only the choice of network is kept. */
static void leave_outer_job(void) {
    static const char *const of_job[] = {"OMPI_", "PMIX_", "PMI_", "ORTE_", "HFI_", "IPATH_", NULL};
    static const char *const of_network[] = {"OMPI_MCA_btl", "OMPI_MCA_oob", "OMPI_MCA_pml",
                                             "OMPI_MCA_mtl", NULL};
    if (getenv("OMPI_COMM_WORLD_SIZE") == NULL && getenv("PMIX_RANK") == NULL) {
        return;
    }
    char **kept = environ;
    for (char **variable = environ; *variable != NULL; variable++) {
        if (!starts_with_any(*variable, of_job) || starts_with_any(*variable, of_network)) {
            *kept++ = *variable;
        }
    }
    *kept = NULL;
}

/* Each mpirun has its own, since calls that share Open MPI's can remove it under each other. */
static void name_session_folder(pid_t mpirun, char folder[PATH_MAX]) {
    const char *temporary = getenv("TMPDIR");
    snprintf(folder, PATH_MAX, "%s/chromatune-mpi.%ld.%ld",
             temporary != NULL && temporary[0] == '/' ? temporary : "/tmp", (long)getuid(),
             (long)mpirun);
}

static _Noreturn void become_mpirun(const char *mpirun, const char *server, int32_t count) {
    char ranks[16];
    char session[PATH_MAX];
    snprintf(ranks, sizeof ranks, "%d", count);
    name_session_folder(getpid(), session);
    leave_outer_job();
    setenv("OMPI_MCA_orte_top_session_dir", session, false);
    /* Otherwise it waits a second, twice, while it ends the ranks. */
    setenv("OMPI_MCA_odls_base_sigkill_timeout", "0", false);
    /* Otherwise all of a tuner's parallel calls are bound to the same cores. */
    setenv("OMPI_MCA_hwloc_base_binding_policy", "none", false);
    execl(mpirun, mpirun, "--allow-run-as-root", "--oversubscribe", "-n", ranks, server, "serve",
          (char *)NULL);
    fprintf(stderr, "cannot run %s: %s", mpirun, strerror(errno));
    _exit(EXIT_FAILURE);
}

bool ct_ranks_open(int32_t count, ct_rank_pipes *pipes, ct_error *error) {
    char mpirun[PATH_MAX];
    char server[PATH_MAX];
    *pipes = adopted;
    if (adopted.to >= 0 || !find_programs(mpirun, server, error)) {
        return adopted.to >= 0;
    }
    int input[2];
    int output[2];
    pid_t parent = getpid();
    pid_t process = pipe2(input, O_CLOEXEC) == 0 && pipe2(output, O_CLOEXEC) == 0 ? fork() : -1;
    if (process < 0) {
        ct_error_set(error, CT_ERROR_RESOURCE, "cannot start mpirun: %s", strerror(errno));
        return false;
    }
    if (process == 0) {
        /* It must get one signal only: after a second, such as a terminal's, it does not tidy up.
         */
        signal(SIGTERM, SIG_DFL);
        if (setsid() < 0 || prctl(PR_SET_PDEATHSIG, SIGTERM) != 0 || getppid() != parent ||
            dup2(input[0], STDIN_FILENO) < 0 || dup2(output[1], STDOUT_FILENO) < 0) {
            _exit(EXIT_FAILURE);
        }
        become_mpirun(mpirun, server, count);
    }
    close(input[0]);
    close(output[1]);
    *pipes = (ct_rank_pipes){input[1], output[0], process};
    return true;
}

void ct_ranks_expect_orphans(void) {
    prctl(PR_SET_CHILD_SUBREAPER, 1);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status;
    (void)kind;
    (void)place;
    remove(path);
    return 0;
}

void ct_ranks_await_end(pid_t mpirun) {
    double start = ct_wall_seconds();
    bool is_running = mpirun > 0;
    for (pid_t ended;
         (ended = waitpid(-1, NULL, WNOHANG)) >= 0 && ct_wall_seconds() - start < LONGEST_WAIT;) {
        is_running = is_running && ended != mpirun;
        if (is_running && ct_wall_seconds() - start > SECONDS_BEFORE_KILL) {
            kill(mpirun, SIGKILL);
        }
        if (ended == 0) {
            usleep(500);
        }
    }
    if (mpirun > 0) {
        char session[PATH_MAX];
        name_session_folder(mpirun, session);
        nftw(session, remove_entry, 8, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
    }
}
