#include "mdsforge/families/counting.hpp"

#include <NTL/lzz_pEXFactoring.h>
#include <fmt/format.h>

#include <numeric>

#include "mdsforge/algebra/skew_ring.hpp"
#include "mdsforge/base/error.hpp"

namespace mdsforge {
namespace {

NTL::zz_pX digits_to_ntl(std::uint64_t digits, std::uint32_t p) {
  NTL::zz_pX polynomial;
  for (int k = 0; digits != 0; digits /= p, ++k) NTL::SetCoeff(polynomial, k, static_cast<int>(digits % p));
  return polynomial;
}

std::vector<FamilyCount::Factor> explicit_factors(const Field& field, int order, Element lambda) {
  const std::uint32_t p = field.characteristic();
  const NTL::zz_pPush prime_field(p);
  const NTL::zz_pEPush extension(digits_to_ntl(field.polynomial(), p));
  NTL::zz_pEX binomial;
  NTL::SetCoeff(binomial, order);
  NTL::SetCoeff(binomial, 0, NTL::conv<NTL::zz_pE>(digits_to_ntl(field.neg(lambda), p)));

  std::vector<FamilyCount::Factor> factors;
  for (const auto& [polynomial, multiplicity] : NTL::CanZass(binomial)) {
    Row coefficients;
    for (const auto& coefficient : polynomial.rep) {
      Element value = 0;
      for (int k = field.degree(); k-- > 0;)
        value = value * p + NTL::rep(NTL::coeff(NTL::rep(coefficient), k));
      coefficients.push_back(value);
    }
    factors.push_back({static_cast<int>(NTL::deg(polynomial)), static_cast<int>(multiplicity), coefficients});
  }
  return factors;
}

// With m = m' p^e, the roots of x^m' - lambda' are z^(1 + r k) for a root of unity z of order m' r, and each
// orbit of the exponents under multiplication by q is one factor.
std::vector<FamilyCount::Factor> factor_degrees(const Field& field, int order, Element lambda) {
  const auto p = static_cast<int>(field.characteristic());
  int multiplicity = 1;
  for (; order % p == 0; order /= p) multiplicity *= p;
  const std::uint64_t r = field.order(lambda);
  std::vector<bool> seen(order, false);
  std::vector<FamilyCount::Factor> factors;
  for (int first = 0; first < order; ++first) {
    int degree = 0;
    for (std::uint64_t k = first; !seen[k]; k = ((1 + r * k) * field.size() - 1) / r % order, ++degree)
      seen[k] = true;
    if (degree > 0) factors.push_back({degree, multiplicity, {}});
  }
  return factors;
}

}  // namespace

FamilyCount count_family(const Field& field, int order, Element lambda) {
  if (order > kMaxCountedOrder)
    throw InputError(fmt::format("order {} is past the limit of {}", order, kMaxCountedOrder));
  const SkewRing ring(field, order, lambda);
  FamilyCount count;
  count.factors = order <= kMaxFactoredOrder ? explicit_factors(field, order, lambda)
                                             : factor_degrees(field, order, lambda);
  std::sort(count.factors.begin(), count.factors.end(), [](const auto& a, const auto& b) {
    return std::tie(a.degree, a.coefficients) < std::tie(b.degree, b.coefficients);
  });

  const BigCount q = field.size();
  count.units = 1;
  for (const auto& factor : count.factors) {
    count.units *= pow(q, (factor.multiplicity - 1) * factor.degree) * (pow(q, factor.degree) - 1);
  }
  const int r = field.order(ring.lambda());
  for (int g = 1; g <= order; g += r) count.shifts += std::gcd(g, order) == 1 ? 1 : 0;
  count.invertible = count.units * count.shifts;
  count.upper_bound = pow(q, order) * ((order - 1) / r + 1);
  return count;
}

}  // namespace mdsforge
