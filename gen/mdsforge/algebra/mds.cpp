// The plain checker, which shares no code with the search's kernels. Every minor is, up to a unit, one entry
// of a nested Schur complement, and a minor is visited only after those that it extends were found
// nonsingular.
#include "mdsforge/algebra/mds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <set>

#include "mdsforge/base/error.hpp"

namespace mdsforge {
namespace {

struct FieldEntries {
  using Entry = Element;
  const Field& field;

  [[nodiscard]] static bool invertible(Entry a) { return a != 0; }
  [[nodiscard]] Entry inverse(Entry a) const { return field.inv(a); }
  [[nodiscard]] Entry mul(Entry a, Entry b) const { return field.mul(a, b); }
  [[nodiscard]] Entry sub(Entry a, Entry b) const { return field.sub(a, b); }
  [[nodiscard]] static double cost() { return 1.0 / 32; }
};

template <int Capacity>
struct BlockEntries {
  using Word = std::conditional_t<(Capacity > 32), std::uint64_t, std::uint32_t>;
  using Entry = std::array<Word, Capacity>;
  int n;

  // Reduces `a` to the identity, doing the same to `beside`.
  bool reduce(Entry a, Entry& beside) const {
    for (int j = 0; j < n; ++j) {
      int pivot = j;
      while (pivot < n && ((a[pivot] >> j) & 1) == 0) ++pivot;
      if (pivot == n) return false;
      std::swap(a[j], a[pivot]);
      std::swap(beside[j], beside[pivot]);
      for (int i = 0; i < n; ++i) {
        const Word mask = i == j ? 0 : 0 - ((a[i] >> j) & 1);
        a[i] ^= a[j] & mask;
        beside[i] ^= beside[j] & mask;
      }
    }
    return true;
  }
  [[nodiscard]] bool invertible(const Entry& a) const {
    Entry unused{};
    return reduce(a, unused);
  }
  [[nodiscard]] Entry inverse(const Entry& a) const {
    Entry result{};
    for (int i = 0; i < n; ++i) result[i] = Word{1} << i;
    reduce(a, result);
    return result;
  }
  [[nodiscard]] Entry mul(const Entry& a, const Entry& b) const {
    Entry result{};
    for (int i = 0; i < n; ++i) {
      for (Word bits = a[i]; bits != 0; bits &= bits - 1) result[i] ^= b[std::countr_zero(bits)];
    }
    return result;
  }
  [[nodiscard]] Entry sub(Entry a, const Entry& b) const {
    for (int i = 0; i < n; ++i) a[i] ^= b[i];
    return a;
  }
  [[nodiscard]] double cost() const { return n * n / 32.0; }
};

// An entry of the Schur complement of a nonsingular minor is invertible exactly when the minor that its row
// and column extend is. Walking the complements depth first costs one product for each minor.
template <class Entries>
class MinorWalk {
 public:
  using Entry = typename Entries::Entry;

  MinorWalk(Entries entries, std::vector<Entry> matrix, int rows, int columns, const Budget& budget)
      : entries_(entries), rows_(rows), columns_(columns), meter_(budget) {
    levels_.resize(std::min(rows, columns));
    levels_[0] = std::move(matrix);
  }

  MdsVerdict run() {
    // Small minors are few and the likeliest to be singular, so they get passes of their own.
    const int order = static_cast<int>(levels_.size());
    for (int size = 1; size <= order && !verdict_.singular_minor;
         size = size < 4 || size == order ? size + 1 : order) {
      largest_ = size;
      visit(0, 0, 0);
      if (gave_up_) break;
    }
    verdict_.smallest = !gave_up_;
    verdict_.mds = verdict_.singular_minor ? Answer::no : gave_up_ ? Answer::unknown : Answer::yes;
    return verdict_;
  }

 private:
  void visit(int depth, int top, int left) {
    const std::vector<Entry>& here = levels_[depth];
    for (int i = top; i < rows_; ++i) {
      for (int j = left; j < columns_; ++j) {
        if (entries_.invertible(here[i * columns_ + j])) continue;
        verdict_.singular_minor = path_;
        verdict_.singular_minor->rows.push_back(i);
        verdict_.singular_minor->columns.push_back(j);
        largest_ = depth;
        return;
      }
    }
    unbilled_ += (rows_ - top) * (columns_ - left);
    if (unbilled_ > 1 << 16) {
      meter_.charge(std::exchange(unbilled_, 0) * entries_.cost());
      gave_up_ = meter_.spent();
    }
    for (int i = top; i + 1 < rows_; ++i) {
      for (int j = left; j + 1 < columns_; ++j) {
        if (depth + 2 > largest_ || gave_up_) return;
        complement(depth, i, j);
        path_.rows.push_back(i);
        path_.columns.push_back(j);
        visit(depth + 1, i + 1, j + 1);
        path_.rows.pop_back();
        path_.columns.pop_back();
      }
    }
  }

