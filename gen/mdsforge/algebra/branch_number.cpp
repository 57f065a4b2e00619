// Tries each total weight in turn, from below: every support of x against every set of output words to
// silence, by a kernel computation. `at_least` has been refuted below, and `at_most` has its witness.
#include "mdsforge/algebra/branch_number.hpp"

#include <algorithm>

namespace mdsforge {
namespace {

int word_weight(const Row& row, int word_size) {
  int total = 0;
  for (auto word = row.begin(); word != row.end(); word += word_size) {
    total += std::any_of(word, word + word_size, [](Element a) { return a != 0; }) ? 1 : 0;
  }
  return total;
}

// Visits the entry indices of every choice of `chosen` words out of `words`, until `visit` returns true.
template <class Visit>
bool any_choice(int words, int chosen, int word_size, Visit visit) {
  std::vector<char> taken(words, 0);
  std::fill_n(taken.begin(), chosen, 1);
  std::vector<int> entries;
  do {
    entries.clear();
    for (int k = 0; k < words * word_size; ++k) {
      if (taken[k / word_size] != 0) entries.push_back(k);
    }
    if (visit(entries)) return true;
  } while (std::prev_permutation(taken.begin(), taken.end()));
  return false;
}

}  // namespace

std::vector<std::uint64_t> BranchNumber::whole_witness() const {
  std::vector<std::uint64_t> words(witness.begin(), witness.end());
  for (std::size_t k = 0; k < witness_high.size(); ++k) words[k] |= std::uint64_t{witness_high[k]} << 32;
  return words;
}

BranchNumber branch_number(const Matrix& matrix, int word_size, const Budget& budget, bool known_mds) {
  const int in_words = matrix.columns() / word_size;
  const int out_words = matrix.rows() / word_size;
  BranchNumber result{1, in_words + out_words + 1, {}};
  const auto offer = [&](const Row& x, const Row& y) {
    const int total = word_weight(x, word_size) + word_weight(y, word_size);
    if (total < result.at_most) result = {result.at_least, total, x};
  };
  const Matrix columns = matrix.transposed();
  for (int j = 0; j < matrix.columns(); ++j) {
    Row unit(matrix.columns(), 0);
    unit[j] = 1;
    offer(unit, columns.row(j));
  }
  if (known_mds) result.at_least = result.at_most;

  // A total of d needs an x on s words that the matrix maps to zero on all but d - s words.
  Meter meter(budget);
  const auto reaches = [&](const std::vector<int>& support, const std::vector<int>& silent) {
    const auto kernel = matrix.submatrix(silent, support).kernel();
    meter.charge(2 + static_cast<double>(silent.size() * support.size() * support.size()) / 128);
    if (kernel.empty()) return meter.spent();
    Row x(matrix.columns(), 0);
    for (std::size_t k = 0; k < support.size(); ++k) x[support[k]] = kernel[0][k];
    offer(x, matrix * x);
    return true;
  };
  for (; !result.known(); ++result.at_least) {
    const int total = result.at_least;
    for (int s = std::max(1, total - out_words); s <= std::min(total, in_words); ++s) {
      const bool ended = any_choice(in_words, s, word_size, [&](const auto& support) {
        return any_choice(out_words, out_words - (total - s), word_size,
                          [&](const auto& silent) { return reaches(support, silent); });
      });
      if (ended) return result;
    }
  }
  return result;
}

}  // namespace mdsforge
