#pragma once

#include "mdsforge/circuit/integer_program.hpp"

namespace mdsforge {

/// Of some programs for a matrix, turns the one that then has the least work into a program on integers,
/// whose bounds it proves. The prime may have at most IntegerProgram::kMaxPrimeBits.
IntegerProgram with_late_reduction(const AnyMatrix& matrix, const std::vector<PrimeProgram>& programs);

}  // namespace mdsforge
