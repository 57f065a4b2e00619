#include "mdsforge/report/reports.hpp"

#include <fmt/format.h>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/source_text.hpp"
#include "mdsforge/base/version.hpp"
#include "mdsforge/emit/templates.hpp"
#include "mdsforge/report/drawings.hpp"
#include "mdsforge/report/front_sections.hpp"
#include "mdsforge/report/interface_section.hpp"

namespace mdsforge {
namespace {

constexpr const char* kScope =
    "A proof covers every input; a simulation covers the vectors that it ran. The C is tested, not proved. "
    "MDS alone does not make a cipher secure.";

// A listing is indented, so that nothing in its text can end the block.
std::string indented(const std::string& text, const char* indent) {
  std::string result;
  for (const char c : text) (result += result.empty() || result.back() == '\n' ? indent : "") += c;
  return result;
}

// A sentence may quote a user's names, so only the name of a parameter keeps its backticks as markup.
std::string markdown_sentence(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t parameter = parameter_at_start(text);
    const std::string_view part = text.substr(0, parameter > 0 ? parameter : text.find('`', 1));
    result += parameter > 0 ? std::string(part) : escape_markdown(part);
    text.remove_prefix(part.size());
  }
  return result;
}

// A layer that the user has not named goes by the name that it came with, or by that of its shape.
std::string title_of(const DesignSpec& spec) {
  constexpr std::size_t kLongestTitle = 60;
  const Layer& layer = spec.layer();
  std::string title = layer.name;
  if (const auto& built = layer.construction; title.empty() && built && built->origin)
    title = built->origin->name;
  if (const auto shape = title.empty() ? shape_of(layer) : std::nullopt) title = shape->shorthand();
  const bool named = spec.params().name != HardwareParams().name;
  return named || title.empty() || title.size() > kLongestTitle ? spec.params().name
                                                                : printable(title, kLongestTitle);
}

bool has_front(const DesignReport& report) { return report.cost && !report.cost->points.empty(); }

// What was measured leads, and the verdict comes last.
std::vector<Section> all_sections(const DesignReport& report, bool with_plot = true) {
  std::vector<Section> sections = report_sections(report);
  sections.insert(sections.end() - 1, interface_section(report.design.spec));
  if (!report.cost || !has_front(report)) return sections;
  sections.insert(sections.end() - 2, {critical_path_section(*report.cost), cells_section(*report.cost)});
  sections.insert(sections.begin(), front_section(report.design, *report.cost, with_plot));
  return sections;
}

}  // namespace

std::string sections_in_text(const std::vector<Section>& sections) {
  std::string text;
  for (const Section& section : sections) {
    std::string body =
        section.listing + (section.table.empty() ? "" : format_table(section.table, TableFormat::text));
    for (const std::string& remark : section.remarks) body += remark + "\n";
    text += "\n" + section.title + "\n" + indented(body, "  ");
  }
  return text;
}

std::string page_in_markdown(const std::string& title, const std::string& lead, const std::string& command,
                             const std::vector<Section>& sections) {
  std::string text =
      fmt::format("# {}\n\n{}\n\n{} {}:\n\n{}\n", escape_markdown(title), markdown_sentence(lead),
                  kGeneratedMark, version(), indented(command, "    "));
  for (const Section& section : sections) {
    text += "\n## " + section.title + "\n";
    if (!section.listing.empty()) text += "\n" + indented(section.listing, "    ");
    if (!section.table.empty()) text += "\n" + format_table(section.table, TableFormat::markdown);
    for (const std::string& remark : section.remarks) text += "\n" + markdown_sentence(remark) + "\n";
  }
  return text;
}

std::string to_text_report(const DesignReport& report) {
  return headline(report.design) + "\n" + sections_in_text(all_sections(report));
}

std::string to_markdown_report(const DesignReport& report) {
  const Design& design = report.design;
  return page_in_markdown(title_of(design.spec), headline(design), design.command, all_sections(report)) +
         "\n" + kScope + "\n";
}

std::string to_html_report(const DesignReport& report) {
  const Design& design = report.design;
  const Layer& layer = design.spec.layer();
  const XorNetwork& network = design.networks[0];
  TemplateFields fields = spec_fields(design.spec);
  fields.insert({{"version", version()},
                 {"command", escape_markup(design.command)},
                 {"title", escape_markup(title_of(design.spec))},
                 {"scope", kScope},
                 {"verdict", verdict(report.checks)},
                 {"verified", flag(all_passed(report.checks))},
                 {"headline", headline(design)},
                 {"pattern", draw_bit_pattern(layer.bits, layer.word_bits)},
                 {"drawing", draw_network(network, layer.word_bits)},
                 {"front", design.price.wide()
                               ? ""
                               : draw_front(design.front, {network.depth(design.arrival), network.xors()})}});
  if (report.cost && has_front(report)) fields["measured"] = draw_area_against_delay(*report.cost);
  // The template places each section by its title, and gives the heading.
  for (const Section& section : all_sections(report, false)) {
    std::string key = lowered(section.title);
    std::replace(key.begin(), key.end(), ' ', '_');
    std::string& body = fields[key];
    if (!section.listing.empty()) body += "<pre>" + escape_markup(section.listing) + "</pre>\n";
    if (!section.table.empty())
      body += "<div class=\"scroll\">" + format_table(section.table, TableFormat::html) + "</div>\n";
    for (const std::string& remark : section.remarks) body += "<p>" + escape_markup(remark) + "</p>\n";
  }
  return render("report.html", fields);
}

std::string to_junit(const std::vector<std::pair<std::string, std::vector<Check>>>& suites) {
  std::string text =
      fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- {} -->\n<testsuites>\n", kGeneratedMark);
  for (const auto& [suite, checks] : suites) {
    const auto count = [&list = checks](Check::Status status) {
      return std::ranges::count_if(list, [&](const Check& c) { return c.status == status; });
    };
    text += fmt::format("  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"{}\">\n",
                        escape_markup(suite), checks.size(), count(Check::Status::failed),
                        count(Check::Status::error));
    for (const Check& check : checks) {
      const std::array forms{"<system-out>{}</system-out>", "<failure message=\"{}\"/>",
                             "<error message=\"{}\"/>"};
      text += fmt::format(
          "    <testcase classname=\"{}\" name=\"{}\">{}</testcase>\n", escape_markup(suite),
          escape_markup(check.name),
          fmt::format(fmt::runtime(forms[static_cast<int>(check.status)]), escape_markup(check.detail)));
    }
    text += "  </testsuite>\n";
  }
  return text + "</testsuites>\n";
}

}  // namespace mdsforge
