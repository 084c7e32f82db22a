/* Preloaded, this fills the disk at a chosen moment. It counts the calls that need room: each that
   makes, extends, writes, syncs or renames a regular file. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

long calls_left = -1; /* So many more succeed; negative for all. */
long refusals = 0;

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

static int full(void)
{
    if (calls_left > 0)
        calls_left--;
    else if (calls_left == 0)
        return refusals++, errno = ENOSPC, 1;
    return 0;
}

static int on_disk(int descriptor)
{
    struct stat status;
    return descriptor > 2 && !fstat(descriptor, &status) && S_ISREG(status.st_mode);
}

/* The last write that succeeds is cut short, as a real one is. */
static size_t granted(size_t size)
{
    return calls_left == 0 ? (size + 1) / 2 : size;
}

ssize_t write(int descriptor, const void *data, size_t size)
{
    if (!on_disk(descriptor))
        return REAL(write)(descriptor, data, size);
    return full() ? -1 : REAL(write)(descriptor, data, granted(size));
}

ssize_t pwrite64(int descriptor, const void *data, size_t size, off64_t offset)
{
    return full() ? -1 : REAL(pwrite64)(descriptor, data, granted(size), offset);
}

int fallocate64(int descriptor, int mode, off64_t offset, off64_t size)
{
    return full() ? -1 : REAL(fallocate64)(descriptor, mode, offset, size);
}

int fsync(int descriptor)
{
    return on_disk(descriptor) && full() ? -1 : REAL(fsync)(descriptor);
}

int rename(const char *source, const char *target)
{
    return full() ? -1 : REAL(rename)(source, target);
}

int open64(const char *path, int flags, ...)
{
    va_list rest;
    va_start(rest, flags);
    int nameless = (flags & O_TMPFILE) == O_TMPFILE;
    int mode = flags & O_CREAT || nameless ? va_arg(rest, int) : 0;
    va_end(rest);
    if ((nameless || (flags & O_CREAT && access(path, F_OK))) && full())
        return -1;
    return REAL(open64)(path, flags, mode);
}
