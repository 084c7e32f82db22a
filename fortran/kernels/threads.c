/* The threads that share the blocks of a sweep.

   They are POSIX threads, because an OpenMP runtime belongs to the whole process: it pins the caller
   to a core as it loads, ends the program if a thread cannot start, and may be another package's
   older copy. Here a helper that is late, or never starts, only leaves more blocks to the others. */
#include <fenv.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>
#include <time.h>

enum {
    MOST_THREADS = 128,
    STACK_BYTES = 4 << 20, /* Some systems' default is too small for the kernels' local arrays. */
    SPIN_NANOSECONDS = 200000 /* Longer than the gap between two passes; waking takes a quarter. */
};

typedef void Kernel(void);
void pyqn_sweep_block_(int64_t *b, Kernel *kernel, int64_t *row, int64_t *last, double *x,
                       double *g, int64_t *iv, double *rv, double *w);

static struct {
    int64_t threads, *row, *last, *iv;
    Kernel *kernel;
    double *x, *g, *rv, *w;
    fenv_t arithmetic; /* The caller's rounding and traps hold for every block. */
} sweep;

/* The caller moves a helper from IDLE to OFFERED, and back if the offer was not taken in time. */
enum { IDLE = 1, OFFERED = 2, WORKING = 4, DISMISSED = 8 };

/* Member 0 is the caller. Each has the same stretch of blocks in every pass, for its cache's sake. */
static struct Member {
    _Alignas(128) atomic_int state;
    _Atomic int64_t next;
    int64_t end;
    pthread_t thread;
    pthread_mutex_t mutex;
    pthread_cond_t changed;
} team[MOST_THREADS];

static int64_t members = 1;
static pthread_mutex_t in_use = PTHREAD_MUTEX_INITIALIZER;

static void run_block(int64_t b)
{
    pyqn_sweep_block_(&b, sweep.kernel, sweep.row, sweep.last, sweep.x, sweep.g, sweep.iv,
                      sweep.rv, sweep.w);
}

/* Work through one's own stretch, and then through what is left of the others'. */
static void work(int64_t own)
{
    for (int64_t k = 0; k < sweep.threads; k++) {
        struct Member *owner = &team[(own + k) % sweep.threads];
        for (int64_t b; owner->next < owner->end && (b = owner->next++) < owner->end;)
            run_block(b + 1);
    }
}

static int64_t nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
}

static void announce(struct Member *helper, int state)
{
    pthread_mutex_lock(&helper->mutex);
    helper->state = state;
    pthread_mutex_unlock(&helper->mutex);
    pthread_cond_broadcast(&helper->changed);
}

static void await(struct Member *helper, int states)
{
    for (int64_t start = nanoseconds(); nanoseconds() - start < SPIN_NANOSECONDS;) {
        if (helper->state & states)
            return;
#ifdef __x86_64__
        __builtin_ia32_pause();
#endif
    }
    pthread_mutex_lock(&helper->mutex);
    while (!(helper->state & states))
        pthread_cond_wait(&helper->changed, &helper->mutex);
    pthread_mutex_unlock(&helper->mutex);
}

static int settle_offer(struct Member *helper, int state)
{
    int offered = OFFERED;
    return atomic_compare_exchange_strong(&helper->state, &offered, state);
}

static void *help(void *member)
{
    struct Member *self = member;
    while (self->state != DISMISSED) {
        await(self, OFFERED | DISMISSED);
        if (settle_offer(self, WORKING)) {
            fesetenv(&sweep.arithmetic);
            work(self - team);
            announce(self, IDLE);
        }
    }
    return 0;
}

static void forget(struct Member *helper)
{
    pthread_cond_destroy(&helper->changed);
    pthread_mutex_destroy(&helper->mutex);
}

/* Add a helper, if the system allows one more. */
static int recruit(void)
{
    struct Member *helper = &team[members];
    pthread_attr_t attributes;
    if (members == MOST_THREADS || pthread_attr_init(&attributes))
        return 0;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    pthread_mutex_init(&helper->mutex, 0);
    pthread_cond_init(&helper->changed, 0);
    helper->state = IDLE;
    int started = !pthread_create(&helper->thread, &attributes, help, helper);
    pthread_attr_destroy(&attributes);
    if (!started)
        forget(helper);
    members += started;
    return started;
}

/* Call pyqn_sweep_block for b = 1 to blocks, in no order, in at most so many threads. */
void pyqn_share_blocks_(int64_t *threads, int64_t *blocks, Kernel *kernel, int64_t *row,
                        int64_t *last, double *x, double *g, int64_t *iv, double *rv, double *w)
{
    /* If a solve in another thread has the helpers, the cores are busy already. */
    if (*threads < 2 || pthread_mutex_trylock(&in_use)) {
        for (int64_t b = 1; b <= *blocks; b++)
            pyqn_sweep_block_(&b, kernel, row, last, x, g, iv, rv, w);
        return;
    }
    while (members < *threads && recruit())
        continue;
    sweep.threads = members < *threads ? members : *threads;
    sweep.kernel = kernel, sweep.row = row, sweep.last = last;
    sweep.x = x, sweep.g = g, sweep.iv = iv, sweep.rv = rv, sweep.w = w;
    fegetenv(&sweep.arithmetic);
    for (int64_t k = 0; k < sweep.threads; k++) {
        team[k].next = *blocks * k / sweep.threads;
        team[k].end = *blocks * (k + 1) / sweep.threads;
    }
    for (int64_t k = 1; k < sweep.threads; k++)
        announce(&team[k], OFFERED);
    work(0);
    for (int64_t k = 1; k < sweep.threads; k++)
        if (!settle_offer(&team[k], IDLE))
            await(&team[k], IDLE);
    pthread_mutex_unlock(&in_use);
}

#ifndef _WIN32
/* Threads do not survive a fork. With the helpers gone before it, each side starts its own. */
static void before_fork(void)
{
    pthread_mutex_lock(&in_use);
    for (; members > 1; members--) {
        struct Member *helper = &team[members - 1];
        announce(helper, DISMISSED);
        pthread_join(helper->thread, 0);
        forget(helper);
    }
}

static void after_fork(void)
{
    pthread_mutex_unlock(&in_use);
}

__attribute__((constructor)) static void watch_forks(void)
{
    pthread_atfork(before_fork, after_fork, after_fork);
}
#endif
