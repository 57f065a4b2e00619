#include "mdsforge/software/seed_builder.hpp"

#include <array>
#include <map>

#include "mdsforge/design/software.hpp"

namespace mdsforge {
namespace {

// Terms that nothing reads are dropped only at the end, so a chain may first have more than it keeps.
constexpr std::size_t kMostTermsBuilt = 4 * kMostTermsInRegisters;

}  // namespace

SeedBuilder::SeedBuilder(const Layer& map, int register_bits, int loaded_bits)
    : word_bits_(map.word_bits), loaded_bits_(loaded_bits) {
  sums_.register_bits = register_bits;
  for (int left = stored_place(map.width(), word_bits_); left > 0; left -= loaded_bits)
    sums_.loaded.push_back(~MaskedSums::Bits{0} >> (64 - std::min(left, loaded_bits)));
  sums_.values = sums_.inputs();
}

SeedBuilder::Places SeedBuilder::input(int bits, bool padded) const {
  Places places;
  for (int k = 0; k < bits; ++k) places.push_back(place(0, k, padded));
  return places;
}

SeedBuilder::Places SeedBuilder::stage(const BitMatrix& matrix, const Places& sources, bool padded) {
  const int first = sums_.values;
  std::map<std::array<int, 3>, MaskedSums::Bits> masks;
  Places places(matrix.rows());
  for (int i = 0; i < matrix.rows(); ++i) {
    const Place to = place(first, i, padded);
    sums_.values = to.value + 1;
    for (const int j : ones(matrix[i])) {
      if (sources[j].value < 0) continue;
      places[i] = to;
      masks[{to.value, sources[j].value, (to.bit - sources[j].bit) & (sums_.register_bits - 1)}] ^=
          MaskedSums::Bits{1} << to.bit;
    }
    if (sums_.terms.size() + masks.size() > kMostTermsBuilt) throw TooLong();
  }
  for (const auto& [key, mask] : masks) sums_.terms.push_back({key[0], key[1], key[2], mask});
  return places;
}

MaskedSums SeedBuilder::finish(const Places& output, bool padded) {
  const int first = sums_.values;
  stage(BitMatrix::identity(static_cast<int>(output.size())), output, padded);
  sums_.values = first + sums_.inputs();
  sums_.tidy();
  return std::move(sums_);
}

SeedBuilder::Place SeedBuilder::place(int first_value, int k, bool padded) const {
  const int stored = padded ? k : stored_place(k, word_bits_);
  return {first_value + stored / loaded_bits_, stored % loaded_bits_};
}

}  // namespace mdsforge
