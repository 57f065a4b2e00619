#include "mdsforge/search/census.hpp"
#include "bench/counts.hpp"
#include "tests/support/fixtures.hpp"

namespace mdsforge {
namespace {

TEST_CASE("the census gives the table of counts", "[slow]") {
  if (shared_data_missing()) return;
  for (const KnownCount& known : read_counts(kSharedData / "counts.tsv")) {
    INFO(known.label);
    CHECK(count_mds(known.spec) == known.count);
  }
}

TEST_CASE("solving for a condition finds what filtering every row finds") {
  const auto [text, order] = GENERATE(std::pair{"0xb", 3}, std::pair{"0x7", 3}, std::pair{"0x13", 2},
                                      std::pair{"5", 3}, std::pair{"3^2:x^2+1", 2}, std::pair{"7", 4});
  const Field field = gf(text);
  const std::array<Conditions, 5> conditions{{{}, {true}, {false, true}, {false, false, true}, {true, true}}};
  std::array<int, conditions.size()> expected{};
  for (const SkewRing& ring : all_rings(field, order)) {
    for_each_row(field, ring.order(), [&](const Row& h) {
      for (const auto g : weight(h) == ring.order() ? invertible_shifts(ring) : std::vector<std::int64_t>()) {
        const Matrix matrix = ThetaCirculant(ring, h, g).matrix();
        if (!mds_by_elimination(matrix)) continue;
        for (std::size_t k = 0; k < conditions.size(); ++k)
          expected[k] += conditions[k].met_by(matrix) ? 1 : 0;
      }
    });
  }
  for (std::size_t k = 0; k < conditions.size(); ++k) {
    SearchSpec spec{field, order};
    spec.conditions = conditions[k];
    CHECK(count_mds(spec) == expected[k]);
  }
}

TEST_CASE("rotation classes and every kernel path count what the plain sweep counts") {
  const SearchSpec spec{gf("0x13"), GENERATE(3, 4, 5), {Family::circulant}, 1};
  const BigCount plain = count_mds(spec, {}, {KernelPath::scalar, false});
  CHECK(plain > 0);
  for (const KernelPath path : kernel_paths(spec.field)) CHECK(count_mds(spec, {2}, {path, true}) == plain);
}

TEST_CASE("the other families are counted as brute force counts them") {
  const auto [family, coefficients] =
      GENERATE(std::pair{Family::toeplitz, 5}, std::pair{Family::recursive, 3});
  const Field field = gf(GENERATE("0xb", "5"));
  int expected = 0;
  for_each_row(field, coefficients, [&, kind = family](const Row& h) {
    expected += mds_by_elimination(Shape{kind, h}.matrix(field)) ? 1 : 0;
  });
  CHECK(count_mds({field, 3, {family}}) == expected);
  SearchSpec hadamard{gf("0x13"), 4, {Family::hadamard}};
  CHECK(count_mds(hadamard) == 22680);
  hadamard.conditions.involutory = true;
  CHECK(count_mds(hadamard) == 1512);
}

}  // namespace
}  // namespace mdsforge
