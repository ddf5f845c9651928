#include "cli/framework/process.hpp"

#include <pthread.h>

#include <csignal>
#include <thread>

namespace jobshop::cli {
namespace {

const std::chrono::steady_clock::time_point kProgramStart = std::chrono::steady_clock::now();

/// `timeout` and some shells deliver one request twice: to the process, and to its group.
constexpr std::chrono::milliseconds kRepeatedSignalGap{200};

// A signal handler may not request a stop, so a thread waits for the signals instead.
std::stop_token watch_for_interrupts() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);

  const std::stop_source source;
  std::thread([signals, source] {
    int received = 0;
    sigwait(&signals, &received);
    source.request_stop();
    const auto first = std::chrono::steady_clock::now();
    while (std::chrono::steady_clock::now() - first < kRepeatedSignalGap) sigwait(&signals, &received);
    pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
    std::raise(received);
  }).detach();
  return source.get_token();
}

}  // namespace

std::chrono::steady_clock::time_point program_start() { return kProgramStart; }

double seconds_since_start() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - kProgramStart).count();
}

std::stop_token interrupt_token() {
  static const std::stop_token kToken = watch_for_interrupts();
  return kToken;
}

}  // namespace jobshop::cli
