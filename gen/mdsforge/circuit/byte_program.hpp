#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <vector>

namespace mdsforge {

/// A straight-line program for a processor's vector instructions, which treat every lane of 16 bytes alike.
struct ByteProgram {
  using Lane = std::array<std::uint8_t, 16>;

  enum class Op {
    input,    ///< The one that `left` numbers.
    sum,      ///< left ^ right.
    mask,     ///< left & constant.
    high,     ///< The high nibble of each byte.
    look_up,  ///< Each byte, which is a nibble, becomes the byte of the constant that it numbers.
    pick,     ///< Byte k becomes the one that byte k of the constant numbers, or 0 for kNoByte.
    twice,    ///< Each byte moves up a bit, and gets the constant added if a one fell out.
    affine,   ///< GFNI's: bit i of each byte becomes the parity of those that byte 7 - i of the constant
              ///< selects.
  };
  static constexpr std::uint8_t kNoByte = 0x80;

  struct Step {
    Op op;
    int left = 0;  ///< Operands are the numbers of earlier steps.
    int right = 0;
    Lane constant{};
    std::strong_ordering operator<=>(const Step&) const = default;
  };

  std::vector<Step> steps{};
  std::vector<int> outputs{};

  /// The same steps, in an order that keeps few values waiting in registers.
  [[nodiscard]] ByteProgram scheduled() const;
  /// What the instructions would give.
  [[nodiscard]] std::vector<Lane> run(const std::vector<Lane>& inputs) const;
  /// The time of a step, or of them all, with that of an XOR as 1.
  static double cost_of(Op op);
  [[nodiscard]] double cost() const;
};

}  // namespace mdsforge
