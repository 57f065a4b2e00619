#include <fmt/format.h>

#include <cmath>

#include "cli/interrupt.hpp"
#include "cli/long_run.hpp"
#include "cli/progress.hpp"
#include "cli/search_answer.hpp"
#include "cli/winner.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/read/source_text.hpp"
#include "mdsforge/store/checkpoint.hpp"

namespace mdsforge::cli {
namespace {

class MergeCommand {
 public:
  explicit MergeCommand(CLI::App& command) : output_(command) {
    command.add_option("CHECKPOINT", paths_, "One for each shard")->required()->type_name("");
    add_threads(command, threads_);
    add_matrix_format(command, format_);
  }

  Exit run(const Invocation& invocation) {
    SearchRequest request = read_checkpoint(paths_[0]).request;
    std::vector<RunState> shards;
    for (const std::string& path : paths_) {
      Checkpoint shard = read_checkpoint(path);
      if (const std::string other = difference(shard.request, request); !other.empty()) {
        throw InputError(fmt::format("{} is from another search than {}: it differs in {}",
                                     printable(path, 400), printable(paths_[0], 400), other));
      }
      shards.push_back(std::move(shard.state));
    }
    RunControl control{{threads_or_all(threads_)},
                       merge_shards(shards, request.shortlist(), request.costing)};
    if (output_.wanted() && request.count)
      throw InputError("these shards hold a count, from which no design can be written");
    if (output_.wanted()) {
      const Costing searched = request.costing;
      request.costing = searched.built_in(output_.hardware().direction);
      // Only the leaders are left, so their missing the depth in another direction says nothing of the rest.
      if (searched.max_depth && searched.direction != request.costing.direction)
        control.state.complete = false;
      prepare_for_search(invocation, output_, request, control.workers.threads);
    }
    note_restarts(invocation, request, control);
    if (request.count) request.budget.amount = HUGE_VAL;
    request.budget.stop = interrupt_flag();
    const SearchResult result = [&] {
      const Progress progress(invocation, "ranking the leaders");
      return search(request, control);
    }();
    return output_.wanted() ? build_winner(invocation, output_, request, result, control.workers, false)
                            : answer_search(invocation, request, result, format_);
  }

 private:
  DesignOutput output_;
  std::vector<std::string> paths_;
  int threads_ = 0;
  std::optional<MatrixFormat> format_;
};

}  // namespace

Action declare_merge(CLI::App& command) { return action_of<MergeCommand>(command); }

}  // namespace mdsforge::cli
