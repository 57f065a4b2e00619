#include "mdsforge/emit/verilog.hpp"

#include "mdsforge/emit/exports.hpp"
#include "mdsforge/emit/verilog_bodies.hpp"

namespace mdsforge {

std::string to_verilog(const Design& design, Architecture architecture) {
  const DesignSpec& spec = design.spec;
  TemplateFields fields = architecture == Architecture::serial
                              ? serial_fields(design)
                              : parallel_fields(design, architecture == Architecture::round);
  fields.merge(spec_fields(spec));
  fields["banner"] = as_comment(banner(spec, design.command), "//");
  fields["module"] = render(to_string(architecture) + ".v", fields);
  return render("file.v", fields);
}

}  // namespace mdsforge
