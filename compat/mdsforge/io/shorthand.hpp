#pragma once

#include "mdsforge/read/shorthand.hpp"

namespace mdsforge {

/// Whether the tokens are a family's name and one group in brackets, as in circ(2,3,1,1).
bool is_shorthand(Tokens tokens);

/// Throws InputError when the shorthand is malformed or breaks its family's conditions.
Shape read_shorthand(const SourceText& source, Tokens tokens, const Field& field, const Notation& notation,
                     std::vector<std::string>& notes);

}  // namespace mdsforge
