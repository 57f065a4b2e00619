// The optimiser splits a matrix into independent blocks, and gives each a quick first network. The blocks
// share the budget by the square of their size. Each spends most of its part on a tournament for the least
// price, and the rest on flattening, which is the search for a shallower network of that price.
//
// Whatever the budget, the result is checked exactly, and is no dearer than a start that meets the timing.
// In-place programs have a search of their own, in in_place/.
#include "mdsforge/optimize/optimize.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "mdsforge/base/error.hpp"
#include "mdsforge/circuit/network_message.hpp"
#include "mdsforge/optimize/blocks.hpp"
#include "mdsforge/optimize/cells/cell_walk.hpp"
#include "mdsforge/optimize/gates/anneal.hpp"
#include "mdsforge/optimize/gates/paar.hpp"
#include "mdsforge/optimize/gates/seeds.hpp"
#include "mdsforge/optimize/in_place/programs.hpp"
#include "mdsforge/optimize/tournament.hpp"

namespace mdsforge {
namespace {

// A first network may take one part in this many of the work.
constexpr double kPartsForFirstNetwork = 4;

// Flattening gets up to this share of the budget. It often finds a cheaper network on the way.
constexpr double kShareOfFlattening = 0.25;
// It gets less if the work is below this times the square of the signals, as the price is still falling.
constexpr double kWorkOfSettledPrice = 100;
constexpr double kLeastShareOfFlattening = 0.03;
constexpr int kRoundsOfFlattening = 2;

// This share of a Pareto front's budget goes to its deepest point, from which all others start.
constexpr double kShareOfSmallest = 0.3;
// What is left after this much is not worth another run.
constexpr double kShareUsedUp = 0.9;

// Depths are kept in 32-bit ranks with room to spare.
constexpr int kMaxArrival = 100000;

// Every rank computes this for itself, so it is counted work even under a time budget.
XorNetwork first_network(const Block& block, const OptimizeParams& params, const Budget& budget) {
  if (params.start && params.workers.any(budget.stopped())) {
    XorNetwork given = restrict_to(*params.start, block.places[0]);
    if (block.timing.met_by(given)) return given;
  }
  Random random(params.seed);
  Meter meter(budget.with_work(params.workers.agree(budget.work() / kPartsForFirstNetwork)));
  const bool wide = params.price.wide();
  const auto in_time = [&](const XorNetwork& network) {
    return wide ? cells::into_cells(network, block.matrix, params.price, block.timing, random)
                : gates::with_deadlines_met(network, block.matrix, block.timing, random, meter);
  };
  XorNetwork best = wide ? in_time(gates::paar(block.matrix, {}, random, meter))
                         : gates::paar(block.matrix, block.timing, random, meter);
  const auto offer = [&](const XorNetwork& network) {
    XorNetwork other = in_time(network);
    if (params.price.of(other) <= params.price.of(best)) best = std::move(other);
  };
  if (wide) offer(gates::paar(block.matrix, block.timing, random, meter, params.price.cell_inputs()));
  for (std::size_t k = 0; params.start && k < block.places.size(); ++k)
    offer(restrict_to(*params.start, block.places[k]));
  return best;
}

double share_of_flattening(const XorNetwork& network, const Budget& budget, const Workers& workers) {
  const double settled = workers.agree(budget.work(workers.total())) /
                         (kWorkOfSettledPrice * network.signals() * network.signals());
  return std::clamp(kShareOfFlattening * settled, kLeastShareOfFlattening, kShareOfFlattening);
}

// A few attempts run side by side, and after each round all go on from the best.
XorNetwork shallowest(const Block& block, XorNetwork best, const OptimizeParams& params) {
  const int tasks = params.budget.counted ? 2 : params.workers.total();
  const auto rank = [&](const XorNetwork& n) { return params.price.rank(n, block.timing.arrival); };
  for (int round = 0; round < kRoundsOfFlattening; ++round) {
    auto results = map_tasks<XorNetwork>(params.workers, tasks, [&](int task) {
      Random random(params.seed + 1, round * tasks + task);
      Meter meter(params.budget.share(1.0 / kRoundsOfFlattening).per_task(tasks, params.workers.total()));
      return params.price.wide() ? cells::flatten_cells(best, params.price, block.timing, random, meter)
                                 : gates::flatten(best, block.timing, random, meter);
    });
    for (XorNetwork& other : results) {
      ensure(other.computes(block.matrix), "a flattened network fails its exact check");
      if (rank(other) < rank(best)) best = std::move(other);
    }
  }
  return best;
}

int lead_of(const OptimizeParams& params, int output) {
  return params.lead.empty() ? 0 : params.lead.at(output);
}

void check_optimisation(const BitMatrix& matrix, const OptimizeParams& params) {
  params.price.check();
  if (params.start && !params.start->computes(matrix))
    throw InputError("the circuit to improve does not compute the matrix");
  if (params.max_layers && !params.in_place)
    throw InputError("`max_layers` bounds an in-place program, so it needs `in_place`");
  if (!params.in_place) return;
  if (params.max_depth)
    throw InputError("an in-place program cannot be given a depth bound; bound its layers with `max_layers`");
  if (params.price.wide())
    throw InputError("an in-place step has two inputs, so `in_place` takes no wider `cells`");
  if (!matrix.inverse()) {
    throw InputError(fmt::format("an in-place program needs a square, invertible matrix, and this one is {}",
                                 matrix.square() ? "singular" : "not square"));
  }
  if (const int least = params.max_layers ? least_layers(matrix) : 0; params.max_layers.value_or(0) < least)
    throw InputError(
        fmt::format("no program has {} layers: this matrix needs at least {}", *params.max_layers, least));
}

std::vector<Optimized> in_place_results(const BitMatrix& matrix, const OptimizeParams& params,
                                        bool whole_front) {
  const Meter meter(params.budget);
  check_optimisation(matrix, params);
  timing_for(matrix, params);
  OptimizeParams rest = params;
  rest.budget = meter.left();
  std::vector<XorNetwork> networks = in_place::find_programs(matrix, rest, whole_front);
  if (!whole_front) networks.erase(networks.begin(), networks.end() - 1);
  std::vector<Optimized> results;
  results.reserve(networks.size());
  for (const XorNetwork& network : networks) results.push_back(checked_result(network, matrix, params));
  return results;
}

}  // namespace

int distinct_sums(const BitMatrix& matrix) {
  std::set<BitVector> sums;
  for (const auto& row : matrix) {
    if (row.count() > 1) sums.insert(row);
  }
  return static_cast<int>(sums.size());
}

int xor_lower_bound(const BitMatrix& matrix) {
  int widest = 0;
  for (const auto& row : matrix) widest = std::max(widest, static_cast<int>(row.count()));
  return std::max(distinct_sums(matrix), widest - 1);
}

// A layer at most doubles the ones in a row or a column, both of the matrix and of its inverse.
int least_layers(const BitMatrix& matrix) {
  const BitMatrix inverse = matrix.inverse().value();
  return std::max({least_depth(matrix), least_depth(matrix.transposed()), least_depth(inverse),
                   least_depth(inverse.transposed())});
}

int least_levels(const BitMatrix& matrix, const OptimizeParams& params) {
  int least = 0;
  for (int i = 0; i < matrix.rows(); ++i)
    least = std::max(least,
                     least_depth(matrix[i], params.arrival, params.price.cell_inputs()) + lead_of(params, i));
  return least;
}

int levels_of(const XorNetwork& network, const OptimizeParams& params) {
  const std::vector<int> levels = network.cell_levels(params.arrival);
  int latest = 0;
  for (int i = 0; const int s : network.outputs())
    latest = std::max(latest, (s == XorNetwork::kZero ? 0 : levels[s]) + lead_of(params, i++));
  return latest;
}

Timing timing_for(const BitMatrix& matrix, const OptimizeParams& params) {
  if (!params.arrival.empty() && std::ssize(params.arrival) != matrix.columns()) {
    throw InputError(
        fmt::format("{} arrival times were given for {} inputs", params.arrival.size(), matrix.columns()));
  }
  for (const int time : params.arrival) {
    if (time < 0 || time > kMaxArrival)
      throw InputError(fmt::format("arrival time {} is outside 0 to {}", time, kMaxArrival));
  }
  if (!params.max_depth) return {params.arrival, {}};
  if (const int least = least_levels(matrix, params); *params.max_depth < least) {
    throw InputError(fmt::format("no circuit has depth {}{}: the least for this matrix is {}",
                                 *params.max_depth, params.price.wide() ? " in these cells" : "", least));
  }
  Timing timing{params.arrival};
  for (int i = 0; i < matrix.rows(); ++i)
    timing.deadline.push_back(std::min(*params.max_depth, 10 * kMaxArrival) - lead_of(params, i));
  return timing;
}

Optimized checked_result(const XorNetwork& network, const BitMatrix& matrix, const OptimizeParams& params) {
  ensure(network.computes(matrix) && timing_for(matrix, params).met_by(network),
         "the optimised network fails its exact check");
  Optimized result{
      network,      network.xors(),           network.depth(params.arrival), matrix.direct_xors(),
      std::nullopt, params.price.of(network), levels_of(network, params)};
  if (params.in_place) result.program = InPlaceProgram::from_network(network).value();
  ensure(!result.program || !params.max_layers || result.program->layers() <= *params.max_layers,
         "the program has too many layers");
  return result;
}

Optimized optimize(const BitMatrix& matrix, const OptimizeParams& given) {
  if (given.in_place) return in_place_results(matrix, given, false).back();
  Meter meter(given.budget);
  check_optimisation(matrix, given);
  OptimizeParams params = given;
  if (params.start) params.start = params.start->in_cells_of(params.price.cell_inputs());
  const Timing timing = timing_for(matrix, params);
  const std::vector<Block> blocks = independent_blocks(matrix, timing);

  const std::vector<double> shares = shares_of(blocks);
  std::vector<XorNetwork> networks;
  int total = 0;
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    networks.push_back(first_network(blocks[b], params, params.budget.share(shares[b])));
    total += networks[b].cells() * static_cast<int>(blocks[b].places.size());
  }
  if (params.on_progress) params.on_progress(total);

