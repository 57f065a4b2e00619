#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace mdsforge {

/// Rows of plain text; the first is the header. A header of empty cells is left out where that is possible.
using Table = std::vector<std::vector<std::string>>;

enum class TableFormat { text, markdown, csv, latex, html };

/// Every cell stays text: nothing in it is taken for markup, or by a spreadsheet for a formula.
std::string format_table(const Table& table, TableFormat format);

/// For HTML and XML, in content and in quoted attributes. Control characters and broken UTF-8 are dropped.
std::string escape_markup(std::string_view text);

}  // namespace mdsforge
