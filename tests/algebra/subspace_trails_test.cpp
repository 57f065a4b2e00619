#include "mdsforge/algebra/subspace_trails.hpp"

#include <set>

#include "tests/support/large_fields.hpp"

namespace mdsforge {
namespace {

using VectorSet = std::set<Row>;

VectorSet span_with(const Field& field, const VectorSet& space, const Row& vector) {
  VectorSet wider;
  for (Row sum : space) {
    for (Element times = 0; times < field.size(); ++times) {
      for (std::size_t k = 0; k < sum.size(); ++k) sum[k] = field.add(sum[k], vector[k]);
      wider.insert(sum);
    }
  }
  return wider;
}

// Every subspace but zero and the whole, each as the set of its vectors.
std::set<VectorSet> proper_subspaces(const Field& field, int order) {
  std::set<VectorSet> all;
  std::set<VectorSet> last{{Row(order)}};
  for (int dimension = 1; dimension < order; ++dimension) {
    for (const VectorSet& space : std::exchange(last, {})) {
      for_each_row(field, order, [&](const Row& vector) {
        if (!space.contains(vector)) last.insert(span_with(field, space, vector));
      });
    }
    all.insert(last.begin(), last.end());
  }
  return all;
}

// By the definition, with no bound on the period.
bool goes_on_for_ever(const Matrix& matrix, int sboxes, const VectorSet& start) {
  for (VectorSet now = start;;) {
    VectorSet next;
    for (const Row& vector : now) {
      for (int word = 0; word < sboxes; ++word) {
        Row unit(vector.size());
        unit[word] = 1;
        if (vector[word] != 0 && !now.contains(unit)) return false;
      }
      next.insert(matrix * vector);
    }
    if (next == start) return true;
    now = next;
  }
}

TEST_CASE("a subspace trail is found exactly when trying every subspace finds one") {
  const auto [prime, order] = GENERATE(std::pair{2, 4}, std::pair{3, 3}, std::pair{5, 3}, std::pair{3, 4});
  const Field field = Field::prime(prime);
  const std::set<VectorSet> subspaces = proper_subspaces(field, order);
  Random random(prime + order);
  std::set<std::string> kinds;
  for (int trial = 0; trial < 600; ++trial) {
    Matrix matrix(field, order, order);
    for (int k = 0; k < order * order; ++k)
      matrix(k / order, k % order) = random.chance(0.3) ? 0 : random.below(prime);
    if (matrix.rank() < order) continue;
    const int sboxes = 1 + random.below(order);
    const auto trail = find_subspace_trail(matrix, sboxes);
    CHECK(trail.has_value() == std::ranges::any_of(subspaces, [&](const VectorSet& space) {
            return goes_on_for_ever(matrix, sboxes, space);
          }));
    kinds.insert(!trail               ? "none"
                 : !trail->active     ? "inactive"
                 : trail->period == 1 ? "invariant"
                                      : "iterative");
    if (!trail) continue;
    VectorSet space{Row(order)};
    for (const AnyRow& vector : trail->basis) space = span_with(field, space, narrowed(vector));
    CHECK(goes_on_for_ever(matrix, sboxes, space));
  }
  CHECK(kinds.size() == 4);
}

TEST_CASE("Poseidon2's small matrices have no trail") {
  CHECK(!find_subspace_trail(matrix_over("bn254", "2 1; 1 3"), 1));
  const AnyMatrix internal = matrix_over("bn254", "2 1 1; 1 2 1; 1 1 3");
  CHECK(!find_subspace_trail(internal, 1));
  // With the odd word first, the difference of the other two never reaches the S-box.
  const auto trail = find_subspace_trail(matrix_over("bn254", "3 1 1; 1 2 1; 1 1 2"), 1);
  REQUIRE(trail);
  CHECK((!trail->active && trail->period == 1 && trail->basis.size() == 1));
}

TEST_CASE("the replay refuses what is no trail") {
  const Matrix matrix(Field::prime(7), {{0, 1, 6}, {1, 5, 1}, {1, 3, 2}});
  const Matrix turn(Field::prime(7), {{0, 1, 0}, {0, 0, 1}, {1, 0, 0}});
  CHECK(period_of_trail(turn, 1, {{1, 0, 0}}) == 3);
  CHECK(!period_of_trail(turn, 1, {{1, 1, 1}}));
  CHECK(!period_of_trail(turn, 1, {{1, 0, 0}, {2, 0, 0}}));
  CHECK(!period_of_trail(turn, 1, Matrix::identity(turn.field(), 3).to_rows()));
  CHECK(!period_of_trail(matrix, 1, {{0, 1, 0}}));
}

}  // namespace
}  // namespace mdsforge
