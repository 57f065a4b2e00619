#include "mdsforge/algebra/skew_ring.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "mdsforge/base/error.hpp"

namespace mdsforge {

SkewRing::SkewRing(Field field, int order, Element lambda, int theta)
    : field_(std::move(field)), order_(order), lambda_(lambda), theta_(theta) {
  if (order < 1) throw InputError("the order must be at least 1");
  if (lambda == 0) throw InputError("lambda must not be 0");
  if (lambda >= field_.size())
    throw InputError(fmt::format("lambda = {} is outside {}", lambda, field_.name()));
  if (theta < 0 || theta >= field_.degree()) {
    throw InputError(fmt::format("theta = {} is out of range: {} has theta 0 to {}", theta, field_.name(),
                                 field_.degree() - 1));
  }
  if (order % theta_order() != 0) {
    throw InputError(fmt::format("theta = {} has order {} on {}, which must divide the matrix order {}",
                                 theta, theta_order(), field_.name(), order));
  }
  if (field_.frobenius(lambda, theta) != lambda) {
    throw InputError(fmt::format("theta = {} must fix lambda = {}, but maps it to {}", theta, lambda,
                                 field_.frobenius(lambda, theta)));
  }
}

int SkewRing::theta_order() const { return field_.degree() / std::gcd(field_.degree(), theta_); }

void SkewRing::check_element(const Row& h) const {
  if (std::ssize(h) != order_)
    throw InputError(fmt::format("a first row needs {} entries, not {}", order_, h.size()));
  if (const Element top = *std::max_element(h.begin(), h.end()); top >= field_.size()) {
    throw InputError(fmt::format("{} is outside {}", top, field_.name()));
  }
}

void SkewRing::add_term(Row& sum, Element c, std::int64_t k) const {
  if (k < 0) k = k % period() + period();
  Element& slot = sum[k % order_];
  slot = field_.add(slot, k < order_ ? c : field_.mul(c, field_.pow(lambda_, k / order_)));
}

Row SkewRing::monomial(Element c, std::int64_t k) const {
  Row result(order_, 0);
  add_term(result, c, k);
  return result;
}

Row SkewRing::shifted(const Row& h, std::int64_t k) const {
  check_element(h);
  Row result(order_, 0);
  for (int j = 0; j < order_; ++j) add_term(result, field_.frobenius(h[j], theta_ * k), k + j);
  return result;
}

Row SkewRing::substituted(const Row& h, std::int64_t g) const {
  check_element(h);
  Row result(order_, 0);
  for (int j = 0; j < order_; ++j) add_term(result, h[j], g * j);
  return result;
}

Row SkewRing::multiply(const Row& a, const Row& b) const {
  check_element(a);
  check_element(b);
  Row result(order_, 0);
  for (int i = 0; i < order_; ++i) {
    for (int j = 0; j < order_; ++j) {
      add_term(result, field_.mul(a[i], field_.frobenius(b[j], std::int64_t{theta_} * i)), i + j);
    }
  }
  return result;
}

std::optional<Row> SkewRing::inverse(const Row& h) const {
  check_element(h);
  // Right division throughout; each remainder equals its cofactor times h in the ring.
  struct Remainder {
    Row polynomial;
    Row cofactor;
  };
  const auto trim = [](Row& polynomial) {
    while (!polynomial.empty() && polynomial.back() == 0) polynomial.pop_back();
  };
  Remainder large{monomial(field_.neg(lambda_), 0), Row(order_, 0)};
  large.polynomial.push_back(1);
  Remainder small{h, monomial(1, 0)};
  for (trim(small.polynomial); !small.polynomial.empty(); std::swap(large, small)) {
    for (; large.polynomial.size() >= small.polynomial.size(); trim(large.polynomial)) {
      const std::int64_t k = std::ssize(large.polynomial) - std::ssize(small.polynomial);
      const auto twisted = [&](Element a) { return field_.frobenius(a, theta_ * k); };
      const Element c = field_.neg(field_.div(large.polynomial.back(), twisted(small.polynomial.back())));
      for (int j = 0; j < std::ssize(small.polynomial); ++j) {
        large.polynomial[k + j] =
            field_.add(large.polynomial[k + j], field_.mul(c, twisted(small.polynomial[j])));
      }
      for (int j = 0; j < order_; ++j)
        add_term(large.cofactor, field_.mul(c, twisted(small.cofactor[j])), k + j);
    }
  }
  if (large.polynomial.size() != 1) return std::nullopt;
  for (Element& c : large.cofactor) c = field_.div(c, large.polynomial[0]);
  return large.cofactor;
}

}  // namespace mdsforge