  void complement(int depth, int row, int column) {
    const std::vector<Entry>& here = levels_[depth];
    std::vector<Entry>& next = levels_[depth + 1];
    next.resize(here.size());
    const Entry inverse = entries_.inverse(here[row * columns_ + column]);
    for (int i = row + 1; i < rows_; ++i) {
      const Entry factor = entries_.mul(here[i * columns_ + column], inverse);
      for (int j = column + 1; j < columns_; ++j) {
        next[i * columns_ + j] =
            entries_.sub(here[i * columns_ + j], entries_.mul(factor, here[row * columns_ + j]));
      }
    }
  }

  Entries entries_;
  int rows_;
  int columns_;
  Meter meter_;
  std::vector<std::vector<Entry>> levels_;
  Minor path_;
  int largest_ = 0;
  int unbilled_ = 0;
  bool gave_up_ = false;
  MdsVerdict verdict_;
};

template <int Capacity>
MdsVerdict check_blocks(const BitMatrix& matrix, int n, const Budget& budget) {
  const int columns = matrix.columns() / n;
  std::vector<typename BlockEntries<Capacity>::Entry> blocks(static_cast<std::size_t>(matrix.rows() / n) *
                                                             columns);
  for (int i = 0; i < matrix.rows(); ++i) {
    for (const int j : ones(matrix[i]))
      blocks[i / n * columns + j / n][i % n] |= typename BlockEntries<Capacity>::Word{1} << (j % n);
  }
  return MinorWalk(BlockEntries<Capacity>{n}, std::move(blocks), matrix.rows() / n, columns, budget).run();
}

// No two rows are proportional on the first two columns.
bool distinct_ratios(const Matrix& matrix) {
  std::set<Element> ratios;
  for (int i = 0; i < matrix.rows(); ++i) ratios.insert(matrix.field().div(matrix(i, 0), matrix(i, 1)));
  return std::ssize(ratios) == matrix.rows();
}

}  // namespace

// Roth and Lempel: exactly when the entrywise inverse has rank 2 and no singular 2 x 2 minor.
bool is_generalised_cauchy(const Matrix& matrix) {
  if (std::min(matrix.rows(), matrix.columns()) < 2) return false;
  Matrix reciprocal = matrix;
  for (int i = 0; i < matrix.rows(); ++i) {
    for (int j = 0; j < matrix.columns(); ++j) {
      if (matrix(i, j) == 0) return false;
      reciprocal(i, j) = matrix.field().inv(matrix(i, j));
    }
  }
  return distinct_ratios(reciprocal) && distinct_ratios(reciprocal.transposed()) && reciprocal.rank() == 2;
}

MdsVerdict check_mds(const Matrix& matrix, const Budget& budget) {
  constexpr int kQuickOrder = 8;
  if (std::max(matrix.rows(), matrix.columns()) > kQuickOrder && is_generalised_cauchy(matrix)) {
    return {Answer::yes, std::nullopt, true};
  }
  Row entries;
  for (int i = 0; i < matrix.rows(); ++i) {
    for (int j = 0; j < matrix.columns(); ++j) entries.push_back(matrix(i, j));
  }
  return MinorWalk(FieldEntries{matrix.field()}, std::move(entries), matrix.rows(), matrix.columns(), budget)
      .run();
}

MdsVerdict check_mds(const BitMatrix& matrix, int word_bits, const Budget& budget) {
  if (word_bits < 1 || word_bits > kMaxWordBits || matrix.rows() % word_bits != 0 ||
      matrix.columns() % word_bits != 0) {
    throw InputError(
        fmt::format("a {} x {} binary matrix cannot be cut into words of {} bits (1 to {}, dividing both)",
                    matrix.rows(), matrix.columns(), word_bits, kMaxWordBits));
  }
  return word_bits <= 8    ? check_blocks<8>(matrix, word_bits, budget)
         : word_bits <= 32 ? check_blocks<32>(matrix, word_bits, budget)
                           : check_blocks<kMaxWordBits>(matrix, word_bits, budget);
}

}  // namespace mdsforge
