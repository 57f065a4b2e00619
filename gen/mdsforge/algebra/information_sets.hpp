#pragma once

// Information-set decoding (Prange, 1962) finds light words of the code of all pairs (M x, x). A basis of the
// code is brought to reduced echelon form on a random half of its words. A light codeword is likely to have
// only one active word in that half, and is then a vector of the basis. Over GF(2), sums of two vectors are
// tried too (Lee and Brickell, 1988). It proves nothing, but it lowers an upper bound long before any
// enumeration does.

#include "mdsforge/algebra/mds.hpp"
#include "mdsforge/algebra/word_vectors.hpp"
#include "mdsforge/base/random.hpp"

namespace mdsforge {

/// `Vectors` is BitVectors or FieldVectors.
template <class Vectors, class F>
class InformationSets {
 public:
  InformationSets(const BasicMatrix<F>& matrix, int word_size)
      : word_size_(word_size),
        outputs_(matrix.rows()),
        inputs_(matrix.columns()),
        words_(indices_below((outputs_ + inputs_) / word_size)),
        basis_(matrix.field(), inputs_ + 1, static_cast<int>(words_.size()), word_size) {
    set_columns(basis_, matrix, indices_below(inputs_ / word_size), word_size);
    for (int j = 0; j < inputs_; ++j) basis_.set(j, outputs_ + j, 1);
  }

  [[nodiscard]] double work_of_round() const {
    return kWorkOfRound + 2.0 * inputs_ * inputs_ * basis_.work_of_step();
  }

  /// Whether so many rounds have been made that a codeword of this weight would very likely have shown.
  [[nodiscard]] bool has_ruled_out(int weight) const {
    const auto all = static_cast<int>(words_.size());
    const int half = inputs_ / word_size_;
    double chance = static_cast<double>(weight) * half / (all - weight + 1);
    for (int k = 0; k + 1 < weight; ++k) chance *= std::max(all - half - k, 0) / static_cast<double>(all - k);
    return rounds_ * chance > kExpectedFinds * word_size_;
  }

  /// Makes one round, and gives the lightest input that it met with a total weight below `bound`, or an empty
  /// row. It is cut short if the time ends.
  RowOf<F> round(int bound, Meter& meter) {
    meter.charge(work_of_round());
    if (!reduce(meter)) return {};
    ++rounds_;
    RowOf<F> lightest;
    const auto offer = [&](int vector) {
      if (basis_.weight(basis_[vector], bound) >= bound) return;
      bound = basis_.weight(basis_[vector], bound);
      lightest.resize(inputs_);
      for (int j = 0; j < inputs_; ++j) lightest[j] = basis_.get(vector, outputs_ + j);
    };
    for (int one = 0; one < inputs_; ++one) {
      offer(one);
      if constexpr (std::is_same_v<Vectors, BitVectors>) {
        for (int other = 0; other < one; ++other) {
          if (basis_.sum_is_heavy(basis_[one], basis_[other], bound)) continue;
          basis_.add(basis_[one], basis_[other], basis_[inputs_]);
          offer(inputs_);
        }
      }
    }
    return lightest;
  }

 private:
  static constexpr double kWorkOfRound = 4;
  // A codeword that should have shown this often is missed once in a million runs.
  static constexpr double kExpectedFinds = 14;

  bool reduce(const Meter& meter) {
    random_.shuffle(words_);
    std::vector<int> waiting = indices_below(inputs_);
    for (const int word : words_) {
      if (waiting.empty()) break;
      if (meter.overdue()) return false;
      std::erase_if(waiting, [&](int vector) {
        const int place = basis_.lead(vector, word);
        if (place >= 0) basis_.eliminate(vector, place, 0, inputs_);
        return place >= 0;
      });
    }
    return true;
  }

  int word_size_;
  int outputs_;
  int inputs_;
  std::vector<int> words_;  // Those of the output and then of the input, in the order of the last round.
  Vectors basis_;           // One more vector follows the basis, to hold a sum.
  Random random_{0};
  double rounds_ = 0;
};

}  // namespace mdsforge
