// Independent blocks use different wires, so their programs run side by side. Each block gets a front of its
// own, and for any number of layers the whole program takes each block's shortest within that.
#include "mdsforge/optimize/in_place/programs.hpp"

#include <fmt/format.h>

#include <set>

#include "mdsforge/base/error.hpp"
#include "mdsforge/optimize/blocks.hpp"
#include "mdsforge/optimize/gates/elimination.hpp"
#include "mdsforge/optimize/in_place/program_race.hpp"
#include "mdsforge/optimize/in_place/triangulation.hpp"

namespace mdsforge::in_place {
namespace {

// Greedy elimination repeats until its work is spent, so it gets little. Elimination in layers takes what it
// needs, up to its share.
constexpr double kShareOfFirstProgram = 0.005;
constexpr double kShareOfFirstLayers = 0.9;

// Every rank computes this for itself, so it is counted work even under a time budget.
ProgramFront first_programs(const Block& block, const OptimizeParams& params, const Budget& budget,
                            bool shallow) {
  ProgramFront front;
  Random random(params.seed);
  const Budget counted = budget.with_work(params.workers.agree(budget.work()));
  Meter brief(counted.share(kShareOfFirstProgram));
  front.offer(gates::eliminate_fully(block.matrix, random, brief));
  for (std::size_t k = 0; params.start && k < block.places.size(); ++k) {
    if (auto given = InPlaceProgram::from_network(restrict_to(*params.start, block.places[k])))
      front.offer(std::move(*given));
  }
  Factorisation parts{block.matrix};
  Meter meter(counted.share(kShareOfFirstLayers));
  if (shallow && finishes([&] { eliminate_in_layers(parts, &meter); })) front.offer(parts.program());
  return front;
}

int steps_of(const std::vector<Block>& blocks, const std::vector<ProgramFront>& fronts, int layers) {
  std::size_t steps = 0;
  for (std::size_t b = 0; b < blocks.size(); ++b)
    steps += blocks[b].places.size() * fronts[b].best_for(layers).steps.size();
  return static_cast<int>(steps);
}

ProgramFront side_by_side(const BitMatrix& matrix, const std::vector<Block>& blocks,
                          const std::vector<ProgramFront>& fronts) {
  std::set<int> bounds;
  for (const ProgramFront& front : fronts) {
    for (const auto& [layers, program] : front.by_layers()) bounds.insert(layers);
  }
  ProgramFront whole;
  for (const int bound : bounds) {
    std::vector<XorNetwork> networks;
    networks.reserve(fronts.size());
    for (const ProgramFront& front : fronts) networks.push_back(front.best_for(bound).network());
    whole.offer(InPlaceProgram::from_network(assemble(matrix, blocks, networks)).value());
  }
  return whole;
}

}  // namespace

std::vector<XorNetwork> find_programs(const BitMatrix& matrix, const OptimizeParams& params,
                                      bool whole_front) {
  Meter meter(params.budget);
  const int bound = params.max_layers.value_or(kUnbounded);
  const std::vector<Block> blocks = independent_blocks(matrix, {});
  const std::vector<double> shares = shares_of(blocks);
  std::vector<ProgramFront> fronts;
  fronts.reserve(blocks.size());
  for (std::size_t b = 0; b < blocks.size(); ++b)
    fronts.push_back(
        first_programs(blocks[b], params, params.budget.share(shares[b]), whole_front || params.max_layers));

  int least_told = std::numeric_limits<int>::max();
  const auto tell = [&] {
    const bool found = std::ranges::all_of(
        fronts, [&](const ProgramFront& front) { return front.fewest_layers() <= bound; });
    if (const int steps = steps_of(blocks, fronts, bound); found && params.on_progress && steps < least_told)
      params.on_progress(least_told = steps);
  };
  tell();
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    OptimizeParams part = params;
    part.budget = meter.left().share(share_of_rest(shares, b));
    improve_programs(blocks[b].matrix, fronts[b], part, whole_front, tell);
    meter.charge(part.budget);
  }

  ProgramFront whole = side_by_side(matrix, blocks, fronts);
  if (auto given = params.start ? InPlaceProgram::from_network(*params.start) : std::nullopt)
    whole.offer(std::move(*given));
  if (whole.fewest_layers() > bound) {
    throw BoundUnmet(
        fmt::format("no program of {} layers was found, and the shallowest has {}; raise `max_layers`, or "
                    "give a larger budget",
                    bound, whole.fewest_layers()));
  }
  std::vector<XorNetwork> networks;
  for (const auto& [layers, program] : whole.by_layers()) {
    if (layers <= bound) networks.push_back(program.in_layer_order().network());
  }
  return networks;
}

}  // namespace mdsforge::in_place
