#pragma once

#include <string>
#include <vector>

#include "mdsforge/algebra/any_field.hpp"
#include "mdsforge/read/notation.hpp"

namespace mdsforge {

/// Cuts a row at its commas if it has any, otherwise where one formula ends.
std::vector<Tokens> cut_cells(Tokens row);
/// The same, but throws InputError at an empty cell.
std::vector<Tokens> split_entries(const SourceText& source, Tokens row);

/// The value of every entry. What was inferred on the way is added to `notes`.
/// Throws InputError where an entry is malformed, outside the field, or can be read in two ways.
std::vector<AnyRow> read_entries(const SourceText& source, const Grid& grid, const AnyField& field,
                                 const Notation& notation, std::vector<std::string>& notes);

}  // namespace mdsforge
