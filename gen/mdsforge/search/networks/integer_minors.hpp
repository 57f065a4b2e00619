#pragma once

#include "mdsforge/search/networks/word_program.hpp"

namespace mdsforge::networks {

/// Counts the minors of word programs that are zero over the integers, with L = 2. It may err on a minor of
/// more than 24 bits, so it only guides a search. Each thread needs its own instance.
class IntegerMinors {
 public:
  explicit IntegerMinors(const ProgramForm& form);

  int zeros(const WordProgram& program, Meter& meter);

 private:
  static constexpr int kLanes = 8;
  struct alignas(32) Lanes : std::array<float, kLanes> {};
  struct Addition {
    std::uint16_t to;
    std::uint16_t from;
  };

  // For each target, each source, and an even or odd number of rows between the two.
  std::vector<std::array<std::vector<Addition>, 2>> additions_;
  std::vector<std::vector<Lanes>> starts_;  // The minors before any step, for each choice of the empty wire.
  std::vector<Lanes> minors_;
  std::size_t end_counted_ = 0;
  int counted_ = 0;
};

}  // namespace mdsforge::networks
