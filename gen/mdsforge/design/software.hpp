#pragma once

#include <optional>

#include "mdsforge/circuit/byte_program.hpp"
#include "mdsforge/circuit/xor_network.hpp"

namespace mdsforge {

/// The bytes that a word takes in memory.
inline int stored_bytes(int word_bits) {
  int bytes = 1;
  while (8 * bytes < word_bits) bytes *= 2;
  return bytes;
}

/// The bit of a vector in memory that holds its bit k.
inline int stored_place(int k, int word_bits) {
  return k / word_bits * 8 * stored_bytes(word_bits) + k % word_bits;
}

/// The ordinary registers that a program can count on where there are fewest, as on Arm.
inline constexpr int kFewestFreeRegisters = 12;

/// The registers in which a program runs without the stack. There is no such number for a long program, since
/// a compiler may move so many of its steps that it runs out of registers.
inline std::optional<int> registers_without_stack(const ByteProgram& program) {
  constexpr std::size_t kMostSteps = 96;
  return program.steps.size() <= kMostSteps ? std::optional(program.registers_needed()) : std::nullopt;
}

/// How the C processes arrays on one kind of processor. Without a program, it uses bit-slicing.
struct ByteMethods {
  /// This program has an input and an output for each byte of a vector. Each is a byte plane, which holds
  /// that byte of many vectors.
  std::optional<ByteProgram> on_bytes{};
  /// This program has one input and one output, which hold whole vectors. The bulk function prefers it.
  std::optional<ByteProgram> on_vectors{};
  /// Where GFNI has registers of 64 bytes, the bulk function prefers this to both, unless it is empty. Row j
  /// has the instruction's matrices that take byte j of a vector to each byte of the result.
  std::vector<std::vector<std::uint64_t>> on_broadcasts{};
};

/// What the C of one map has besides its network of gates.
struct Software {
  std::optional<XorNetwork> ternary{};  ///< The network in cells of at most three inputs.
  ByteMethods with_shuffles{};
  ByteMethods with_gfni{};
  /// These programs take one vector in ordinary registers. Without the second, a processor of 64 bits runs
  /// the first, and without either the C adds up the columns of a table.
  std::optional<ByteProgram> in_32_bits{};
  std::optional<ByteProgram> in_64_bits{};
};

}  // namespace mdsforge
