#include "mdsforge/search/search_spec.hpp"

#include <fmt/format.h>

#include <bit>
#include <numeric>

#include "mdsforge/algebra/properties.hpp"
#include "mdsforge/base/cpu.hpp"
#include "mdsforge/base/error.hpp"

namespace mdsforge {
namespace {

void add_ring(std::vector<Subfamily>& subfamilies, const SearchSpec& spec, const SkewRing& ring) {
  if (spec.g && ((*spec.g - 1) % spec.field.order(ring.lambda()) != 0 || std::gcd(*spec.g, spec.order) != 1))
    return;
  const auto shifts = spec.g ? std::vector{*spec.g} : invertible_shifts(ring);
  if (!spec.conditions.any())
    return subfamilies.push_back({Family::circulant, ring.lambda(), ring.theta(), shifts});
  for (const auto g : shifts) {
    // The square is g^2-circulant, so it can be the identity only when g^2 = 1.
    const std::int64_t shift = g % spec.order;
    if (spec.conditions.involutory && (shift * shift - 1) % spec.order != 0) continue;
    subfamilies.push_back({Family::circulant, ring.lambda(), ring.theta(), {g}});
  }
}

void add_circulant(std::vector<Subfamily>& subfamilies, const SearchSpec& spec) {
  const Field& field = spec.field;
  const SkewRing given(field, spec.order, spec.lambda.value_or(1), spec.theta.value_or(0));
  if (spec.g) check_shift(given, *spec.g);
  for (int theta = 0; theta < field.degree(); ++theta) {
    if (theta != spec.theta.value_or(theta) ||
        spec.order % (field.degree() / std::gcd(field.degree(), theta)) != 0)
      continue;
    for (Element lambda = 1; lambda < field.size(); ++lambda) {
      if (lambda != spec.lambda.value_or(lambda) || field.frobenius(lambda, theta) != lambda) continue;
      add_ring(subfamilies, spec, SkewRing(field, spec.order, lambda, theta));
    }
  }
}

// Says why the family cannot be searched at this order, or gives an empty text if it can.
std::string obstacle(const SearchSpec& spec, Family family) {
  if (!has_order(spec.order, family)) return "the order of a Hadamard matrix is a power of 2";
  const bool constructed =
      is_of_networks(family) || family == Family::cauchy ||
      (family == Family::hadamard && spec.field.characteristic() == 2 && spec.wants_mds());
  if (constructed || spec.order <= kMaxKernelOrder) return "";
  return fmt::format("the {} search ends at order {}; `family=cauchy`{} is MDS by construction {}",
                     to_string(family), kMaxKernelOrder,
                     spec.g || spec.lambda || spec.theta ? ", without `g`, `lambda` and `theta`," : "",
                     2U * spec.order <= spec.field.size()
                         ? "at any order up to q/2"
                         : fmt::format("in a field of {} elements or more", 2 * spec.order));
}

}  // namespace

template <class F>
bool Conditions::met_by(const BasicMatrix<F>& matrix, Meter* meter) const {
  return (!involutory || is_involutory(matrix, meter)) && (!orthogonal || is_orthogonal(matrix, meter)) &&
         (!semi_involutory || involutory || mdsforge::semi_involutory(matrix, meter)) &&
         (!semi_orthogonal || orthogonal || mdsforge::semi_orthogonal(matrix, meter));
}

std::string Conditions::names() const {
  return fmt::format("{}{}{}{}", involutory ? ", involutory" : "", orthogonal ? ", orthogonal" : "",
                     semi_involutory ? ", semi-involutory" : "", semi_orthogonal ? ", semi-orthogonal" : "");
}

std::vector<KernelPath> kernel_paths(const Field& field) {
  std::vector<KernelPath> paths{KernelPath::scalar};
  if (field.characteristic() != 2) return paths;
  paths.push_back(KernelPath::highway);
  if (field.degree() <= 8 && cpu_has_gfni512()) paths.push_back(KernelPath::gfni);
  return paths;
}

std::string to_string(KernelPath path) {
  return std::array{"scalar", "highway", "gfni"}[static_cast<int>(path)];
}

bool has_order(int order, Family family) {
  return family != Family::hadamard || std::has_single_bit(static_cast<unsigned>(order));
}

template bool Conditions::met_by(const Matrix&, Meter*) const;
template bool Conditions::met_by(const AnyMatrix&, Meter*) const;

std::optional<SearchSpec> narrowed(const AnySearchSpec& spec) {
  const auto& field = spec.field.small();
  if (!field) return std::nullopt;
  SearchSpec small{*field,       spec.order, spec.families,   spec.g,
                   std::nullopt, spec.theta, spec.conditions, spec.branch};
  if (spec.lambda) small.lambda = spec.lambda->get_ui();
  return small;
}

std::vector<Subfamily> subfamilies_of(const SearchSpec& spec) {
  if (spec.order < 2 || spec.order > kMaxSearchOrder) {
    throw InputError(fmt::format("the order must be 2 to {}, not {}", kMaxSearchOrder, spec.order));
  }
  std::vector<Subfamily> subfamilies;
  for (const Family family : spec.families) {
    if (is_of_networks(family)) {
      throw InputError(fmt::format("the {} family lies over no field; give `word_bits` in place of `field`",
                                   to_string(family)));
    }
    if (const std::string cause = obstacle(spec, family); !cause.empty()) {
      if (spec.families.size() == 1) throw InputError(cause);
    } else if (family == Family::circulant) {
      add_circulant(subfamilies, spec);
    } else if (family != Family::cauchy || 2U * spec.order <= spec.field.size()) {
      subfamilies.push_back({family});
    }
  }
  return subfamilies;
}

std::vector<Family> unsearched_families(const SearchSpec& spec) {
  std::vector<Family> families = spec.families;
  std::erase_if(families, [&](Family family) {
    return !has_order(spec.order, family) || obstacle(spec, family).empty();
  });
  return families;
}

std::optional<KnownEmpty> known_empty(const SearchSpec& spec, bool free_field) {
  const int m = spec.order;
  const auto q = static_cast<int>(spec.field.size());
  // A field of 2m elements has a Cauchy matrix, and a smaller one seldom has any.
  const std::string larger = free_field
                                 ? fmt::format("try words of {} bits or more", std::bit_width(2U * m - 1))
                                 : fmt::format("try a field of {} elements or more", 2 * m);
  const bool mds = spec.wants_mds();
  if (mds && m >= q) {
    return KnownEmpty{
        fmt::format("an MDS matrix of order {} needs a field of more than {} elements; {}", m, m, larger),
        true};
  }
  if (spec.families == std::vector{Family::cauchy} && 2 * m > q) {
    return KnownEmpty{
        fmt::format("a Cauchy matrix of order {} needs {} distinct points; {}", m, 2 * m, larger), true};
  }
  if (spec.families == std::vector{Family::circulant}) {
    if (spec.g && std::gcd(*spec.g, m) > 1) {
      return KnownEmpty{
          fmt::format("g = {} shares a factor with the order {}, so rows repeat; try a g prime to it",
                      *spec.g, m),
          true};
    }
    const bool theta_free =
        mds && spec.field.characteristic() == 2 && (spec.theta == 0 || std::gcd(m, spec.field.degree()) == 1);
    const bool cyclic = theta_free && spec.lambda == 1U;
    const bool circulant = cyclic && spec.g && (*spec.g - 1) % m == 0;
    const bool power_of_two = m >= 4 && std::has_single_bit(static_cast<unsigned>(m));
    const bool room = 2 * m <= q;
    const std::string advice =
        std::gcd(m, spec.field.degree()) > 1 && room
            ? "try `theta=all`"
            : fmt::format("{} whose {} shares a factor with the order, with `theta=all`", larger,
                          free_field ? "size" : "degree");
    const std::string or_hadamard = ", or `family=hadamard` without `g`, `lambda` and `theta`";
    if (spec.conditions.involutory && theta_free && (m == 4 || m == 8) && !circulant) {
      return KnownEmpty{
          "in characteristic 2 no cyclic MDS matrix of order 4 or 8 is involutory (Liu and Sim's search); " +
              advice + or_hadamard,
          false};
    }
    if (spec.conditions.involutory && circulant && m >= 3) {
      return KnownEmpty{"in characteristic 2 no circulant MDS matrix of order 3 or more is involutory; " +
                            (m % 2 == 1 && room ? fmt::format("try `g={}`", m - 1) : advice),
                        true};
    }
    if (spec.conditions.orthogonal && cyclic && power_of_two) {
      return KnownEmpty{"in characteristic 2 no circulant MDS matrix of order 4, 8, 16, ... is orthogonal; " +
                            advice + or_hadamard,
                        true};
    }
  }
  if (mds && 2 * m > q + 1 && m > 3) {
    return KnownEmpty{
        fmt::format("by the MDS conjecture, order {} needs a field of at least {} elements", m, 2 * m - 1),
        false};
  }
  return std::nullopt;
}

}  // namespace mdsforge
