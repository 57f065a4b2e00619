#include "mdsforge/emit/design_files.hpp"

#include <fmt/format.h>

#include "mdsforge/emit/architecture.hpp"
#include "mdsforge/emit/c_source.hpp"
#include "mdsforge/emit/exports.hpp"
#include "mdsforge/emit/testbench.hpp"
#include "mdsforge/emit/verilog.hpp"

namespace mdsforge {

FileSet export_files(const XorNetwork& network, const std::string& prefix, bool in_place) {
  FileSet files{{prefix + ".blif", to_blif(network, prefix)},
                {prefix + ".bristol", to_bristol(network)},
                {prefix + ".nist", to_nist(network, prefix)}};
  if (in_place) files[prefix + ".qasm"] = to_qasm(InPlaceProgram::from_network(network).value());
  return files;
}

FileSet design_files(const Design& design, bool exports) {
  // Enough for a regression test that a user keeps under version control; verification makes its own.
  constexpr int kRandomVectorsHandedOver = 256;
  const DesignSpec& spec = design.spec;
  const std::string& name = spec.params().name;
  const auto vectors = test_vectors(spec.maps(), spec.params().columns, kRandomVectorsHandedOver);
  const TemplateFields fields = spec_fields(spec);
  FileSet files{{name + ".h", to_c_header(design)},
                {name + ".c", to_c_source(design)},
                {name + ".core", render("fusesoc.core", fields, module_list(spec))},
                {name + ".f", render("files.f", fields, module_list(spec))},
                {"tb/" + name + "_tb.v", to_testbench(spec, vectors.size())},
                {"tb/main.cpp", to_testbench_main(name)},
                {"tb/check.c", to_c_check(spec)},
                {"tb/run.sh", render("run.sh", fields)},
                {"tb/vectors.hex", to_vector_file(vectors)}};
  for (const Architecture architecture : kArchitectures)
    files[spec.module_name(architecture) + ".v"] = to_verilog(design, architecture);
  for (std::size_t k = 0; k < design.networks.size(); ++k) {
    const XorNetwork& network = design.networks[k];
    const bool inverse = spec.is_inverse(k);
    const std::string comment =
        banner(spec, design.command) + fmt::format("\ny = {} x in {} XOR gates, depth {}.",
                                                   inverse ? "M^-1" : "M", network.xors(), network.depth());
    files[spec.prefix(k) + ".slp"] = to_slp(network, comment);
    if (design.in_place)
      files[spec.prefix(k) + ".steps"] =
          to_in_place_text(InPlaceProgram::from_network(network).value(), comment);
    if (exports) files.merge(export_files(network, spec.prefix(k), design.in_place));
  }
  return files;
}

}  // namespace mdsforge