  for (std::size_t b = 0; b < blocks.size(); ++b) {
    const auto copies = static_cast<int>(blocks[b].places.size());
    const int others = total - copies * networks[b].cells();
    const Budget budget = meter.left().share(share_of_rest(shares, b));
    const double flattening = params.max_depth == least_levels(matrix, params)
                                  ? 0
                                  : share_of_flattening(networks[b], budget, params.workers);
    OptimizeParams part = params;
    if (params.on_progress)
      part.on_progress = [&](int cells) { params.on_progress(others + copies * cells); };
    part.budget = budget.share(1 - flattening);
    networks[b] = run_tournament(blocks[b].matrix, blocks[b].timing, networks[b], part);
    part.budget = budget.share(flattening);
    if (flattening > 0 && networks[b].signals() <= gates::kMaxAnnealedSignals)
      networks[b] = shallowest(blocks[b], networks[b], part);
    total = others + copies * networks[b].cells();
    meter.charge(budget);
  }

  XorNetwork network = assemble(matrix, blocks, networks);
  if (params.start && timing.met_by(*params.start)) {
    XorNetwork start = params.start->pruned();
    if (params.price.rank(start, params.arrival) < params.price.rank(network, params.arrival))
      network = std::move(start);
  }
  return checked_result(network, matrix, params);
}

