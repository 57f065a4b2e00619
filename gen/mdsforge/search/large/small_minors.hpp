#pragma once

#include <array>

#include "mdsforge/search/minor_program.hpp"

namespace mdsforge {

/// Runs a MinorProgram on small integers, or on small polynomials over GF(2), modulo 2^32. A minor that is
/// zero there is so in every field of that kind, as long as it cannot overflow.
class SmallMinors {
 public:
  static constexpr int kLanes = 16;
  using Lanes = std::array<std::uint32_t, kLanes>;

  /// An entry of the program whose scale is not 1 gets the factor `lambda`. The program must outlive this.
  SmallMinors(const MinorProgram& program, bool binary, std::uint32_t lambda);

  /// Of the `lanes`, those in which that value of h[stage] makes no minor zero. Earlier stages must be fixed.
  unsigned sweep(int stage, const Lanes& values, unsigned lanes);
  /// Takes the value of a lane that the last sweep of this stage left.
  void fix(int stage, int lane);
  /// The terms and values that were worked on since the last call.
  std::uint64_t take_steps() { return std::exchange(steps_, 0); }

 private:
  const MinorProgram& program_;
  bool binary_;
  std::uint32_t lambda_;
  std::vector<std::uint32_t> swept_;  // kLanes for each slot, as its stage's last sweep left them.
  std::vector<std::uint32_t> fixed_;  // One for each slot.
  std::uint64_t steps_ = 0;
};

/// One sweep, as plain data for the code that Highway compiles once for each instruction set.
struct SmallSweep {
  const MinorProgram* program;
  MinorProgram::Stage from;
  std::uint32_t end_minor;
  int bits;  ///< Of a binary entry; 0 for integers.
  std::uint32_t* swept;
  const std::uint32_t* fixed;
  unsigned lanes;
  std::uint64_t terms = 0;  ///< How many it took until the last lane was gone.
};

}  // namespace mdsforge
