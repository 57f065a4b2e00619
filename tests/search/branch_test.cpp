#include "mdsforge/search/findings_json.hpp"
#include "mdsforge/search/search.hpp"
#include "mdsforge/store/search_subject.hpp"
#include "tests/support/fixtures.hpp"

namespace mdsforge {
namespace {

// The lesser branch number by trying every input, or 0 for a singular matrix.
int branch_by_all_inputs(const Matrix& matrix) {
  int least = matrix.inverse() ? matrix.rows() + 1 : 0;
  const Matrix transposed = matrix.transposed();
  for_each_row(matrix.field(), matrix.rows(), [&](const Row& x) {
    if (weight(x) > 0)
      least = std::min(least, weight(x) + std::min(weight(matrix * x), weight(transposed * x)));
  });
  return least;
}

TEST_CASE("a count below MDS is that of trying every row on every input") {
  const auto [name, family, order, branch] =
      GENERATE(table<const char*, Family, int, int>({{"0x7", Family::circulant, 4, 4},
                                                     {"0x7", Family::hadamard, 4, 3},
                                                     {"3", Family::circulant, 5, 4},
                                                     {"0x7", Family::toeplitz, 3, 3},
                                                     {"0x7", Family::recursive, 4, 4},
                                                     {"2", Family::circulant, 7, 4}}));
  const bool involutory = GENERATE(false, true);
  const Field field = gf(name);
  int expected = 0;
  for_each_row(field, family == Family::toeplitz ? 2 * order - 1 : order,
               [&, family = family, branch = branch](const Row& h) {
                 const Matrix matrix = Shape{family, h}.matrix(field);
                 expected +=
                     branch_by_all_inputs(matrix) >= branch && (!involutory || is_involutory(matrix)) ? 1 : 0;
               });
  SearchRequest request{{field, order, {family}, 1, 1, 0, {involutory}, branch}};
  request.budget = Budget::effort(1e9);
  request.count = true;
  const SearchResult result = search(request);
  CHECK((result.complete && result.count == expected));
  CHECK((expected > 0 || involutory));
}

TEST_CASE("every family gives layers with the branch numbers that are asked for", "[slow]") {
  const Family family =
      GENERATE(Family::circulant, Family::toeplitz, Family::recursive, Family::symmetric, Family::program);
  const bool involutory = GENERATE(false, true);
  if (involutory && (family == Family::toeplitz || family == Family::recursive)) return;
  const Costing costing = involutory ? Costing{.max_depth = 9} : Costing{.price = Price::of_luts(4)};
  const SearchResult result = search({{Field::prime(2), 6, {family}, {}, {}, {}, {involutory}, 5},
                                      4,
                                      costing,
                                      false,
                                      2,
                                      Budget::effort(1e6)});
  REQUIRE_FALSE(result.results.empty());
  for (const Candidate& found : result.results) {
    const Properties properties = found.layer().properties(Budget::effort(1e7));
    CHECK(
        (properties.differential.at_least >= 5 && properties.linear.at_least >= 5 && properties.invertible));
    CHECK((properties.involutory || !involutory));
    const XorNetwork network = whole_network(found);
    CHECK((network.computes(found.layer().bits) && network.depth() <= costing.max_depth.value_or(99)));
  }
}

TEST_CASE("a near-MDS layer of order 5 is lighter than Li and Wang's, and a wrong branch number is refused") {
  SearchRequest request{{Field::prime(2), 5, {Family::circulant, Family::symmetric, Family::program}},
                        4,
                        {},
                        false,
                        1,
                        Budget::effort(1e6)};
  request.spec.branch = 5;
  CHECK(search(request).results.at(0).cost <= 44);
  CHECK_THAT(scope_of(request), Contains("both branch numbers at least 5"));
  request.pareto = true;
  const SearchRequest stored = request_of({.subject = subject_of(request)});
  CHECK((stored.spec.branch == 5 && stored.pareto));
  request.spec.branch = 7;
  CHECK_THROWS_WITH(search(request), Contains("must be 3 to 6"));
}

TEST_CASE("a front gets lighter with each depth, repeats on any threads, and gives a bound its winner",
          "[slow]") {
  const int word_bits = GENERATE(0, 4);
  SearchRequest request{{gf("0x13"), 4, {Family::hadamard}, {}, {}, {}, {word_bits == 0}},
                        word_bits,
                        {},
                        false,
                        1,
                        Budget::effort(8e6)};
  if (word_bits != 0) request.spec.families = {Family::circulant, Family::program};
  request.pareto = true;
  const SearchResult result = search(request, {{2}});
  REQUIRE(result.results.size() >= 2);
  CHECK(result.results[0].depth == 3);
  for (std::size_t k = 0; k < result.results.size(); ++k) {
    const Candidate& layer = result.results[k];
    const XorNetwork network = whole_network(layer);
    CHECK((network.computes(layer.layer().bits) && network.depth() == layer.depth &&
           network.xors() == layer.cost));
    if (k > 0) CHECK((layer.depth > result.results[k - 1].depth && layer.cost < result.results[k - 1].cost));
  }
  CHECK(search(request).results.back().encode() == result.results.back().encode());
  CHECK(winner_of(request, result) == &result.results.back());
  request.costing.max_depth = 3;
  CHECK(winner_of(request, result) == result.results.data());
  request.costing.max_depth = 2;
  CHECK(winner_of(request, result) == nullptr);
}

TEST_CASE("on counted work, a bound on depth never loses to no bound", "[slow]") {
  SearchRequest request{{gf("0x13"), 5, {Family::circulant, Family::program, Family::symmetric}, {}, {}, {}},
                        4};
  request.budget = Budget::effort(1e6);
  request.seed = GENERATE(1, 2, 3, 4);
  const Candidate free = search(request, {{2}}).results.at(0);
  request.costing.max_depth = free.depth;
  const SearchResult bounded = search(request, {{2}});
  CHECK(bounded.results.at(0).cost <= free.cost);
  for (const Candidate& layer : bounded.results) CHECK(whole_network(layer).depth() <= free.depth);

  std::vector<SearchState> shards(2);
  for (const int shard : {0, 1}) {
    shards[shard] = search(request, {{2}, {{shard, 2}}}).state;
    shards[shard].findings = nlohmann::json(shards[shard].findings).get<SearchFindings>();
  }
  CHECK(search(request, {{2}, merge_shards(request, shards)}).results.at(0).encode() ==
        bounded.results[0].encode());
}

}  // namespace
}  // namespace mdsforge
