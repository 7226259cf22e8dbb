#include "wrapper/signals.h"

#include <signal.h>
#include <stddef.h>
#include <sys/time.h>

enum { INTERRUPT_MICROSECONDS = 5000 };

static volatile sig_atomic_t received;

static void remember(int number) {
    if (number != SIGALRM) {
        received = number;
    }
}

static void handle(int number, void (*handler)(int), int flags) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = flags};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

void ct_signals_catch(void) {
    /* SA_RESTART keeps a late signal from tearing the result line. */
    handle(SIGTERM, remember, SA_RESTART);
    handle(SIGINT, remember, SA_RESTART);
    handle(SIGXCPU, remember, SA_RESTART);
    struct sigaction hangup;
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) {
        handle(SIGHUP, remember, SA_RESTART);
    }
    handle(SIGALRM, remember, 0);
    handle(SIGCHLD, SIG_DFL, 0);
    /* A closed pipe or a file size limit is then an error that we can report. */
    handle(SIGPIPE, SIG_IGN, 0);
    handle(SIGXFSZ, SIG_IGN, 0);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
}

int ct_signal_received(void) {
    return received;
}

void ct_signals_interrupt_waits(bool on) {
    struct timeval period = {.tv_usec = on ? INTERRUPT_MICROSECONDS : 0};
    setitimer(ITIMER_REAL, &(struct itimerval){period, period}, NULL);
}
