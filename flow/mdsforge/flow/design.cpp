#include "mdsforge/flow/design.hpp"

#include <fmt/format.h>

#include <cmath>

#include "mdsforge/base/error.hpp"
#include "mdsforge/flow/builder.hpp"
#include "mdsforge/read/source_text.hpp"
#include "mdsforge/report/search_summary.hpp"
#include "mdsforge/store/checkpoint.hpp"

namespace mdsforge::flow {
namespace {

// Of a design's budget. Where the bases are free, the search is the optimisation, and little is left to do.
constexpr double kShareOfSearch = 0.65;
constexpr double kShareOfSearchOverBases = 0.9;
// With a clock target, the winner is optimised anew in the library's cells.
constexpr double kShareOfSearchForSpeed = 0.5;

double search_share(const SearchRequest& request, const BuildParams& build) {
  if (build.target.wanted()) return kShareOfSearchForSpeed;
  return request.word_bits != 0 && request.costing.objective == Objective::xors ? kShareOfSearchOverBases
                                                                                : kShareOfSearch;
}

// On free words, a module that works a word at a time keeps its rotation only if the search sees to it. The
// usual three modules include the serial one, but do not ask for it at the cost of the others.
SearchRequest for_modules(SearchRequest request, const std::vector<Architecture>& modules) {
  const auto count = [&](Architecture architecture) {
    return std::count(modules.begin(), modules.end(), architecture);
  };
  const auto rows = count(Architecture::serial) + count(Architecture::row);
  if (request.word_bits == 0 || rows + count(Architecture::accumulate) == 0) return request;
  request.keep_rotation = true;
  if (rows == std::ssize(modules) && request.costing.objective == Objective::xors &&
      !request.costing.bounded())
    request.costing.objective = Objective::serial;
  return request;
}

int layer_bits_of(const SearchRequest& request) {
  return request.spec.order * (request.word_bits != 0 ? request.word_bits : request.spec.field.degree());
}

// Refuses a request whose winner could not be built.
Builder builder_for(const SearchRequest& request, const BuildParams& build, const Workers& workers,
                    const Observer& observer) {
  const Field& field = request.spec.field;
  if (field.characteristic() != 2)
    throw InputError(
        "hardware is made of XOR gates, which needs characteristic 2; check, count and search work over " +
        field.name());
  check_request(request);
  check_combination(build, request.costing);
  return {build, layer_bits_of(request), workers, request.budget, observer};
}

// `bound` is the costing whose depth the hardware must meet.
Designed with_winner_built(const Builder& builder, const BuildParams& build, const SearchRequest& request,
                           const Costing& bound, SearchResult result, const Workers& workers) {
  if (result.results.empty()) return {request, std::move(result)};
  const Candidate& winner = result.results[0];
  mdsforge::DesignParams plan{
      {request.budget.share(1 / search_share(request, build) - 1), request.seed, workers, bound.max_depth}};
  plan.optimizer.price = request.costing.price;
  if (request.costing.objective != Objective::serial) {
    plan.optimizer.start = whole_network(winner);
  } else if (winner.built.copies == 1) {
    plan.serial_row = winner.network;
  }
  plan.inverse = whole_inverse(winner);
  Built built = builder.build(winner.layer(), plan, bound.least_depth, search_summary(request, result));
  return {request, std::move(result), std::move(built)};
}

}  // namespace

Designed design(const SearchRequest& given, const DesignParams& params) {
  if (given.count) throw InputError("no design can be written from a count");
  SearchRequest request = for_modules(given, params.build.hardware.modules);
  request.budget = request.budget.share(search_share(request, params.build));
  check_combination(params.build, request.costing);
  check_request(request);
  request.costing =
      costing_for_speed(request.costing, layer_bits_of(request), params.build, params.run.workers)
          .built_in(params.build.hardware.direction);
  if (params.run.shards > 1) return {request, run_search(request, params.run)};
  const Builder builder = builder_for(request, params.build, params.run.workers, params.run.observer);
  return with_winner_built(builder, params.build, request, given.costing, run_search(request, params.run),
                           params.run.workers);
}

Designed merge(const std::vector<std::filesystem::path>& checkpoints, const MergeParams& params) {
  if (checkpoints.empty()) throw InputError("there are no shards to merge");
  SearchRequest request = read_checkpoint(checkpoints[0]).request;
  std::vector<RunState> shards;
  for (const auto& path : checkpoints) {
    Checkpoint shard = read_checkpoint(path);
    if (const std::string other = difference(shard.request, request); !other.empty()) {
      throw InputError(fmt::format("{} is from another search than {}: it differs in {}",
                                   printable(path.string(), 400), printable(checkpoints[0].string(), 400),
                                   other));
    }
    shards.push_back(std::move(shard.state));
  }
  RunControl control{{params.threads}, merge_shards(shards, request.shortlist(), request.costing)};
  request.budget.stop = params.stop;
  if (request.count) request.budget.amount = HUGE_VAL;
  if (!params.build) return {request, finish_search(request, control, params.observer)};

  if (request.count) throw InputError("these shards hold a count, from which no design can be written");
  const Costing searched =
      std::exchange(request.costing, request.costing.built_in(params.build->hardware.direction));
  // Only the leaders are left, so their missing the depth in another direction says nothing of the rest.
  if (searched.max_depth && searched.direction != request.costing.direction) control.state.complete = false;
  const Builder builder = builder_for(request, *params.build, control.workers, params.observer);
  // A depth that stands for the clock target binds the search alone.
  const Costing unbounded{.objective = searched.objective, .price = searched.price};
  const Costing for_speed =
      costing_for_speed(unbounded, layer_bits_of(request), *params.build, control.workers);
  const bool implied =
      for_speed.max_depth == searched.max_depth && for_speed.least_depth == searched.least_depth;
  return with_winner_built(builder, *params.build, request, implied ? unbounded : request.costing,
                           finish_search(request, control, params.observer), control.workers);
}

}  // namespace mdsforge::flow
