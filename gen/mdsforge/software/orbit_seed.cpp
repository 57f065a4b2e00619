// If rotating the input by some words rotates the output alike, then one XOR of whole registers computes a
// gate and all its rotations. The other bits of that register are of no use, and are masked only at the end.
#include "mdsforge/software/orbit_seed.hpp"

#include <map>

#include "mdsforge/design/software.hpp"
#include "mdsforge/software/seed_builder.hpp"

namespace mdsforge {
namespace {

// A larger network has too many orbits to beat the diagonals.
constexpr int kMostGatesInOrbits = 600;

class OrbitSeed {
 public:
  OrbitSeed(const Layer& map, const XorNetwork& network, int register_bits, int period)
      : map_(map),
        network_(network),
        period_(period),
        stored_bits_(8 * stored_bytes(map.word_bits)),
        all_bits_(map.order() * stored_bits_),
        builder_(map, register_bits, register_bits),
        values_{builder_.input(all_bits_, true)} {
    for (int k = 0; k < map.width(); ++k) {
      sums_.push_back(BitVector(map.width()).set(k));
      held_[sums_[k]] = {0, stored_place(k, map.word_bits)};
    }
    for (int s = network.inputs(); s < network.signals(); ++s)
      sums_.push_back(sums_[network.gate(s).left] ^ sums_[network.gate(s).right]);
  }

  static BitVector rotated(const BitVector& sum, int bits) {
    return sum << bits | sum >> (sum.size() - bits);
  }

  MaskedSums seed() {
    SeedBuilder::Places output;
    for (const int s : network_.outputs()) {
      const auto [value, bit] = s == XorNetwork::kZero ? SeedBuilder::Place() : made(s);
      output.push_back(value < 0 ? SeedBuilder::Place() : values_[value][bit]);
    }
    return builder_.finish(output, false);
  }

 private:
  SeedBuilder::Place made(int signal) {
    if (const auto known = held_.find(sums_[signal]); known != held_.end()) return known->second;
    const SeedBuilder::Place left = made(network_.gate(signal).left);
    const SeedBuilder::Place right = made(network_.gate(signal).right);
    BitMatrix sum(all_bits_, 2 * all_bits_);
    for (int k = 0; k < all_bits_; ++k)
      sum[k].set(k).set(all_bits_ + (k + right.bit - left.bit + all_bits_) % all_bits_);
    SeedBuilder::Places operands = values_[left.value];
    operands.insert(operands.end(), values_[right.value].begin(), values_[right.value].end());
    for (int words = 0; words < map_.order(); words += period_) {
      held_.try_emplace(rotated(sums_[signal], words * map_.word_bits),
                        SeedBuilder::Place{static_cast<int>(values_.size()),
                                           (left.bit + words * stored_bits_) % all_bits_});
    }
    values_.push_back(builder_.stage(sum, operands, true));
    return held_.at(sums_[signal]);
  }

  const Layer& map_;
  const XorNetwork& network_;
  int period_;  // In words.
  int stored_bits_;
  int all_bits_;
  SeedBuilder builder_;
  std::vector<SeedBuilder::Places> values_;       // Whole vectors, of which the first is the input.
  std::vector<BitVector> sums_;                   // For each signal, the inputs that it sums.
  std::map<BitVector, SeedBuilder::Place> held_;  // For each sum so far, one of those vectors and its bit.
};

}  // namespace

std::optional<MaskedSums> by_orbits(const Layer& map, const XorNetwork& network, int register_bits) {
  if (network.xors() > kMostGatesInOrbits) return std::nullopt;
  for (int period = 1; 2 * period <= map.order(); ++period) {
    const int bits = period * map.word_bits;
    bool commutes = map.order() % period == 0;
    for (int i = 0; commutes && i < map.width(); ++i)
      commutes = OrbitSeed::rotated(map.bits[i], bits) == map.bits[(i + bits) % map.width()];
    if (commutes) return OrbitSeed(map, network, register_bits, period).seed();
  }
  return std::nullopt;
}

}  // namespace mdsforge
