#pragma once

#include "mdsforge/design/prime_design.hpp"
#include "mdsforge/flow/build.hpp"
#include "mdsforge/flow/search.hpp"
#include "mdsforge/optimize/optimize_prime.hpp"
#include "mdsforge/search/program_search.hpp"

namespace mdsforge::flow {

/// Under MPI only the first rank has more than the programs.
struct BuiltOverPrime {
  PrimeDesign design;
  FileSet files{};           ///< They include design.json and the report.
  bool interrupted = false;  ///< A stop ended the optimisation, so nothing was checked.
};

/// Optimises a matrix over an odd prime field, and writes and verifies it as C and Rust. Of `build`, only
/// what is not about hardware counts: the folder, the name, the direction and the checks.
BuiltOverPrime generate(const AnyMatrix& matrix, const BuildParams& build,
                        const PrimeOptimizeParams& optimizer, const Observer& observer = {});

/// These search first, and do the same for the best matrix. They give nothing if they find none.
std::optional<BuiltOverPrime> design(const ProgramRequest& request, const BuildParams& build,
                                     const RunParams& run = {});
std::optional<BuiltOverPrime> design(const EntryRequest& request, const BuildParams& build,
                                     const RunParams& run, EntryResult& found);

}  // namespace mdsforge::flow
