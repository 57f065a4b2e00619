#include "cli/long_run.hpp"

#include <fmt/format.h>

#include <cmath>

#include "cli/arguments.hpp"
#include "cli/progress.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/store/checkpoint.hpp"
#include "mdsforge/store/files.hpp"

namespace mdsforge::cli {
namespace {

constexpr double kSecondsBetweenCheckpoints = 1;

std::string status_of(const RunState& state, const RunProgress& progress) {
  std::string status = fmt::format("{:.1f} units/s", progress.units_per_second);
  if (std::isfinite(progress.seconds_left))
    status += fmt::format(", {:.0f}%, {:.0f} s left", 100 * progress.fraction, progress.seconds_left);
  return state.findings.best.empty() ? status
                                     : status + fmt::format(", best {}", state.findings.best[0].cost);
}

}  // namespace

void note_restarts(const Invocation& invocation, const SearchRequest& request, RunControl& control) {
  control.on_restart = [&invocation, count = request.count](const std::string& doubt) {
    invocation.note(
        fmt::format("note: {} from the start, because {}", count ? "recounting" : "searching", doubt));
  };
}

LongRun::LongRun(CLI::App& command) {
  auto* checkpoint = add_text(command, "--checkpoint", "FILE",
                              "Keep the search's state here, and resume from it", checkpoint_);
  add_text(
      command, "--shard", "I/N", "Do one of N parts, counted from 0 or from 1; merge joins their checkpoints",
      [this](const std::string& text) {
        constexpr int kMostShards = 1000000;
        const std::size_t slash = text.find('/');
        if (slash == std::string::npos)
          throw InputError(fmt::format("--shard must be I/N, not '{}'", printable(text)));
        shards_ = static_cast<int>(integer_argument("N of --shard", text.substr(slash + 1), 1, kMostShards));
        shard_ =
            static_cast<int>(integer_argument("I of --shard", text.substr(0, slash), 0, shards_)) % shards_;
      })
      ->needs(checkpoint);
}

RunState LongRun::starting_state(const Invocation& invocation, const SearchRequest& request) const {
  const std::string name = printable(checkpoint_, 400);
  const std::string text = invocation.shared([&] {
    if (!checkpointed() || !std::filesystem::exists(std::filesystem::symlink_status(checkpoint_)))
      return std::string();
    if (!std::filesystem::is_regular_file(std::filesystem::symlink_status(checkpoint_)))
      throw InputError(name + " is not a plain file, so it cannot be a checkpoint");
    return read_file(checkpoint_);
  });
  if (text.empty()) return {shard_, shards_};
  Checkpoint stored = parse_checkpoint(name, text);
  if (stored.format == 1 && request.costing.direction != Direction::forward) {
    stored.request.costing.direction = request.costing.direction;
    stored.state.doubt = "a checkpoint of format 1 was ranked without regard to --direction";
  }
  std::string other = difference(stored.request, request);
  if (stored.state.shard != shard_ || stored.state.shards != shards_) other = "shard";
  if (!other.empty())
    throw InputError(fmt::format("{} is from another search: it differs in {}", name, other));
  invocation.note(fmt::format("note: resuming {}, which has {} units done", name, stored.state.steps_done()));
  return stored.state;
}

SearchResult LongRun::run(const Invocation& invocation, const SearchRequest& request,
                          const BudgetOptions& budget) const {
  check_request(request);
  RunControl control{budget.workers(invocation), starting_state(invocation, request)};
  note_restarts(invocation, request, control);
  const auto save = [&](const RunState& state) {
    if (checkpointed() && invocation.leads()) replace_file(checkpoint_, to_checkpoint_text({request, state}));
  };
  // A checkpoint that cannot be written shows now, and not after the first hour.
  if (!control.state.finished) save(control.state);
  Progress progress(invocation, request.count ? "counting" : "searching", budget.logs_progress());
  Meter since_saving(Budget::seconds(kSecondsBetweenCheckpoints));
  control.on_progress = [&](const RunState& state, const RunProgress& now) {
    progress.show(state.finished ? "ranking the leaders" : status_of(state, now));
    if (!since_saving.spent() && !state.finished) return;
    save(state);
    since_saving = Meter(since_saving.budget());
  };
  SearchResult result = search(request, control);
  if (!result.state.finished) save(result.state);
  if (!result.state.finished && checkpointed())
    invocation.note("note: the search is not finished; the same command resumes it");
  return result;
}

Exit LongRun::report_shard(const Invocation& invocation, const SearchResult& result) const {
  const RunState& state = result.state;
  invocation.answer(
      fmt::format("Shard {}/{} is {}, with {} units done. merge joins the checkpoints of all shards.\n",
                  shard_, shards_, state.finished ? "finished" : "not finished", state.steps_done()),
      {{"shard", shard_},
       {"shards", shards_},
       {"finished", state.finished},
       {"complete", false},
       {"units", state.steps_done()}});
  return state.finished ? Exit::done : Exit::out_of_budget;
}

}  // namespace mdsforge::cli
