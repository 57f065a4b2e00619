#pragma once

#include "mdsforge/emit/architecture.hpp"
#include "mdsforge/prove/unrolling.hpp"

namespace mdsforge {

/// What a module without a handshake makes of one vector, on its way through the beats, in the direction of
/// map `way`. Its ports must have word 0 lowest, and hold one share.
Unrolled through_beats(const Netlist& netlist, const std::vector<Beat>& beats, std::size_t way);

}  // namespace mdsforge
