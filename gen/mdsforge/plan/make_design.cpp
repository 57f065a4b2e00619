// All the networks of a design come from one budget. The layer is optimised first, then its inverse, and then
// the parts that join the two and those of the serial module. Those parts share what the first two leave.
#include "mdsforge/plan/make_design.hpp"

#include "mdsforge/optimize/timing.hpp"
#include "mdsforge/plan/default_depth.hpp"
#include "mdsforge/plan/front.hpp"
#include "mdsforge/software/plan_software.hpp"

namespace mdsforge {
namespace {

// The shares of the budget for a layer alone, and for each of two different directions. The first direction's
// share also pays for its Pareto front.
constexpr double kShareOfOnlyMap = 0.85;
constexpr double kShareOfFirstMap = 0.4;
constexpr double kShareOfSecondMap = 0.2;

// These shares come on top of the budget, and are for shallow datapaths of two different directions.
constexpr double kShareOfShallowTwoWay = 0.04;
constexpr double kShareOfShallowTwoWayWithFocus = 0.3;
// With more gates than this, even a first such network takes longer than that small share.
constexpr int kMostGatesWithShallowTwoWay = 10000;

// This share also comes on top, and is for the C.
constexpr double kShareOfSoftware = 0.12;

// The parts of a two-way design ask for shares that add up to more, so theirs are scaled by this.
constexpr double kShareOfTwoWayParts = 0.6;

// The share for bringing a serial row that a search found within its depth bound.
constexpr double kShareOfFoundRow = 0.05;

// A part of the serial, row or accumulate module has the default bound of its own matrix, unless the user
// allows the layer more.
std::optional<int> bound_of_part(const BitMatrix& matrix, const DesignParams& plan) {
  const auto bound =
      plan.any_depth ? std::nullopt : default_max_depth(matrix, {.price = plan.optimizer.price});
  return bound ? std::max(bound, plan.optimizer.max_depth) : std::nullopt;
}

// The search ranks serial rows at any depth.
std::optional<XorNetwork> serial_row_within_bound(const DesignParams& plan) {
  if (!plan.serial_row) return std::nullopt;
  const OptimizeParams& given = plan.optimizer;
  const BitMatrix row = plan.serial_row->matrix();
  const auto bound = bound_of_part(row, plan);
  if (!bound || plan.serial_row->cell_depth() <= *bound) return plan.serial_row;
  OptimizeParams step{given.budget.share(kShareOfFoundRow), given.seed, given.workers, bound};
  step.start = plan.serial_row;
  step.price = given.price;
  return optimize(row, step).network;
}

// Optimises the first map, and gives the design its Pareto front and the alternatives along it.
XorNetwork first_network_of(const BitMatrix& matrix, const OptimizeParams& params, const DesignParams& plan,
                            Design& design) {
  if (params.in_place) return optimize(matrix, params).network;
  const std::vector<Optimized> found = optimize_with_front(matrix, params, plan.focus_depth);
  for (const Optimized& point : found) {
    design.front.push_back({point.depth, point.xors, point.levels, point.price});
    if (!design.spec.maps_differ() && &point != &found.back()) design.alternatives.push_back(point.network);
  }
  return found.back().network;
}

// Adds alternatives that compute both directions by one network, at the least depth and one level deeper.
void add_shallow_two_way(Design& design, const OptimizeParams& params) {
  const BitMatrix both = stacked({design.spec.maps()[0].bits, design.spec.maps()[1].bits});
  OptimizeParams step{params.budget.share(0.5), params.seed, params.workers};
  step.price = params.price;
  for (const int more : {0, 1}) {
    step.max_depth = least_levels(both, step) + more;
    if (*step.max_depth >= design.datapath.cell_depth() - 1) return;
    step.start = optimize(both, step).network;
    design.alternatives.push_back(step.start->multiplexed(2));
  }
}

// The cheaper of the network given for the inverse, and that given for the layer run backwards.
std::optional<XorNetwork> inverse_start(const DesignParams& params) {
  const auto& start = params.optimizer.start;
  const Price& price = params.optimizer.price;
  auto backwards = start ? start->reversed() : std::nullopt;
  return backwards && (!params.inverse || price.of(*backwards) < price.of(*params.inverse)) ? backwards
                                                                                            : params.inverse;
}

}  // namespace

Design make_design(const DesignSpec& spec, const DesignParams& params) {
  OptimizeParams given = params.optimizer;
  const bool distinct = spec.maps_differ();
  // A bound that either direction cannot meet is refused before any time is spent.
  for (const Layer& map : spec.maps()) timing_for(map.bits, given);
  if (!given.max_depth && !params.any_depth) given.max_depth = default_max_depth(spec.maps(), given);
  Design design{spec, {}, given.in_place};
  design.arrival = given.arrival;
  design.price = given.price;
  for (const Layer& map : spec.maps()) {
    if (!design.networks.empty() && (!distinct || given.in_place)) {
      design.networks.push_back(
          distinct ? InPlaceProgram::from_network(design.networks[0]).value().inverse().network()
                   : design.networks[0]);
      continue;
    }
    OptimizeParams step = given;
    step.budget = given.budget.share(!distinct                 ? kShareOfOnlyMap
                                     : design.networks.empty() ? kShareOfFirstMap
                                                               : kShareOfSecondMap);
    if (map.bits != spec.layer().bits) step.start = inverse_start(params);
    if (!design.networks.empty()) step.on_progress = nullptr;
    design.networks.push_back(design.networks.empty() ? first_network_of(map.bits, step, params, design)
                                                      : optimize(map.bits, step).network);
  }
  const Budget rest = given.budget.share(distinct ? kShareOfTwoWayParts : 1);
  const auto synthesis = [&](bool bounded) -> Synthesis {
    return [&, bounded](const BitMatrix& matrix, double share) {
      OptimizeParams step{rest.share(share), given.seed, given.workers};
      step.price = given.price;
      // After a stop, a serial module that selects among the layer's own rows need not wait for a new
      // network.
      if (matrix == spec.maps()[0].bits && given.workers.any(given.budget.stopped()))
        return design.networks[0];
      step.max_depth = bound_of_part(matrix, params);
      if (bounded) std::tie(step.max_depth, step.arrival) = std::tie(given.max_depth, given.arrival);
      return optimize(matrix, step).network;
    };
  };
  const bool bounded = given.max_depth.has_value();
  PlannedDatapath planned = spec.two_way() ? two_way_datapath(design, bounded, synthesis(bounded))
                                           : PlannedDatapath{design.networks[0]};
  design.datapath = std::move(planned.network);
  design.sharing = planned.sharing;
  const bool worthwhile = params.focus_depth || design.datapath.xors() <= kMostGatesWithShallowTwoWay;
  if (distinct && worthwhile && !given.in_place && !given.workers.any(given.budget.stopped())) {
    OptimizeParams shallow = given;
    shallow.budget =
        given.budget.share(params.focus_depth ? kShareOfShallowTwoWayWithFocus : kShareOfShallowTwoWay);
    add_shallow_two_way(design, shallow);
  }
  add_word_datapaths(design, synthesis(false), serial_row_within_bound(params));
  const OptimizeParams for_c{given.budget.share(kShareOfSoftware / (distinct ? 2 : 1)), given.seed,
                             given.workers};
  for (std::size_t k = 0; k < spec.maps().size(); ++k)
    design.software.push_back(k == 0 || distinct ? plan_software(spec.maps()[k], design.networks[k], for_c)
                                                 : design.software[0]);
  return design;
}

}  // namespace mdsforge
