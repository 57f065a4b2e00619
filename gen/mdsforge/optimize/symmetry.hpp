#pragma once

#include <vector>

#include "mdsforge/base/random.hpp"
#include "mdsforge/optimize/timing.hpp"

namespace mdsforge {

using Permutation = std::vector<int>;

/// The numbers from 0 to size - 1, in order.
Permutation identity_permutation(int size);
/// The permutation that applies `first` and then `second`.
Permutation composed(const Permutation& first, const Permutation& second);

/// The row with bit j moved to permutation[j].
BitVector permuted(const BitVector& row, const Permutation& permutation);
/// What a symmetry, which is given as a permutation of the inputs, does to the outputs.
Permutation on_rows(const BitMatrix& matrix, const Permutation& symmetry);

/// The symmetries of a matrix, which do not depend on the order of its rows and columns.
struct MatrixSymmetry {
  /// They generate the permutations of the inputs that map the outputs, with their timing, onto themselves.
  std::vector<Permutation> generators;
  /// Listing rows and columns in these orders gives equal matrices for all shuffled copies.
  std::vector<int> canonical_rows;
  std::vector<int> canonical_columns;
};

MatrixSymmetry find_symmetry(const BitMatrix& matrix, const Timing& timing = {});

/// Returns all elements of a random subgroup of at most `max_size` elements, or none if it finds none.
std::vector<Permutation> random_subgroup(const std::vector<Permutation>& generators, int max_size,
                                         Random& random);

/// A group with a chain of subgroups, from the trivial one to the whole. Each is a prefix of the elements.
/// Where one has half the elements of the next, the second half is the first times one element, in the same
/// order.
struct SubgroupChain {
  std::vector<Permutation> elements;
  std::vector<int> sizes;
};

/// Draws a chain of small steps in a group of permutations of `degree` points. An empty group is the trivial
/// one.
SubgroupChain random_chain(const std::vector<Permutation>& group, int degree, Random& random);

}  // namespace mdsforge
