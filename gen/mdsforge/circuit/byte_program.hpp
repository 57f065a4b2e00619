#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <vector>

namespace mdsforge {

/// A straight-line program for a processor's vector instructions, which treat every lane of 16 bytes alike.
/// A program for its ordinary registers has the same form, and each register is then the first bytes of a
/// lane.
struct ByteProgram {
  using Lane = std::array<std::uint8_t, 16>;

  enum class Op {
    input,    ///< The input with the number `left`.
    sum,      ///< left ^ right.
    mask,     ///< left & constant.
    high,     ///< The high nibble of each byte.
    look_up,  ///< Each byte is a nibble, and selects a byte of the constant as from a table.
    pick,     ///< Byte k becomes the byte whose index is byte k of the constant, or 0 for kNoByte.
    twice,    ///< Each byte is shifted left, and the constant is added if a one fell out.
    affine,   ///< GFNI's affine map: bit i is the parity of the bits that byte 7 - i of the constant selects.
    shift,    ///< An ordinary register is shifted left by `right` bits, or right if that is negative.
    rotate,   ///< An ordinary register is rotated left by `right` bits.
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
  int register_bits = 0;  ///< The size of an ordinary register, or 0 in a program for vector instructions.
  int loaded_bytes = 0;   ///< How many bytes of the vector each such register loads, and stores.

  static Lane lane_of_register(std::uint64_t bits);
  static std::uint64_t register_in(const Lane& lane, int first_byte = 0);

  /// The same steps, in an order that keeps few values waiting in registers.
  [[nodiscard]] ByteProgram scheduled() const;
  /// The ordinary registers that it needs if the steps run in order and the outputs are stored last. Besides
  /// the values, those hold the masks that are used again, the pointer to the result, and a temporary.
  [[nodiscard]] int registers_needed() const;
  /// Computes the outputs by a model of the instructions.
  [[nodiscard]] std::vector<Lane> run(const std::vector<Lane>& inputs) const;
  /// The estimated time of one step, or of the whole program, where an XOR takes 1.
  static double cost_of(Op op);
  [[nodiscard]] double cost() const;
};

}  // namespace mdsforge
