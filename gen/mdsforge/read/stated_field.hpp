#pragma once

#include "mdsforge/read/definitions.hpp"
#include "mdsforge/read/matrix_choice.hpp"

namespace mdsforge {

/// The field of the matrix: `given`, or else the one that the text states for it, with a note; none for a
/// binary matrix. Throws InputError when the two differ, or the text states only a part of one.
std::optional<AnyField> settle_field(const Document& document, const Definitions& definitions,
                                     const MatrixChoice& choice, const Grid& grid,
                                     const std::optional<AnyField>& given, std::vector<std::string>& notes);

}  // namespace mdsforge
