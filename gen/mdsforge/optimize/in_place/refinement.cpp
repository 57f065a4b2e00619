// An iterated local search. Each cycle has the beam make a range of the program's layers anew, and then walks
// from there. The walk alone seldom leaves the structure that it started with, while the beam changes it
// freely and leaves loose ends for the walk. Many short cycles gain more than a few long ones.
#include "mdsforge/optimize/in_place/refinement.hpp"

#include "mdsforge/base/annealing.hpp"
#include "mdsforge/optimize/in_place/layer_beam.hpp"
#include "mdsforge/optimize/in_place/program_seeds.hpp"
#include "mdsforge/optimize/in_place/step_walk.hpp"

namespace mdsforge::in_place {
namespace {

// A cycle takes so much work for each step, doubled a random number of times below kDoublingsOfCycle.
constexpr double kWorkOfCycle = 250;
constexpr int kDoublingsOfCycle = 4;
// The chance that a cycle starts with the beam, and the beam's share of it, with and without a bound.
constexpr double kChanceOfRange = 0.85;
constexpr double kShareOfRangeShallow = 0.4;
constexpr double kShareOfRangeShort = 0.1;
// The chance of going on from a cycle's result that is one step longer than its start.
constexpr double kChanceOfLonger = 0.15;
// One walk takes away a layer, and another for every so many that the program has.
constexpr int kLayersPerSqueeze = 32;

// Walks from one program towards an aim, and offers what it finds. A program that is too deep gets two walks.
// The first squeezes it. If that fails, the second only shortens it, which may leave room for the next cycle.
void walk_towards(InPlaceProgram program, int aim, ProgramFront& found, Random& random, Meter& meter) {
  found.offer(program);
  if (aim == kUnbounded) return found.offer(anneal_steps(program, random, meter));
  const auto squeezed = [&] {
    return std::max(program.layers() - 1 - program.layers() / kLayersPerSqueeze, aim);
  };
  int bound = squeezed();
  if (program.layers() > aim) {
    Meter first(meter.left().share(0.5));
    const auto next = anneal_within(program, bound, random, first);
    meter.charge(first.budget());
    if (next) found.offer(program = *next);
    bound = next ? squeezed() : program.layers();
  }
  if (auto next = anneal_within(program, bound, random, meter)) found.offer(std::move(*next));
}

}  // namespace

void refine(InPlaceProgram program, int aim, ProgramFront& found, Random& random, Meter& meter) {
  const bool shallow = aim != kUnbounded;
  const bool has_beam = program.wires() <= kMostWiresOfBeam;
  found.offer(program);
  for (bool first = true; !meter.spent(); first = false) {
    const double work =
        kWorkOfCycle * (1 << random.below(kDoublingsOfCycle)) * static_cast<double>(program.steps.size());
    Meter cycle(has_beam && 2 * work < meter.left().work() ? meter.within(work) : meter.left());
    InPlaceProgram start = program;
    if (has_beam && !first && random.chance(kChanceOfRange)) {
      Meter beam(cycle.budget().share(shallow ? kShareOfRangeShallow : kShareOfRangeShort));
      start = with_range_remade(program, shallow, random, beam);
      cycle.charge(beam.work_done());
    }
    ProgramFront reached;
    walk_towards(std::move(start), aim, reached, random, cycle);
    meter.charge(cycle.budget());
    const InPlaceProgram& next = reached.best_for(aim);
    const int deeper = std::max(next.layers(), aim) - std::max(program.layers(), aim);
    const auto longer = std::ssize(next.steps) - std::ssize(program.steps);
    if (deeper < 0 || (deeper == 0 && Temperature::from_chance(kChanceOfLonger).accepts(longer, random)))
      program = next;
    for (const auto& [layers, each] : reached.by_layers()) found.offer(each);
  }
}

}  // namespace mdsforge::in_place
