#pragma once

#include <string>
#include <vector>

#include "mdsforge/read/matrix_lexer.hpp"

namespace mdsforge {

/// Takes a size header, column labels and row labels off a table without brackets, saying so in `notes`.
/// `lines` are the rows before they were cut into entries; `ruled` says that a Markdown rule follows the
/// first. Throws InputError where labels cannot be told from entries, or rows start in different columns.
void strip_margins(const SourceText& source, Grid& grid, std::vector<Tokens> lines, bool ruled,
                   std::vector<std::string>& notes);

/// Throws InputError when the cells above a table number its columns in another order than they stand in.
void check_column_labels(const SourceText& source, std::span<const Tokens> header, std::size_t columns);

/// Throws InputError at the first row whose length is not the most usual one.
void check_rectangular(const SourceText& source, const Grid& grid);

}  // namespace mdsforge
