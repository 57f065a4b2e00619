#pragma once

#include "mdsforge/read/definitions.hpp"
#include "mdsforge/read/matrix_layout.hpp"

namespace mdsforge {

/// Rewrites the entries of a layout so that they stand by themselves: constants and macros get their values,
/// casts go, and all names of the generator become the one in `notation.declared`. `field` is absent for a
/// binary matrix. Throws InputError at a name whose value is not sure.
void substitute_constants(const Document& document, const Definitions& definitions,
                          const std::optional<AnyField>& field, Layout& layout, Notation& notation);

}  // namespace mdsforge
