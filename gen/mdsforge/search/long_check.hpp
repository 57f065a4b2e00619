#pragma once

#include "mdsforge/algebra/mds.hpp"
#include "mdsforge/search/work_units.hpp"

namespace mdsforge {

struct LongCheckParams {
  Budget budget = Budget::seconds(10);
  Workers workers{};
  RunState state{};  ///< Where to resume.
  /// Called as units finish, one call at a time, with the verdict so far, the size of minor at hand and the
  /// share of it that is done.
  std::function<void(const RunState&, const MdsVerdict&, int size, double fraction)> on_progress{};
};

struct LongCheck {
  MdsVerdict verdict;
  RunState state;  ///< To resume from, when the verdict is unknown.
};

/// check_mds() in work units: on threads and ranks, with vector kernels for prime fields, and with one minor
/// for each orbit under the matrix's symmetry. Throws InputError when the state is of another matrix's plan.
LongCheck check_in_units(const AnyMatrix& matrix, const LongCheckParams& params = {});
LongCheck check_in_units(const BitMatrix& matrix, int word_bits, const LongCheckParams& params = {});

}  // namespace mdsforge
