#pragma once

#include "mdsforge/algebra/properties.hpp"
#include "mdsforge/families/shapes.hpp"

namespace mdsforge {

/// Which of a layer and its inverse are built.
enum class Direction { forward, inverse, both };

/// Which changes of basis within words are allowed. All of them keep a block matrix MDS.
enum class BasisFreedom {
  none,
  conjugate,  ///< A basis for each word, the same going in and coming out, which keeps an involution.
  free,       ///< A basis for each input word and another for each output word.
};

/// Says how a layer that lies over no field was found.
struct Origin {
  std::string family;                         ///< "symmetric", "program", or "binary" for one that was given.
  std::string name;                           ///< The name that a search lists it under.
  std::vector<std::string> recipe{};          ///< How its network was built, as the lines of equations.
  std::vector<std::string> inverse_recipe{};  ///< Equations of the inverse, where they are known.
};

/// Builds a binary block matrix from a matrix M over a field, as `copies` of left * M * right side by side.
struct Construction {
  Matrix matrix;
  std::optional<Shape> shape;
  BitMatrix left;   ///< Block-diagonal: maps each output word from the field's basis to its own.
  BitMatrix right;  ///< Block-diagonal: maps each input word from its own basis to the field's.
  int copies = 1;   ///< The subfield construction; copy c uses bits [n*c +: n] of every word.
  /// This is set if M is just a binary layer, as a matrix over GF(2). The bits of its copies then alternate.
  std::optional<Origin> origin{};

  [[nodiscard]] BitMatrix bits_of_copy() const { return left * to_bits(matrix) * right; }
  [[nodiscard]] BitMatrix bits() const;
};

/// A linear layer on words. It always has its binary matrix, and may also have a matrix over a field.
struct Layer {
  BitMatrix bits;
  int word_bits = 1;
  std::optional<AnyMatrix> matrix{};
  std::optional<Construction> construction{};
  std::string equations{};  ///< The equations by which it was given, if it was.
  std::string name{};       ///< Its name in the catalogue or in the text that gave it, if it has one.

  /// Throws InputError in odd characteristic.
  static Layer over_field(const Matrix& matrix) {
    return {to_bits(matrix), matrix.field().degree(), widened(matrix)};
  }
  /// This one also throws when the layer has more than kMaxBinarySide bits a side.
  static Layer over_field(const AnyMatrix& matrix);
  /// Throws InputError unless the matrix can be cut into words of that size.
  static Layer in_words(const BitMatrix& bits, int word_bits);
  static Layer built_by(const Construction& construction);

  [[nodiscard]] int order() const { return bits.rows() / word_bits; }
  [[nodiscard]] int width() const { return bits.rows(); }
  [[nodiscard]] std::optional<AnyField> field() const {
    return matrix ? std::optional(matrix->field()) : std::nullopt;
  }
  /// Gives the field of its matrix, if it has one with at most Field::kMaxSize elements.
  [[nodiscard]] std::optional<Field> small_field() const {
    return matrix ? matrix->field().small() : std::nullopt;
  }
  /// Gives its construction from a matrix over a small field, if it has one.
  [[nodiscard]] std::optional<Construction> from_field() const;
  [[nodiscard]] std::optional<Layer> inverse() const;
  [[nodiscard]] Properties properties(const Budget& budget) const;

  /// Computes the layer's output, by field arithmetic if there is a field. Circuits are checked against this.
  [[nodiscard]] BitVector apply(const BitVector& x) const;
};

/// Gives the position of one bit of one copy, when `copies` of a layer on n-bit words stand side by side.
inline int subfield_position(int bit, int copy, int n, int copies) {
  return (bit / n * copies + copy) * n + bit % n;
}

/// Joins `copies` of a matrix on n-bit words into one matrix on words of n * copies bits.
BitMatrix side_by_side(const BitMatrix& matrix, int n, int copies);

/// Applies a map on one word to each word of a state of `width` bits.
BitMatrix on_each_word(const BitMatrix& map, int width);

/// Gives the matrix whose columns are these elements. It maps coordinates in their basis to the field's own.
/// Throws InputError unless they are a basis.
BitMatrix basis_matrix(const Field& field, const Row& basis);

/// Lists each normal basis (b, b^2, b^4, ...) once. In such a basis, theta only permutes the bits.
std::vector<Row> normal_bases(const Field& field);

/// Expresses every input and output word of a matrix in one basis.
Construction in_common_basis(const Matrix& matrix, const BitMatrix& basis);

}  // namespace mdsforge
