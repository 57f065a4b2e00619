#include "mdsforge/emit/hdl_functions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "mdsforge/algebra/mds.hpp"
#include "mdsforge/emit/exports.hpp"
#include "mdsforge/emit/templates.hpp"

namespace mdsforge {
namespace {

// Joins the items into lines of eight, each with this text before and after it.
std::string in_eights(const std::vector<std::string>& items, const std::string& before,
                      const std::string& after) {
  constexpr std::size_t kOnLine = 8;
  std::string lines;
  for (std::size_t k = 0; k < items.size(); k += kOnLine) {
    const auto line = std::span(items).subspan(k, std::min(kOnLine, items.size() - k));
    lines += fmt::format("{}{}{}", before, fmt::join(line, ", "), after);
  }
  return lines;
}

// Each gate has a variable of its own, since tools take far longer over the bits of one wide vector.
TemplateFields function_of(const Design& design, std::size_t map, FunctionLanguage language,
                           const std::string& local) {
  const DesignSpec& spec = design.spec;
  const XorNetwork& network = design.networks[map];
  const bool vhdl = language == FunctionLanguage::vhdl;
  const char* type = language == FunctionLanguage::verilog ? "reg" : "logic";
  const std::vector<int> bits = spec.in_word_order(indices_below(network.inputs()));
  const auto name = [&](int s) -> std::string {
    if (s == XorNetwork::kZero) return vhdl ? "'0'" : "1'b0";
    if (s >= network.inputs()) return fmt::format("{}t{}", local, s - network.inputs());
    return vhdl ? fmt::format("x({})", bits[s]) : fmt::format("{}x[{}]", local, bits[s]);
  };
  std::vector<std::string> variables;
  std::string gates;
  for (int s = network.inputs(); s < network.signals(); ++s) {
    gates +=
        fmt::format(fmt::runtime(vhdl ? "    {} := {} xor {};\n" : "      {} = {} ^ {};\n"),
                    variables.emplace_back(name(s)), name(network.gate(s).left), name(network.gate(s).right));
  }
  for (int k = 0; k < network.inputs(); ++k) {
    const std::string value = name(network.outputs()[bits[k]]);
    gates += vhdl ? fmt::format("    y({}) := {};\n", k, value)
                  : fmt::format("      {}y[{}] = {};\n", local, k, value);
  }
  const std::string declarations = vhdl ? in_eights(variables, "    variable ", " : std_logic;\n")
                                        : in_eights(variables, fmt::format("    {} ", type), ";\n");
  const std::vector<bool> read = network.read_signals();
  return {{"function", spec.params().name + (map == 0 ? "_apply" : "_invert")},
          {"map", spec.is_inverse(map) ? "M^-1" : "M"},
          {"xors", std::to_string(network.xors())},
          {"type", type},
          {"unused_inputs", flag(std::count(read.begin(), read.begin() + network.inputs(), false) > 0)},
          {"declarations", declarations},
          {"gates", gates}};
}

}  // namespace

std::string function_file(const DesignSpec& spec, FunctionLanguage language) {
  return spec.params().name + std::array{"_pkg.sv", ".vh", "_pkg.vhd"}.at(static_cast<int>(language));
}

FileSet function_files(const Design& design) {
  const DesignSpec& spec = design.spec;
  FileSet files;
  for (const FunctionLanguage language : kFunctionLanguages) {
    TemplateFields fields = spec_fields(spec);
    // An included function lies in the user's module, where its variables must hide none of the user's.
    fields["local"] = language == FunctionLanguage::verilog ? local_prefix(spec) : "";
    fields["sv"] = flag(language == FunctionLanguage::system_verilog);
    fields["masked"] = flag(spec.params().shares > 1);
    fields["banner"] =
        as_comment(verilog_banner(spec, design.command), language == FunctionLanguage::vhdl ? "--" : "//");
    TemplateLists lists;
    for (std::size_t map = 0; map < spec.maps().size(); ++map)
      lists["maps"].push_back(function_of(design, map, language, fields["local"]));
    files[function_file(spec, language)] = render(
        std::array{"package.sv", "include.vh", "package.vhd"}.at(static_cast<int>(language)), fields, lists);
  }
  return files;
}

}  // namespace mdsforge
