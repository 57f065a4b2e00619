#include "mdsforge/software/byte_matrix.hpp"

#include <algorithm>

#include "mdsforge/design/software.hpp"

namespace mdsforge {
namespace {

// Returns the map that keeps these bits and clears the others.
ByteMap identity_on(unsigned bits) {
  ByteMap map = 0;
  for (int k = 0; k < 8; ++k) map |= ByteMap{bits & 1U << k} << 8 * k;
  return map;
}

}  // namespace

std::uint8_t image_under(ByteMap map, unsigned byte) {
  ByteMap image = 0;
  for (int k = 0; k < 8; ++k) image ^= (byte >> k & 1) * (map >> 8 * k);
  return static_cast<std::uint8_t>(image);
}

std::uint64_t gfni_matrix(ByteMap map, std::uint8_t bits) {
  std::uint64_t rows = 0;
  for (int k = 0; k < 8; ++k) {
    const std::uint64_t image = image_under(map, bits & 1U << k);
    for (int i = 0; i < 8; ++i) rows |= (image >> i & 1) << (8 * (7 - i) + k);
  }
  return rows;
}

ByteMatrix::ByteMatrix(const BitMatrix& bits, int word_bits)
    : used_(static_cast<std::size_t>(bits.rows() / word_bits) * stored_bytes(word_bits)),
      maps_(used_.size() * used_.size()) {
  const auto place = [&](int bit) { return stored_place(bit, word_bits); };
  for (int i = 0; i < bits.rows(); ++i) {
    const int to = place(i);
    used_[to / 8] |= 1 << to % 8;
    for (const int j : ones(bits[i]))
      maps_[to / 8 * size() + place(j) / 8] |= ByteMap{1} << (place(j) % 8 * 8 + to % 8);
  }
  // A word's first byte uses the most bits, and what a map does to bits that are always 0 is free.
  identity_ = identity_on(used_[0]);
  for (std::size_t k = 0; k < maps_.size(); ++k) {
    if (maps_[k] != 0 && maps_[k] == identity_on(used_[k % size()])) maps_[k] = identity_;
  }
}

// Every step is linear, so single bits decide. A lane of a plane tries eight of them side by side, and a lane
// of vectors tries one in each.
bool ByteMatrix::computed_by(const ByteProgram& program) const {
  using Lane = ByteProgram::Lane;
  const bool ordinary = program.register_bits != 0;
  const bool on_planes = !ordinary && std::ssize(program.outputs) == size();
  const int bytes = ordinary ? program.loaded_bytes : on_planes ? 1 : size();
  const int vectors = ordinary ? 1 : static_cast<int>(Lane().size()) / bytes;
  const auto byte_of = [&](std::vector<Lane>& lanes, int vector, int byte) -> std::uint8_t& {
    return lanes[byte / bytes][vector * bytes + byte % bytes];
  };
  for (int j = 0; j < size(); ++j) {
    for (int first = 0; first < 8; first += on_planes ? 8 : 1) {
      std::vector<Lane> inputs(program.outputs.size());
      for (int v = 0; v < vectors; ++v)
        byte_of(inputs, v, j) = static_cast<std::uint8_t>(1 << (first + v) % 8);
      std::vector<Lane> outputs = program.run(inputs);
      for (int k = 0; k < vectors * size(); ++k) {
        const int v = k / size();
        const int i = k % size();
        if (byte_of(outputs, v, i) != image_under((*this)(i, j), byte_of(inputs, v, j) & used_[j]))
          return false;
      }
    }
  }
  return true;
}

}  // namespace mdsforge
