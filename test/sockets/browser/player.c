/* Stands in for IL2CPP's output: it calls the .jslib as BrowserSocketTransport.cs does, and prints what comes back. */
#include <emscripten.h>
#include <stdio.h>
#include <string.h>

/* Made from the DllImports of two generated packages. The names start with First or Second. */
#include "imports.h"

enum { Connecting, Idle, Text, Binary, Closed };

static char received[200000];
static char url[200];

static int open_at(const char *base, const char *path, int max_frame, int max_queued) {
  snprintf(url, sizeof url, "%s%s", base, path);
  int handle = FirstOpen(url, strstr(path, "offer") ? "game.v1,other" : "", max_frame, max_queued, strstr(path, "EIO") != 0);
  while (FirstPoll(handle) == Connecting) emscripten_sleep(1);
  return handle;
}

/* Waits for the next message, or for the close and its reason. */
static int take(int handle, int *length) {
  int status;
  while ((status = FirstPoll(handle)) == Idle) emscripten_sleep(1);
  *length = FirstTake(handle, received, sizeof received - 1);
  received[*length] = 0;
  return status;
}

static const char *next(int handle) {
  int length;
  take(handle, &length);
  return received;
}

/* Passes over the noops that stand for Engine.IO's pings. */
static const char *next_packet(int handle) {
  while (strcmp(next(handle), "6") == 0) {}
  return received;
}

static int say(int handle, const char *text) { return FirstSend(handle, (char *)text, strlen(text), 1); }

static void play_messages(const char *base) {
  int arena = open_at(base, "/arena/offer?token=t", 1000, 1000000);
  printf("hello: %s\n", next(arena));
  say(arena, "{\"type\":\"echo\",\"text\":\"é😀\"}");
  while (FirstPoll(arena) == Idle) emscripten_sleep(1);
  printf("a small buffer is told the length: %d\n", FirstTake(arena, received, 4));
  printf("echo: %s\n", next(arena));

  int length, in_order = 0;
  char expected[100];
  say(arena, "{\"type\":\"flood\",\"count\":2000,\"padding\":0}");
  for (int n = 0; n < 2000; n++) {
    snprintf(expected, sizeof expected, "{\"type\":\"tick\",\"n\":%d,\"padding\":\"\"}", n);
    in_order += strcmp(next(arena), expected) == 0;
  }
  printf("in order: %d\n", in_order);

  say(arena, "{\"type\":\"flood\",\"count\":1,\"padding\":50000}");
  take(arena, &length);
  printf("an oversized frame is cut to: %d\n", length);

  say(arena, "{\"type\":\"close\",\"code\":4001,\"reason\":\"Adiós\"}");
  int is_closed = take(arena, &length) == Closed;
  printf("closed: %d %d %s\n", is_closed, FirstCloseCode(arena), received);
  printf("a send after that: %d, buffered %d\n", say(arena, "{}"), FirstBuffered(arena));
  FirstFree(arena);
}

static void play_events(const char *base) {
  int length;
  int lobby = open_at(base, "/socket.io/?EIO=4&transport=websocket", 100000, 1000000);
  printf("handshake: %.7s\n", next(lobby));
  say(lobby, "40/lobby/a,");
  printf("connected: %.17s\n", next_packet(lobby));
  next_packet(lobby);

  /* Longer than the server waits for a pong, as in a hidden tab. */
  emscripten_sleep(2500);
  char bytes[] = {0, 1, (char)255};
  say(lobby, "451-/lobby/a,7[\"upload\",{\"name\":\"n\",\"parts\":[{\"_placeholder\":true,\"num\":0}]}]");
  FirstSend(lobby, bytes, sizeof bytes, 0);
  printf("event: %s\n", next_packet(lobby));
  int is_binary = take(lobby, &length) == Binary;
  printf("attachment: %d\n", is_binary && length == sizeof bytes && memcmp(received, bytes, length) == 0);

  FirstClose(lobby);
  while (take(lobby, &length) != Closed) {}
  printf("own close: %d\n", FirstCloseCode(lobby));
  FirstFree(lobby);
}

static void play_faults(const char *base) {
  int length;
  int refused = open_at(base, "/arena/a?token=bad", 1000, 1000);
  printf("refused: %d %d\n", FirstWasOpen(refused), FirstCloseCode(refused));
  printf("a bad URL: %.32s\n", next(open_at("ftp://127.0.0.1", "/", 1000, 1000)));

  int slow = open_at(base, "/arena/a", 1000, 5000);
  say(slow, "{\"type\":\"flood\",\"count\":1000,\"padding\":100}");
  while (!FirstCloseCode(slow)) emscripten_sleep(1);
  while (take(slow, &length) != Closed) {}
  printf("a slow reader: %s\n", received);

  char far[100];
  snprintf(far, sizeof far, "ws://game.test%s", strrchr(base, ':'));
  int offline = open_at(far, "/arena/a", 1000, 5000);
  int local = open_at(base, "/arena/a", 1000, 5000);
  next(offline);
  next(local);
  emscripten_run_script("dispatchEvent(new Event('offline'))");
  printf("offline: %s\n", next(offline));
  printf("offline, but local: %d\n", FirstPoll(local) == Idle);
  FirstFree(offline);
  FirstFree(offline);
  printf("freed: %d\n", FirstPoll(offline) == Closed);
}

/* The second package counts its own handles, and freeing one of them leaves the first package's alone. */
static void play_two_packages(const char *base) {
  int first = open_at(base, "/arena/a", 1000, 5000);
  int second = SecondOpen(url, "", 1000, 5000, 0);
  SecondFree(first);
  while (SecondPoll(second) < Text) emscripten_sleep(1);
  printf("two packages: %d %d %.15s\n", second, SecondPoll(second) == Text, next(first));
}

static void play_quit(const char *base) {
  int arena = open_at(base, "/arena/a", 1000, 5000);
  next(arena);
  emscripten_run_script("Module.deinitializers.forEach((work) => work())");
  printf("after a quit: %d\n", FirstPoll(arena) == Closed);
}

int main(int count, char **arguments) {
  play_messages(arguments[1]);
  play_events(arguments[1]);
  play_faults(arguments[1]);
  play_two_packages(arguments[1]);
  play_quit(arguments[1]);
  printf("the end\n");
}
