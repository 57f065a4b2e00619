#pragma once

#include <boost/dynamic_bitset.hpp>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "mdsforge/algebra/matrix.hpp"

namespace mdsforge {

using BitVector = boost::dynamic_bitset<std::uint64_t>;

/// Gives the positions of the set bits in ascending order.
std::vector<int> ones(const BitVector& bits);

/// A matrix over GF(2): output i is the XOR of the inputs that row i selects.
class BitMatrix {
 public:
  BitMatrix() = default;
  BitMatrix(int rows, int columns) : columns_(columns), rows_(rows, BitVector(columns)) {}

  static BitMatrix identity(int size);
  /// Reads rows of '0' and '1', with input 0 first. Throws InputError on anything else.
  static BitMatrix from_strings(const std::vector<std::string>& rows);
  static BitMatrix block_diagonal(const std::vector<BitMatrix>& blocks);

  [[nodiscard]] int rows() const { return static_cast<int>(rows_.size()); }
  [[nodiscard]] int columns() const { return columns_; }
  [[nodiscard]] bool square() const { return rows() == columns_; }
  BitVector& operator[](int i) { return rows_[i]; }
  const BitVector& operator[](int i) const { return rows_[i]; }
  [[nodiscard]] auto begin() const { return rows_.begin(); }
  [[nodiscard]] auto end() const { return rows_.end(); }
  [[nodiscard]] std::vector<std::string> to_strings() const;

  [[nodiscard]] BitMatrix block(int top, int left, int rows, int columns) const;
  void set_block(int top, int left, const BitMatrix& block);
  [[nodiscard]] BitMatrix submatrix(const std::vector<int>& rows, const std::vector<int>& columns) const;
  [[nodiscard]] BitMatrix transposed() const;
  [[nodiscard]] std::optional<BitMatrix> inverse() const;
  [[nodiscard]] std::size_t count_ones() const;
  /// Counts the direct XORs, which are the two-input gates needed to sum each output on its own.
  [[nodiscard]] int direct_xors() const;

  BitVector operator*(const BitVector& x) const;
  BitMatrix operator*(const BitMatrix& other) const;
  BitMatrix operator+(const BitMatrix& other) const;
  bool operator==(const BitMatrix& other) const = default;

 private:
  int columns_ = 0;
  std::vector<BitVector> rows_;
};

/// Gives the map x -> c * x^(2^t) on one word of a binary field.
BitMatrix multiplier_bits(const Field& field, Element c, std::int64_t t = 0);

/// Gives the binary matrix of a matrix over GF(2^n), in which word i is bits [n*i +: n]. Throws InputError in
/// odd characteristic.
template <class F = Field>
BitMatrix to_bits(const BasicMatrix<F>& matrix);
/// Gives to_bits(matrix).direct_xors() without building the bits. The matrix must lie over a field. Throws
/// Unfinished if the meter runs out.
template <class F>
std::int64_t direct_xors_of(const BasicMatrix<F>& matrix, Meter* meter = nullptr);
/// Undoes to_bits(). It reads only the first column of each block, and does not check the others.
AnyMatrix from_bits(const AnyField& field, const BitMatrix& bits);

/// Gives the image of each input bit as a number, which is its column with row 0 lowest.
AnyRow images_of_bits(const BitMatrix& map);

/// Gives the same entries as a Matrix over GF(2).
Matrix over_gf2(const BitMatrix& bits);

/// Puts the words side by side, with word 0 in the lowest bits.
template <class Word = Element>
BitVector pack_words(const std::vector<Word>& words, int word_bits) {
  BitVector bits(words.size() * word_bits);
  for (int k = 0; k < std::ssize(bits); ++k) bits[k] = has_bit(words[k / word_bits], k % word_bits);
  return bits;
}
AnyRow unpack_words(const BitVector& bits, int word_bits);

}  // namespace mdsforge
