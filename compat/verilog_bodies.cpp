#include "mdsforge/emit/verilog_bodies.hpp"

#include "mdsforge/emit/architecture.hpp"
#include "mdsforge/emit/verilog_body.hpp"

namespace mdsforge {

TemplateFields parallel_fields(const Design& design, bool registered) {
  TemplateFields fields = model_of(registered ? Architecture::round : Architecture::comb).datapath(design);
  fields.merge(spec_fields(design.spec));
  return fields;
}

TemplateFields serial_fields(const Design& design) { return model_of(Architecture::serial).datapath(design); }

std::string concatenation(const std::vector<std::string>& bits, const std::string& indent) {
  return verilog::concatenation(bits, indent);
}

std::string unused_wire(const std::string& name, std::vector<std::string> bits, const std::string& indent) {
  verilog::Body body(indent);
  body.unused(name, std::move(bits));
  return body.text();
}

}  // namespace mdsforge
