// Odd primes of one word go to the vector kernel, and so does a larger prime where the entries are small
// integers: if Hadamard's bound keeps every minor below p, one that is nonzero modulo another prime is
// nonzero. The kernel only raises alarms, and plain elimination in the matrix's own field judges each. All
// else is walked by the plain checker.
#include "mdsforge/search/long_check/minor_source.hpp"

#include "mdsforge/algebra/minor_walk.hpp"
#include "mdsforge/base/arithmetic.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/families/theta_circulant.hpp"
#include "mdsforge/search/long_check/prime_lanes.hpp"

namespace mdsforge::long_check {
namespace {

// The second largest narrow prime. Modulo the largest, 2^31 - 1, powers of two would collide.
constexpr std::uint64_t kStandInPrime = 2147483629;
constexpr double kWorkOfNarrowStep = 1.0 / 1024;
constexpr double kWorkOfWideStep = 1.0 / 160;

Minor of_matrix_itself(const Minor& minor, bool inverted, int order) {
  return inverted ? Minor{all_but(minor.rows, order), all_but(minor.columns, order)} : minor;
}

template <class Entries>
RowSymmetry symmetry_of(const EntryGrid<Entries>& grid) {
  const int m = grid.rows;
  const auto follows = [&](auto place) {
    for (int k = 0; k < m * m; ++k) {
      if (grid.cells[k] != grid.cells[place(k / m, k % m)]) return false;
    }
    return true;
  };
  if (m != grid.columns) return RowSymmetry::none;
  if (follows([&](int i, int j) { return (j - i + m) % m; })) return RowSymmetry::rotation;
  return std::has_single_bit(static_cast<unsigned>(m)) && follows(std::bit_xor<>())
             ? RowSymmetry::exclusive_or
             : RowSymmetry::none;
}

// In every member of the family, row i + 1 is row i with its columns moved and scaled; so is row 0 to the
// last.
RowSymmetry symmetry_of(const AnyMatrix& matrix, Meter* meter) {
  const RowSymmetry plain = with_grid(matrix, [](const auto& grid) { return symmetry_of(grid); });
  return plain == RowSymmetry::none && matrix.field().is_field() && as_theta_circulant(matrix, meter)
             ? RowSymmetry::rotation
             : plain;
}

bool minor_is_singular(const AnyMatrix& matrix, const Minor& minor) {
  return !matrix.submatrix(minor.rows, minor.columns).inverse();
}

template <class Entries>
class WalkedMinors final : public MinorSource {
 public:
  using Grid = EntryGrid<Entries>;

  WalkedMinors(Grid grid, std::optional<Grid> inverse, RowSymmetry symmetry,
               std::function<bool(const Minor&)> judge)
      : MinorSource({grid.rows, grid.columns, grid.entries.chance_of_singular()}, symmetry,
                    grid.entries.cost(), grid.rows == grid.columns && !inverse),
        grid_(std::move(grid)),
        inverse_(std::move(inverse)),
        judge_(std::move(judge)) {}

  [[nodiscard]] bool is_singular(const Minor& minor) const override { return judge_(minor); }

  [[nodiscard]] Outcome test(const MinorPlan::Unit& unit, const Budget& limit) const override {
    const Grid& whole = unit.pass->inverted ? inverse_.value() : grid_;
    for (const std::vector<int>& rows : unit.row_sets) {
      Grid taken{whole.entries, unit.pass->taken, whole.columns, {}};
      for (const int row : rows)
        std::copy_n(&whole.cells[row * whole.columns], whole.columns, std::back_inserter(taken.cells));
      MinorWalk walk(std::move(taken), limit.with_work(HUGE_VAL));
      if (auto minor = walk.find_in_all_rows(unit.first_column, unit.end_column)) {
        for (int& row : minor->rows) row = rows[row];
        return {of_matrix_itself(*minor, unit.pass->inverted, whole.rows), true};
      }
      if (walk.gave_up() || limit.stopped()) return {std::nullopt, false};
    }
    return {std::nullopt, true};
  }

 private:
  Grid grid_;
  std::optional<Grid> inverse_;  // Transposed.
  std::function<bool(const Minor&)> judge_;
};

// `with(matrix, use)` is with_grid() for the type of matrix.
template <class AnyKind, class With>
std::unique_ptr<MinorSource> walked(const AnyKind& matrix, const std::optional<AnyKind>& inverse, With with,
                                    RowSymmetry symmetry, const std::function<bool(const Minor&)>& judge) {
  return with(matrix, [&]<class Entries>(EntryGrid<Entries> grid) -> std::unique_ptr<MinorSource> {
    std::optional<EntryGrid<Entries>> other;
    if (inverse) {
      with(inverse->transposed(), [&]<class Same>(EntryGrid<Same>&& undone) {
        if constexpr (std::is_same_v<Same, Entries>) other = std::move(undone);
      });
    }
    return std::make_unique<WalkedMinors<Entries>>(std::move(grid), std::move(other), symmetry, judge);
  });
}

WordMatrix in_words(const AnyMatrix& matrix) {
  WordMatrix words{matrix.field().size().get_ui(), matrix.columns(), {}};
  for (const Integer& entry : matrix.entries()) words.entries.push_back(entry.get_ui());
  return words;
}

class MinorsInLanes final : public MinorSource {
 public:
  // `tested` is the matrix itself, or its image modulo the stand-in.
  MinorsInLanes(const AnyMatrix& matrix, const AnyMatrix& tested, const std::optional<AnyMatrix>& inverse,
                RowSymmetry symmetry)
      : MinorSource({matrix.rows(), matrix.columns(), 1 / matrix.field().size().get_d()}, symmetry,
                    tested.field().size() < kNarrowPrimes ? kWorkOfNarrowStep : kWorkOfWideStep,
                    matrix.square() && !inverse),
        matrix_(matrix),
        words_(in_words(tested)),
        inverse_(inverse ? in_words(inverse->transposed()) : WordMatrix()) {}

