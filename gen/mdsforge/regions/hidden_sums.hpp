#pragma once

#include "mdsforge/regions/logic.hpp"

namespace mdsforge {

/// Returns the module with a sum in place of each other gate that is an affine function of a few earlier
/// nodes, as the outputs of a linear table are, or an XOR that is built from ANDs.
ModuleLogic with_hidden_sums(ModuleLogic module);

}  // namespace mdsforge
