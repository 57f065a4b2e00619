#include "mdsforge/emit/verilog.hpp"

#include "mdsforge/emit/architecture.hpp"
#include "mdsforge/emit/columns.hpp"
#include "mdsforge/emit/exports.hpp"

namespace mdsforge {

std::string to_verilog(const Design& design, Architecture architecture) {
  const DesignSpec& spec = design.spec;
  TemplateFields fields = model_of(architecture).datapath(design);
  fields.merge(spec_fields(spec));
  fields["banner"] = as_comment(banner(spec, design.command), "//");
  fields["module"] = render(to_string(architecture) + ".v", fields);
  // A module that nothing uses would be a second top.
  if (const std::string cell = cell_module_of(design, architecture);
      !cell.empty() && fields["module"].find(cell + " #(") != std::string::npos)
    fields["cell_module"] = cell;
  return render("file.v", fields);
}

}  // namespace mdsforge
