#pragma once

#include "mdsforge/circuit/prime_program.hpp"
#include "mdsforge/run/workers.hpp"

namespace mdsforge {

struct PrimeOptimizeParams {
  Budget budget = Budget::seconds(5);
  std::uint64_t seed = 1;
  Workers workers{};
  std::optional<PrimeProgram> start{};  ///< A program of the matrix, which competes with the others.
};

/// Throws InputError unless the matrix lies over an odd prime field, and is within PrimeProgram::kMaxOrder.
void check_prime_matrix(const AnyMatrix& matrix);

/// Gives programs of a matrix over an odd prime field, each checked exactly. The first is the cheapest. The
/// others trade products against additions differently, and one of them may suit code that reduces late.
std::vector<PrimeProgram> optimize_prime(const AnyMatrix& matrix, const PrimeOptimizeParams& params = {});

}  // namespace mdsforge
