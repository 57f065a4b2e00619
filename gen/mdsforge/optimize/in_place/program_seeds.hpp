#pragma once

#include "mdsforge/circuit/in_place_program.hpp"
#include "mdsforge/optimize/symmetry.hpp"
#include "mdsforge/run/budget.hpp"

namespace mdsforge::in_place {

/// Makes the programs from which walks start, for one invertible matrix.
class ProgramSeeds {
 public:
  explicit ProgramSeeds(const BitMatrix& matrix);

  /// Makes a program by the method that `recipe` draws, so that an equal generator repeats the method with
  /// other luck. A `shallow` one has few layers, and any other few steps. `layers` is a guess of how many it
  /// will have.
  [[nodiscard]] InPlaceProgram make(Random recipe, bool shallow, int layers, Random& random,
                                    Meter& meter) const;

 private:
  const BitMatrix& matrix_;
  std::vector<Permutation> generators_;
};

/// Gives the program with a random range of its layers made anew by the beam. That may be better or worse.
InPlaceProgram with_range_remade(const InPlaceProgram& program, bool shallow, Random& random, Meter& meter);

}  // namespace mdsforge::in_place
