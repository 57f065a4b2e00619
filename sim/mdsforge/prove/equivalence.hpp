#pragma once

#include "mdsforge/prove/cut_circuit.hpp"
#include "mdsforge/tools/tools.hpp"

namespace mdsforge {

/// Proves that two designs have the same ports, registers, memories and black boxes, and the same function
/// into each. They then behave alike in every clock, from any common state. Throws CheckFailure, naming the
/// first difference, and ToolError if a function is too large to decide within the limits.
void prove_equivalent(const CutCircuit& original, const CutCircuit& other, const ToolLimits& limits);

}  // namespace mdsforge
