#include "mdsforge/algebra/matrix.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mdsforge/base/error.hpp"

namespace mdsforge {

Matrix::Matrix(Field field, int rows, int columns)
    : field_(std::move(field)),
      rows_(rows),
      columns_(columns),
      entries_(static_cast<std::size_t>(rows) * columns) {}

Matrix::Matrix(Field field, const std::vector<Row>& rows)
    : Matrix(std::move(field), static_cast<int>(rows.size()),
             rows.empty() ? 0 : static_cast<int>(rows[0].size())) {
  if (entries_.empty()) throw InputError("a matrix needs at least one entry");
  for (int i = 0; i < rows_; ++i) {
    if (std::ssize(rows[i]) != columns_) {
      throw InputError(fmt::format("row {} has {} entries, row 1 has {}", i + 1, rows[i].size(), columns_));
    }
    for (int j = 0; j < columns_; ++j) {
      if (rows[i][j] >= field_.size()) {
        throw InputError(
            fmt::format("{} at row {}, column {} is outside {}", rows[i][j], i + 1, j + 1, field_.name()));
      }
      (*this)(i, j) = rows[i][j];
    }
  }
}

Matrix Matrix::diagonal(const Field& field, const Row& entries) {
  const int order = static_cast<int>(entries.size());
  Matrix result(field, order, order);
  for (int i = 0; i < order; ++i) result(i, i) = entries[i];
  return result;
}

Row Matrix::row(int i) const {
  const auto first = entries_.begin() + static_cast<std::ptrdiff_t>(i) * columns_;
  return {first, first + columns_};
}

std::vector<Row> Matrix::to_rows() const {
  std::vector<Row> result(rows_);
  for (int i = 0; i < rows_; ++i) result[i] = row(i);
  return result;
}

Matrix Matrix::transposed() const {
  Matrix result(field_, columns_, rows_);
  for (int i = 0; i < rows_; ++i) {
    for (int j = 0; j < columns_; ++j) result(j, i) = (*this)(i, j);
  }
  return result;
}

Matrix Matrix::submatrix(const std::vector<int>& rows, const std::vector<int>& columns) const {
  Matrix result(field_, static_cast<int>(rows.size()), static_cast<int>(columns.size()));
  auto entry = result.entries_.begin();
  for (const int i : rows) {
    for (const int j : columns) *entry++ = (*this)(i, j);
  }
  return result;
}

std::vector<int> Matrix::reduce() {
  Matrix& a = *this;
  std::vector<int> pivots;
  for (int column = 0, top = 0; column < columns_ && top < rows_; ++column) {
    int source = top;
    while (source < rows_ && a(source, column) == 0) ++source;
    if (source == rows_) continue;
    const Element scale = field_.inv(a(source, column));
    for (int j = column; j < columns_; ++j) {
      std::swap(a(source, j), a(top, j));
      a(top, j) = field_.mul(a(top, j), scale);
    }
    for (int i = 0; i < rows_; ++i) {
      const Element factor = field_.neg(a(i, column));
      if (i == top || factor == 0) continue;
      for (int j = column; j < columns_; ++j) a(i, j) = field_.add(a(i, j), field_.mul(factor, a(top, j)));
    }
    pivots.push_back(column);
    ++top;
  }
  return pivots;
}

std::optional<Matrix> Matrix::inverse() const {
  if (!square()) return std::nullopt;
  Matrix both(field_, rows_, 2 * rows_);
  for (int i = 0; i < rows_; ++i) {
    for (int j = 0; j < rows_; ++j) both(i, j) = (*this)(i, j);
    both(i, rows_ + i) = 1;
  }
  if (both.reduce().back() >= rows_) return std::nullopt;
  Matrix result(field_, rows_, rows_);
  for (int i = 0; i < rows_; ++i) {
    for (int j = 0; j < rows_; ++j) result(i, j) = both(i, rows_ + j);
  }
  return result;
}

int Matrix::rank() const { return static_cast<int>(Matrix(*this).reduce().size()); }

std::vector<Row> Matrix::kernel() const {
  Matrix reduced = *this;
  const auto pivots = reduced.reduce();
  std::vector<Row> basis;
  for (int column = 0; column < columns_; ++column) {
    if (std::binary_search(pivots.begin(), pivots.end(), column)) continue;
    Row& x = basis.emplace_back(columns_, 0);
    x[column] = 1;
    for (int i = 0; i < std::ssize(pivots); ++i) x[pivots[i]] = field_.neg(reduced(i, column));
  }
  return basis;
}

Row Matrix::operator*(const Row& x) const {
  if (std::ssize(x) != columns_) throw InputError("the vector's length is not the matrix's width");
  Row y(rows_, 0);
  for (int i = 0; i < rows_; ++i) {
    for (int j = 0; j < columns_; ++j) y[i] = field_.add(y[i], field_.mul((*this)(i, j), x[j]));
  }
  return y;
}

Matrix Matrix::operator*(const Matrix& other) const {
  if (columns_ != other.rows_ || field_ != other.field_) {
    throw InputError("the matrices do not multiply: their sizes or fields differ");
  }
  Matrix result(field_, rows_, other.columns_);
  for (int i = 0; i < rows_; ++i) {
    for (int k = 0; k < columns_; ++k) {
      const Element factor = (*this)(i, k);
      for (int j = 0; factor != 0 && j < other.columns_; ++j) {
        result(i, j) = field_.add(result(i, j), field_.mul(factor, other(k, j)));
      }
    }
  }
  return result;
}

int weight(const Row& row) {
  return static_cast<int>(std::ssize(row) - std::count(row.begin(), row.end(), 0U));
}

}  // namespace mdsforge
