#pragma once

#include <functional>
#include <optional>

#include "mdsforge/circuit/in_place_program.hpp"
#include "mdsforge/circuit/price.hpp"
#include "mdsforge/optimize/timing.hpp"
#include "mdsforge/run/budget.hpp"
#include "mdsforge/run/workers.hpp"

namespace mdsforge {

struct OptimizeParams {
  Budget budget = Budget::seconds(5);  ///< With counted work, the result depends on nothing but the seed.
  std::uint64_t seed = 1;              ///< All random choices follow from it.
  Workers workers{};                   ///< The threads and MPI ranks to use.
  std::optional<int> max_depth{};      ///< Every output is due by then, in levels of cells.
  std::vector<int> arrival{};          ///< When each input is ready; empty means at 0.
  bool in_place = false;               ///< Use only steps a ^= b. It needs an inverse, and no `max_depth`.
  std::optional<XorNetwork> start{};   ///< A network to improve; it must compute the matrix.
  std::function<void(int)> on_progress{};  ///< It gets each new least count of cells, in turn.
  Price price{};                           ///< The cost to minimise.
  std::vector<int> lead{};  ///< The levels before `max_depth` at which each output is due; empty means 0.
  std::optional<int> max_layers{};  ///< With `in_place`, the most layers of steps on disjoint wires.
};

struct Optimized {
  XorNetwork network;  ///< It has been checked exactly against the matrix.
  int xors = 0;
  int depth = 0;
  int direct_xors = 0;                    ///< The gates when each output is summed on its own.
  std::optional<InPlaceProgram> program;  ///< It is set for `in_place`.
  double price = 0;
  int levels =
      0;  ///< The depth in cells, as levels_of() has it, whereas `xors` and `depth` count two-input gates.
};

/// Returns the cheapest XOR network found within the budget, and of equally cheap ones the shallowest. For a
/// depth bound that no network meets, it throws an InputError that names the least depth. So it does for
/// `max_layers`, and it throws BoundUnmet if it only finds no such program.
Optimized optimize(const BitMatrix& matrix, const OptimizeParams& params = {});

/// Returns the Pareto front of price against levels. Each entry is deeper and cheaper than the one before.
/// With `in_place`, the front is that of steps against layers.
std::vector<Optimized> optimize_pareto(const BitMatrix& matrix, const OptimizeParams& params = {});

/// Checks exactly that a network computes the matrix as `params` ask, and returns it with its figures.
Optimized checked_result(const XorNetwork& network, const BitMatrix& matrix, const OptimizeParams& params);

/// The bound and arrival times of `params`, checked against the matrix.
Timing timing_for(const BitMatrix& matrix, const OptimizeParams& params);

/// The least that `max_depth` can be, for the cells, arrival times and leads of `params`.
int least_levels(const BitMatrix& matrix, const OptimizeParams& params);
/// No in-place program of an invertible matrix has fewer layers. Most matrices need many more.
int least_layers(const BitMatrix& matrix);
/// The least `max_depth` that this network meets.
int levels_of(const XorNetwork& network, const OptimizeParams& params);

/// Counts the different rows that have more than one term. No network has fewer cells.
int distinct_sums(const BitMatrix& matrix);
/// No network has fewer gates than this.
int xor_lower_bound(const BitMatrix& matrix);

}  // namespace mdsforge
