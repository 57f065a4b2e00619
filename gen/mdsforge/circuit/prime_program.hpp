#pragma once

#include <string>
#include <tuple>

#include "mdsforge/algebra/matrix.hpp"

namespace mdsforge {

/// Whether this is GF(p) for an odd prime. Its layers become programs, and not networks of gates.
inline bool is_odd_prime_field(const AnyField& field) {
  return field.characteristic() != 2 && field.degree() == 1;
}

/// The integer of least magnitude in the class of a residue modulo a prime.
inline Integer nearest_zero(const Integer& residue, const Integer& prime) {
  return 2 * residue > prime ? Integer(residue - prime) : residue;
}
/// The other way: from any integer to its residue, which is not negative.
inline Integer residue_of(const Integer& n, const Integer& prime) { return (n % prime + prime) % prime; }
/// The greatest magnitude among the entries of a matrix over a prime field, each taken nearest to zero.
Integer largest_entry(const AnyMatrix& matrix);

/// What a program over a prime field costs. A subtraction or a negation counts as an addition.
struct OperationCount {
  /// A product by a constant, with its reduction, takes about as long as so many additions in the field.
  static constexpr int kPriceOfProduct = 3;

  int additions = 0;
  int doublings = 0;
  int products = 0;

  [[nodiscard]] int price(int of_product = kPriceOfProduct) const {
    return additions + doublings + of_product * products;
  }
  /// Of two programs with one price, that with fewer products, and then with fewer additions, is the better.
  [[nodiscard]] auto rank(int of_product = kPriceOfProduct) const {
    return std::tuple(price(of_product), products, additions);
  }
  /// A phrase such as "8 additions, 2 doublings and 0 products".
  [[nodiscard]] std::string text() const;
};

/// A straight-line program for a linear map over a prime field. Its values are numbered, with the inputs
/// first and then one for each step.
struct PrimeProgram {
  static constexpr int kZero = -1;
  /// No matrix has more rows or columns. The code for a dense one already has 8,000 steps.
  static constexpr int kMaxOrder = 64;

  struct Step {
    enum class Kind { sum, difference, product };
    Kind kind;
    int left;  ///< A difference from kZero is a negation, and the sum of a value and itself is a doubling.
    int right = kZero;
    Integer factor{};  ///< Of a product, which has no right operand. It may be negative.
  };

  int inputs = 0;
  std::vector<Step> steps{};
  std::vector<int> outputs{};

  [[nodiscard]] OperationCount count() const;
  /// The matrix that it computes, by plain arithmetic. This is the exact check of any program.
  [[nodiscard]] AnyMatrix matrix(const AnyField& field) const;
  /// Gives "x2" for an input, "t0" for the first step, and "0" for kZero.
  [[nodiscard]] std::string name_of(int value) const;
  /// Lines such as "t0 = x0 + x1", "t1 = 2 * t0" and "y0 = t1".
  [[nodiscard]] std::string text() const;
};

}  // namespace mdsforge
