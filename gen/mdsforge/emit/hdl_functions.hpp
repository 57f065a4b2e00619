#pragma once

#include "mdsforge/emit/design_files.hpp"

namespace mdsforge {

/// The forms in which a design's maps are written as functions.
enum class FunctionLanguage { system_verilog, verilog, vhdl };
inline constexpr std::array kFunctionLanguages{FunctionLanguage::system_verilog, FunctionLanguage::verilog,
                                               FunctionLanguage::vhdl};

/// NAME_pkg.sv, NAME.vh or NAME_pkg.vhd.
std::string function_file(const DesignSpec& spec, FunctionLanguage language);

/// What the names within the Verilog-2005 functions start with, so that they hide none of the including
/// module.
inline std::string local_prefix(const DesignSpec& spec) { return spec.params().name + "_fn_"; }

/// The functions NAME_apply and, with both directions, NAME_invert, in all three languages. They take and
/// give the bits that the comb module's ports have for one share.
FileSet function_files(const Design& design);

}  // namespace mdsforge
