#pragma once

#include "mdsforge/source/proved_settings.hpp"

namespace mdsforge {

/// The values of a module's parameters in one elaboration, as Verilog.
struct ParameterValues {
  /// A parameter that is not listed is taken to have its default.
  std::map<std::string, std::string> values{};
  /// The indices of each element of a parameter that is an array. Verilator cannot compare whole arrays.
  std::map<std::string, std::vector<std::string>> elements{};
};

/// Whether a parameter's value is a vector of bits, and not a real number, a string, an array or a type.
bool holds_bits(const ModuleDeclarations& module, const Declarator& parameter);
/// Whether its declaration leaves its width to its value.
bool is_untyped(const VerilogTokens& tokens, const Declarator& parameter);

/// Adds the requirement that the module's parameters have these values.
void compare_parameters(const ModuleDeclarations& module, const ParameterValues& given,
                        ProvedSettings& settings);

}  // namespace mdsforge
