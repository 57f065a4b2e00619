#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "mdsforge/algebra/any_field.hpp"

namespace mdsforge {

/// A matrix over F, which is Field or AnyField. A layer computes y = M x on a column x.
template <class F>
class BasicMatrix {
 public:
  BasicMatrix(F field, int rows, int columns);
  /// Throws InputError when the rows are missing or ragged, or an entry is outside the field.
  BasicMatrix(F field, const std::vector<RowOf<F>>& rows);

  static BasicMatrix diagonal(const F& field, const RowOf<F>& entries);
  static BasicMatrix identity(const F& field, int order) { return diagonal(field, RowOf<F>(order, 1)); }

  [[nodiscard]] const F& field() const { return field_; }
  [[nodiscard]] int rows() const { return rows_; }
  [[nodiscard]] int columns() const { return columns_; }
  [[nodiscard]] bool square() const { return rows_ == columns_; }
  ElementOf<F>& operator()(int i, int j) { return entries_[i * columns_ + j]; }
  std::conditional_t<std::is_same_v<F, Field>, Element, const Integer&> operator()(int i, int j) const {
    return entries_[i * columns_ + j];
  }
  /// Row by row.
  [[nodiscard]] const RowOf<F>& entries() const { return entries_; }
  [[nodiscard]] RowOf<F> row(int i) const;
  [[nodiscard]] std::vector<RowOf<F>> to_rows() const;

  [[nodiscard]] BasicMatrix transposed() const;
  [[nodiscard]] BasicMatrix submatrix(const std::vector<int>& rows, const std::vector<int>& columns) const;
  [[nodiscard]] std::optional<BasicMatrix> inverse() const;
  [[nodiscard]] int rank() const;
  /// A basis of the x with M x = 0.
  [[nodiscard]] std::vector<RowOf<F>> kernel() const;

  /// The reference product: plain field arithmetic.
  RowOf<F> operator*(const RowOf<F>& x) const;
  BasicMatrix operator*(const BasicMatrix& other) const;
  bool operator==(const BasicMatrix& other) const = default;

 private:
  // Reduced row echelon form, in place; gives the pivot columns.
  std::vector<int> reduce();

  F field_;
  int rows_;
  int columns_;
  RowOf<F> entries_;
};

using Matrix = BasicMatrix<Field>;
using AnyMatrix = BasicMatrix<AnyField>;

AnyMatrix widened(const Matrix& matrix);
inline const AnyMatrix& widened(const AnyMatrix& matrix) { return matrix; }
/// Nothing unless its field is small.
std::optional<Matrix> narrowed(const AnyMatrix& matrix);

/// The number of nonzero entries.
template <class Entry = Element>
int weight(const std::vector<Entry>& row) {
  return static_cast<int>(std::ssize(row) - std::count(row.begin(), row.end(), 0U));
}

}  // namespace mdsforge
