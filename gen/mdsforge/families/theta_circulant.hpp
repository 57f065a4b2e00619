#pragma once

#include <string>

#include "mdsforge/algebra/matrix.hpp"
#include "mdsforge/algebra/skew_ring.hpp"

namespace mdsforge {

/// A consta-theta_g-circulant matrix: row i holds the coefficients of X^(ig) h(X) in the ring.
class ThetaCirculant {
 public:
  /// Throws InputError unless g >= 1 and g = 1 modulo the order of lambda.
  ThetaCirculant(SkewRing ring, Row first_row, std::int64_t g = 1);

  [[nodiscard]] const SkewRing& ring() const { return ring_; }
  [[nodiscard]] const Row& first_row() const { return first_row_; }
  [[nodiscard]] std::int64_t g() const { return g_; }

  [[nodiscard]] Matrix matrix() const;
  /// "circulant", "left-circulant", "g-circulant", "consta-g-circulant" or "consta-theta_g-circulant".
  [[nodiscard]] std::string kind() const;

  /// The inverse as a member; nothing when the matrix is singular or its inverse is outside the family.
  [[nodiscard]] std::optional<ThetaCirculant> inverse() const;
  /// Every entry, and lambda, raised to the power p^s.
  [[nodiscard]] ThetaCirculant hadamard_power(int s) const;

 private:
  SkewRing ring_;
  Row first_row_;
  std::int64_t g_;
};

/// The product of two members of one ring, with shift g1 g2; nothing when theta takes it out of the family.
std::optional<ThetaCirculant> product(const ThetaCirculant& a, const ThetaCirculant& b);

/// The parameters of a matrix that is a member, the plainest when there are several.
std::optional<ThetaCirculant> as_theta_circulant(const Matrix& matrix);

/// Throws InputError unless g is allowed in this ring.
void check_shift(const SkewRing& ring, std::int64_t g);

/// The allowed g in 1 .. m*r that are prime to m; no other gives an invertible matrix.
std::vector<std::int64_t> invertible_shifts(const SkewRing& ring);

}  // namespace mdsforge
