#include "cli/winner.hpp"

#include "cli/search_answer.hpp"
#include "mdsforge/base/error.hpp"

namespace mdsforge::cli {

// Where the bases are free, the search is the optimisation, and little is left to do after it.
double search_share(const SearchRequest& request) {
  return request.word_bits != 0 && request.costing.objective == Objective::xors ? 0.9 : 0.65;
}

void prepare_for_search(const Invocation& invocation, DesignOutput& output, const SearchRequest& request,
                        int threads) {
  const Field& field = request.spec.field;
  if (field.characteristic() != 2) {
    throw InputError(
        "hardware is made of XOR gates, which needs characteristic 2; check, count and search work over " +
        field.name());
  }
  check_request(request);
  output.check_depth_bound(request.costing.bounded());
  output.prepare(invocation,
                 request.spec.order * (request.word_bits != 0 ? request.word_bits : field.degree()), threads);
}

Exit build_winner(const Invocation& invocation, const DesignOutput& output, const SearchRequest& request,
                  const SearchResult& result, const Workers& workers, bool logs_progress) {
  if (result.results.empty()) return answer_search(invocation, request, result, std::nullopt);
  const Candidate& winner = result.results[0];
  DesignParams params{{request.budget.share(1 / search_share(request) - 1), request.seed, workers,
                       request.costing.max_depth}};
  if (request.costing.objective != Objective::serial) {
    params.optimizer.start = whole_network(winner);
  } else if (winner.built.copies == 1) {
    params.serial_row = winner.network;
  }
  params.inverse = whole_inverse(winner);
  return output.build(invocation, Layer::built_by(winner.built), params, request.costing.least_depth,
                      logs_progress, search_summary(request, result));
}

}  // namespace mdsforge::cli
