#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "mdsforge/circuit/byte_program.hpp"

namespace mdsforge {

/// A program for a processor's ordinary registers, in which each value is a sum of earlier values that are
/// rotated and masked. Any linear map has this form, since each diagonal of its matrix is one such term.
/// The inputs are the first values and the outputs the last, and no term reads an output.
struct MaskedSums {
  using Bits = std::uint64_t;

  /// The value `to` gets the value `from`, rotated left by `turn`, in the bits of `mask`.
  struct Term {
    int to;
    int from;
    int turn;
    Bits mask;
  };

  int register_bits;
  /// For each input, the bits that are loaded. The output of the same number stores those.
  std::vector<Bits> loaded;
  int values = 0;
  std::vector<Term> terms{};

  [[nodiscard]] int inputs() const { return static_cast<int>(loaded.size()); }
  [[nodiscard]] int first_output() const { return values - inputs(); }
  [[nodiscard]] Bits all_bits() const { return ~Bits{0} >> (64 - register_bits); }
  /// Rotates to the left by any distance, also a negative one.
  [[nodiscard]] Bits turned(Bits bits, int turn) const {
    turn &= register_bits - 1;
    return turn == 0 ? bits : (bits << turn | bits >> (register_bits - turn)) & all_bits();
  }

  /// Sorts the terms, joins those that differ only in their masks, and drops what is zero or never read. The
  /// functions below need this to have been done.
  void tidy();

  [[nodiscard]] std::span<const Term> terms_of(int value) const;
  /// The estimated instructions. It weighs a processor whose XOR can rotate an operand, as Arm's can, against
  /// one that cannot rotate at all, as RISC-V cannot.
  [[nodiscard]] double cost() const;
  [[nodiscard]] ByteProgram program() const;
};

/// What an instruction on Arm counts for in MaskedSums::cost(), where one on RISC-V counts 1. Arm needs about
/// half as many, and both matter alike.
inline constexpr double kWeightOfArm = 2;

}  // namespace mdsforge
