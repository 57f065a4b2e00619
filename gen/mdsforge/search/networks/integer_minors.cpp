// Keeps all minors of the matrix so far, as program_minors.cpp does, but with their signs. They are held in
// floating point, where a product by any power of two is exact, and is the same on any machine.
#include "mdsforge/search/networks/integer_minors.hpp"

#include <bit>
#include <cmath>
#include <numeric>

namespace mdsforge::networks {

IntegerMinors::IntegerMinors(const ProgramForm& form)
    : additions_(std::size_t{kMaxProgramOrder} * kMaxProgramOrder), starts_(form.order + 1) {
  const unsigned sets = 1U << form.wires();
  std::vector<std::vector<unsigned>> columns(form.wires() + 1);  // By size.
  for (unsigned set = 0; set < 1U << form.order; ++set) {
    if (form.is_first_of_its_turns(set)) columns[std::popcount(set)].push_back(set);
  }
  std::vector<std::size_t> start{0};
  for (unsigned rows = 0; rows < sets; ++rows) {
    const auto& lanes = columns[std::popcount(rows)];
    start.push_back(start.back() + (lanes.size() + kLanes - 1) / kLanes);
    for (int empty = 0; empty <= form.order; ++empty) {
      starts_[empty].resize(start.back());
      for (std::size_t k = 0; k < lanes.size(); ++k)
        starts_[empty][start[rows] + k / kLanes][k % kLanes] =
            lanes[k] + (lanes[k] >> empty << empty) == rows ? 1 : 0;
    }
    if (rows < 1U << form.order) counted_ += static_cast<int>(lanes.size());
  }
  end_counted_ = start[1U << form.order];
  for (int pair = 0; pair < form.wires() * form.wires(); ++pair) {
    const unsigned target = 1U << pair / form.wires();
    const unsigned source = 1U << pair % form.wires();
    for (unsigned rows = 0; rows < sets; ++rows) {
      if ((rows & target) == 0 || (rows & source) != 0) continue;
      const int between = std::popcount((rows ^ target) & ((target - 1) ^ (source - 1)));
      for (std::size_t at = 0; start[rows] + at < start[rows + 1]; ++at) {
        additions_[pair / form.wires() * kMaxProgramOrder + pair % form.wires()][between % 2].push_back(
            {static_cast<std::uint16_t>(start[rows] + at),
             static_cast<std::uint16_t>(start[rows ^ target ^ source] + at)});
      }
    }
  }
}

int IntegerMinors::zeros(const WordProgram& program, Meter& meter) {
  constexpr double kLanesPerWork = 2400;
  minors_ = starts_[program.empty];
  std::size_t done = 2 * minors_.size();
  for (std::size_t k = 0; k < program.steps.size(); ++k) {
    const WordStep step = program.steps[k];
    float factor = std::ldexp((program.subtractions >> k & 1) == 0 ? 1.0F : -1.0F, step.power());
    for (const std::vector<Addition>& additions : additions_[step.target * kMaxProgramOrder + step.source]) {
      for (const auto [to, from] : additions) {
        const Lanes added = minors_[from];
        for (int lane = 0; lane < kLanes; ++lane) minors_[to][lane] += factor * added[lane];
      }
      done += additions.size();
      factor = -factor;
    }
  }
  meter.charge(static_cast<double>(done * kLanes) / kLanesPerWork);
  std::array<int, kLanes> nonzero{};
  for (std::size_t at = 0; at < end_counted_; ++at) {
    for (int lane = 0; lane < kLanes; ++lane) nonzero[lane] += minors_[at][lane] != 0 ? 1 : 0;
  }
  return counted_ - std::accumulate(nonzero.begin(), nonzero.end(), 0);
}

}  // namespace mdsforge::networks
