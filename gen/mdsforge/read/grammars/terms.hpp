#pragma once

#include <functional>

#include "mdsforge/read/matrix_lexer.hpp"

// Sums of coefficients times variables, which equations and polynomials both are.
namespace mdsforge {

struct SignedTerm {
  Tokens tokens;
  const Token* minus = nullptr;
};

/// Cuts at + and -, and at a ^ that follows a whole term, as `is_whole` tells.
std::vector<SignedTerm> split_terms(Tokens sum, const std::function<bool(Tokens)>& is_whole);

/// The coefficient of a term as one entry: the sign, the tokens before the one at `variable`, and the first
/// `letters` of that one, as in "2x". It is 1 when nothing is written.
Tokens coefficient_of(const SignedTerm& term, std::size_t variable, std::size_t letters, TokenStore& store);

}  // namespace mdsforge
