#include "mdsforge/emit/exports.hpp"
#include "mdsforge/optimize/cells/cell_walk.hpp"
#include "mdsforge/optimize/exact.hpp"
#include "mdsforge/optimize/gates/paar.hpp"
#include "mdsforge/optimize/gates/seeds.hpp"
#include "mdsforge/read/circuit_reader.hpp"
#include "tests/support/fixtures.hpp"

namespace mdsforge {
namespace {

OptimizeParams in_cells(const std::vector<double>& prices, double work,
                        std::optional<int> levels = std::nullopt) {
  OptimizeParams params{Budget::effort(work), 1, {2}, levels};
  params.price = Price::of_cells(prices);
  return params;
}

// From the text alone: a statement of several terms is a cell.
double price_in_text(const std::string& slp, const std::vector<double>& prices) {
  std::istringstream lines(slp);
  double total = 0;
  for (std::string line; std::getline(lines, line);) {
    if (const auto signs = std::count(line.begin(), line.end(), '+'); signs > 0)
      total += prices.at(signs - 1);
  }
  return total;
}

TEST_CASE("cells survive copying, pruning and storing, and a false mark is refused") {
  XorNetwork network(5);
  network.add_xor(3, 4);
  const int four = network.add_cell(std::vector{0, 1, 2, 3});
  network.add_output(network.add_cell(std::vector{four, XorNetwork::kZero, 4, 0}));
  CHECK(std::tuple(network.cells(), network.xors(), network.cell_depth(), network.depth()) ==
        std::tuple(3, 6, 2, 5));
  const XorNetwork pruned = network.pruned();
  CHECK(to_slp(pruned) == "t2 = x0 + x1 + x2 + x3\nt4 = t2 + x4 + x0\ny0 = t4\n");
  CHECK(to_slp(XorNetwork::decode(pruned.encode())) == to_slp(pruned));
  CHECK(pruned.in_cells_of(3).cells() == 3);
  CHECK(Price::of_cells({2, 3.25, 5}).of(pruned) == 8.25);
  CHECK(Price().of(pruned) == 5);
  CHECK(read_circuit(SourceText("text", to_slp(pruned)), 5, 1).network.cells() == 5);
  for (const char* text :
       {"3 2 0 1 3 2 3 4 /3", "3 2 0 1 2 3 4 /3", "3 2 0 1 3 2 4 /4", "3 2 0 1 3 2 4 /3 4"})
    CHECK_THROWS_AS(XorNetwork::decode(text), InputError);
}

TEST_CASE("networks of cells are right for any matrix, prices, arrival times and bound") {
  Random random(8);
  const std::vector<std::vector<double>> lists{{1, 1},       {1, 1, 1}, {1, 1, 1, 1, 1, 1, 1},
                                               {2, 3.25, 5}, {1, 3},    {5, 0.1, 7}};
  for (int trial = 0; trial < 60; ++trial) {
    INFO("trial " << trial);
    BitMatrix matrix =
        random_bits(1 + random.below(14), 1 + random.below(20), random, trial % 4 == 0 ? 0.15 : 0.5);
    matrix[0] = matrix[matrix.rows() - 1];
    const std::vector<double>& prices = lists[trial % lists.size()];
    OptimizeParams params = in_cells(prices, trial % 5 == 0 ? 1 : 3e4);
    for (int j = 0; trial % 7 < 2 && j < matrix.columns(); ++j) params.arrival.push_back(random.below(3));
    if (random.chance(0.6)) params.max_depth = least_levels(matrix, params) + random.below(2);
    const Optimized found = optimize(matrix, params);
    const std::string text = to_slp(found.network);
    const XorNetwork read =
        read_circuit(SourceText("text", text), matrix.columns(), matrix.rows(), kMaxCellInputs).network;
    CHECK(read.computes(matrix));
    CHECK(price_in_text(text, prices) == Approx(found.price));
    CHECK(std::tuple(read.xors(), read.depth(params.arrival), read.cell_depth(params.arrival)) ==
          std::tuple(found.xors, found.depth, found.levels));
    CHECK(found.levels <= params.max_depth.value_or(found.levels));
    params.start = read;
    CHECK(optimize(matrix, params).price <= found.price);
  }
}

TEST_CASE("Paar's method in cells meets the tightest deadlines, for any width of cell") {
  Random random(5);
  for (int trial = 0; trial < 70; ++trial) {
    const int cell_inputs = 2 + trial % 7;
    const BitMatrix matrix = random_bits(2 + random.below(70), 2 + random.below(90), random, 0.5);
    Timing timing;
    for (int j = 0; j < matrix.columns(); ++j) timing.arrival.push_back(trial % 2 * random.below(3));
    for (const BitVector& row : matrix)
      timing.deadline.push_back(least_depth(row, timing.arrival, cell_inputs));
    Meter meter(Budget::effort(0));
    const XorNetwork network = gates::paar(matrix, timing, random, meter, cell_inputs);
    INFO("trial " << trial);
    CHECK((network.computes(matrix) && timing.met_by(network)));
    CHECK(network.in_cells_of(cell_inputs) == network);
  }
}

TEST_CASE("long rows share their sums even in the fewest levels of LUTs") {
  Random random(6);
  const BitMatrix matrix = random_bits(32, 400, random, 0.5);
  const Optimized found = optimize(matrix, in_cells({1, 1, 1}, 1e5, 4));
  const int unshared = matrix.direct_xors() / 3;
  CHECK((found.levels == 4 && found.price < unshared / 2.0));
}

TEST_CASE("the walk over cells keeps any symmetry, even one with short orbits") {
  Random random(2);
  // Rotating five inputs leaves the sixth, and the sum of all five, where they are.
  BitMatrix matrix(6, 6);
  for (int i = 0; i < 5; ++i) matrix[i].set(i).set((i + 1) % 5).set((i + 3) % 5).set(5);
  matrix[5].set().reset(5);
  for (const BitMatrix& each : {matrix, to_bits(named("whirlpool")), to_bits(named("khazad"))}) {
    const auto group = random_subgroup(find_symmetry(each).generators, 16, random);
    REQUIRE(group.size() > 1);
    Meter meter(Budget::effort(2e5));
    const XorNetwork seed = gates::symmetric_seed(each, {}, group, random, meter);
    const XorNetwork found = cells::anneal_cells(seed, Price::of_luts(4), {{}, group}, random, meter);
    CHECK(found.computes(each));
    CHECK(found.cells() < seed.xors());
  }
}

TEST_CASE("what cells cannot do is refused") {
  const BitMatrix aes = to_bits(named("aes"));
  CHECK_THROWS_WITH(optimize(aes, in_cells({1, 1, 1}, 1, 1)), Contains("the least for this matrix is 2"));
  CHECK_THROWS_WITH(exact_minimum(aes, in_cells({1, 1}, 1)), Contains("two-input"));
  CHECK_THROWS_WITH(Price::of_luts(9), Contains("at most 8"));
  CHECK_THROWS_WITH(Price::of_cells({1, 1e9}), Contains("scale them"));
}

TEST_CASE("counted work gives one network of cells on any number of threads") {
  OptimizeParams params = in_cells({2, 3.25, 5}, 3e5);
  const std::string on_two = optimize(to_bits(named("aes")), params).network.encode();
  params.workers.threads = 5;
  CHECK(optimize(to_bits(named("aes")), params).network.encode() == on_two);
}

TEST_CASE("AES in wide cells is below the best published", "[full]") {
  const BitMatrix aes = to_bits(named("aes"));
  CHECK(optimize(aes, in_cells({1, 1}, 1e7)).price <= 54);
  CHECK(optimize(aes, in_cells({1, 1, 1}, 4e7)).price <= 42);
  CHECK(optimize(aes, in_cells({1, 1, 1}, 1e7, 3)).price <= 44);
  CHECK(optimize(aes, in_cells({1, 1, 1, 1, 1}, 2e7)).price <= 34);
  CHECK(optimize(aes, in_cells({2, 3.25, 5}, 2e7)).price < 166.5);
}

TEST_CASE("flattening makes a deep network much shallower, at no higher count", "[full]") {
  const BitMatrix matrix = to_bits(named("khazad"));
  Random random(1);
  Meter seeding(Budget::effort(1e5));
  Meter cooling(Budget::effort(3e6));
  const XorNetwork deep = gates::anneal(
      gates::make_seed(matrix, {}, gates::SeedKind::in_place, random, seeding), {}, random, cooling);
  Meter meter(Budget::effort(6e6));
  const XorNetwork flat = gates::flatten(deep, {}, random, meter);
  CHECK(flat.computes(matrix));
  CHECK(flat.xors() <= deep.xors());
  CHECK(flat.depth() <= 0.75 * deep.depth());
}

}  // namespace
}  // namespace mdsforge