std::vector<Optimized> optimize_pareto(const BitMatrix& matrix, const OptimizeParams& params) {
  if (params.in_place) return in_place_results(matrix, params, true);
  Meter meter(params.budget);
  OptimizeParams step = params;
  step.budget = params.budget.share(kShareOfSmallest);
  const Optimized smallest = optimize(matrix, step);
  meter.charge(step.budget);

  // The bounds go from the deepest down, so that each circuit is a start for the next bound.
  std::vector<Optimized> found{smallest};
  const int least = least_levels(matrix, params);
  step.on_progress = nullptr;
  while (found.back().levels > least && !params.workers.any(params.budget.stopped())) {
    step.max_depth = params.workers.any(meter.spent()) ? least : found.back().levels - 1;
    step.start = found.back().network;
    step.budget = meter.left().share(1.0 / (*step.max_depth - least + 1));
    found.push_back(optimize(matrix, step));
    meter.charge(step.budget);
  }
  // Any time that is left over goes to the deepest point.
  if (!params.budget.counted && !params.workers.any(meter.progress() > kShareUsedUp)) {
    step.max_depth = params.max_depth;
    step.start = smallest.network;
    step.budget = meter.left();
    found.push_back(optimize(matrix, step));
  }

  std::ranges::stable_sort(found, {},
                           [](const Optimized& point) { return std::pair(point.levels, point.price); });
  std::vector<Optimized> front;
  for (Optimized& point : found) {
    if (front.empty() || point.price < front.back().price) front.push_back(std::move(point));
  }
  return front;
}

}  // namespace mdsforge
