/* Preloaded into Mono on Linux: refuses SO_RCVLOWAT with the error that Windows gives. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <sys/socket.h>

int setsockopt(int socket, int level, int name, const void *value, socklen_t length) {
  int (*next)(int, int, int, const void *, socklen_t) = dlsym(RTLD_NEXT, "setsockopt");
  if (level != SOL_SOCKET || name != SO_RCVLOWAT) return next(socket, level, name, value, length);
  errno = EINVAL;
  return -1;
}
