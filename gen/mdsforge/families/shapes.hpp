#pragma once

#include <string>

#include "mdsforge/families/theta_circulant.hpp"

namespace mdsforge {

/// The last two are families of networks. Their layers lie over no field, and have no Shape.
enum class Family { circulant, hadamard, toeplitz, cauchy, recursive, symmetric, program };

inline bool is_of_networks(Family family) { return family > Family::recursive; }

std::string to_string(Family family);

/// A matrix by its family and parameters.
struct Shape {
  Family family = Family::circulant;
  /// circulant, hadamard: the first row. toeplitz: the first row, then the first column without its top.
  /// cauchy: the points x_i, then y_j. recursive: the last row of the companion matrix.
  Row h;
  std::int64_t g = 1;
  Element lambda = 1;
  int theta = 0;

  /// Throws InputError when the parameters break the family's conditions.
  [[nodiscard]] Matrix matrix(const Field& field) const;
  /// The member of a circulant shape.
  [[nodiscard]] ThetaCirculant member(const Field& field) const;
  /// As the command line takes it: "circ(2,4,6,12; theta=1)".
  [[nodiscard]] std::string shorthand() const;

  auto operator<=>(const Shape&) const = default;
};

Shape shape_of(const ThetaCirculant& member);

/// Every shape that a matrix has, in the order of Family.
std::vector<Shape> find_shapes(const Matrix& matrix);

}  // namespace mdsforge
