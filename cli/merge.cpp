#include "cli/budget_options.hpp"
#include "cli/build_options.hpp"
#include "cli/progress.hpp"
#include "cli/search_answer.hpp"
#include "mdsforge/flow/design.hpp"

namespace mdsforge::cli {
namespace {

class MergeCommand {
 public:
  explicit MergeCommand(CLI::App& command) : output_(command) {
    command.add_option("CHECKPOINT", paths_, "One for each shard")->required()->type_name("");
    add_threads(command, threads_);
    add_matrix_format(command, format_);
  }

  Exit run(const Invocation& invocation) const {
    const flow::Designed merged =
        flow::merge({paths_.begin(), paths_.end()},
                    {output_.given() ? std::optional(output_.params(invocation)) : std::nullopt,
                     threads_or_all(threads_), invocation.console.stop_flag(), narrator(invocation)});
    return merged.built ? output_.answer(invocation, *merged.built)
                        : answer_search(invocation, merged.request, merged.search,
                                        output_.given() ? std::nullopt : format_);
  }

 private:
  BuildOptions output_;
  std::vector<std::string> paths_;
  int threads_ = 0;
  std::optional<MatrixFormat> format_;
};

}  // namespace

Action declare_merge(CLI::App& command) { return action_of<MergeCommand>(command); }

}  // namespace mdsforge::cli
