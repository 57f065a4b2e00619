#include "mdsforge/emit/design_files.hpp"

#include <fmt/format.h>

#include <functional>
#include <vector>

#include "mdsforge/emit/architecture.hpp"
#include "mdsforge/emit/c_source.hpp"
#include "mdsforge/emit/exports.hpp"
#include "mdsforge/emit/hdl_functions.hpp"
#include "mdsforge/emit/mapped_verilog.hpp"
#include "mdsforge/emit/specification.hpp"
#include "mdsforge/emit/testbench.hpp"
#include "mdsforge/emit/verilog.hpp"
#include "mdsforge/run/workers.hpp"

namespace mdsforge {
namespace {

FileSet test_files(const DesignSpec& spec) {
  // This is enough for a regression test under version control. Verification makes its own vectors.
  constexpr int kRandomVectorsHandedOver = 256;
  const std::string& name = spec.params().name;
  const auto vectors = test_vectors(spec.maps(), spec.all_columns(), kRandomVectorsHandedOver);
  return {{"tb/" + name + "_tb.v", to_testbench(spec, vectors.size(), spec.modules())},
          {"tb/main.cpp", to_testbench_main(name)},
          {"tb/check.c", to_c_check(spec)},
          {"tb/run.sh", render("run.sh", spec_fields(spec))},
          {"tb/vectors.hex", to_vector_file(vectors)}};
}

std::string netlist_text(const Design& design, const CellNetlist& netlist) {
  return as_comment(verilog_banner(design.spec, design.command), "//") + "\n" +
         to_mapped_verilog(netlist, design.spec);
}

FileSet source_files(const Design& design) {
  const DesignSpec& spec = design.spec;
  const std::string& name = spec.params().name;
  TemplateFields fields = spec_fields(spec);
  fields["top"] = spec.module_name(spec.has(Architecture::round) ? Architecture::round : spec.modules()[0]);
  FileSet files{{name + ".h", to_c_header(design)},
                {name + ".c", to_c_source(design)},
                {name + ".core", render("fusesoc.core", fields, module_list(spec))},
                {name + ".f", render("files.f", fields, module_list(spec))}};
  if (design.netlist) files[spec.netlist_file()] = netlist_text(design, *design.netlist);
  return files;
}

// Each of these has the name and the ports of the comb module, so that it can take that module's place.
FileSet fast_files(const Design& design) {
  const DesignSpec& spec = design.spec;
  if (!spec.has(Architecture::comb)) return {};
  Design shallow{.spec = spec,
                 .networks = {},
                 .datapath = design.shallowest(),
                 .command = design.command,
                 .price = design.price,
                 .sharing = design.sharing};
  if (spec.maps_differ() && design.has_shallower())
    shallow.sharing = "One network computes both directions, and multiplexers choose between its outputs.";
  FileSet files{{spec.fast_module_file(), to_verilog(shallow, Architecture::comb)}};
  if (design.fast_netlist)
    files[kFastFolder + spec.netlist_file()] = netlist_text(design, *design.fast_netlist);
  return files;
}

FileSet circuit_files(const Design& design, std::size_t map, bool exports) {
  const XorNetwork& network = design.networks[map];
  const std::string prefix = design.spec.prefix(map);
  const std::string comment =
      banner(design.spec, design.command) + fmt::format("\ny = {} x in {} XOR gates, depth {}.",
                                                        design.spec.is_inverse(map) ? "M^-1" : "M",
                                                        network.xors(), network.depth());
  FileSet files{{prefix + ".slp", to_slp(network, comment)}};
  if (design.in_place)
    files[prefix + ".steps"] = to_in_place_text(InPlaceProgram::from_network(network).value(), comment);
  if (exports) files.merge(export_files(network, prefix, design.in_place));
  return files;
}

}  // namespace

FileSet export_files(const XorNetwork& network, const std::string& prefix, bool in_place) {
  FileSet files{{prefix + ".blif", to_blif(network, prefix)},
                {prefix + ".bristol", to_bristol(network)},
                {prefix + ".nist", to_nist(network, prefix)}};
  if (in_place) files[prefix + ".qasm"] = to_qasm(InPlaceProgram::from_network(network).value());
  return files;
}

FileSet design_files(const Design& design, bool exports, int threads) {
  // A large layer's files take as long to make as a user will wait after Ctrl-C, so the threads share them.
  std::vector<std::function<FileSet()>> makers{
      [&] { return test_files(design.spec); }, [&] { return source_files(design); },
      [&] { return specification_files(design); }, [&] { return function_files(design); },
      [&] { return fast_files(design); }};
  for (const Architecture architecture : design.spec.modules()) {
    makers.emplace_back([&, architecture] {
      return FileSet{{design.spec.module_name(architecture) + ".v", to_verilog(design, architecture)}};
    });
  }
  for (std::size_t k = 0; k < design.networks.size(); ++k)
    makers.emplace_back([&, k] { return circuit_files(design, k, exports); });

  std::vector<FileSet> parts(makers.size());
  Workers{threads}.run_share(static_cast<int>(makers.size()), [&](int k) { parts[k] = makers[k](); });
  FileSet files;
  for (FileSet& part : parts) files.merge(part);
  return files;
}

}  // namespace mdsforge
