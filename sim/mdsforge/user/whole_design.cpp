#include "mdsforge/user/whole_design.hpp"

#include <fmt/format.h>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/prove/simulated_text.hpp"
#include "mdsforge/prove/slang.hpp"

namespace mdsforge {
namespace {

VerilogSources as_whole(VerilogSources sources) {
  sources.whole = true;
  return sources;
}

}  // namespace

WholeDesign::WholeDesign(const UserRtl& rtl, const ToolLimits& limits) : limits_(limits) {
  const auto read = std::bind_front(&WholeDesign::elaborate_whole, this);
  verilog_ = std::make_unique<UserDesign>(rtl, limits, read);
  if (verilog_->vhdl() != nullptr) {
    vhdl_ = std::move(verilog_);
    const VhdlDesign& design = *vhdl_->vhdl();
    verilog_ = std::make_unique<UserDesign>(
        UserRtl{{}, design.entity()}, limits, read,
        std::vector<UserDesign::Text>{
            {design.entity() + ".v", vhdl_->files().explained(design.translation())}});
  }
  limits_.note = {};
  if (verilog_->sources().by_slang) expect_parameters(declared(), verilog_->sources().parameters);
}

WholeDesign::WholeDesign(const WholeDesign& original,
                         const std::map<std::filesystem::path, std::string>& edited,
                         const std::vector<UserDesign::Text>& more)
    : limits_(original.limits_) {
  verilog_ = std::make_unique<UserDesign>(*original.verilog_, edited,
                                          std::bind_front(&WholeDesign::elaborate_whole, this), more);
}

WholeDesign::WholeDesign(std::string_view netlist, const std::string& top, ToolLimits limits)
    : top_(top), limits_(std::move(limits)), netlist_folder_(std::make_unique<ScratchFolder>()) {
  ensure(consists_of(top, is_name_character), "the name of a top module goes into scripts");
  netlist_folder_->write("netlist.json", netlist);
  // JSON does not keep the counter in yosys's own names, so new names would clash with those of the netlist.
  netlist_folder_->write("counter.il", "autoidx 1000000000\n");
  run_yosys(
      fmt::format(
          "read_rtlil counter.il\nread_json netlist.json\nhierarchy -top {}\nwrite_rtlil elaborated.il\n",
          top),
      "elaborated.il", *netlist_folder_, limits_);
  elaborated_ = netlist_folder_->path() / "elaborated.il";
}

void WholeDesign::elaborate_whole(const UserDesign& design) {
  top_ = design.rtl().top;
  if (design.vhdl() == nullptr) elaborated_ = elaborate(as_whole(design.sources()), top_, limits_);
}

const ModuleInterface& WholeDesign::declared() const {
  const std::lock_guard lock(making_);
  if (declared_) return *declared_;
  const ModuleInterface flat = interface_of(read_file(elaborated_, kLargestNetlist), top_);
  const bool by_slang = verilog_ && verilog_->sources().by_slang;
  return declared_.emplace(
      by_slang ? with_widths(declared_to_slang(as_whole(verilog_->sources()), top_, limits_), flat) : flat);
}

const CutCircuit& WholeDesign::circuit() const {
  const std::lock_guard lock(making_);
  return circuit_ ? *circuit_ : circuit_.emplace(cut(elaborated_));
}

CutCircuit WholeDesign::cut(const std::filesystem::path& elaborated) const {
  return cut_circuit_of(run_on_elaborated(elaborated, "whole_gates.ys", top_, "gates.il", limits_), top_,
                        !verilog_);
}

std::vector<std::pair<std::string, VerilogSources>> WholeDesign::other_views() const {
  if (!verilog_ || !verilog_->files().any_has(tells_simulation_from_synthesis)) return {};
  auto views = as_simulators_read(as_whole(verilog_->sources()), limits_);
  if (const auto obedient = verilog_->without_hidden_code())
    views.emplace_back(kReaderWithPragmas, as_whole(*obedient));
  return views;
}

}  // namespace mdsforge
