// The whole layer, without a clock.
#include "mdsforge/emit/architecture.hpp"
#include "mdsforge/emit/columns.hpp"

namespace mdsforge {
namespace {

class CombModel final : public ArchitectureModel {
  [[nodiscard]] std::string name() const override { return "comb"; }

  [[nodiscard]] std::vector<ModulePort> ports(const DesignSpec& spec) const override {
    return with_direction_port({{"x_i", true, spec.state_bits()}, {"y_o", false, spec.state_bits()}}, spec);
  }

  [[nodiscard]] std::optional<Stream> stream(const DesignSpec& /*spec*/) const override {
    return std::nullopt;
  }
  [[nodiscard]] int latency(const DesignSpec& /*spec*/) const override { return 0; }
  [[nodiscard]] int cycles(const DesignSpec& /*spec*/) const override { return 1; }

  [[nodiscard]] TemplateFields datapath(const Design& design) const override {
    return {{"datapath", columns_in_verilog(design, Architecture::comb, 0, "y_o")}};
  }

  [[nodiscard]] int xors(const Design& design) const override { return design.xors(); }
};

}  // namespace

template <>
const ArchitectureModel& model_of<Architecture::comb>() {
  static const CombModel model;
  return model;
}

}  // namespace mdsforge