  [[nodiscard]] bool is_singular(const Minor& minor) const override {
    return minor_is_singular(matrix_, minor);
  }

  [[nodiscard]] Outcome test(const MinorPlan::Unit& unit, const Budget& limit) const override {
    std::optional<Minor> singular;
    const auto alarm = [&](const std::vector<int>& rows, const std::vector<int>& columns) {
      for (int size = 1; size <= std::ssize(rows) && !singular; ++size) {
        Minor leading{{rows.begin(), rows.begin() + size}, {columns.begin(), columns.begin() + size}};
        leading = of_matrix_itself(leading, unit.pass->inverted, matrix_.rows());
        if (is_singular(leading)) singular = std::move(leading);
      }
      ensure(singular || matrix_.field().size() != words_.p, "the kernel takes a nonsingular minor for zero");
      return singular.has_value();
    };
    const bool cleared = test_in_lanes({unit.pass->inverted ? inverse_ : words_, unit.row_sets,
                                        unit.first_column, unit.end_column, limit, alarm});
    return {singular, cleared || singular};
  }

 private:
  AnyMatrix matrix_;
  WordMatrix words_;
  WordMatrix inverse_;  // Transposed.
};

// In a small field's own tables where there are any, which is many times as fast.
std::optional<AnyMatrix> inverse_by_tables(const AnyMatrix& matrix, Meter* meter) {
  const auto small = narrowed(matrix);
  if (!small) return matrix.inverse(meter);
  const auto inverse = small->inverse(meter);
  return inverse ? std::optional(widened(*inverse)) : std::nullopt;
}

bool is_word_prime(const AnyField& field) {
  return field.degree() == 1 && field.size() > 2 && field.size().fits_ulong_p();
}

// The entries as integers nearest to 0, modulo the stand-in; nothing if a minor of them could reach p.
std::optional<AnyMatrix> stand_in(const AnyMatrix& matrix) {
  static const AnyField field = AnyField::prime(kStandInPrime);
  const Integer& p = matrix.field().size();
  if (matrix.field().degree() > 1 || p < kNarrowPrimes) return std::nullopt;
  AnyMatrix image(field, matrix.rows(), matrix.columns());
  Integer bound_squared = 1;
  for (int i = 0; i < matrix.rows(); ++i) {
    Integer norm_squared = 1;
    for (int j = 0; j < matrix.columns(); ++j) {
      Integer nearest = matrix(i, j);
      if (2 * nearest > p) nearest -= p;
      norm_squared += nearest * nearest;
      image(i, j) = mpz_fdiv_ui(nearest.get_mpz_t(), kStandInPrime);
    }
    if ((bound_squared *= norm_squared) >= p * p) return std::nullopt;
  }
  return image;
}

}  // namespace

bool has_lanes(const AnyMatrix& matrix) { return is_word_prime(matrix.field()) || stand_in(matrix); }

std::unique_ptr<MinorSource> MinorSource::of(const AnyMatrix& matrix, Meter* meter) {
  if (matrix.rows() > matrix.columns()) return of(matrix.transposed(), meter);
  const RowSymmetry symmetry = symmetry_of(matrix, meter);
  if (const auto image = stand_in(matrix)) {
    if (const auto inverse = image->inverse(meter); inverse || !matrix.square())
      return std::make_unique<MinorsInLanes>(matrix, *image, inverse, symmetry);
  }
  const std::optional<AnyMatrix> inverse = inverse_by_tables(matrix, meter);
  if (is_word_prime(matrix.field()))
    return std::make_unique<MinorsInLanes>(matrix, matrix, inverse, symmetry);
  return walked(
      matrix, inverse, [](const AnyMatrix& one, auto use) { return with_grid(one, use); }, symmetry,
      [matrix](const Minor& minor) { return minor_is_singular(matrix, minor); });
}

std::unique_ptr<MinorSource> MinorSource::of(const BitMatrix& matrix, int word_bits) {
  if (matrix.rows() > matrix.columns()) return of(matrix.transposed(), word_bits);
  const auto with = [=](const BitMatrix& one, auto use) { return with_grid(one, word_bits, use); };
  return walked(matrix, matrix.inverse(), with,
                with(matrix, [](const auto& grid) { return symmetry_of(grid); }), [=](const Minor& minor) {
                  return !matrix
                              .submatrix(entries_of_words(minor.rows, word_bits),
                                         entries_of_words(minor.columns, word_bits))
                              .inverse();
                });
}

Answer decide_mds(const AnyMatrix& matrix, Meter& meter) {
  const auto source = MinorSource::of(matrix);
  meter.charge(2 * to_the_power(matrix.rows(), 3) * work_of_product(matrix.field()));
  if (source->singular()) return Answer::no;
  const MinorPlan plan = source->plan();
  for (std::uint64_t number = 0; number < plan.units(); ++number) {
    const MinorPlan::Unit unit = plan.unit(number);
    const auto [singular, finished] = source->test(unit, meter.budget());
    meter.charge(unit.pass->work / static_cast<double>(unit.pass->end_unit - unit.pass->first_unit));
    if (singular || !finished) return singular ? Answer::no : Answer::unknown;
  }
  return answer(std::ssize(plan.passes()) == matrix.rows());
}

}  // namespace mdsforge::long_check
