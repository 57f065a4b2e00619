#pragma once

#include "mdsforge/algebra/bit_matrix.hpp"
#include "mdsforge/read/matrix_layout.hpp"
#include "mdsforge/read/matrix_reader.hpp"

namespace mdsforge {

inline constexpr const char* kNeedsField = "give the field's polynomial, as in `field=0x11b`";

/// Whether an entry is one word of several zeros and ones.
bool is_run_of_bits(Tokens entry);

/// Zeros and ones, spaced or run together. Throws InputError at any other entry, naming the option that
/// would read it.
BitMatrix read_bits(const SourceText& source, Layout layout);

/// One integer for each row. Throws InputError when the layout is no list, or an integer has too many bits.
BitMatrix read_packed_rows(const SourceText& source, const Layout& layout, const PackedRows& packing,
                           int radix);

/// Throws InputError if a list has as many entries as the largest of them has bits.
void refuse_if_packed(const SourceText& source, const std::vector<Tokens>& entries);

/// Throws InputError when a side is past the limit.
void check_sides(const SourceText& source, const Grid& grid, std::size_t columns, int limit);

}  // namespace mdsforge
