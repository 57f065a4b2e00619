#include "cli/long_run.hpp"
#include "cli/search_options.hpp"
#include "cli/winner.hpp"

namespace mdsforge::cli {
namespace {

class DesignCommand {
 public:
  explicit DesignCommand(CLI::App& command)
      : wanted_(command, 1), output_(command), budget_(command, 20), long_run_(command) {}

  Exit run(const Invocation& invocation) {
    SearchRequest request = wanted_.request(invocation, budget_);
    request.budget = request.budget.share(search_share(request));
    request.costing = request.costing.built_in(output_.hardware().direction);
    output_.check_depth_bound(request.costing.bounded());
    const Workers workers = budget_.workers(invocation);
    if (long_run_.sharded())
      return long_run_.report_shard(invocation, long_run_.run(invocation, request, budget_));
    prepare_for_search(invocation, output_, request, workers.threads);
    return build_winner(invocation, output_, request, long_run_.run(invocation, request, budget_), workers,
                        budget_.logs_progress());
  }

 private:
  SearchOptions wanted_;
  DesignOutput output_;
  BudgetOptions budget_;
  LongRun long_run_;
};

}  // namespace

Action declare_design(CLI::App& command) { return action_of<DesignCommand>(command); }

}  // namespace mdsforge::cli
