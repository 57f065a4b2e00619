#pragma once

#include <fmt/format.h>

#include "mdsforge/emit/templates.hpp"
#include "mdsforge/plan/make_design.hpp"

namespace mdsforge {

/// The gates of the comb module, or, `registered`, of the round module with its cuts.
TemplateFields parallel_fields(const Design& design, bool registered);
/// The gates and multiplexers of the serial module.
TemplateFields serial_fields(const Design& design);
/// A Verilog concatenation of `bits`, given lowest first.
std::string concatenation(const std::vector<std::string>& bits, const std::string& indent);
/// The statement that these bits are left over on purpose.
std::string unused_wire(const std::string& name, std::vector<std::string> bits, const std::string& indent);

}  // namespace mdsforge
