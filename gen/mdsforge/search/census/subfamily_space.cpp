// Walks a subfamily's rows coefficient by coefficient. A prefix is dropped as soon as one of its own minors
// is zero, and the last coefficient is swept by the kernel or solved for. Below MDS, minors and coefficients
// may be zero, so each row goes to the plain checker.
//
// The parts of a subfamily deal out the prefixes of one length in turn, so together they meet each row once.
// Work is counted by formulas in the field and the order, never by the processor.
#include "mdsforge/search/census/subfamily_space.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "mdsforge/algebra/properties.hpp"
#include "mdsforge/base/arithmetic.hpp"
#include "mdsforge/base/cpu.hpp"

namespace mdsforge::census {
namespace {

// A part gets at least this many prefixes, so that parts take about equal work.
constexpr double kPrefixesPerPart = 16.0;

// The work of a prefix, and of a sweep before its minors.
constexpr double kWorkOfPrefix = 0.2;

// The vector kernel tests this many minors for one unit of work, and is this many times slower on 16-bit
// lanes.
constexpr double kMinorsPerWork = 400;
constexpr double kSlownessOfWideLanes = 30;

// Reading the clock costs about as much as the quickest sweep, so a walk does so once in this many nodes,
constexpr unsigned kNodesPerClockCheck = 64;
// unless one prefix takes more than this much work.
constexpr double kSlowPrefixWork = 50;
// From this order on, a full sweep by scalar tables takes a good part of a second, so it goes in slices.
constexpr int kSlicedOrder = 11;
constexpr std::uint32_t kLanesOfSlice = 16;

int coefficients_of(Family family, int order) {
  return family == Family::cauchy ? 2 * order : family == Family::toeplitz ? 2 * order - 1 : order;
}

bool scalable(Family family) { return family != Family::cauchy && family != Family::recursive; }

double minors_of(int order) { return to_the_power(4.0, order) / std::sqrt(3.5 * order); }

// These depend on the field alone, never on the processor, so that counted work repeats anywhere.
double work_of_sweep(const Field& field, int order) {
  const double lanes = std::min<double>(field.size(), kernel::MdsKernel::kLanes);
  const double slowness = field.characteristic() != 2 ? lanes : field.degree() > 8 ? kSlownessOfWideLanes : 1;
  return kWorkOfPrefix + std::min(minors_of(order) / kMinorsPerWork, field.size() / 8.0) * slowness;
}

std::optional<ConditionSolver> solver_for(const SearchSpec& spec, const Subfamily& subfamily) {
  if (subfamily.family != Family::circulant || !spec.conditions.any() || !spec.wants_mds())
    return std::nullopt;
  return ConditionSolver::create(SkewRing(spec.field, spec.order, subfamily.lambda, subfamily.theta),
                                 subfamily.shifts[0], spec.conditions);
}

}  // namespace

SubfamilySpace::SubfamilySpace(const SearchSpec& spec, Subfamily subfamily, std::optional<KernelPath> path,
                               const Budget& limit)
    : spec_(spec),
      subfamily_(std::move(subfamily)),
      coefficients_(coefficients_of(subfamily_.family, spec.order)),
      sweep_work_(work_of_sweep(spec.field, spec.order)),
      solver_(solver_for(spec, subfamily_)),
      slow_(sweep_work_ * spec.field.size() / kernel::MdsKernel::kLanes > kSlowPrefixWork),
      lanes_(spec.field.characteristic() != 2 && spec.order >= kSlicedOrder ? kLanesOfSlice
                                                                            : kernel::MdsKernel::kLanes) {
  if (!scalable(subfamily_.family) || spec.order > kMaxKernelOrder || solver_ || !spec.wants_mds()) return;
  auto program = kernel::compile_minors(
      subfamily_.family == Family::hadamard ? kernel::hadamard_pattern(spec.order)
      : subfamily_.family == Family::toeplitz
          ? kernel::toeplitz_pattern(spec.order)
          : kernel::circulant_pattern(SkewRing(spec.field, spec.order, subfamily_.lambda, subfamily_.theta)),
      limit);
  abandoned_ = !program;
  if (abandoned_) return;
  program_ = std::move(*program);
  kernel_ = kernel::MdsKernel::create(spec.field, program_, path.value_or(kernel_paths(spec.field).back()));
}

double SubfamilySpace::setup_work(const SearchSpec& spec) {
  return 50 + 4.0 * spec.field.size() + minors_of(std::min(spec.order, kMaxKernelOrder)) * 2;
}

double SubfamilySpace::enumeration_work(const SearchSpec& spec, const Subfamily& subfamily) {
  const double units = spec.field.size() - 1;
  const int coefficients = coefficients_of(subfamily.family, spec.order);
  if (!spec.wants_mds() && subfamily.family != Family::cauchy)
    return to_the_power(units + 1, coefficients - (scalable(subfamily.family) ? 1 : 0)) * spec.order *
           spec.order;
  if (!scalable(subfamily.family))
    return to_the_power(units, coefficients - (subfamily.family == Family::cauchy ? 1 : 0)) * spec.order;
  const double prefixes = to_the_power(units, coefficients - 2);
  if (subfamily.family == Family::circulant) {
    const SkewRing ring(spec.field, spec.order, subfamily.lambda, subfamily.theta);
    const auto twists = ConditionSolver::expected_twists(ring, subfamily.shifts[0], spec.conditions);
    if (twists) return prefixes * *twists * spec.order / 2;
  }
  const double filtering = spec.conditions.any()
                               ? units * spec.order * exponential(-minors_of(spec.order) / spec.order / units)
                               : 0;
  return prefixes *
         (work_of_sweep(spec.field, spec.order) * std::ceil(units / kernel::MdsKernel::kLanes) + filtering);
}

// Whether h[0..index] can still begin a match.
bool SubfamilySpace::accept(const Row& h, int index) {
  const auto end = h.begin() + index;
  if (subfamily_.family == Family::cauchy) return std::find(h.begin(), end, h[index]) == end;
  if (kernel_) return kernel_->set_coefficient(index, h[index]);
  // A row of the matrix has at most `slack` zeros.
  return !scalable(subfamily_.family) || index >= spec_.order ||
         std::count(h.begin(), end + 1, 0U) <= spec_.slack();
}

bool SubfamilySpace::diffuses(const Row& h, Meter& meter) const {
  Meter own(Budget::effort(HUGE_VAL));
  const Answer found =
      check_branch(member(h, 1, subfamily_.shifts[0]).matrix(spec_.field), spec_.least_branch(), own);
  meter.charge(own.work_done());
  return found == Answer::yes;
}

// Finds the last coefficients that complete a prefix. It gives false when the time ran out first, and `found`
// then has only some of them.
bool SubfamilySpace::complete(Row& h, Row& found, Meter& meter) {
  const Field& field = spec_.field;
  const std::uint32_t units = field.size() - 1;
  found.clear();
  if (abandoned_) return false;
  if (kernel_) {
    return sweep(0, units, meter, [&](std::uint32_t first, std::uint64_t lanes) {
      for (; lanes != 0; lanes &= lanes - 1) found.push_back(field.exp(first + std::countr_zero(lanes)));
    });
  }
  if (solver_) {
    solver_->solve(h, found);
    meter.charge(static_cast<double>(solver_->twists()) * spec_.order / 2);
  } else {
    for (Element last = least_coefficient(); last <= units; ++last) found.push_back(last);
  }
  bool in_time = true;
  std::erase_if(found, [&](Element last) {
    h.back() = last;
    meter.charge(spec_.order);
    if (subfamily_.family == Family::cauchy) return !accept(h, coefficients_ - 1);
    in_time = in_time && !meter.overdue();
    return !in_time || !diffuses(h, meter);
  });
  return in_time;
}

Row SubfamilySpace::completions(const Row& h, Meter& meter) {
  Row row = h;
  Row found;
  meter.charge(1);
  for (int index = 0; index + 1 < coefficients_; ++index) {
    if (!accept(row, index)) return found;
  }
  complete(row, found, meter);
  return found;
}

PartWalk SubfamilySpace::walk_over(Part part, Bookmark& mark, const Meter& meter) const {
  return {part, mark, meter, kernel_ && !slow_ ? kNodesPerClockCheck : 1};
}

bool SubfamilySpace::descend(PartWalk& walk, Row& h, int index, Meter& meter, const Leaf& leaf) {
  if (index == coefficients_ - 1) return leaf(h);
  // Translating Cauchy points changes nothing, so the first is 0. Scaling makes the first nonzero
  // coefficient 1.
  const bool leads = scalable(subfamily_.family) && std::count(h.begin(), h.begin() + index, 0U) == index;
  const bool origin = subfamily_.family == Family::cauchy && index == 0;
  return walk.branch(
      origin ? 0 : least_coefficient(),
      origin  ? 1
      : leads ? 2
              : spec_.field.size(),
      index == split_index_, [](Element) { return true; },
      [&](Element value) {
        h[index] = value;
        meter.charge(kWorkOfPrefix);
        return !accept(h, index) || descend(walk, h, index + 1, meter, leaf);
      });
}

bool SubfamilySpace::for_each_prefix(Part part, Bookmark& mark, Meter& meter, const Leaf& leaf) {
  if (abandoned_) return false;
  split_index_ = 0;
  for (double prefixes = 1;
       split_index_ + 2 < coefficients_ && prefixes < kPrefixesPerPart * static_cast<double>(part.count);
       ++split_index_) {
    prefixes *= spec_.field.size() - least_coefficient();
  }
  Row h(coefficients_, 1);
  PartWalk walk = walk_over(part, mark, meter);
  return descend(walk, h, 0, meter, leaf);
}

bool SubfamilySpace::for_each_base(Part part, Bookmark& mark, Meter& meter,
                                   const std::function<void(const Row&)>& visit) {
  Row found;
  return for_each_prefix(part, mark, meter, [&](Row& h) {
    if (!complete(h, found, meter)) return false;
    for (const Element last : found) {
      h.back() = last;
      visit(h);
    }
    return true;
  });
}

bool SubfamilySpace::count_bases(Part part, Bookmark& mark, Meter& meter, std::uint64_t& count) {
  return for_each_prefix(part, mark, meter, [&](Row& /*h*/) {
    std::uint64_t found = 0;
    if (!sweep(0, spec_.field.size() - 1, meter,
               [&](std::uint32_t /*first*/, std::uint64_t lanes) { found += count_ones(lanes); }))
      return false;
    count += found;
    return true;
  });
}

Shape SubfamilySpace::member(const Row& base, Element scale, std::int64_t g) const {
  Shape shape{subfamily_.family, base, g, subfamily_.lambda, subfamily_.theta};
  for (Element& a : shape.h) a = spec_.field.mul(scale, a);
  return shape;
}

Row SubfamilySpace::scales(const Row& base) const {
  const Field& field = spec_.field;
  const Conditions& wanted = spec_.conditions;
  Row found;
  const Element end = scalable(subfamily_.family) ? field.size() : 2;
  const auto matrix_of = [&](Element scale) {
    return member(base, scale, subfamily_.shifts[0]).matrix(field);
  };
  if (!wanted.involutory && !wanted.orthogonal) {
    // The semi- properties do not depend on the scale.
    if (wanted.any() && !wanted.met_by(matrix_of(1))) return found;
    for (Element c = 1; c < end; ++c) found.push_back(c);
    return found;
  }
  // The top left entry of the product must be 1, which is quick to test.
  const Matrix matrix = matrix_of(1);
  const std::int64_t turn =
      wanted.involutory ? subfamily_.theta * (subfamily_.shifts[0] % field.degree()) : 0;
  for (Element c = 1; c < end; ++c) {
    Element corner = 0;
    for (int j = 0; j < spec_.order; ++j) {
      const Element partner = field.mul(turn == 0 ? c : field.frobenius(c, turn * j),
                                        wanted.involutory ? matrix(j, 0) : matrix(0, j));
      corner = field.add(corner, field.mul(matrix(0, j), partner));
    }
    if (field.mul(c, corner) == 1 && wanted.met_by(matrix_of(c))) found.push_back(c);
  }
  return found;
}

}  // namespace mdsforge::census
