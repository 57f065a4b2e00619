#include "mdsforge/plan/make_design.hpp"
#include "mdsforge/report/report_sections.hpp"
#include "mdsforge/search/search.hpp"
#include "tests/support/fixtures.hpp"

namespace mdsforge {
namespace {

TEST_CASE("one price steers the optimiser, the choice of datapath, the search and the report") {
  OptimizeParams params{Budget::effort(1e5)};
  params.price = {2.5, 100};
  const Optimized found = optimize(to_bits(named("led")), params);
  CHECK(found.price == 2.5 * found.xors);

  // Its word multipliers need few gates, but multiplexers on both sides.
  const DesignSpec spec(Layer::over_field(Matrix::diagonal(gf("0x13"), {1, 2, 4, 8}) * named("joltik")),
                        {"mds", Direction::both});
  const Design dear = make_design(spec, {params});
  params.price = {100, 1};
  const Design cheap = make_design(spec, {params});
  CHECK(dear.datapath.multiplexers() < cheap.datapath.multiplexers());
  CHECK(dear.datapath.xors() > cheap.datapath.xors());
  CHECK_THAT(headline(cheap), Contains("at a price of " + std::to_string(100 * cheap.datapath.xors() +
                                                                         cheap.datapath.multiplexers())));

  SearchRequest request{{gf("0xb"), 3}};
  request.budget = Budget::effort(1e4);
  request.costing.price = {3, 1};
  const Candidate best = search(request).results.at(0);
  CHECK(best.cost == 3 * best.xors());
  params.price = {0, 1};
  CHECK_THROWS_AS(optimize(to_bits(named("led")), params), InputError);
}

}  // namespace
}  // namespace mdsforge
