#include "cli/rtl_options.hpp"

#include "cli/arguments.hpp"
#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/user/file_list.hpp"

namespace mdsforge::cli {

RtlOptions::RtlOptions(CLI::App& command) {
  const auto add_list = [&](const char* name, const char* kind, const std::string& help, auto& list) {
    return add_repeatable(command, name, kind, help + "; repeatable",
                          [&list](const std::string& text) { list.emplace_back(text); });
  };
  const auto add_settings = [&](const char* name, const char* kind, const std::string& help,
                                std::vector<UserRtl::Setting>& list) {
    return add_repeatable(command, name, kind, help + "; repeatable",
                          [&list](const std::string& text) { list.push_back(setting_of(text)); });
  };
  add_list("--rtl", "FILE", "Your own Verilog, SystemVerilog or VHDL", rtl_.files);
  add_list("-f", "LIST", "A list of files and options, as in Verilator", rtl_.file_lists);
  dependent_ = {
      add_text(command, "--top", "MODULE", "The name of the top module", rtl_.top),
      add_list("-I", "DIR", "A folder for includes and missing modules", rtl_.include_folders),
      add_settings("-D", "NAME[=VALUE]", "Defines a macro", rtl_.defines),
      add_settings("-G", "NAME=VALUE", "Sets a parameter or generic of the module", rtl_.parameters),
      add_list("--input", "PORT",
               "A data input, lowest bits first (default: all that matter, as declared); for verify, also an "
               "inner net",
               rtl_.inputs),
      add_list("--output", "PORT", "A data output, lowest bits first; for verify, also an inner net",
               rtl_.outputs),
      add_settings("--tie", "PORT=VALUE", "Holds a control input at a constant", rtl_.ties),
      add_integer(command, "--columns", rtl_.columns, 1, kMaxStateBits,
                  "The number of vectors in the data ports"),
      add_text(command, "--clock", "PORT", "The clock of a module with registers", rtl_.clock),
      add_text(command, "--latency", "N", "Rising edges from input to output (default 1)",
               [this](const std::string& text) {
                 rtl_.latency = static_cast<int>(integer_argument("--latency", text, 0, kMaxLatency));
               })};
}

void RtlOptions::refuse_without_files(std::initializer_list<std::string_view> but) const {
  for (const CLI::Option* option : dependent_) {
    if (option->count() > 0 && !given() && !is_one_of(option->get_name(), but))
      throw InputError(option->get_name() + " is about your own module, so it needs --rtl or -f");
  }
}

}  // namespace mdsforge::cli
