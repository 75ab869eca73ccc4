/* A loan travels as a queued signal, which never blocks the daemon however busy the worker is. */
#include "server/worker/loan.h"

#include <omp.h>
#include <signal.h>

#define LOAN_SIGNAL SIGRTMIN

static sigset_t loan_signal(void) {
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, LOAN_SIGNAL);
    return set;
}

bool loan_send(pid_t worker, int threads) {
    return sigqueue(worker, LOAN_SIGNAL, (union sigval){.sival_int = threads}) == 0;
}

void loan_init(void) {
    sigset_t set = loan_signal();
    pthread_sigmask(SIG_BLOCK, &set, NULL);
}

/* Negative if nothing has come since the last call. */
static int latest_loan(void) {
    sigset_t set = loan_signal();
    siginfo_t sent;
    int threads = -1;
    while (sigtimedwait(&set, &sent, &(struct timespec){0}) > 0)
        threads = sent.si_value.sival_int;
    return threads;
}

static void take_loan_and_report(void *context, const solver_progress *progress) {
    borrower *self = context;
    int loan = omp_get_level() == 0 ? latest_loan() : -1;
    if (loan >= 0 && self->accepts) {
        self->environment.threads = self->own->threads + loan;
        omp_set_num_threads(self->environment.threads);
    }
    environment_report(self->own, *progress);
}

void borrower_init(borrower *self, const solver_environment *own, bool accepts) {
    *self = (borrower){*own, own, accepts};
    self->environment.report = take_loan_and_report;
    self->environment.context = self;
    /* What is pending was meant for this worker's last job. */
    latest_loan();
}
