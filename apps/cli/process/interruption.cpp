#include "apps/cli/process/interruption.hpp"

#include <atomic>
#include <cerrno>
#include <csignal>

#include <semaphore.h>

namespace quadrille::cli {
namespace {

std::atomic<bool> was_interrupted = false;

// Requesting a stop takes a lock and runs callbacks, which a signal handler must not do. Posting
// to a semaphore is allowed, so the handler leaves the request to a thread.
sem_t watcher_wake_up;

void note_interruption(int /*signal*/) {
  was_interrupted = true;
  ::sem_post(&watcher_wake_up);
}

void handle_interruptions(void (*handler)(int)) {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action = {};
    ::sigaction(signal, nullptr, &action);
    // A shell has its background jobs ignore Ctrl-C, and they should go on doing so.
    if (action.sa_handler != SIG_IGN) {
      action.sa_handler = handler;
      action.sa_flags = SA_RESTART | (signal == SIGINT ? SA_RESETHAND : 0);
      ::sigaction(signal, &action, nullptr);
    }
  }
}

}  // namespace

Interruption::Interruption() {
  was_interrupted = false;
  ::sem_init(&watcher_wake_up, 0, 0);
  watcher_ = std::thread([this] {
    while (::sem_wait(&watcher_wake_up) != 0 && errno == EINTR) {
    }
    if (was_interrupted) {
      source_.request_stop();
    }
  });
  handle_interruptions(note_interruption);
}

Interruption::~Interruption() {
  handle_interruptions(SIG_DFL);
  ::sem_post(&watcher_wake_up);
  watcher_.join();
}

bool Interruption::has_happened() {
  return was_interrupted;
}

}  // namespace quadrille::cli
