#pragma once

#include <optional>
#include <vector>

#include "mdsforge/algebra/field.hpp"

namespace mdsforge {

/// A matrix over a field. A layer computes y = M x on a column x.
class Matrix {
 public:
  Matrix(Field field, int rows, int columns);
  /// Throws InputError when the rows are missing or ragged, or an entry is outside the field.
  Matrix(Field field, const std::vector<Row>& rows);

  static Matrix diagonal(const Field& field, const Row& entries);
  static Matrix identity(const Field& field, int order) { return diagonal(field, Row(order, 1)); }

  [[nodiscard]] const Field& field() const { return field_; }
  [[nodiscard]] int rows() const { return rows_; }
  [[nodiscard]] int columns() const { return columns_; }
  [[nodiscard]] bool square() const { return rows_ == columns_; }
  Element& operator()(int i, int j) { return entries_[i * columns_ + j]; }
  Element operator()(int i, int j) const { return entries_[i * columns_ + j]; }
  [[nodiscard]] Row row(int i) const;
  [[nodiscard]] std::vector<Row> to_rows() const;

  [[nodiscard]] Matrix transposed() const;
  [[nodiscard]] Matrix submatrix(const std::vector<int>& rows, const std::vector<int>& columns) const;
  [[nodiscard]] std::optional<Matrix> inverse() const;
  [[nodiscard]] int rank() const;
  /// A basis of the x with M x = 0.
  [[nodiscard]] std::vector<Row> kernel() const;

  /// The reference product: plain field arithmetic.
  Row operator*(const Row& x) const;
  Matrix operator*(const Matrix& other) const;
  bool operator==(const Matrix& other) const = default;

 private:
  // Reduced row echelon form, in place; gives the pivot columns.
  std::vector<int> reduce();

  Field field_;
  int rows_;
  int columns_;
  Row entries_;
};

/// The number of nonzero entries.
int weight(const Row& row);

}  // namespace mdsforge
