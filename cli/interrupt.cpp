#include "cli/interrupt.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdint>
#include <ctime>

#include "cli/command.hpp"

namespace mdsforge::cli {
namespace {

std::atomic<bool> interrupted = false;
std::atomic<std::int64_t> last_signal_ms = -1;

void on_signal(int /*number*/) {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const std::int64_t ms = now.tv_sec * 1000 + now.tv_nsec / 1000000;
  // Launchers and `timeout` pass one signal on twice.
  if (last_signal_ms >= 0 && ms - last_signal_ms < 1000) return;
  last_signal_ms = ms;
  if (interrupted.exchange(true)) _exit(static_cast<int>(Exit::interrupted));
}

}  // namespace

const std::atomic<bool>* interrupt_flag() {
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  for (const int number : {SIGINT, SIGTERM}) sigaction(number, &action, nullptr);
  return &interrupted;
}

}  // namespace mdsforge::cli
