// The seeds for ordinary registers compete by successive halving, and the winner is checked exactly.
#include <algorithm>
#include <bit>

#include "mdsforge/base/error.hpp"
#include "mdsforge/design/software.hpp"
#include "mdsforge/software/byte_search.hpp"
#include "mdsforge/software/register_seeds.hpp"
#include "mdsforge/software/register_walk.hpp"
#include "mdsforge/software/seed_builder.hpp"

namespace mdsforge {
namespace {

// A longer vector has too many terms even when its matrix is sparse.
constexpr int kMostBytesInRegisters = 512;
// Each seed first gets so many runs, since one run may lose its way.
constexpr int kRunsOfSeed = 2;
// More work than this, times the square of the terms, finds nothing shorter.
constexpr double kMostWorkPerPairOfTerms = 4000;

// A program that needs more registers than Arm has must wipe the stack there, which costs about so much.
constexpr double kCostOfWiping = 80 * kWeightOfArm;

// Gives that cost, and that of the loads and stores. RISC-V moves one word at a time, and shifts it into
// place.
double cost_around(const MaskedSums& sums, int word_bits) {
  const int words = std::max(std::popcount(sums.loaded[0]) / (8 * stored_bytes(word_bits)), 1);
  const auto registers = registers_without_stack(sums.program());
  const bool wipes = !registers || *registers > kFewestFreeRegisters;
  return (wipes ? kCostOfWiping : 0) + sums.inputs() * (2 * kWeightOfArm + 2 * words + 3 * (words - 1));
}

}  // namespace

std::optional<ByteProgram> program_in_registers(const Layer& map, const XorNetwork& network,
                                                const std::vector<ByteProgram>& programs, int register_bits,
                                                Random& random, const Budget& budget) {
  if (map.order() * stored_bytes(map.word_bits) > kMostBytesInRegisters) return std::nullopt;
  std::vector<std::pair<double, MaskedSums>> runners;
  std::size_t terms = kMostTermsInRegisters;
  for (const MaskedSums& seed : register_seeds(map, network, programs, register_bits)) {
    runners.insert(runners.end(), kRunsOfSeed, {0, seed});
    terms = std::min(terms, seed.terms.size());
  }
  if (runners.empty()) return std::nullopt;
  const double work = std::min(budget.work(), kMostWorkPerPairOfTerms * static_cast<double>(terms * terms));
  const Budget allowed = Meter(budget).within(work);
  const auto around = [&](const MaskedSums& sums) { return cost_around(sums, map.word_bits); };
  const int rounds = static_cast<int>(std::bit_width(runners.size()));
  for (int round = 0; round < rounds; ++round) {
    for (auto& [cost, sums] : runners) {
      Meter meter(allowed.with_work(work / rounds / static_cast<double>(runners.size())));
      sums = anneal_sums(sums, around, random, meter);
      cost = sums.cost() + around(sums);
    }
    std::ranges::stable_sort(runners, {}, [](const auto& runner) { return runner.first; });
    runners.erase(runners.begin() + (std::ssize(runners) + 1) / 2, runners.end());
  }
  ByteProgram program = runners[0].second.program();
  ensure(ByteMatrix(map.bits, map.word_bits).computed_by(program),
         "a program for ordinary registers fails its exact check");
  return program;
}

}  // namespace mdsforge
