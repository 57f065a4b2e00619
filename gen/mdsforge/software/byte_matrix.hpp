#pragma once

#include "mdsforge/algebra/bit_matrix.hpp"
#include "mdsforge/circuit/byte_program.hpp"

namespace mdsforge {

/// A linear map on one byte: byte k is the image of bit k. The sum of two is their XOR.
using ByteMap = std::uint64_t;

std::uint8_t image_under(ByteMap map, unsigned byte);
/// Returns the map as GFNI takes it: byte 7 - i selects the bits whose sum is bit i. It reads only `bits`.
std::uint64_t gfni_matrix(ByteMap map, std::uint8_t bits = 0xff);

/// A layer as a processor sees it: a square of maps between the bytes of a vector in memory.
class ByteMatrix {
 public:
  /// Each word lies in the low bits of its stored_bytes(), little-endian.
  ByteMatrix(const BitMatrix& bits, int word_bits);

  [[nodiscard]] int size() const { return static_cast<int>(used_.size()); }
  /// What output byte i gets from input byte j, once that is cleared of its unused bits.
  [[nodiscard]] ByteMap operator()(int i, int j) const { return maps_[i * size() + j]; }
  /// The bits of byte j that belong to its word.
  [[nodiscard]] std::uint8_t used(int j) const { return used_[j]; }
  /// The map that changes no byte.
  [[nodiscard]] ByteMap identity() const { return identity_; }

  /// Whether a program on planes, on whole vectors or in ordinary registers gives the layer and ignores the
  /// unused bits.
  [[nodiscard]] bool computed_by(const ByteProgram& program) const;

 private:
  std::vector<std::uint8_t> used_;
  std::vector<ByteMap> maps_;
  ByteMap identity_ = 0;
};

}  // namespace mdsforge
