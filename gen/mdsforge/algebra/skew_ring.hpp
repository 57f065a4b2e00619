#pragma once

#include <optional>

#include "mdsforge/algebra/field.hpp"

namespace mdsforge {

/// F_q[X; theta] / (X^m - lambda), where X a = theta(a) X and theta(a) = a^(p^t).
/// With t = 0 it is the commutative F_q[x] / (x^m - lambda). An element is its m coefficients, X^0 first.
class SkewRing {
 public:
  /// Throws InputError unless lambda is nonzero and fixed by theta, and the order of theta divides m.
  SkewRing(Field field, int order, Element lambda = 1, int theta = 0);

  [[nodiscard]] const Field& field() const { return field_; }
  [[nodiscard]] int order() const { return order_; }
  [[nodiscard]] Element lambda() const { return lambda_; }
  [[nodiscard]] int theta() const { return theta_; }
  [[nodiscard]] int theta_order() const;
  /// The order of X: m times the order of lambda.
  [[nodiscard]] std::int64_t period() const { return std::int64_t{order_} * field_.order(lambda_); }

  /// c X^k, reduced.
  [[nodiscard]] Row monomial(Element c, std::int64_t k) const;
  /// X^k h.
  [[nodiscard]] Row shifted(const Row& h, std::int64_t k) const;
  /// h(X^g).
  [[nodiscard]] Row substituted(const Row& h, std::int64_t g) const;
  [[nodiscard]] Row multiply(const Row& a, const Row& b) const;
  /// By the extended Euclidean algorithm; nothing when h is no unit.
  [[nodiscard]] std::optional<Row> inverse(const Row& h) const;
  [[nodiscard]] bool is_unit(const Row& h) const { return inverse(h).has_value(); }

  bool operator==(const SkewRing&) const = default;

 private:
  void add_term(Row& sum, Element c, std::int64_t k) const;
  void check_element(const Row& h) const;

  Field field_;
  int order_;
  Element lambda_;
  int theta_;
};

}  // namespace mdsforge
