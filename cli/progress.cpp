#include "cli/progress.hpp"

#include <fmt/format.h>

#include <memory>
#include <optional>

namespace mdsforge::cli {

Progress::Progress(const Invocation& invocation, std::string stage, bool logged)
    : console_(invocation.console), stage_(std::move(stage)), on_terminal_(console_.redraws()) {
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
  std::unique_lock lock(mutex_);
  // In a log the lines thin out, so that a run of days leaves few.
  const auto pause = [&] {
    return std::chrono::duration<double>(on_terminal_ ? 0.2 : 1 + clock_.elapsed() / 10);
  };
  while (!wake_.wait_for(lock, pause(), [&] { return stopped_; })) {
    console_.show_status(
        fmt::format("{}, {:.0f} s{}{}", stage_, clock_.elapsed(), status_.empty() ? "" : ": ", status_));
  }
  console_.show_status("");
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
