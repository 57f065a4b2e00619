#include "mdsforge/algebra/bit_matrix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <map>

#include "mdsforge/base/error.hpp"
#include "mdsforge/base/integer_format.hpp"

namespace mdsforge {

std::vector<int> ones(const BitVector& bits) {
  std::vector<int> positions;
  for (auto k = bits.find_first(); k != BitVector::npos; k = bits.find_next(k)) {
    positions.push_back(static_cast<int>(k));
  }
  return positions;
}

BitMatrix BitMatrix::identity(int size) {
  BitMatrix result(size, size);
  for (int i = 0; i < size; ++i) result[i].set(i);
  return result;
}

BitMatrix BitMatrix::from_strings(const std::vector<std::string>& rows) {
  if (rows.empty() || rows[0].empty()) throw InputError("a binary matrix needs at least one entry");
  BitMatrix result(static_cast<int>(rows.size()), static_cast<int>(rows[0].size()));
  for (int i = 0; i < result.rows(); ++i) {
    if (rows[i].size() != rows[0].size() || rows[i].find_first_not_of("01") != std::string::npos) {
      throw InputError(
          fmt::format("binary row {} is not a string of {} zeros and ones", i + 1, rows[0].size()));
    }
    result[i] = BitVector(std::string(rows[i].rbegin(), rows[i].rend()));
  }
  return result;
}

BitMatrix BitMatrix::block_diagonal(const std::vector<BitMatrix>& blocks) {
  int rows = 0;
  int columns = 0;
  for (const auto& block : blocks) {
    rows += block.rows();
    columns += block.columns();
  }
  BitMatrix result(rows, columns);
  for (auto block = blocks.rbegin(); block != blocks.rend(); ++block)
    result.set_block(rows -= block->rows(), columns -= block->columns(), *block);
  return result;
}

std::vector<std::string> BitMatrix::to_strings() const {
  std::vector<std::string> text(rows_.size());
  for (int i = 0; i < rows(); ++i) {
    boost::to_string(rows_[i], text[i]);
    std::reverse(text[i].begin(), text[i].end());
  }
  return text;
}

BitMatrix BitMatrix::block(int top, int left, int rows, int columns) const {
  BitMatrix result(rows, columns);
  for (int i = 0; i < rows; ++i) {
    for (int j = 0; j < columns; ++j) result[i][j] = rows_[top + i][left + j];
  }
  return result;
}

void BitMatrix::set_block(int top, int left, const BitMatrix& block) {
  for (int i = 0; i < block.rows(); ++i) {
    for (int j = 0; j < block.columns(); ++j) rows_[top + i][left + j] = block[i][j];
  }
}

BitMatrix BitMatrix::submatrix(const std::vector<int>& rows, const std::vector<int>& columns) const {
  BitMatrix result(static_cast<int>(rows.size()), static_cast<int>(columns.size()));
  for (int i = 0; i < result.rows(); ++i) {
    for (int j = 0; j < result.columns(); ++j) result[i][j] = rows_[rows[i]][columns[j]];
  }
  return result;
}

BitMatrix BitMatrix::transposed() const {
  BitMatrix result(columns_, rows());
  for (int i = 0; i < rows(); ++i) {
    for (const int j : ones(rows_[i])) result[j].set(i);
  }
  return result;
}

std::optional<BitMatrix> BitMatrix::inverse() const {
  if (!square()) return std::nullopt;
  BitMatrix a = *this;
  BitMatrix result = identity(columns_);
  for (int j = 0; j < columns_; ++j) {
    int pivot = j;
    while (pivot < columns_ && !a[pivot][j]) ++pivot;
    if (pivot == columns_) return std::nullopt;
    a[j].swap(a[pivot]);
    result[j].swap(result[pivot]);
    for (int i = 0; i < columns_; ++i) {
      if (i == j || !a[i][j]) continue;
      a[i] ^= a[j];
      result[i] ^= result[j];
    }
  }
  return result;
}

std::size_t BitMatrix::count_ones() const {
  std::size_t total = 0;
  for (const auto& row : rows_) total += row.count();
  return total;
}

int BitMatrix::direct_xors() const {
  int total = 0;
  for (const auto& row : rows_) total += std::max(static_cast<int>(row.count()) - 1, 0);
  return total;
}

BitVector BitMatrix::operator*(const BitVector& x) const {
  if (static_cast<int>(x.size()) != columns_)
    throw InputError("the vector's length is not the matrix's width");
  BitVector y(rows_.size());
  BitVector both;
  for (int i = 0; i < rows(); ++i) {
    both = rows_[i];
    y[i] = (both &= x).count() % 2 == 1;
  }
  return y;
}

BitMatrix BitMatrix::operator*(const BitMatrix& other) const {
  if (columns_ != other.rows()) throw InputError("the matrices do not multiply: their sizes differ");
  BitMatrix result(rows(), other.columns_);
  for (int i = 0; i < rows(); ++i) {
    for (const int k : ones(rows_[i])) result[i] ^= other[k];
  }
  return result;
}

BitMatrix BitMatrix::operator+(const BitMatrix& other) const {
  BitMatrix sum = *this;
  for (int i = 0; i < rows(); ++i) sum[i] ^= other[i];
  return sum;
}

namespace {

template <class F>
void require_binary(const F& field) {
  if (field.characteristic() == 2) return;
  throw InputError(fmt::format("{} has characteristic {}: XOR networks and hardware need a field GF(2^n){}",
                               field.name(), field.characteristic(),
                               field.degree() > 1 ? ", and a program of additions needs a prime field" : ""));
}

}  // namespace

template <class F>
BitMatrix to_bits(const BasicMatrix<F>& matrix) {
  require_binary(matrix.field());
  const int n = matrix.field().degree();
  BitMatrix result(matrix.rows() * n, matrix.columns() * n);
  for (int i = 0; i < matrix.rows(); ++i) {
    for (int j = 0; j < matrix.columns() * n; ++j) {
      const ElementOf<F> image = matrix.field().mul(matrix(i, j / n), ElementOf<F>(1) << j % n);
      for (int b = 0; b < n; ++b) result[i * n + b][j] = has_bit(image, b);
    }
  }
  return result;
}

template BitMatrix to_bits(const Matrix&);
template BitMatrix to_bits(const AnyMatrix&);

BitMatrix multiplier_bits(const Field& field, Element c, std::int64_t t) {
  require_binary(field);
  const int n = field.degree();
  BitMatrix result(n, n);
  for (int j = 0; j < n; ++j) {
    const Element image = field.mul(c, field.frobenius(1U << j, t));
    for (int i = 0; i < n; ++i) result[i][j] = has_bit(image, i);
  }
  return result;
}

template <class F>
std::int64_t direct_xors_of(const BasicMatrix<F>& matrix, Meter* meter) {
  require_binary(matrix.field());
  const int n = matrix.field().degree();
  // Entries repeat in most matrices that have a shape.
  std::map<ElementOf<F>, int> ones_of_block;
  std::int64_t total = 0;
  for (const RowOf<F>& row : matrix.to_rows()) {
    if (weight(row) > 0) total -= n;
    for (const ElementOf<F>& entry : row) {
      const auto [block, fresh] = ones_of_block.try_emplace(entry, 0);
      if (fresh) spend(meter, n * work_of_product(matrix.field()));
      for (int k = 0; fresh && k < n; ++k) {
        const ElementOf<F> image = matrix.field().mul(entry, ElementOf<F>(1) << k);
        block->second += static_cast<int>(mpz_popcount(Integer(image).get_mpz_t()));
      }
      total += block->second;
    }
  }
  return total;
}

template std::int64_t direct_xors_of(const Matrix&, Meter*);
template std::int64_t direct_xors_of(const AnyMatrix&, Meter*);

AnyMatrix from_bits(const AnyField& field, const BitMatrix& bits) {
  const int n = field.degree();
  const BitMatrix columns = bits.transposed();
  std::vector<AnyRow> images;
  for (int j = 0; j < bits.columns(); j += n) images.push_back(unpack_words(columns[j], n));
  return AnyMatrix(field, images).transposed();
}

Matrix over_gf2(const BitMatrix& bits) {
  Matrix result(Field::prime(2), bits.rows(), bits.columns());
  for (int i = 0; i < bits.rows(); ++i) {
    for (const int j : ones(bits[i])) result(i, j) = 1;
  }
  return result;
}

AnyRow unpack_words(const BitVector& bits, int word_bits) {
  AnyRow words(bits.size() / word_bits);
  for (const int k : ones(bits)) mpz_setbit(words[k / word_bits].get_mpz_t(), k % word_bits);
  return words;
}

AnyRow images_of_bits(const BitMatrix& map) {
  AnyRow images;
  for (const BitVector& column : map.transposed()) images.push_back(unpack_words(column, map.rows())[0]);
  return images;
}

}  // namespace mdsforge
