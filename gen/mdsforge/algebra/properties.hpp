#pragma once

#include "mdsforge/algebra/branch_number.hpp"
#include "mdsforge/algebra/mds.hpp"

namespace mdsforge {

/// The diagonals of D1 and D2 in N = D1 M D2.
struct Diagonals {
  Row left;
  Row right;
};

/// Nonsingular diagonal D1 and D2 with target = D1 matrix D2, if there are any.
std::optional<Diagonals> diagonal_equivalence(const Matrix& matrix, const Matrix& target);

bool is_involutory(const Matrix& matrix);
bool is_orthogonal(const Matrix& matrix);
/// M^-1 = D1 M D2.
std::optional<Diagonals> semi_involutory(const Matrix& matrix);
/// M^-T = D1 M D2.
std::optional<Diagonals> semi_orthogonal(const Matrix& matrix);

/// Everything that `check` reports, each answer with its witness.
struct Properties {
  MdsVerdict verdict;
  BranchNumber differential;
  BranchNumber linear;
  bool invertible = false;
  bool involutory = false;
  bool orthogonal = false;
  Answer semi_involutory = Answer::no;
  Answer semi_orthogonal = Answer::no;
  std::optional<Diagonals> semi_involutory_witness;
  std::optional<Diagonals> semi_orthogonal_witness;
};

Properties find_properties(const Matrix& matrix, const Budget& budget = Budget::seconds(10));

/// For a binary block matrix. Branch witnesses are words. The semi- properties would need block-diagonal
/// factors, which are not searched for: they are unknown unless the plain property settles them.
Properties find_properties(const BitMatrix& matrix, int word_bits,
                           const Budget& budget = Budget::seconds(10));

}  // namespace mdsforge
