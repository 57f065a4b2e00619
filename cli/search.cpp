#include "cli/arguments.hpp"
#include "cli/entry_answer.hpp"
#include "cli/prime_answers.hpp"
#include "cli/run_options.hpp"
#include "cli/search_answer.hpp"
#include "cli/search_options.hpp"
#include "mdsforge/base/error.hpp"

namespace mdsforge::cli {
namespace {

class SearchCommand {
 public:
  explicit SearchCommand(CLI::App& command) : wanted_(command, 10), budget_(command, 5), run_(command) {
    command.add_flag("--count", count_,
                     "Count all matches exactly; g, lambda and theta default to 1, 1 and 0");
    add_choice(command, "--method", method_, {"kernel", "weight", "entries"},
               "kernel ranks by XORs; weight runs the algorithms of Khan, Ali and Singh, for orders 3 and 4; "
               "entries finds the smallest integers, and is the default over a large field");
    command.add_flag("--signed", signed_, "In a search for small entries, they may be negative");
    add_matrix_format(command, format_);
  }

  Exit run(const Invocation& invocation) const {
    const AnySearchSpec spec = wanted_.spec(invocation, count_);
    if (const auto request = wanted_.program_request(invocation, spec, budget_))
      return answer_programs(invocation, *request,
                             flow::run_program_search(*request, run_.params(invocation, budget_)), format_);
    const bool plain = !count_ && !wanted_.ranks_by_gates();
    const bool by_entries =
        method_ == Method::entries || (method_ == Method::kernel && plain && !spec.field.small());
    if (signed_ && !by_entries) throw InputError("--signed belongs to --method entries");
    if (method_ == Method::weight) {
      if (count_ || wanted_.frees_field_or_cells() || wanted_.lists_by_ranking() || run_.checkpointed())
        throw InputError(
            "--method weight draws rows over one field: it takes no --count, --word-bits, --cells, --branch, "
            "--pareto or "
            "--checkpoint");
      return answer_by_weight(invocation, spec, budget_.budget(invocation), budget_.seed(),
                              wanted_.limit_given() ? wanted_.limit() : 1, format_);
    }
    if (by_entries) {
      if (!plain)
        throw InputError(
            "--method entries takes no --count, --word-bits, --objective, --cells, --max-depth, --branch or "
            "--pareto");
      const EntryRequest request = wanted_.entry_request(invocation, spec, budget_, signed_);
      return answer_entries(invocation, request,
                            flow::run_entry_search(request, run_.params(invocation, budget_)), format_);
    }
    const SearchRequest request = wanted_.request(invocation, spec, budget_, count_);
    const SearchResult result = flow::run_search(request, run_.params(invocation, budget_));
    return run_.sharded() ? run_.answer_shard(invocation, result)
                          : answer_search(invocation, request, result, format_);
  }

 private:
  enum class Method { kernel, weight, entries };

  SearchOptions wanted_;
  BudgetOptions budget_;
  RunOptions run_;
  bool count_ = false;
  bool signed_ = false;
  Method method_ = Method::kernel;
  std::optional<MatrixFormat> format_;
};

}  // namespace

Action declare_search(CLI::App& command) { return action_of<SearchCommand>(command); }

}  // namespace mdsforge::cli
