#include "mdsforge/report/prime_report.hpp"

#include <fmt/format.h>

#include "mdsforge/report/properties_table.hpp"
#include "mdsforge/report/reports.hpp"

namespace mdsforge {
namespace {

std::string prime_headline(const PrimeDesign& design) {
  return fmt::format("{} takes {}.", design.spec.name, design.programs[0].count().text());
}

Section code_section(const PrimeDesign& design) {
  Section section{
      "Code", "", {{"Map", "Additions", "Doublings", "Products", "Steps in the C", "Reductions in the C"}}};
  for (std::size_t k = 0; k < design.programs.size(); ++k) {
    const OperationCount count = design.programs[k].count();
    auto& row = section.table.emplace_back(std::vector<std::string>{
        k > 0 || design.spec.direction == Direction::inverse ? "M^-1" : "M", std::to_string(count.additions),
        std::to_string(count.doublings), std::to_string(count.products)});
    if (design.in_c.empty()) continue;
    const IntegerProgram& in_c = design.in_c[k];
    row.insert(row.end(), {std::to_string(in_c.sums.steps.size() - in_c.reductions.size()),
                           std::to_string(in_c.reductions.size() + in_c.outputs.size())});
  }
  section.table[0].resize(section.table[1].size());
  if (design.in_c.empty())
    section.remarks.push_back(
        fmt::format("There is no C, since the prime has more than {} bits.", IntegerProgram::kMaxPrimeBits));
  return section;
}

std::vector<Section> prime_sections(const PrimeDesign& design) {
  const AnyMatrix& matrix = design.spec.matrix;
  return {{"Matrix",
           matrix_listing(matrix),
           {},
           design.search.empty() ? std::vector<std::string>() : std::vector{design.search}},
          {"Properties", "", properties_table(design.properties, matrix.field())},
          code_section(design),
          {"Checks",
           "",
           design.checks.empty() ? Table() : checks_table(design.checks),
           {verdict(design.checks)}}};
}

}  // namespace

std::string design_summary(const PrimeDesign& design) {
  const Answer mds = design.properties.verdict.mds;
  const Section code = code_section(design);
  std::string text = fmt::format("{}\n  {}\n", prime_headline(design),
                                 mds == Answer::yes  ? "It is MDS."
                                 : mds == Answer::no ? "It is not MDS."
                                                     : "Whether it is MDS is not known; check may tell.");
  if (design.programs.size() > 1)
    text += fmt::format("  Its inverse takes {}.\n", design.programs[1].count().text());
  for (const std::string& remark : code.remarks) text += "  " + remark + "\n";
  for (const Check& check : design.checks) {
    if (check.status != Check::Status::passed)
      text += fmt::format("  {}: {}: {}\n", check.name, to_string(check.status), check.detail);
  }
  return text + "  " + verdict(design.checks);
}

std::string to_text_report(const PrimeDesign& design) {
  return prime_headline(design) + "\n" + sections_in_text(prime_sections(design));
}

std::string to_markdown_report(const PrimeDesign& design) {
  return page_in_markdown(design.spec.name, prime_headline(design), design.command, prime_sections(design)) +
         "\nThe programs and the bounds of the C were proved before they were printed. The printed code is "
         "tested, not proved. "
         "MDS alone does not make a hash secure.\n";
}

}  // namespace mdsforge
