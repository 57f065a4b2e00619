#include "mdsforge/flow/design.hpp"

#include "cli/build_options.hpp"
#include "cli/entry_answer.hpp"
#include "cli/prime_answers.hpp"
#include "cli/run_options.hpp"
#include "cli/search_answer.hpp"
#include "cli/search_options.hpp"

namespace mdsforge::cli {
namespace {

class DesignCommand {
 public:
  explicit DesignCommand(CLI::App& command)
      : wanted_(command, 1, true), output_(command), budget_(command, 20), run_(command) {}

  Exit run(const Invocation& invocation) const {
    const AnySearchSpec spec = wanted_.spec(invocation);
    if (const auto programs = wanted_.program_request(invocation, spec, budget_))
      return among_programs(invocation, *programs);
    if (is_odd_prime_field(spec.field))
      return with_small_entries(invocation, wanted_.entry_request(invocation, spec, budget_));
    const SearchRequest request = wanted_.request(invocation, spec, budget_);
    if (!run_.sharded()) output_.require();
    flow::BuildParams build = output_.params(invocation);
    build.target.area_delay = wanted_.wants_area_delay();
    build.any_depth = wanted_.lifts_depth();
    const flow::Designed designed = flow::design(request, {build, run_.params(invocation, budget_)});
    if (run_.sharded()) return run_.answer_shard(invocation, designed.search);
    return designed.built ? output_.answer(invocation, *designed.built)
                          : answer_search(invocation, designed.request, designed.search, std::nullopt);
  }

 private:
  [[nodiscard]] Exit among_programs(const Invocation& invocation, const ProgramRequest& request) const {
    output_.require();
    const auto built = flow::design(request, output_.params(invocation), run_.params(invocation, budget_));
    return built ? output_.answer(invocation, *built)
                 : answer_programs(invocation, request, {}, std::nullopt);
  }

  [[nodiscard]] Exit with_small_entries(const Invocation& invocation, const EntryRequest& request) const {
    refuse_options_of_gates(invocation);
    output_.require();
    EntryResult found;
    const auto built =
        flow::design(request, output_.params(invocation), run_.params(invocation, budget_), found);
    return built ? output_.answer(invocation, *built)
                 : answer_entries(invocation, request, found, std::nullopt);
  }

  SearchOptions wanted_;
  BuildOptions output_;
  BudgetOptions budget_;
  RunOptions run_;
};

}  // namespace

Action declare_design(CLI::App& command) { return action_of<DesignCommand>(command); }

}  // namespace mdsforge::cli
