#pragma once

#include "mdsforge/families/counting.hpp"
#include "mdsforge/search/cell_space.hpp"

namespace mdsforge {

/// A part's count can be a fraction, because a class may straddle parts. Counts are therefore multiples of
/// 1 / kCountScale, the least common multiple of 1 .. kMaxKernelOrder.
inline constexpr unsigned kCountScale = 27720;

/// kCountScale times a part's share of the MDS base rows of a circulant cell of order 3 or more, testing
/// about one row of each class under rotation and the Frobenius map. Nothing when `meter` ran out first.
std::optional<BigCount> count_by_rotation_classes(CellSpace& space, Part part, Meter& meter);
/// The same from `mark` on, adding to `count`. False when it is cut short, with its place left in `mark`.
bool count_by_rotation_classes(CellSpace& space, Part part, Bookmark& mark, Meter& meter, BigCount& count);

/// The fraction of a plain enumeration's work that this takes.
double rotation_class_saving(const SearchSpec& spec, const Cell& cell);

}  // namespace mdsforge
