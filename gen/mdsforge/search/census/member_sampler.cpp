// Draws members without listing any: by completing a random prefix with the kernel or the solver; by
// conjugating in the ring, where a condition is too rare to meet; or by Cauchy's construction. Below MDS, a
// whole row with some zeros is drawn and tried.
#include "mdsforge/search/census/member_sampler.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "mdsforge/algebra/properties.hpp"
#include "mdsforge/base/cpu.hpp"

namespace mdsforge::census {
namespace {

// Scaling a row loses its entry 1, and only sometimes makes the others lighter.
constexpr double kChanceOfScaling = 0.3;

// Below MDS, the lightest matches mostly have as many zeros as they may.
constexpr double kChanceOfMostZeros = 0.7;

// Where the kernel can find Hadamard matrices, few are constructed, since those are seldom light.
constexpr double kChanceOfConstruction = 0.02;

// The size of a random pool of light elements: a power of two from 4 up, the small ones likelier.
std::size_t pool_size(const Row& ranked, Random& random) {
  const int most = static_cast<int>(std::bit_width(ranked.size()));
  return std::min(ranked.size(), std::size_t{4} << random.below(1 + random.below(most + 1)));
}

}  // namespace

int multiplier_weight(const Field& field, Element c) {
  int total = 0;
  for (int b = 0; b < field.degree(); ++b) total += count_ones(field.mul(c, 1U << b));
  return total;
}

Row elements_by_weight(const Field& field) {
  Row ranked(field.size() - 1);
  std::iota(ranked.begin(), ranked.end(), 1);
  if (field.characteristic() != 2) return ranked;
  std::vector<int> ones_of(field.size(), 0);
  for (const Element c : ranked) ones_of[c] = multiplier_weight(field, c);
  std::stable_sort(ranked.begin(), ranked.end(),
                   [&](Element a, Element b) { return ones_of[a] < ones_of[b]; });
  return ranked;
}

Element light_element(const Row& ranked, Random& random) {
  return ranked[random.below(pool_size(ranked, random))];
}

MemberSampler::MemberSampler(const SearchSpec& spec, const Subfamily& subfamily, const Row& ranked,
                             const Budget& limit)
    : space_(spec, subfamily, std::nullopt, limit), ranked_(ranked), rank_of_(spec.field.size()) {
  for (std::size_t k = 0; k < ranked.size(); ++k) rank_of_[ranked[k]] = k;
  if (subfamily.family != Family::circulant ||
      !(spec.conditions.involutory || spec.conditions.semi_involutory))
    return;
  const Field& field = spec.field;
  const SkewRing ring(field, spec.order, subfamily.lambda, subfamily.theta);
  const std::int64_t g = subfamily.shifts[0] % ring.period();
  for (int k = 0; k < spec.order; ++k) {
    if (k * (g + 1) % spec.order != 0) continue;
    const Element wraps = field.pow(subfamily.lambda, k * (g + 1) / spec.order);
    for (Element c = 1, found = 0; c < field.size() && found < 2; ++c) {
      if (field.mul(field.mul(c, field.frobenius(c, g * k * subfamily.theta)), wraps) != 1) continue;
      ++found;
      if (is_involutory(ThetaCirculant(ring, ring.monomial(c, k), subfamily.shifts[0]).matrix()))
        involutions_.push_back(ring.monomial(c, k));
    }
  }
}

std::optional<Shape> MemberSampler::scaled(const Row& base, Random& random, Meter& meter) {
  const SearchSpec& spec = space_.spec();
  Element scale = 1;
  if (spec.conditions.any()) {
    const Row scales = space_.scales(base);
    meter.charge(spec.field.size() * spec.order / 32.0 + 10 * spec.order);
    if (scales.empty()) return std::nullopt;
    scale = scales.size() == ranked_.size() ? light_element(ranked_, random) : random.pick(scales);
  } else if (space_.kernel() != nullptr && random.chance(kChanceOfScaling)) {
    scale = light_element(ranked_, random);
  }
  return space_.member(base, scale, random.pick(space_.subfamily().shifts));
}

Row MemberSampler::draw_row(std::size_t pool, Random& random) const {
  Row h(space_.coefficients());
  for (Element& a : h) a = ranked_[random.below(pool)];
  return h;
}

std::optional<Shape> MemberSampler::by_completion(Random& random, Meter& meter) {
  const std::size_t pool = pool_size(ranked_, random);
  Row h = draw_row(pool, random);
  if (space_.subfamily().family != Family::recursive) h[0] = 1;
  Row lasts = space_.completions(h, meter);
  if (lasts.empty()) return std::nullopt;
  const auto place =
      lasts.begin() + random.below(std::max<std::ptrdiff_t>(lasts.size() * pool / ranked_.size(), 1));
  std::nth_element(lasts.begin(), place, lasts.end(),
                   [&](Element a, Element b) { return rank_of_[a] < rank_of_[b]; });
  h.back() = *place;
  return scaled(h, random, meter);
}

std::optional<Shape> MemberSampler::by_trial(Random& random, Meter& meter) {
  const SearchSpec& spec = space_.spec();
  const std::size_t pool = pool_size(ranked_, random);
  Row h = draw_row(pool, random);
  const int most = spec.slack() * (space_.subfamily().family == Family::toeplitz ? 2 : 1);
  std::fill_n(h.begin(), random.chance(kChanceOfMostZeros) ? most : random.below(most + 1), 0);
  random.shuffle(h);
  meter.charge(spec.order);
  return space_.diffuses(h, meter) ? scaled(h, random, meter) : std::nullopt;
}

// Conjugates of an involution are involutions, and U^-1 U^T is orthogonal when U commutes with its
// transpose, so in a ring where solutions are too rare to meet, they can be made.
std::optional<Shape> MemberSampler::by_ring(Random& random, Meter& meter) {
  const SearchSpec& spec = space_.spec();
  const Subfamily& subfamily = space_.subfamily();
  const SkewRing ring(spec.field, spec.order, subfamily.lambda, subfamily.theta);
  Row u(spec.order);
  for (Element& a : u) a = random.below(spec.field.size());
  const Matrix unit = ThetaCirculant(ring, u).matrix();
  const auto inverse = unit.inverse();
  meter.charge(2.0 * spec.order * spec.order);
  if (!inverse) return std::nullopt;
  const Matrix made =
      involutions_.empty()
          ? *inverse * unit.transposed()
          : unit * ThetaCirculant(ring, random.pick(involutions_), subfamily.shifts[0]).matrix() * *inverse;
  Shape shape = space_.member(made.row(0), 1, subfamily.shifts[0]);
  if (!spec.conditions.met_by(shape.matrix(spec.field)) || !space_.diffuses(shape.h, meter))
    return std::nullopt;
  return shape;
}

// Draws the points of a Cauchy matrix. For a Hadamard matrix, they are a subspace and one of its cosets.
std::optional<Shape> MemberSampler::by_construction(Random& random, Meter& meter) {
  const SearchSpec& spec = space_.spec();
  meter.charge(4.0 * spec.order);
  if (2U * spec.order > spec.field.size()) return std::nullopt;
  // Points y_i = x_i + gap give a symmetric matrix, which is semi-involutory.
  const bool paired = space_.subfamily().family == Family::cauchy && spec.conditions.any() &&
                      spec.field.characteristic() == 2;
  const Element gap = random.pick(ranked_);
  Row points{0, gap};
  while (std::ssize(points) < 2 * std::ptrdiff_t{spec.order}) {
    const Element fresh = random.pick(ranked_);
    if (std::ranges::find(points, fresh) != points.end()) continue;
    const std::size_t span = space_.subfamily().family == Family::hadamard ? points.size() : paired ? 2 : 1;
    for (std::size_t k = 0; k < span; ++k) points.push_back(spec.field.add(points[k], fresh));
  }
  if (space_.subfamily().family == Family::cauchy) {
    if (paired) std::stable_partition(points.begin(), points.end(), [&](Element a) { return a < (a ^ gap); });
    return scaled(points, random, meter);
  }
  Row h(points.begin() + spec.order, points.end());
  for (Element& a : h) a = spec.field.div(points[spec.order], a);
  return scaled(h, random, meter);
}

std::optional<Shape> MemberSampler::draw(Random& random, Meter& meter) {
  const SearchSpec& spec = space_.spec();
  const Family family = space_.subfamily().family;
  const bool hadamard =
      family == Family::hadamard && spec.field.characteristic() == 2 && spec.order > 4 && spec.wants_mds();
  const bool ring = family == Family::circulant && (!involutions_.empty() || spec.conditions.orthogonal);
  // Two ways share the work evenly.
  double lead = 0;
  while (!meter.spent()) {
    const bool construct = family == Family::cauchy ||
                           (hadamard && (space_.kernel() == nullptr || spec.field.size() == 2U * spec.order ||
                                         random.chance(kChanceOfConstruction)));
    const bool make = ring && lead > 0;
    const double before = meter.work_done();
    auto shape = construct           ? by_construction(random, meter)
                 : make              ? by_ring(random, meter)
                 : !spec.wants_mds() ? by_trial(random, meter)
                                     : by_completion(random, meter);
    if (shape) return shape;
    lead += (meter.work_done() - before) * (make ? -1 : 1);
  }
  return std::nullopt;
}

}  // namespace mdsforge::census
