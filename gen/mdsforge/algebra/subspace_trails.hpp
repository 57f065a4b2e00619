#pragma once

#include "mdsforge/algebra/matrix.hpp"

namespace mdsforge {

/// A subspace of differences that comes back to itself after so many rounds, for ever. A round puts the first
/// few words through S-boxes, and then applies the matrix. In every round, each S-box is either inactive,
/// which means that the subspace is zero in its word, or active, and then the subspace holds that word's unit
/// vector.
struct SubspaceTrail {
  std::vector<AnyRow> basis;
  int period = 1;
  bool active = false;  ///< Whether an S-box is active in some round.
};

/// Finds a trail of any period that is neither zero nor the whole space, if there is one. One without an
/// active S-box is preferred. The matrix must be invertible. Throws Unfinished if the meter runs out.
template <class F>
std::optional<SubspaceTrail> find_subspace_trail(const BasicMatrix<F>& matrix, int sboxes,
                                                 Meter* meter = nullptr);

/// The plain check, which follows a basis round by round with ranks alone. It gives the period, or nothing if
/// the basis is not that of such a trail.
template <class F>
std::optional<int> period_of_trail(const BasicMatrix<F>& matrix, int sboxes,
                                   const std::vector<RowOf<F>>& basis, Meter* meter = nullptr);

}  // namespace mdsforge
