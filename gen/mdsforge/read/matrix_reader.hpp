#pragma once

#include <optional>
#include <string>
#include <vector>

#include "mdsforge/families/layer.hpp"
#include "mdsforge/read/notation.hpp"

namespace mdsforge {

/// A binary matrix as one integer for each row.
struct PackedRows {
  bool highest_first = false;  ///< Column 0 is the highest bit, and not the lowest.
  int columns = 0;             ///< 0 is as many as there are rows.
};

struct ReadParams {
  std::optional<Field> field{};  ///< Without one the text must state one, or the matrix be binary.
  Notation notation{};           ///< Settles what the text leaves open.
  std::string pick{};            ///< The name or the line of the matrix, in a text that has several.
  std::optional<PackedRows> packed_rows{};
  /// With this, a polynomial in x is the first row of a circulant of that order; with 0, of its modulus's.
  std::optional<int> polynomial_order{};
  std::optional<AnyField> any_field{};  ///< In the place of `field`; it may be large, or a ring.
};

/// A matrix as it was read: over a field, or binary.
struct MatrixReading {
  std::optional<Matrix> matrix{};
  BitMatrix bits{};                  ///< When there is no field.
  std::optional<Shape> shape{};      ///< When it was given by one.
  std::vector<std::string> notes{};  ///< What was inferred, for showing to the user.
  /// In the places of `matrix` and `shape` over a large field or a ring.
  std::optional<AnyMatrix> any_matrix{};
  std::optional<AnyShape> any_shape{};
  bool flat = false;  ///< It was written as one list or column, which may have been meant as a first row.

  /// With whichever members suit the matrix's field.
  static MatrixReading of(const AnyMatrix& matrix, const std::optional<AnyShape>& shape);

  /// Each is nothing for a binary matrix.
  [[nodiscard]] std::optional<AnyField> field() const;
  [[nodiscard]] std::optional<AnyMatrix> whole_matrix() const {
    return matrix ? widened(*matrix) : any_matrix;
  }
  /// Gives use(matrix, shape), with whichever pair is set.
  template <class Use>
  auto visit(Use use) const {
    return matrix ? use(*matrix, shape) : use(any_matrix.value(), any_shape);
  }

  [[nodiscard]] MatrixReading transposed() const;
  /// `word_bits` is for a binary matrix. Throws InputError in odd characteristic or past kMaxBinarySide.
  [[nodiscard]] Layer layer(int word_bits = 1) const;
};

/// Reads the one matrix in a text pasted from a paper, a program or a spreadsheet.
/// Throws InputError, with file, line and column, rather than guess.
MatrixReading read_matrix(const SourceText& source, const ReadParams& params = {});

}  // namespace mdsforge
