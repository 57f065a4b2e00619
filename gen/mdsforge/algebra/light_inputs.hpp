#pragma once

#include "mdsforge/algebra/bit_matrix.hpp"
#include "mdsforge/base/budget.hpp"

namespace mdsforge {

/// Tries the inputs of a binary matrix by their number of nonzero words, for the least wt(x) + wt(Mx).
class LightInputs {
 public:
  /// Each further bit doubles the inputs on a word, and past this many no weight is worth trying.
  static constexpr int kWidestWord = 8;

  LightInputs(const BitMatrix& matrix, int word_bits);

  /// All inputs of up to this weight have been tried.
  [[nodiscard]] int weight() const { return weight_; }
  [[nodiscard]] double work_to_reach(int weight) const;
  /// Tries the next weight; false if `meter` ends first.
  bool advance(Meter& meter);
  /// The best input so far, once one was tried.
  [[nodiscard]] const BitVector& lightest() const { return lightest_; }

 private:
  [[nodiscard]] int nonzero_words(const std::uint64_t* packed) const;
  bool extend(int depth, int first, Meter& meter);

  int word_bits_;
  int words_;
  int stride_;  // Of the words in a packed output: a power of two, so that none straddles a limb.
  int limbs_;
  std::vector<std::uint64_t> columns_;            // The packed output of each input bit.
  std::vector<std::uint64_t> sums_;               // And of each beginning of `chosen_`.
  std::vector<std::pair<int, unsigned>> chosen_;  // The input's nonzero words: where, and what.
  int weight_ = 0;
  int least_;
  int unbilled_ = 0;
  BitVector lightest_;
};

}  // namespace mdsforge
