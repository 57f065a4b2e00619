// A module that only calls the functions stands in for the comb module, and is proved just as that is.
#include "mdsforge/verify/function_check.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string.hpp>

#include "mdsforge/algebra/mds.hpp"
#include "mdsforge/base/ascii.hpp"
#include "mdsforge/emit/templates.hpp"
#include "mdsforge/read/circuit_reader.hpp"
#include "mdsforge/simulate/simulation.hpp"
#include "mdsforge/tools/failure.hpp"
#include "mdsforge/user/vhdl_design.hpp"
#include "mdsforge/verify/prove_module.hpp"

namespace mdsforge {
namespace {

void simulate_in_vhdl(const DesignSpec& spec, const std::string& file, const std::vector<TestVector>& vectors,
                      const ScratchFolder& folder, const ToolLimits& limits) {
  std::string lines;
  for (const auto& [map, x, y] : vectors) {
    std::array<std::string, 2> digits;
    boost::to_string(spec.in_word_order(x), digits[0]);
    boost::to_string(spec.in_word_order(y), digits[1]);
    lines += fmt::format("{} {} {}\n", map, digits[0], digits[1]);
  }
  folder.write("vectors.txt", lines);
  folder.write("bench.vhd", with_marked_verdicts(render("tb_functions.vhd", spec_fields(spec))));
  output_of({kGhdl.program, "-a", "--std=08", file, "bench.vhd"}, folder.path(), limits);
  expect_verdict(run_program({kGhdl.program, "--elab-run", "--std=08", "mdsforge_tb"}, folder.path(), limits),
                 vectors.size());
}

}  // namespace

DesignSpec spec_of_functions(const DesignSpec& spec) {
  HardwareParams params = spec.params();
  params.shares = 1;
  params.modules = {Architecture::comb};
  return {spec.layer(), params};
}

void check_comb_module(const DesignSpec& spec, const VerilogSources& sources, std::vector<TestVector> vectors,
                       const ToolLimits& limits) {
  prove_readings(spec, Architecture::comb,
                 read_verilog(sources, spec.module_name(Architecture::comb), limits), limits, &vectors);
  simulate_four_states({sources, spec.params().name,
                        [&](std::size_t count) { return to_testbench(spec, count, {Architecture::comb}); },
                        std::move(vectors)},
                       limits);
}

void check_functions(const DesignSpec& spec, FunctionLanguage language, const std::string& text,
                     std::vector<TestVector> vectors, const ToolLimits& limits) {
  const ScratchFolder folder;
  const std::string file = function_file(spec, language);
  folder.write(file, text);
  TemplateFields fields = spec_fields(spec);
  if (language == FunctionLanguage::vhdl) {
    folder.write("caller.vhd", render("caller.vhd", fields));
    try {
      prove_readings(
          spec, Architecture::comb,
          VhdlDesign(folder, {file, "caller.vhd"}, spec.module_name(Architecture::comb), {}, limits)
              .readings(),
          limits, &vectors);
    } catch (const InputError& refusal) {
      throw CheckFailure(refusal.what());
    }
    return simulate_in_vhdl(spec, file, vectors, folder, limits);
  }
  const bool package = language == FunctionLanguage::system_verilog;
  if (package) fields["scope"] = spec.params().name + "_pkg::";
  folder.write("caller.v", render("caller.v", fields));
  const VerilogSources sources{
      folder, package ? std::vector<std::string>{file, "caller.v"} : std::vector<std::string>{"caller.v"},
      package};
  check_comb_module(spec, sources, std::move(vectors), limits);
}

void check_assignments(const DesignSpec& spec, const std::string& text) {
  std::vector<std::string> circuits;
  const SourceText source("functions", text);
  for (const std::string_view line : split(source.text(), '\n')) {
    if (line.starts_with("  ") && contains(line, " XOR gates")) circuits.emplace_back();
    std::string statement = boost::trim_copy(std::string(line));
    boost::erase_all(statement, local_prefix(spec));
    boost::erase_all(statement, "1'b");
    std::erase_if(statement, [](char c) { return contains(":()[];'", std::string_view(&c, 1)); });
    const std::string_view target = std::string_view(statement).substr(0, statement.find(" = "));
    if (!circuits.empty() && target.size() > 1 && contains("ty", target.substr(0, 1)) &&
        consists_of(target.substr(1), is_digit))
      circuits.back() += boost::replace_all_copy(statement, " xor ", " ^ ") + "\n";
  }
  const int width = spec.layer().width();
  const std::vector<int> bits = spec.in_word_order(indices_below(width));
  circuits.resize(spec.maps().size());
  for (std::size_t k = 0; k < circuits.size(); ++k)
    expect_matrix(
        spec.maps()[k],
        read_circuit({"function", circuits[k]}, width, width).network.matrix().submatrix(bits, bits));
}

}  // namespace mdsforge
