#pragma once

#include <string>
#include <vector>

#include "mdsforge/design/design_report.hpp"
#include "mdsforge/report/table.hpp"

namespace mdsforge {

/// A part of a report, before it is given a form. Any member but the title may be empty.
struct Section {
  std::string title;
  std::string listing{};  ///< Lines whose spacing matters.
  Table table{};
  std::vector<std::string> remarks{};
};

/// What was emitted, in a sentence: the gates, multiplexers and levels of the combinational module.
std::string headline(const Design& design);

/// A phrase such as "42 cells of up to 4 inputs in 3 levels", with the price if that is not the count.
std::string describe_cells(int cells, int levels, double total, const Price& price);

/// The matrix, its shape, and how it was found.
Section matrix_section(const DesignReport& report);
/// The matrix, its properties, the network, the architectures and the checks, in that order.
std::vector<Section> report_sections(const DesignReport& report);

/// The columns of a table for a module's cost.
std::vector<std::string> cost_headings();
std::vector<std::string> cost_figures(const ModuleCost& cost);
Table checks_table(const std::vector<Check>& checks);
/// A phrase such as "circ(2,3,1,1), circulant".
std::string describe(const AnyShape& shape, const AnyField& field);
inline std::string describe(const Shape& shape, const Field& field) {
  return describe(widened(shape), field);
}
/// The field and the rows, or the bits, as lines of text. The bits of a large matrix are left out.
std::string layer_listing(const Layer& layer);
/// Gives the field on one line, and then the entries.
std::string matrix_listing(const AnyMatrix& matrix);
/// One line that says "Verified", or why the design is not.
std::string verdict(const std::vector<Check>& checks);

}  // namespace mdsforge
