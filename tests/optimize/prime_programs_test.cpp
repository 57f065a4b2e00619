#include "mdsforge/optimize/optimize_prime.hpp"
#include "mdsforge/software/late_reduction.hpp"
#include "tests/support/large_fields.hpp"

namespace mdsforge {
namespace {

OperationCount count_for(const AnyMatrix& matrix, double work = 1e4) {
  return optimize_prime(matrix, {Budget::effort(work)})[0].count();
}

// Entries of either sign, or with 0 bits any residues.
AnyRow random_entries(const AnyField& field, int size, int bits, Random& random) {
  AnyRow row = random_units(field, size, random);
  for (Integer& entry : row)
    entry = bits == 0 ? entry : residue_of(random.below(2 << bits) - (1 << bits), field.size());
  return row;
}

TEST_CASE("the matrices of Poseidon2 and Plonky3 take no more than their authors' programs") {
  const OperationCount poseidon = count_for(matrix_over("bn254", "5 7 1 3; 4 6 1 1; 1 3 5 7; 1 1 4 6"), 1e6);
  CHECK((poseidon.products == 0 && poseidon.price() <= 14));
  const OperationCount plonky = count_for(matrix_over("babybear", "circ(2,3,1,1)"), 1e6);
  CHECK((plonky.products == 0 && plonky.price() <= 11));
  const OperationCount internal =
      count_for(matrix_over("m31", "ones(8) + diag(1001,2003,3005,4007,5009,6011,7013,8015)"));
  CHECK((internal.additions == 15 && internal.products == 8));
}

TEST_CASE("Poseidon2's external layer applies its block of order 4 once to each part", "[slow]") {
  const AnyMatrix block = matrix_over("babybear", "5 7 1 3; 4 6 1 1; 1 3 5 7; 1 1 4 6");
  AnyMatrix matrix(block.field(), 24, 24);
  for (int k = 0; k < 24 * 24; ++k)
    matrix(k / 24, k % 24) = block(k / 24 % 4, k % 4) * (k / 24 / 4 == k % 24 / 4 ? 2 : 1);
  CHECK(count_for(matrix, 1e6).price() <= 6 * 14 + 4 * 11);
}

TEST_CASE("any circulant of order 16 takes at most 182 additions and 54 products", "[slow]") {
  Random random(1);
  const AnyField field = any_gf(GENERATE("babybear", "goldilocks"));
  for (const int bits : {0, 1, 2, 3, 5, 8, 15}) {
    const OperationCount count =
        count_for(AnyShape{Family::circulant, random_entries(field, 16, bits, random)}.matrix(field));
    CHECK((count.additions <= 182 && count.products <= 54));
  }
}

TEST_CASE("programs and their late reductions are right for any shape, size and prime", "[slow]") {
  Random random(2);
  const AnyField field = any_gf(GENERATE("3", "257", "m31", "babybear", "4294967291", "2^61-1", "goldilocks",
                                         "2^64-59", "2^63-25", "9223372036854775837"));
  for (int trial = 0; trial < 40; ++trial) {
    const int order = 1 + random.below(12);
    const int bits = std::array{0, 1, 4, 20}[random.below(4)];
    std::vector<AnyRow> rows(trial % 8 == 0 ? 1 + random.below(5) : order);
    for (AnyRow& row : rows) row = random_entries(field, order, bits, random);
    const AnyShape shape{Family::circulant, rows[0], trial % 8 == 1 ? 2 * order - 1 : 1,
                         trial % 3 == 0   ? Integer(1)
                         : trial % 8 == 3 ? random_unit(field, random)
                                          : field.neg(1)};
    const AnyMatrix matrix = trial % 2 == 0 ? AnyMatrix(field, rows) : shape.matrix(field);
    const std::vector<PrimeProgram> programs = optimize_prime(matrix, {Budget::effort(2e4)});
    for (const PrimeProgram& program : programs) CHECK(program.matrix(field) == matrix);
    CHECK(with_late_reduction(matrix, programs).computes(matrix));
  }
}

TEST_CASE("constants that are large powers of two do not mislead the walk") {
  const AnyMatrix matrix = matrix_over("2^61-1", "cauchy(0,1,2,3,4,5)");
  for (const AnyMatrix& map : {matrix, matrix.inverse().value()})
    CHECK(optimize_prime(map, {Budget::effort(5e4)})[0].matrix(map.field()) == map);
}

TEST_CASE("the proof of the bounds refuses a program that could overflow or stay unreduced") {
  const AnyMatrix matrix = matrix_over(GENERATE("babybear", "goldilocks"), "circ(7,-1,3,-900,8,3,4,9)");
  const IntegerProgram good = with_late_reduction(matrix, optimize_prime(matrix, {Budget::effort(1e4)}));
  CHECK(good.reductions.empty());
  const auto fails_with = [&](const std::function<void(IntegerProgram&)>& change) {
    IntegerProgram changed = good;
    change(changed);
    return !changed.computes(matrix);
  };
  CHECK(fails_with([](IntegerProgram& program) { program.outputs[0].bias = program.outputs[0].offset = 0; }));
  CHECK(fails_with([&](IntegerProgram& program) { program.outputs[0].bias += matrix.field().size() << 40; }));
  CHECK(fails_with([](IntegerProgram& program) { program.outputs[0].offset += 1; }));
  CHECK(fails_with([](IntegerProgram& program) { program.quotients.pop_back(); }));
  CHECK(fails_with([](IntegerProgram& program) { program.quotients[0].multiplier += 1; }));
  CHECK(fails_with([](IntegerProgram& program) { std::swap(program.outputs[0], program.outputs[1]); }));
}

TEST_CASE("a round of reduction leaves no more than its bound says") {
  Random random(3);
  for (int trial = 0; trial < 200; ++trial) {
    const int prime = 3 + 2 * random.below(60);
    const int before = random.below(5);
    const int after = random.below(9);
    const int multiplier = (1 << (before + after)) / prime;
    const int most = random.below(5000);
    int greatest = 0;
    for (int v = 0; v <= most; ++v)
      greatest = std::max(greatest, v - ((v >> before) * multiplier >> after) * prime);
    CHECK(greatest <= IntegerProgram::Quotient{before, multiplier, after}.most_left(most, prime));
  }
}

TEST_CASE("a program over a prime field repeats on any threads, and a wrong start is refused") {
  const AnyMatrix matrix = matrix_over("goldilocks", "circ(7,1,3,8,8,3,4,9)");
  PrimeOptimizeParams params{Budget::effort(1e5)};
  const PrimeProgram alone = optimize_prime(matrix, params)[0];
  params.workers.threads = 3;
  CHECK(optimize_prime(matrix, params)[0].text() == alone.text());
  params.start = alone;
  CHECK_THROWS_WITH(optimize_prime(matrix.transposed(), params), Contains("does not compute"));
  CHECK_THROWS_WITH(optimize_prime({matrix.field(), 65, 2}), Contains("at most 64"));
}

}  // namespace
}  // namespace mdsforge
