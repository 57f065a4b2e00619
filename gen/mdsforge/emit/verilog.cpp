#include "mdsforge/emit/verilog.hpp"

#include "mdsforge/emit/architecture.hpp"
#include "mdsforge/emit/exports.hpp"

namespace mdsforge {

std::string to_verilog(const Design& design, Architecture architecture) {
  const DesignSpec& spec = design.spec;
  TemplateFields fields = model_of(architecture).datapath(design);
  fields.merge(spec_fields(spec));
  fields["banner"] = as_comment(banner(spec, design.command), "//");
  fields["module"] = render(to_string(architecture) + ".v", fields);
  return render("file.v", fields);
}

}  // namespace mdsforge
