#pragma once

// What the work units of each kind of job find.

#include "mdsforge/algebra/mds.hpp"
#include "mdsforge/run/job.hpp"
#include "mdsforge/search/candidate.hpp"

namespace mdsforge {

/// A part of a census can hold a fraction of a matrix, because a class of matrices may straddle parts. So a
/// census counts in shares, of which a matrix has this many: the least common multiple of 1 to
/// kMaxKernelOrder.
inline constexpr unsigned kSharesOfMatrix = 27720;

struct SearchFindings {
  Integer shares = 0;             ///< What a census has counted.
  std::uint64_t examined = 0;     ///< How many matrices a listing has ranked.
  std::vector<Candidate> best{};  ///< The lightest of those, in order.
  /// The lightest that the units found which ignore the request's bound on depth.
  std::vector<Candidate> unbounded{};
};

/// A long check ends at the first of its units that has a singular minor.
struct CheckFindings {
  std::optional<Minor> singular{};
  std::uint64_t unit = 0;  ///< The unit that found it.
};

/// The first row of a member with small entries. Of two rows, the lesser is the better.
struct SmallRow {
  int largest = 0;       ///< The largest magnitude of an entry.
  std::int64_t sum = 0;  ///< The sum of the magnitudes.
  Family family = Family::circulant;
  std::vector<int> codes{};  ///< For each entry, twice its magnitude, plus 1 if it is negative.

  auto operator<=>(const SmallRow&) const = default;
};

struct EntryFindings {
  int exhausted = 0;          ///< Every row with entries up to this size has been tried.
  std::set<SmallRow> rows{};  ///< The best rows so far, each proved MDS.
};

using SearchJob = Job<SearchFindings>;
using SearchControl = RunControl<SearchFindings>;
using SearchState = RunState<SearchFindings>;
using CheckState = RunState<CheckFindings>;
using EntryState = RunState<EntryFindings>;

}  // namespace mdsforge
