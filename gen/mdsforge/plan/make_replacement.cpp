// A datapath is linear, and a region may be affine, so its constants are handled apart. A constant that all
// modes share becomes an inverter at the output. A constant that differs between the modes becomes a sum with
// an extra input that is held at 1. A signal that is zero in only some modes reads a last input that is
// held at 0, so that a multiplexer always has two signals to choose from.
#include "mdsforge/plan/make_replacement.hpp"

#include <algorithm>
#include <map>

#include "mdsforge/base/error.hpp"
#include "mdsforge/plan/front.hpp"
#include "mdsforge/plan/make_design.hpp"

namespace mdsforge {
namespace {

// The shares of the budget for two ways: for each way alone, for joining them, and for their Pareto front.
constexpr double kShareOfOneWay = 0.2;
constexpr double kShareOfJoining = 0.6;
constexpr double kShareOfFrontOfWays = 0.7;

// Two ways have constructions of their own.
constexpr std::size_t kMostWaysWithoutSteering = 2;
// Steering is tried if the ways have at most this share of the columns that they would have if all differed.
constexpr double kMostShareOfColumnsSteered = 0.6;
constexpr double kShareOfSumsBeforeSteering = 0.1;

BitVector rows_in_use(const BitMatrix& matrix) {
  BitVector used;
  for (const BitVector& row : matrix) used.push_back(row.any());
  return used;
}

bool is_ever_switched_off(const std::vector<BitMatrix>& ways) {
  return std::ranges::any_of(ways,
                             [&](const BitMatrix& way) { return rows_in_use(way) != rows_in_use(ways[0]); });
}

void fill_from_zero_input(std::vector<BitMatrix>& ways) {
  BitVector ever_used(ways[0].rows());
  for (const BitMatrix& matrix : ways) ever_used |= rows_in_use(matrix);
  for (BitMatrix& matrix : ways) {
    for (const int i : ones(ever_used - rows_in_use(matrix))) matrix[i].set(matrix.columns() - 1);
  }
}

// The parameters for the matrices of all ways, one below another.
OptimizeParams for_all_ways(OptimizeParams params, std::size_t ways) {
  const std::vector<int> lead = params.lead;
  for (std::size_t way = 1; way < ways; ++way)
    params.lead.insert(params.lead.end(), lead.begin(), lead.end());
  return params;
}

PlannedDatapath either_of(const std::vector<BitMatrix>& ways, const OptimizeParams& params) {
  const Synthesis synthesis = [&](const BitMatrix& matrix, double share) {
    OptimizeParams step = params;
    step.budget = params.budget.share(share);
    // The parts of a construction have inputs and outputs of their own.
    step.arrival.clear();
    step.lead.clear();
    if (step.start && !step.start->computes(matrix)) step.start.reset();
    return optimize(matrix, step).network;
  };
  const XorNetwork first = synthesis(ways[0], kShareOfOneWay);
  const XorNetwork second = synthesis(ways[1], kShareOfOneWay);
  return either_datapath(
      first, second, params.max_depth.has_value(),
      [&](const BitMatrix& matrix, double share) { return synthesis(matrix, share * kShareOfJoining); },
      params.price);
}

}  // namespace

AffineLogic logic_without_datapath(const std::vector<AffineMap>& maps) {
  AffineLogic logic{.inverted = maps[0].constant};
  for (int ways = 0; const AffineMap& map : maps) {
    const auto first = std::ranges::find(maps, map) - maps.begin();
    logic.ways.push_back(first < std::ssize(logic.ways) ? logic.ways[first] : ways++);
  }
  if (std::ranges::any_of(maps, [&](const AffineMap& map) { return map.constant != logic.inverted; }))
    logic.constants.push_back(true);
  const std::vector<BitMatrix> ways = matrices_of(logic, maps);
  if (ways.size() > kMostWaysWithoutSteering || is_ever_switched_off(ways)) logic.constants.push_back(false);
  return logic;
}

std::vector<BitMatrix> matrices_of(const AffineLogic& logic, const std::vector<AffineMap>& maps) {
  const int data = maps[0].matrix.columns();
  std::vector<BitMatrix> ways;
  for (std::size_t mode = 0; mode < maps.size(); ++mode) {
    if (logic.ways[mode] < std::ssize(ways)) continue;
    const AffineMap& map = maps[mode];
    BitMatrix& matrix = ways.emplace_back(map.matrix.rows(), data + static_cast<int>(logic.constants.size()));
    matrix.set_block(0, 0, map.matrix);
    for (const int i : ones(map.constant ^ logic.inverted)) matrix[i].set(data);
  }
  if (!logic.constants.empty() && !logic.constants.back()) fill_from_zero_input(ways);
  return ways;
}

std::vector<PlannedDatapath> plan_datapaths(const std::vector<BitMatrix>& ways, OptimizeParams optimizer,
                                            std::optional<int> focus_depth) {
  const BitMatrix all = stacked(ways);
  const auto count = static_cast<int>(ways.size());
  OptimizeParams together = for_all_ways(optimizer, ways.size());
  timing_for(all, together);

  std::vector<PlannedDatapath> found;
  if (count > 1) together.start.reset();
  if (focus_depth) {
    found.push_back({direct_network(all).multiplexed(count)});
    together.budget = optimizer.budget.share(count == 2 ? kShareOfFrontOfWays : 1);
    optimizer.budget = optimizer.budget.share(1 - kShareOfFrontOfWays);
    for (const Optimized& point : optimize_with_front(all, together, focus_depth))
      found.push_back({point.network.multiplexed(count)});
  } else if (count != 2) {
    found.push_back({optimize(all, together).network.multiplexed(count)});
  }
  if (count == 2) found.push_back(either_of(ways, optimizer));
  for (const PlannedDatapath& datapath : found)
    ensure(datapath.network.computes_ways(ways), "a replacement fails its exact check");
  return found;
}

// Matrix k is C P_k, where C has each different column once, and P_k sends each input to its column in way k.
std::optional<PlannedDatapath> steered_datapath(const std::vector<BitMatrix>& ways,
                                                const OptimizeParams& optimizer) {
  if (ways.size() <= kMostWaysWithoutSteering) return std::nullopt;
  const int inputs = ways[0].columns();
  std::map<BitVector, int> places;
  std::vector<std::array<int, 3>> routes;
  for (int way = 0; way < std::ssize(ways); ++way) {
    const BitMatrix columns = ways[way].transposed();
    for (int j = 0; j + 1 < inputs; ++j) {
      if (columns[j].any())
        routes.push_back({way, places.try_emplace(columns[j], places.size()).first->second, j});
    }
  }
  const auto count = static_cast<int>(places.size());
  if (count > kMostShareOfColumnsSteered * routes.size() || count > kMaxStateBits) return std::nullopt;
  BitMatrix columns(count, ways[0].rows());
  for (const auto& [column, place] : places) columns[place] = column;
  std::vector<BitMatrix> steering(ways.size(), BitMatrix(count, inputs));
  for (const auto& [way, place, j] : routes) steering[way][place].set(j);
  fill_from_zero_input(steering);

  const std::optional<int> spare = optimizer.max_depth;
  const auto network_of = [&](const BitMatrix& matrix, double share, int more_levels) {
    OptimizeParams step{.budget = optimizer.budget.share(share),
                        .seed = optimizer.seed,
                        .workers = optimizer.workers,
                        .price = optimizer.price};
    if (spare) step.max_depth = least_levels(matrix, step) + more_levels;
    return optimize(matrix, step).network;
  };
  const XorNetwork before = network_of(stacked(steering), kShareOfSumsBeforeSteering, 0);
  const XorNetwork after =
      network_of(columns.transposed(), 1 - kShareOfSumsBeforeSteering, spare.value_or(0));
  return PlannedDatapath{compose(before.multiplexed(static_cast<int>(ways.size())), after),
                         "One network serves all ways, after multiplexers that steer its inputs."};
}

std::vector<XorNetwork> networks_of(const std::vector<PlannedDatapath>& datapaths) {
  std::vector<XorNetwork> networks(datapaths.size());
  std::ranges::transform(datapaths, networks.begin(), &PlannedDatapath::network);
  return networks;
}

PlannedDatapath improved_datapath(const std::vector<BitMatrix>& ways, const PlannedDatapath& datapath,
                                  OptimizeParams optimizer, bool keep_depth) {
  XorNetwork start = datapath.network.in_way(0);
  optimizer.start = start;
  // Two ways that one of the known constructions has joined cannot be taken apart into networks side by side.
  if (!datapath.sharing.empty()) return either_of(ways, optimizer);
  for (int way = 1; way < std::ssize(ways); ++way) start = beside(start, datapath.network.in_way(way));
  optimizer.start = start;
  optimizer = for_all_ways(optimizer, ways.size());
  if (keep_depth) optimizer.max_depth = levels_of(start, optimizer);
  return {optimize(stacked(ways), optimizer).network.multiplexed(static_cast<int>(ways.size()))};
}

}  // namespace mdsforge
