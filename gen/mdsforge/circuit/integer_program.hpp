#pragma once

#include <map>

#include "mdsforge/circuit/prime_program.hpp"

namespace mdsforge {

/// A program over a prime field as C runs it: on unsigned integers of twice the size of a residue, which it
/// reduces as late as it can. They may wrap round, so only a value that is about to be reduced must fit.
struct IntegerProgram {
  /// No C has an integer for the sums of larger residues.
  static constexpr int kMaxPrimeBits = 64;
  /// With `halves`, the steps run twice in 64 bits, on so many low bits of each input and on the rest. The
  /// reduction then stays within 64 bits too, which needs a prime just below 2^64, and one quotient v >> 64.
  static constexpr int kBitsOfHalf = 32;

  /// Makes a value fit for reduction. The bias keeps it from being negative, and the division is exact. With
  /// halves, both are applied to each half, and the offset is added once the two are joined.
  struct Residue {
    int value = PrimeProgram::kZero;
    Integer bias{};
    int divisor = 1;
    Integer offset{};
  };

  /// One round of Barrett's reduction, which subtracts p times ((v >> before) * multiplier >> after).
  struct Quotient {
    int before = 0;
    Integer multiplier = 1;
    int after = 0;

    /// The most that is left of any v up to `most`.
    [[nodiscard]] Integer most_left(const Integer& most, const Integer& prime) const;
  };

  int word_bits = 32;  ///< Of a residue, 32 or 64.
  bool halves = false;
  PrimeProgram sums{};  ///< Its own outputs are not used.
  /// The values of `sums` that are the residues of earlier ones. Their steps are only placeholders.
  std::map<int, Residue> reductions{};
  std::vector<Residue> outputs{};
  /// Every reduction makes these rounds, and then subtracts p once more if it can.
  std::vector<Quotient> quotients{};

  [[nodiscard]] int bits_of_sums() const { return 2 * (halves ? kBitsOfHalf : word_bits); }
  /// The proof that, for all residues, nothing overflows where that matters, and the outputs are those of the
  /// matrix.
  [[nodiscard]] bool computes(const AnyMatrix& matrix) const;
};

}  // namespace mdsforge
