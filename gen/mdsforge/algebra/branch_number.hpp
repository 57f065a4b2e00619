#pragma once

#include "mdsforge/algebra/matrix.hpp"
#include "mdsforge/base/budget.hpp"

namespace mdsforge {

/// The least wt(x) + wt(Mx) over x != 0, or what is known of it.
struct BranchNumber {
  int at_least = 1;
  int at_most = 1;
  Row witness;  ///< An x that reaches at_most, one entry for each column.
  /// Where the entries are words of more than 32 bits: their upper halves.
  Row witness_high{};

  /// The witness with both halves of its entries.
  [[nodiscard]] std::vector<std::uint64_t> whole_witness() const;

  [[nodiscard]] bool known() const { return at_least == at_most; }
};

/// The differential branch number; the linear one is that of the transpose. Weights count groups of
/// `word_size` entries. `known_mds` skips the search.
BranchNumber branch_number(const Matrix& matrix, int word_size, const Budget& budget, bool known_mds = false);

}  // namespace mdsforge
