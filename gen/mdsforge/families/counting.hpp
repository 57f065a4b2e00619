#pragma once

#include <boost/multiprecision/cpp_int.hpp>

#include "mdsforge/algebra/field.hpp"

namespace mdsforge {

using BigCount =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

/// Printing q^m in decimal takes seconds at this order.
inline constexpr int kMaxCountedOrder = 100000;
/// Past this order only the degrees of the factors are given; the counts need no more.
inline constexpr int kMaxFactoredOrder = 256;

/// Closed-form counts for theta the identity.
struct FamilyCount {
  struct Factor {
    int degree;
    int multiplicity;
    Row coefficients;  ///< Monic, x^0 first; empty past kMaxFactoredOrder.
  };
  std::vector<Factor> factors;  ///< Of x^m - lambda.
  int shifts = 0;               ///< The g <= m with g = 1 mod r and gcd(g, m) = 1.
  BigCount units;               ///< Of F_q[x] / (x^m - lambda).
  BigCount invertible;          ///< Invertible members with g <= m.
  BigCount upper_bound;         ///< On all members with g <= m.
};

FamilyCount count_family(const Field& field, int order, Element lambda = 1);

}  // namespace mdsforge
