#include "cli/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>
#include <memory>
#include <optional>

namespace mdsforge::cli {

Progress::Progress(const Invocation& invocation, std::string stage, bool logged)
    : stage_(std::move(stage)), on_terminal_(isatty(STDERR_FILENO) != 0) {
  if (invocation.leads() && (on_terminal_ || logged)) drawer_ = std::thread([this] { draw_until_stopped(); });
}

Progress::~Progress() {
  if (!drawer_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    stopped_ = true;
  }
  wake_.notify_one();
  drawer_.join();
}

void Progress::show(std::string status) {
  const std::lock_guard lock(mutex_);
  status_ = std::move(status);
}

void Progress::draw_until_stopped() {
  constexpr int kWidth = 79;
  std::unique_lock lock(mutex_);
  // In a log the lines thin out, so that a run of days leaves few.
  const auto pause = [&] {
    return std::chrono::duration<double>(on_terminal_ ? 0.2 : 1 + clock_.elapsed() / 10);
  };
  while (!wake_.wait_for(lock, pause(), [&] { return stopped_; })) {
    const std::string line =
        fmt::format("{}, {:.0f} s{}{}", stage_, clock_.elapsed(), status_.empty() ? "" : ": ", status_);
    std::fputs((on_terminal_ ? fmt::format("\r{:<{}.{}}", line, kWidth, kWidth) : line + "\n").c_str(),
               stderr);
  }
  if (on_terminal_) std::fputs(fmt::format("\r{:{}}\r", "", kWidth).c_str(), stderr);
}

flow::Observer narrator(const Invocation& invocation, bool logged) {
  const auto line = std::make_shared<std::optional<Progress>>();
  return {.stage =
              [&invocation, logged, line](const std::string& stage) {
                line->reset();
                if (!stage.empty()) line->emplace(invocation, stage, logged);
              },
          .status = [line](const std::string& status) { line->value().show(status); },
          .note = [&invocation](const std::string& note) { invocation.note(note); }};
}

}  // namespace mdsforge::cli
