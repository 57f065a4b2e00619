#pragma once

#include "mdsforge/circuit/prime_program.hpp"
#include "mdsforge/run/workers.hpp"

namespace mdsforge {

/// A search for the MDS layers with the cheapest programs over an odd prime field. Up to order 8 it ranges
/// over word programs of sums, differences and doublings, and beyond that over circulants.
struct ProgramRequest {
  static constexpr int kLeastOrder = 3;
  static constexpr int kMaxOrder = 16;

  AnyField field;
  int order = 4;
  bool small_entries = false;  ///< Rank word programs by their additions, and then by their largest entry.
  std::size_t limit = 10;
  Budget budget = Budget::seconds(5);
  std::uint64_t seed = 1;
};

/// Throws InputError when the request breaks a limit.
void check_request(const ProgramRequest& request);
/// Says in words what the search ranges over.
std::string scope_of(const ProgramRequest& request);

/// Gives the programs, the best first. The matrix of each has been proved MDS over the field.
std::vector<PrimeProgram> search_programs(const ProgramRequest& request, const Workers& workers = {});

}  // namespace mdsforge
