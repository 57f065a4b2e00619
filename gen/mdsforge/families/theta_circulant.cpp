#include "mdsforge/families/theta_circulant.hpp"

#include <fmt/format.h>

#include <numeric>

#include "mdsforge/base/error.hpp"

namespace mdsforge {
namespace {

bool has_rows(const Matrix& matrix, const SkewRing& ring, std::int64_t g) {
  for (int i = 1; i < matrix.rows(); ++i) {
    if (ring.shifted(matrix.row(i - 1), g) != matrix.row(i)) return false;
  }
  return true;
}

// The values that lambda can have if each row is the one before it, twisted and moved by `shift` places.
Row possible_lambdas(const Matrix& matrix, int shift, int theta) {
  const Field& field = matrix.field();
  const int m = matrix.rows();
  Row lambdas{1};
  for (int i = 0; i + 1 < m; ++i) {
    for (int j = m - shift; j < m; ++j) {
      const Element moved = matrix(i + 1, (j + shift) % m);
      if (matrix(i, j) == 0 || moved == 0) continue;
      // A word that wraps gains lambda^(k+1), and one that does not lambda^k, where g = shift + k m.
      for (int stays = 0; stays < m - shift; ++stays) {
        if (matrix(i, stays) == 0 || matrix(i + 1, stays + shift) == 0) continue;
        const Element before =
            field.frobenius(field.div(matrix(i, j), matrix(i, stays)), std::int64_t{theta} * shift);
        lambdas.push_back(field.div(field.div(moved, matrix(i + 1, stays + shift)), before));
        return lambdas;
      }
      if (lambdas.size() == 1) {
        lambdas.push_back(field.div(moved, field.frobenius(matrix(i, j), std::int64_t{theta} * shift)));
      }
    }
  }
  return lambdas;
}

}  // namespace

void check_shift(const SkewRing& ring, std::int64_t g) {
  if (g < 1) throw InputError("g must be at least 1");
  const int r = ring.field().order(ring.lambda());
  if ((g - 1) % r != 0) {
    throw InputError(
        fmt::format("g = {} must be 1 modulo {}, the order of lambda = {}", g, r, ring.lambda()));
  }
}

std::vector<std::int64_t> invertible_shifts(const SkewRing& ring) {
  std::vector<std::int64_t> shifts;
  for (std::int64_t g = 1; g <= ring.period(); g += ring.field().order(ring.lambda())) {
    if (std::gcd(g, ring.order()) == 1) shifts.push_back(g);
  }
  return shifts;
}

ThetaCirculant::ThetaCirculant(SkewRing ring, Row first_row, std::int64_t g)
    : ring_(std::move(ring)), first_row_(std::move(first_row)), g_(g) {
  check_shift(ring_, g);
  first_row_ = ring_.shifted(first_row_, 0);  // Checks its length and entries.
}

Matrix ThetaCirculant::matrix() const {
  std::vector<Row> rows{first_row_};
  while (std::ssize(rows) < ring_.order()) rows.push_back(ring_.shifted(rows.back(), g_ % ring_.period()));
  return {ring_.field(), rows};
}

std::string ThetaCirculant::kind() const {
  if (ring_.theta() != 0) return "consta-theta_g-circulant";
  if (ring_.lambda() != 1) return "consta-g-circulant";
  if ((g_ - 1) % ring_.order() == 0) return "circulant";
  return (g_ + 1) % ring_.order() == 0 ? "left-circulant" : "g-circulant";
}

std::optional<ThetaCirculant> ThetaCirculant::inverse() const {
  const auto unit = ring_.inverse(first_row_);
  if (!unit) return std::nullopt;
  for (const std::int64_t back : invertible_shifts(ring_)) {
    if ((back * (g_ % ring_.period()) - 1) % ring_.period() != 0) continue;
    ThetaCirculant candidate(ring_, ring_.substituted(*unit, back), back);
    const bool automorphism = (g_ - 1) % ring_.theta_order() == 0;
    if (automorphism || candidate.matrix() == matrix().inverse()) return candidate;
  }
  return std::nullopt;
}

ThetaCirculant ThetaCirculant::hadamard_power(int s) const {
  const Field& field = ring_.field();
  Row raised = first_row_;
  for (Element& a : raised) a = field.frobenius(a, s);
  return {SkewRing(field, ring_.order(), field.frobenius(ring_.lambda(), s), ring_.theta()), raised, g_};
}

std::optional<ThetaCirculant> product(const ThetaCirculant& a, const ThetaCirculant& b) {
  const SkewRing& ring = a.ring();
  if (ring != b.ring())
    throw InputError("members multiply only with the same field, order, lambda and theta");
  const std::int64_t g =
      (a.g() % ring.period() * (b.g() % ring.period()) + ring.period() - 1) % ring.period() + 1;
  ThetaCirculant result(ring, ring.multiply(ring.substituted(a.first_row(), b.g()), b.first_row()), g);
  // X -> X^g respects the ring only when it leaves theta as it is.
  if ((b.g() - 1) % ring.theta_order() == 0 || result.matrix() == a.matrix() * b.matrix()) return result;
  return std::nullopt;
}

std::optional<ThetaCirculant> as_theta_circulant(const Matrix& matrix) {
  if (!matrix.square()) return std::nullopt;
  const Field& field = matrix.field();
  const int m = matrix.rows();
  for (int theta = 0; theta < field.degree(); ++theta) {
    if (m % (field.degree() / std::gcd(field.degree(), theta)) != 0) continue;
    for (int shift = 1; shift <= m; ++shift) {
      for (const Element lambda : possible_lambdas(matrix, shift, theta)) {
        if (field.frobenius(lambda, theta) != lambda) continue;
        const SkewRing ring(field, m, lambda, theta);
        for (std::int64_t g = 1; g <= ring.period(); g += field.order(lambda)) {
          if ((g - shift) % m == 0 && has_rows(matrix, ring, g))
            return ThetaCirculant(ring, matrix.row(0), g);
        }
      }
    }
  }
  return std::nullopt;
}

}  // namespace mdsforge
