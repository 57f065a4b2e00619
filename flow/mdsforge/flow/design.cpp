#include "mdsforge/flow/design.hpp"

#include <fmt/format.h>

#include <cmath>

#include "mdsforge/base/error.hpp"
#include "mdsforge/base/source_text.hpp"
#include "mdsforge/flow/build_record.hpp"
#include "mdsforge/flow/builder.hpp"
#include "mdsforge/flow/checkpointed_run.hpp"
#include "mdsforge/plan/default_depth.hpp"
#include "mdsforge/report/search_summary.hpp"
#include "mdsforge/store/files.hpp"
#include "mdsforge/store/search_subject.hpp"

namespace mdsforge::flow {
namespace {

// The search gets this share of a design's budget. Where the bases are free, the search is the optimisation,
// and little is left to do after it.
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
  const auto count = [&](Architecture architecture) { return std::ranges::count(modules, architecture); };
  const auto rows = count(Architecture::serial) + count(Architecture::row);
  if (request.word_bits == 0 || rows + count(Architecture::accumulate) == 0) return request;
  request.keep_rotation = true;
  if (rows == std::ssize(modules) && request.costing.objective == Objective::xors &&
      !request.costing.bounded() && !request.pareto)
    request.costing.objective = Objective::serial;
  return request;
}

int layer_bits_of(const SearchRequest& request) {
  return request.spec.order * (request.word_bits != 0 ? request.word_bits : request.spec.field.degree());
}

// With free bases, the layer with the fewest LUTs at any depth is often a poor one within the default bound.
// That bound depends on the winner, so the search gets the tightest that might be the winner's and that all
// can meet.
Costing costing_for_luts(const SearchRequest& request, const BuildParams& build) {
  Costing costing = request.costing;
  if (request.word_bits == 0 || build.any_depth || costing.bounded() ||
      costing.objective == Objective::serial)
    return costing;
  if (const auto bound = default_max_depth(costing.price, request.least_levels()))
    costing.max_depth = std::max(*bound, costing.levels_of_sum(layer_bits_of(request)));
  return costing;
}

// Refuses a request whose winner could not be built on any machine.
void check_buildable(const SearchRequest& request, const BuildParams& build) {
  const Field& field = request.spec.field;
  if (field.characteristic() != 2)
    throw InputError(
        "hardware is made of XOR gates, which needs characteristic 2; check, count and search work over " +
        field.name());
  check_request(request);
  check_combination(build, request.costing);
  const int bits = layer_bits_of(request);
  build.hardware.check(bits);
  // An MDS matrix over a field may be dense, and that would show only after the search.
  if (bits > kMaxDenseBits)
    throw InputError(fmt::format("a layer of {} bits is past the limit of {} for a search for hardware", bits,
                                 kMaxDenseBits));
}

std::vector<FrontLayer> front_of(const SearchRequest& request, const SearchResult& result) {
  std::vector<FrontLayer> layers;
  for (std::size_t k = 0; request.pareto && k < result.results.size(); ++k) {
    const XorNetwork network = whole_network(result.results[k]);
    layers.push_back(
        {{network.depth(), network.xors(), network.cell_depth(), request.costing.price.of(network)},
         result.results[k].built.bits()});
  }
  return layers;
}

// `bound` is the costing whose depth the hardware must meet.
Designed with_winner_built(const Builder& builder, const BuildParams& build, const SearchRequest& request,
                           const Costing& bound, SearchResult result, const Workers& workers) {
  const Candidate* chosen = winner_of(request, result);
  if (chosen == nullptr) return {request, std::move(result)};
  const Candidate& winner = *chosen;
  mdsforge::DesignParams plan{
      {request.budget.share(1 / search_share(request, build) - 1), request.seed, workers, bound.max_depth}};
  plan.optimizer.price = request.costing.price;
  if (request.costing.objective != Objective::serial) {
    plan.optimizer.start = whole_network(winner);
  } else if (winner.built.copies == 1) {
    plan.serial_row = winner.network;
  }
  plan.inverse = whole_inverse(winner);
  Built built = builder.build(winner.layer(), plan, bound.least_depth, search_summary(request, result),
                              front_of(request, result));
  return {request, std::move(result), std::move(built)};
}

// The options of merge's own that win over those of the shards.
Json own_options(const MergeParams& params) {
  const Json defaults = record_of({}, {});
  const Json all = record_of(params.build.value_or(BuildParams()), {});
  Json own = Json::object();
  for (const auto& [option, value] : all.items()) {
    if (params.given.contains(option) || value != defaults.at(option)) own[option] = value;
  }
  return own;
}

struct Shards {
  SearchRequest request;
  std::vector<SearchState> states{};
  Json build{};  // With merge's own options; null when no shard says what to build.
};

Shards read_shards(const std::vector<std::filesystem::path>& checkpoints, const Json& own) {
  if (checkpoints.empty()) throw InputError("there are no shards to merge");
  const auto read = [](const std::filesystem::path& path) {
    return parse_checkpoint(printable_path(path), read_file(path));
  };
  Checkpoint shard = read(checkpoints[0]);
  Shards shards{request_of(shard)};
  const Json subject = subject_of(shards.request);
  std::string source_of_build;
  for (std::size_t k = 0; k < checkpoints.size(); ++k) {
    if (k > 0) shard = read(checkpoints[k]);
    const std::string& name = shard.name;
    if (const std::string other = differing_option(subject_of(request_of(shard)), subject); !other.empty())
      throw InputError(fmt::format("{} is from another search than {}: it differs in {}", name,
                                   printable_path(checkpoints[0]), other));
    shards.states.push_back(shard.state<SearchFindings>());
    if (!shard.build.is_object()) continue;
    shard.build.update(own);
    if (shards.build.is_null()) std::tie(shards.build, source_of_build) = std::tie(shard.build, name);
    if (const std::string other = differing_option(shard.build, shards.build); !other.empty()) {
      throw InputError(
          fmt::format("{} is for another design than {}: it differs in {}; run one of them again with the "
                      "other's options",
                      name, source_of_build, other));
    }
  }
  return shards;
}

// The bound that the user gave to shards that do not record it. One that stands for the clock target binds
// the search alone.
Costing presumed_bound(const SearchRequest& request, const BuildParams& build, const Workers& workers) {
  const Costing& searched = request.costing;
  const Costing unbounded{.objective = searched.objective, .price = searched.price};
  if (!build.target.wanted()) return searched;
  const Costing for_speed = costing_for_speed(unbounded, layer_bits_of(request), build, workers);
  const bool implied =
      for_speed.max_depth == searched.max_depth && for_speed.least_depth == searched.least_depth;
  return implied ? unbounded : searched;
}

}  // namespace

