// Inputs that were all uniformly random would hold a design in reset for half of its clocks. So the clocks
// are cut into phases, and in each phase every narrow input has its own chance of being high. Some phases
// then leave the resets off and the enables on.
#include "mdsforge/simulate/random_steps.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mdsforge/base/random.hpp"

namespace mdsforge {
namespace {

// A simulator gets as many clocks as this many evaluations of gates allow, within these bounds.
constexpr double kGatesRunInTwoStates = 4e8;
constexpr double kGatesRunInFourStates = 6e6;
constexpr double kFewestClocks = 40;
constexpr double kMostClocks = 10000;
constexpr double kMostClocksInFourStates = 1000;

constexpr int kMostBitsOfControl = 3;
constexpr std::array kChancesOfControl{0.0, 0.0, 0.06, 0.5, 0.94, 1.0, 1.0};
constexpr std::array kChancesOfData{0.5, 0.5, 0.5, 0.5, 0.1, 0.9};
// The controls are first all low and then all high, each for this many clocks.
constexpr int kClocksOfReset = 4;
// There are about this many phases, unless they would be too short for a cipher's rounds, or too long.
constexpr int kPhases = 40;
constexpr int kShortestPhase = 8;
constexpr int kLongestPhase = 100;

}  // namespace

RandomSteps random_steps(const Pins::Ports& inputs, const CutCircuit& circuit, bool four_states) {
  const double affordable =
      (four_states ? kGatesRunInFourStates : kGatesRunInTwoStates) / (circuit.gates + circuit.registers + 1);
  const auto cycles = static_cast<int>(
      std::clamp(affordable, kFewestClocks, four_states ? kMostClocksInFourStates : kMostClocks));
  std::vector<int> clock_bits;
  for (int at = 0; const ModuleInterface::Port& port : inputs) {
    for (int k = 0; k < port.width(); ++k, ++at) {
      if (std::ranges::count(circuit.clocks, fmt::format("{}[{}]", port.name, k)) > 0)
        clock_bits.push_back(at);
    }
  }
  Random random(1);
  RandomSteps result{
      {},
      1 + 2 * clock_bits.size(),
      0,
      fmt::format(fmt::runtime(clock_bits.empty() ? "on {} vectors" : "in {} clocks"), cycles)};
  BitVector x(width_of(inputs));
  std::vector<double> chances;
  const int phase = std::clamp(cycles / kPhases, kShortestPhase, kLongestPhase);
  for (int cycle = -2 * kClocksOfReset; cycle < cycles; ++cycle) {
    if (cycle < 0 || cycle % phase == 0) {
      chances.clear();
      for (const ModuleInterface::Port& port : inputs) {
        const double of_data = random.pick(kChancesOfData);
        for (int k = 0; k < port.width(); ++k)
          chances.push_back(port.width() > kMostBitsOfControl ? of_data
                            : cycle >= 0                      ? random.pick(kChancesOfControl)
                            : cycle < -kClocksOfReset         ? 0
                                                              : 1);
      }
    }
    if (cycle == 0) result.warm_up = result.steps.size();
    for (int k = 0; k < std::ssize(x); ++k) {
      if (std::ranges::count(clock_bits, k) == 0) x[k] = random.chance(chances[k]);
    }
    result.steps.push_back(x);
    // In a random order, the edges of one clock also come while another, which may gate it, is high.
    for (int edge = 0; edge < 2; ++edge) {
      random.shuffle(clock_bits);
      for (const int bit : clock_bits) result.steps.push_back(x.flip(bit));
    }
  }
  return result;
}

}  // namespace mdsforge
