// A circulant's program multiplies by its first row modulo the factors of x^m - 1, so it is cheap when those
// residues are small powers of two. The walk therefore chooses them, and the first row follows. It anneals
// the price of the program among the rows whose small minors are not zero, and proves a row MDS only when it
// would become a leader.
#include <numeric>

#include "mdsforge/base/annealing.hpp"
#include "mdsforge/families/shapes.hpp"
#include "mdsforge/optimize/primes/factors.hpp"
#include "mdsforge/search/entries/small_minors.hpp"
#include "mdsforge/search/long_check/minor_source.hpp"
#include "mdsforge/search/programs/leaders.hpp"

namespace mdsforge::programs {
namespace {

// The cheap constants come up most often.
constexpr std::array kResidues{0, 1, 1, 1, 2, 2, 2, 3, 4, 4, 5, 6, 8, 8, 16, 32};
constexpr Schedule kTemperatureOfPrice{1.5, 0.4};
constexpr double kChanceOfSecondResidue = 0.5;
// The filter takes in minors up to this size. Larger ones are seldom zero, and far more.
constexpr int kLargestFilteredMinor = 4;
constexpr double kWorkOfFilterTerm = 1.0 / 128;

// The first residues are those of the circulant of a smaller order, which is the mean of the blocks. The
// others are what all blocks but the last add to that mean.
std::vector<int> first_row_of(const std::vector<int>& residues) {
  const auto order = static_cast<int>(residues.size());
  if (order == 1) return residues;
  int count = 2;
  while (order % count != 0) ++count;
  const int size = order / count;
  const std::vector<int> mean = first_row_of({residues.begin(), residues.begin() + size});
  std::vector<int> row(order);
  for (int j = 0; j < order; ++j) row[j] = mean[j % size];
  for (int j = size; j < order; ++j) {
    row[j - size] += residues[j];
    row[order - size + j % size] -= residues[j];
  }
  return row;
}

bool passes_filter(entries::SmallMinors& minors, const std::vector<int>& row, Meter& meter) {
  bool passes = std::ranges::count(row, 0) == 0;
  for (int stage = 0; passes && stage < std::ssize(row); ++stage) {
    entries::SmallMinors::Lanes values{};
    values[0] = row[stage];
    passes = minors.sweep(stage, values, 1) != 0;
    if (passes && stage + 1 < std::ssize(row)) minors.fix(stage, 0);
  }
  meter.charge(1 + kWorkOfFilterTerm * static_cast<double>(minors.take_steps()));
  return passes;
}

}  // namespace

void search_circulants(const ProgramRequest& request, Leaders& leaders, Random& random, Meter& meter) {
  const AnyField& field = request.field;
  const kernel::MinorProgram filter = kernel::compile_small_minors(
      kernel::circulant_pattern(SkewRing(Field::prime(3), request.order, 1)), kLargestFilteredMinor);
  entries::SmallMinors minors(filter, false, 1);
  std::vector<int> now(request.order);
  std::optional<int> price;
  while (!meter.spent()) {
    std::vector<int> next = now;
    do {
      int& residue = next[random.below(request.order)];
      residue = random.pick(kResidues);
      if (random.chance(0.5)) residue = -residue;
    } while (random.chance(kChanceOfSecondResidue));
    if (!price) now = next;
    const std::vector<int> row = first_row_of(next);
    if (!passes_filter(minors, row, meter)) continue;
    AnyShape shape{Family::circulant, {}};
    for (const int entry : row) shape.h.push_back(residue_of(entry, field.size()));
    const AnyMatrix matrix = shape.matrix(field);
    const PrimeProgram program =
        primes::by_factors(matrix, OperationCount::kPriceOfProduct, meter).finished();
    const OperationCount count = program.count();
    if (price &&
        !Temperature(kTemperatureOfPrice.at(meter.progress())).accepts(count.price() - *price, random))
      continue;
    if (leaders.wants(count, largest_entry(matrix).get_d())) {
      if (long_check::decide_mds(matrix, meter) != Answer::yes) continue;
      leaders.add(program);
    }
    std::tie(now, price) = std::pair(next, count.price());
  }
}

}  // namespace mdsforge::programs
