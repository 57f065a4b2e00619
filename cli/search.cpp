#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "cli/run_options.hpp"
#include "cli/search_answer.hpp"
#include "cli/search_options.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/read/field_reader.hpp"
#include "mdsforge/search/weight_method.hpp"

namespace mdsforge::cli {
namespace {

class SearchCommand {
 public:
  explicit SearchCommand(CLI::App& command) : wanted_(command, 10), budget_(command, 5), run_(command) {
    command.add_flag("--count", count_,
                     "Count all matches exactly; g, lambda and theta default to 1, 1 and 0");
    add_choice(command, "--method", by_weight_, {"kernel", "weight"},
               "weight: the paper's two algorithms, for orders 3 and 4");
    add_matrix_format(command, format_);
  }

  Exit run(const Invocation& invocation) const {
    const SearchRequest request = wanted_.request(invocation, budget_, count_);
    if (by_weight_) return draw_by_weight(invocation, request);
    const SearchResult result = flow::run_search(request, run_.params(invocation, budget_));
    return run_.sharded() ? run_.answer_shard(invocation, result)
                          : answer_search(invocation, request, result, format_);
  }

 private:
  [[nodiscard]] Exit draw_by_weight(const Invocation& invocation, const SearchRequest& request) const {
    if (count_ || request.word_bits != 0 || request.costing.price != Price() || run_.checkpointed())
      throw InputError(
          "--method weight draws one row over one field: it takes no --count, --word-bits, --cells or "
          "--checkpoint");
    const Field& field = request.spec.field;
    const auto found = search_by_weight(request.spec, request.seed);
    Json json{{"field", json_of(field)}, {"complete", false}, {"results", Json::array()}};
    if (!found) {
      invocation.answer(
          "None of the rows drawn passes; that is not exhaustive. Without --method, the search says whether "
          "any exists.\n",
          json);
      return Exit::out_of_budget;
    }
    const Matrix matrix = found->member.matrix();
    Json& result = json["results"].emplace_back(json_of(shape_of(found->member)));
    result.update({{"matrix", matrix.to_rows()}, {"h_inverse", found->inverse}, {"draws", found->draws}});
    if (field.characteristic() == 2) result["xors"] = optimize(to_bits(matrix), {Budget::effort(1e5)}).xors;
    invocation.answer(
        format_ ? format_matrix(matrix, *format_)
                : fmt::format("{}\nh    = {}\nh^-1 = {}\n{}MDS, found on draw {}.\n", describe(field),
                              format_row(field, found->member.first_row()), format_row(field, found->inverse),
                              format_matrix(matrix), found->draws),
        json);
    return Exit::done;
  }

  SearchOptions wanted_;
  BudgetOptions budget_;
  RunOptions run_;
  bool count_ = false;
  bool by_weight_ = false;
  std::optional<MatrixFormat> format_;
};

}  // namespace

Action declare_search(CLI::App& command) { return action_of<SearchCommand>(command); }

}  // namespace mdsforge::cli
