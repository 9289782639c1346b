/*
 * Loaded by LD_PRELOAD, this records what a process has made durable below the folder SYNCED_WATCH, in the folder
 * SYNCED_RECORD. For the inode N:
 *   N.data   its bytes at its last fsync, fdatasync or O_DSYNC write
 *   N.names  a folder's entries at its last fsync, as lines of: d or f, the inode, the name
 *   N.pin    a link to a file, so that no other file is given its number
 */
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define NEXT(name) ((__typeof__(&name)) dlsym(RTLD_NEXT, #name))

static pthread_mutex_t recording = PTHREAD_MUTEX_INITIALIZER;

static char *in_record(char *path, ino_t inode, const char *kind) {
    snprintf(path, PATH_MAX, "%s/%lu.%s", getenv("SYNCED_RECORD"), (unsigned long) inode, kind);
    return path;
}

static void list_names(const char *folder, FILE *out) {
    char pin[PATH_MAX];
    DIR *entries = opendir(folder);
    if (!entries) abort();
    for (struct dirent *entry; (entry = readdir(entries));) {
        if (entry->d_type == DT_REG) {
            linkat(dirfd(entries), entry->d_name, AT_FDCWD, in_record(pin, entry->d_ino, "pin"), 0);
        }
        if (entry->d_type == DT_REG || (entry->d_type == DT_DIR && entry->d_name[0] != '.')) {
            fprintf(out, "%c %lu %s\n", entry->d_type == DT_DIR ? 'd' : 'f', (unsigned long) entry->d_ino, entry->d_name);
        }
    }
    closedir(entries);
}

/* Closing a second descriptor drops the process's locks on the file, so one is opened only if this one cannot read. */
static void copy_bytes(int fd, const char *link, FILE *out) {
    static char bytes[1 << 16];
    int from = (fcntl(fd, F_GETFL) & O_ACCMODE) == O_WRONLY ? open(link, O_RDONLY) : fd;
    ssize_t count;
    for (off_t at = 0; (count = pread(from, bytes, sizeof bytes, at)) > 0; at += count) fwrite(bytes, 1, count, out);
    if (count < 0) abort();
    if (from != fd) close(from);
}

static void record(int fd) {
    char link[32], path[PATH_MAX] = "", draft[PATH_MAX];
    const char *watched = getenv("SYNCED_WATCH");
    struct stat file;
    snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
    if (readlink(link, path, sizeof path - 1) < 0 || strncmp(path, watched, strlen(watched)) || fstat(fd, &file)) return;

    pthread_mutex_lock(&recording);
    FILE *out = fopen(in_record(draft, getpid(), "draft"), "w");
    if (!out) abort();
    if (S_ISDIR(file.st_mode)) {
        list_names(link, out);
    } else {
        linkat(AT_FDCWD, link, AT_FDCWD, in_record(path, file.st_ino, "pin"), AT_SYMLINK_FOLLOW);
        copy_bytes(fd, link, out);
    }
    if (fclose(out) || rename(draft, in_record(path, file.st_ino, S_ISDIR(file.st_mode) ? "names" : "data"))) abort();
    pthread_mutex_unlock(&recording);
}

static int synced(int fd, int result) {
    if (result == 0) record(fd);
    return result;
}

static ssize_t written(int fd, ssize_t count) {
    if (count > 0 && (fcntl(fd, F_GETFL) & O_DSYNC)) record(fd);
    return count;
}

int fsync(int fd) { return synced(fd, NEXT(fsync)(fd)); }

int fdatasync(int fd) { return synced(fd, NEXT(fdatasync)(fd)); }

ssize_t write(int fd, const void *bytes, size_t count) { return written(fd, NEXT(write)(fd, bytes, count)); }

ssize_t pwrite64(int fd, const void *bytes, size_t count, off64_t at) {
    return written(fd, NEXT(pwrite64)(fd, bytes, count, at));
}
