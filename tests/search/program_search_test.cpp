#include "mdsforge/search/program_search.hpp"

#include "mdsforge/search/networks/program_walks.hpp"
#include "tests/support/large_fields.hpp"

namespace mdsforge {
namespace {

TEST_CASE("the minors of a word program over the integers are those of its matrix") {
  const AnyField field = any_gf("goldilocks");
  Random random(1);
  Meter meter(Budget::effort(HUGE_VAL));
  const networks::ProgramForm form{4};
  networks::IntegerMinors minors(form);
  for (int trial = 0; trial < 50; ++trial) {
    networks::ProgramSketch sketch(form, random);
    for (int k = 0; k < 3; ++k) {
      sketch.multiply(random);
      sketch.negate(random);
    }
    networks::WordProgram program;
    REQUIRE(sketch.expand(program));
    AnyMatrix matrix = AnyMatrix::identity(field, 4);
    for (int k = 0; const networks::WordStep step : program.steps) {
      AnyMatrix next = AnyMatrix::identity(field, 4);
      const Integer factor = field.div(raised(2, 8 + step.power()), 256);
      next(step.target, step.source) = (program.subtractions >> k++ & 1) == 0 ? factor : field.neg(factor);
      matrix = next * matrix;
    }
    int zeros = 0;
    for (unsigned sets = 1; sets < 256; ++sets) {
      const Minor minor{ones(BitVector(4, sets % 16)), ones(BitVector(4, sets / 16))};
      zeros += is_singular(matrix, minor) ? 1 : 0;
    }
    CHECK(minors.zeros(program, meter) == zeros);
  }
}

TEST_CASE("order 4 takes ten operations, and every listed program is MDS over its own prime", "[slow]") {
  const AnyField field = any_gf(GENERATE("babybear", "bn254", "11"));
  const auto found = search_programs({field, 4, false, 5, Budget::effort(2e6)});
  REQUIRE(!found.empty());
  CHECK(found[0].count().price() <= (field.size() > 11 ? 10 : 12));
  for (const PrimeProgram& program : found) {
    CHECK(check_mds(program.matrix(field)).mds == Answer::yes);
    CHECK(program.count().price() >= found[0].count().price());
  }
}

TEST_CASE("small entries come with the fewest additions, on any threads", "[slow]") {
  const ProgramRequest request{any_gf("m31"), 4, true, 1, Budget::effort(2e6)};
  const PrimeProgram best = search_programs(request).at(0);
  CHECK((best.count().additions == 8 && largest_entry(best.matrix(request.field)) <= 4));
  CHECK(search_programs(request, {3}).at(0).text() == best.text());
}

TEST_CASE("a circulant of order 12 is found that needs few operations", "[slow]") {
  const AnyField field = any_gf("goldilocks");
  const PrimeProgram best = search_programs({field, 12, false, 1, Budget::effort(6e6)}, {2}).at(0);
  CHECK(as_theta_circulant(best.matrix(field)));
  CHECK(best.count().price() <= 135);
}

}  // namespace
}  // namespace mdsforge
