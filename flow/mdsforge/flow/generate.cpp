#include "mdsforge/flow/generate.hpp"

#include <fmt/format.h>

#include "mdsforge/base/error.hpp"
#include "mdsforge/flow/builder.hpp"
#include "mdsforge/plan/default_depth.hpp"
#include "mdsforge/search/search.hpp"

namespace mdsforge::flow {
namespace {

// GF(2^16) has 2048 normal bases, and the direct count is only a rough guide among them.
constexpr std::size_t kMostBasesTried = 64;
// The search over bases optimises the gates too, so little is left to do after it.
constexpr double kShareOfBases = 0.8;

Construction in_normal_basis(const Matrix& matrix) {
  auto bases = normal_bases(matrix.field());
  bases.resize(std::min(bases.size(), kMostBasesTried));
  std::optional<Construction> best;
  for (const Row& basis : bases) {
    Construction built = in_common_basis(matrix, basis_matrix(matrix.field(), basis));
    if (!best || built.bits().direct_xors() < best->bits().direct_xors()) best = std::move(built);
  }
  return best.value();
}

Layer in_fixed_basis(const Matrix& matrix, const GenerateParams& params) {
  const Field& field = matrix.field();
  Construction built =
      params.basis == Basis::normal
          ? in_normal_basis(matrix)
          : in_common_basis(matrix, params.basis == Basis::given ? basis_matrix(field, params.basis_elements)
                                                                 : BitMatrix::identity(field.degree()));
  built.copies = params.copies;
  return Layer::built_by(built);
}

// Spends most of the plan's budget, and leaves it the circuits found as its start.
Layer in_lightest_bases(const Layer& layer, const Costing& costing, const GenerateParams& params,
                        mdsforge::DesignParams& plan) {
  if (!layer.bits.inverse()) throw InputError("`basis=search` needs an invertible matrix");
  const Stage stage(params.observer, "searching the bases");
  OptimizeParams& optimizer = plan.optimizer;
  Candidate best = lightest_bases(layer, costing, optimizer.budget.share(kShareOfBases), optimizer.seed,
                                  optimizer.workers);
  best.built.copies = params.copies;
  optimizer.start = whole_network(best);
  optimizer.budget = optimizer.budget.share(1 - kShareOfBases);
  plan.inverse = whole_inverse(best);
  return best.layer();
}

}  // namespace

Built generate(const Layer& given, const GenerateParams& params) {
  const OptimizeParams& optimizer = params.optimizer;
  Layer layer = DesignSpec(given, params.build.hardware).layer();
  const bool searched = params.basis == Basis::lightest;
  const bool rebuilt = params.basis != Basis::polynomial || params.copies != 1;
  if (rebuilt && !searched && !layer.small_field())
    throw InputError(
        fmt::format("`basis` and `copies` need a matrix over a field of at most 65536 elements{}",
                    layer.word_bits <= kMaxSearchedWordBits ? "; any other takes `basis=search`" : ""));
  if (searched && !layer.small_field() && layer.word_bits < 2)
    throw InputError("`basis=search` changes the basis of each word, so it needs `word_bits`");
  if (searched && layer.word_bits > kMaxSearchedWordBits)
    throw InputError(fmt::format("`basis=search` takes words of at most {} bits", kMaxSearchedWordBits));
  if (params.copies < 1) throw InputError("`copies` must be at least 1");
  if (layer.word_bits * params.copies > kMaxWordBits)
    throw InputError(fmt::format("`copies` makes words past the limit of {} bits", kMaxWordBits));
  if (searched && optimizer.start)
    throw InputError("`basis=search` changes the bits, so it cannot start from a given circuit");
  if (searched && !optimizer.arrival.empty())
    throw InputError("`basis=search` changes the bits, so it takes no `arrival`");
  const Costing costing =
      Costing{.max_depth = optimizer.max_depth, .least_depth = params.least_depth, .price = optimizer.price}
          .built_in(params.build.hardware.direction);
  check_combination(params.build, costing, optimizer.arrival);
  if (rebuilt && !searched) layer = in_fixed_basis(narrowed(given.matrix.value()).value(), params);
  timing_for(layer.bits, {.arrival = optimizer.arrival});

  const Builder builder(params.build, given.width() * params.copies, optimizer.workers, optimizer.budget,
                        params.observer);
  mdsforge::DesignParams plan{optimizer};
  if (searched) {
    Costing for_speed =
        costing_for_speed(costing, given.width(), params.build, optimizer.workers, builder.library());
    if (!for_speed.bounded() && !params.build.any_depth)
      for_speed.max_depth = default_max_depth(DesignSpec(given, params.build.hardware).maps(), optimizer);
    layer = in_lightest_bases(given, for_speed.built_in(params.build.hardware.direction), params, plan);
  }
  layer.name = given.name;
  return builder.build(layer, plan, params.least_depth);
}

}  // namespace mdsforge::flow
