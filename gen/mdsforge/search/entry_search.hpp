#pragma once

#include "mdsforge/algebra/mds.hpp"
#include "mdsforge/search/search_spec.hpp"
#include "mdsforge/search/work_units.hpp"

namespace mdsforge {

/// A search for the MDS members whose h is the smallest integers: over GF(2^n), the polynomials of least
/// degree.
struct EntryRequest {
  AnySearchSpec
      spec;  ///< Unless they are set, g and lambda are 1 and theta is 0, but for constructed members.
  bool negatives = false;  ///< Entries may be negative.
  std::size_t limit = 10;
  Budget budget = Budget::seconds(5);
  std::uint64_t seed = 1;
  bool or_cauchy = false;  ///< If the families give nothing, plain Cauchy matrices will do.
};

struct EntryMatch {
  AnyShape shape;
  MdsVerdict verdict;        ///< Always yes; it says why.
  std::int64_t largest = 0;  ///< Of the magnitudes in h; 0 for a constructed member.
  std::int64_t sum = 0;
};

struct EntryResult {
  std::vector<EntryMatch> results;  ///< By `largest` and then by `sum`; constructed members last.
  int exhausted = 0;                ///< Every row of entries up to this size was tried.
  bool complete = false;            ///< No smaller rows exist.
  std::string why_constructed{};    ///< Why small entries were not looked for, if they were not.
  RunState state{};
};

/// Throws InputError when the request breaks a limit or the family's conditions.
void check_request(const EntryRequest& request);
/// All that a request ranges over, in words; with `constructed`, where its members are.
std::string scope_of(const EntryRequest& request, bool constructed = false);

/// Where the minors are too many to check, or conditions are asked for, the members are constructed instead.
/// Of `control`, the workers, the state and `on_progress` count.
EntryResult search_entries(const EntryRequest& request, const RunControl& control = {});

}  // namespace mdsforge
