#pragma once

#include "mdsforge/regions/logic.hpp"

namespace mdsforge {

/// Prepares a design for the search for regions. It finds the hidden sums of each module, and takes into a
/// module the logic of those instances that are better rebuilt as a part of it. A module that is marked to be
/// kept passes that mark on to all below it.
void settle_hierarchy(DesignLogic& design);

/// Whether a module has nothing but sums, and gates through which its narrow inputs choose among them.
bool is_affine_with_modes(const ModuleLogic& module);

}  // namespace mdsforge
