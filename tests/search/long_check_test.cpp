#include "mdsforge/search/long_check.hpp"

#include "mdsforge/search/long_check/minor_source.hpp"
#include "mdsforge/search/long_check/prime_lanes.hpp"
#include "tests/support/instruction_sets.hpp"
#include "tests/support/large_fields.hpp"

namespace mdsforge {
namespace {

Minor random_minor(int rows, int columns, int size, Random& random) {
  Minor minor{indices_below(rows), indices_below(columns)};
  for (std::vector<int>* side : {&minor.rows, &minor.columns}) {
    random.shuffle(*side);
    side->resize(size);
    std::sort(side->begin(), side->end());
  }
  return minor;
}

// Changes the minor's last entry so that it is singular.
void plant(AnyMatrix& matrix, const Minor& minor) {
  const AnyField& field = matrix.field();
  const AnyRow x = matrix.submatrix({minor.rows.begin(), minor.rows.end() - 1}, minor.columns).kernel().at(0);
  Integer& entry = matrix(minor.rows.back(), minor.columns.back());
  entry = field.sub(entry, field.div((matrix.submatrix(minor.rows, minor.columns) * x).back(), x.back()));
}

std::optional<Minor> first_in_units(const long_check::MinorSource& source) {
  const long_check::MinorPlan plan = source.plan();
  for (std::uint64_t unit = 0; unit < plan.units(); ++unit) {
    if (auto singular = source.test(plan.unit(unit), {}).singular) return singular;
  }
  return std::nullopt;
}

TEST_CASE("the units of a plan hold one set of rows of every orbit, with every first column") {
  const auto [rows, columns, symmetry] =
      GENERATE(table<int, int, long_check::RowSymmetry>({{12, 12, long_check::RowSymmetry::rotation},
                                                         {8, 8, long_check::RowSymmetry::exclusive_or},
                                                         {11, 11, long_check::RowSymmetry::none},
                                                         {5, 9, long_check::RowSymmetry::none}}));
  // The larger cost cuts units in pieces.
  const long_check::MinorPlan plan(rows, columns, symmetry, GENERATE(1e-3, 1e3));
  std::map<std::pair<int, std::set<int>>, int> first_columns;
  for (std::uint64_t number = 0; number < plan.units(); ++number) {
    const long_check::MinorPlan::Unit unit = plan.unit(number);
    for (const std::vector<int>& set : unit.row_sets) {
      std::set<std::set<int>> orbit;
      for (int move = 0; move < (symmetry == long_check::RowSymmetry::none ? 1 : rows); ++move) {
        std::set<int> image;
        for (const int row : set)
          image.insert(symmetry == long_check::RowSymmetry::rotation ? (row + move) % rows : row ^ move);
        orbit.insert(image);
      }
      for (const auto& image : orbit)
        first_columns[{unit.pass->size, image}] +=
            std::min(unit.end_column, columns - unit.pass->taken + 1) - unit.first_column;
    }
  }
  CHECK(std::ssize(first_columns) == (1 << rows) - (rows == columns ? 2 : 1));
  CHECK(std::all_of(first_columns.begin(), first_columns.end(), [width = columns](const auto& item) {
    return item.second == width - std::ssize(item.first.second) + 1;
  }));
  const auto [up_to, from] = plan.cleared_by(plan.units());
  CHECK(up_to + 1 == from);
  CHECK(plan.cleared_by(0) == std::pair(0, rows + 1));
}

TEST_CASE("the prime kernel raises an alarm in every lane, at the singular minor alone") {
  const AnyField field = any_gf(GENERATE("m31", "babybear", "2^32-5", "goldilocks", "2^64-59"));
  Random random(1);
  for (int lane = 0; lane < 40; ++lane) {
    AnyMatrix matrix = random_matrix(field, 8, 7, random);
    matrix(lane % 8, lane % 7) = field.neg(1);
    const Minor planted = random_minor(8, 7, 1 + lane % 5, random);
    plant(matrix, planted);
    long_check::WordMatrix words{field.size().get_ui(), 7, {}};
    for (const Integer& entry : matrix.entries()) words.entries.push_back(entry.get_ui());
    std::vector<std::vector<int>> sets;
    while (sets.size() < 40) {
      if (auto rows = random_minor(8, 7, 1 + lane % 5, random).rows; rows != planted.rows)
        sets.push_back(rows);
    }
    sets[lane] = planted.rows;
    for_each_instruction_set([&] {
      int alarms = 0;
      CHECK(long_check::test_in_lanes(
          {words, sets, 0, 7, Budget(), [&](const std::vector<int>& rows, const std::vector<int>& columns) {
             alarms += rows == planted.rows && columns == planted.columns ? 1 : 100;
             return false;
           }}));
      CHECK(alarms == 1);
    });
  }
}

TEST_CASE("the units find a planted minor of any size, in any field and shape") {
  const AnyField field = any_gf(GENERATE("koalabear", "goldilocks", "bls12-381", "2^64"));
  Random random(2);
  for (const auto& [rows, columns] : {std::pair{7, 7}, {4, 8}}) {
    CHECK_FALSE(first_in_units(*long_check::MinorSource::of(random_matrix(field, rows, columns, random))));
    for (int size = 1; size <= std::min(rows, 6); ++size) {
      AnyMatrix matrix = random_matrix(field, rows, columns, random);
      const Minor planted = random_minor(rows, columns, size, random);
      plant(matrix, planted);
      const Minor found = first_in_units(*long_check::MinorSource::of(matrix)).value();
      CHECK((found.rows == planted.rows && found.columns == planted.columns));
      if (field.degree() == 1) continue;
      CHECK(first_in_units(*long_check::MinorSource::of(to_bits(matrix), field.degree())).value().rows ==
            planted.rows);
    }
  }
}

TEST_CASE("one minor of each orbit gives the verdict of all") {
  Random random(3);
  std::set<bool> verdicts;
  for (const auto& [name, shape] :
       std::vector<std::pair<const char*, AnyShape>>{{"251", {Family::circulant, {}}},
                                                     {"251", {Family::circulant, {}, 5, 250}},
                                                     {"0x11b", {Family::circulant, {}, 1, 1, 4}},
                                                     {"0x13", {Family::hadamard, {}}},
                                                     {"bn254", {Family::circulant, {}}}}) {
    const AnyField field = any_gf(name);
    for (int trial = 0; trial < 30; ++trial) {
      AnyShape drawn = shape;
      // Over the large field, entries this small take the stand-in prime.
      drawn.h = random_units(field.small() ? field : any_gf("13"), shape.family == Family::hadamard ? 4 : 6,
                             random);
      const AnyMatrix matrix = drawn.matrix(field);
      const auto source = long_check::MinorSource::of(matrix);
      const bool mds = !source->singular() && !first_in_units(*source);
      CHECK(answer(mds) == check_mds(matrix).mds);
      verdicts.insert(mds);
    }
  }
  CHECK(verdicts.size() == 2);
}

TEST_CASE("a minor that is zero only modulo the stand-in prime is no witness") {
  const AnyMatrix matrix = matrix_over("bn254", "1 1 5; 1 2147483630 3; 2 7 1");
  CHECK(long_check::has_lanes(matrix));
  CHECK_FALSE(first_in_units(*long_check::MinorSource::of(matrix)));
}

TEST_CASE("a long check resumes, and repeats on any threads", "[threads]") {
  Random random(4);
  AnyMatrix matrix = random_matrix(any_gf("goldilocks"), 12, 12, random);
  const Minor planted = random_minor(12, 12, 7, random);
  plant(matrix, planted);
  LongCheckParams params{Budget::effort(1e3), {2}};
  LongCheck result = check_in_units(matrix, params);
  REQUIRE(result.verdict.mds == Answer::unknown);
  CHECK(result.verdict.expected_singular == Approx(result.verdict.minors_left / 0x1p64));
  CHECK(result.verdict.minors_left > 2e6);
  for (int runs = 0; result.verdict.mds == Answer::unknown && runs < 100; ++runs) {
    params.state = result.state;
    result = check_in_units(matrix, params);
  }
  CHECK(result.verdict.singular_minor.value().columns == planted.columns);
  CHECK(check_in_units(matrix, {Budget::effort(1e9), {3}}).verdict.singular_minor.value().rows ==
        planted.rows);

  params.state.findings.singular = Minor{{0}, {0}};
  CHECK_THROWS_WITH(check_in_units(matrix, params), Contains("not singular"));
}

TEST_CASE("a long check knows a singular matrix, and a tall one") {
  Random random(5);
  const AnyField field = any_gf("m31");
  AnyMatrix square = random_matrix(field, 20, 20, random);
  plant(square, {indices_below(20), indices_below(20)});
  const MdsVerdict verdict = check_in_units(square, {Budget::effort(1e4)}).verdict;
  CHECK(is_singular(square, verdict.singular_minor.value()));
  CHECK_FALSE((verdict.smallest || verdict.cleared_from));

  AnyMatrix tall = random_matrix(field, 30, 6, random);
  plant(tall, random_minor(30, 6, 6, random));
  CHECK(is_singular(tall, check_in_units(tall, {Budget::effort(1e9)}).verdict.singular_minor.value()));
}

}  // namespace
}  // namespace mdsforge
