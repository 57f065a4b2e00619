#pragma once

#include "mdsforge/regions/find_regions.hpp"

namespace mdsforge {

/// An optimised network may add a signal to an output and take it off again. If that signal belongs to a word
/// on which the output does not depend at all, the output would turn x with that word in simulation, and get
/// a timing path from it. This returns a network for a region without modes in which no output does that.
XorNetwork without_false_reads(const XorNetwork& network, const DesignRegions& whole, const Region& region,
                               int cell_inputs);

}  // namespace mdsforge