Designed design(const SearchRequest& given, const DesignParams& params) {
  if (given.count) throw InputError("no design can be written from a count");
  BuildParams build = params.build;
  if (!params.run.checkpoint.empty()) build.inputs.push_back(params.run.checkpoint);
  SearchRequest request = for_modules(given, build.hardware.modules);
  request.budget = request.budget.share(search_share(request, build));
  check_buildable(request, build);
  request.costing =
      costing_for_speed(costing_for_luts(request, build), layer_bits_of(request), build, params.run.workers)
          .built_in(build.hardware.direction);
  const Json record = record_of(build, given.costing);
  if (params.run.shards > 1) return {request, run_search(request, params.run, record)};
  const Builder builder(build, layer_bits_of(request), params.run.workers, request.budget,
                        params.run.observer);
  return with_winner_built(builder, build, request, given.costing, run_search(request, params.run, record),
                           params.run.workers);
}

Designed merge(const std::vector<std::filesystem::path>& checkpoints, const MergeParams& params) {
  Shards shards = read_shards(checkpoints, own_options(params));
  SearchRequest& request = shards.request;
  SearchControl control{{params.threads}, merge_shards(request, shards.states)};
  request.budget.stop = params.stop;
  if (request.count) request.budget.amount = HUGE_VAL;
  if (!params.build) return {request, finish_search(request, control, params.observer)};

  if (request.count) throw InputError("these shards hold a count, from which no design can be written");
  BuildParams build = *params.build;
  build.inputs.insert(build.inputs.end(), checkpoints.begin(), checkpoints.end());
  Costing bound;
  if (shards.build.is_null()) {
    params.observer.note("note: these checkpoints do not say what to build, so only merge's options apply");
    bound = presumed_bound(request, build, control.workers);
  } else {
    apply_record(shards.build, build, bound);
  }
  const Costing searched = std::exchange(request.costing, request.costing.built_in(build.hardware.direction));
  // Only the leaders are left, so their missing the depth in another direction says nothing of the rest.
  if (searched.max_depth && searched.direction != request.costing.direction) control.state.complete = false;
  try {
    check_combination(
        build,
        {.max_depth = bound.max_depth, .least_depth = bound.least_depth, .price = request.costing.price});
    check_buildable(request, build);
  } catch (const InputError& error) {
    throw InputError(fmt::format(
        "{}. To drop an option that the shards were given, run them again without it", error.what()));
  }
  const Builder builder(build, layer_bits_of(request), control.workers, request.budget, params.observer);
  return with_winner_built(builder, build, request, bound, finish_search(request, control, params.observer),
                           control.workers);
}

}  // namespace mdsforge::flow
