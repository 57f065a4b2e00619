#include <algorithm>

#include "mdsforge/emit/verilog_bodies.hpp"

namespace mdsforge {
namespace {

class ColumnPrinter {
 public:
  ColumnPrinter(const Datapath& path, int cuts, bool in_loop)
      : path_(path),
        cuts_(cuts),
        indent_(in_loop ? "      " : "  "),
        stage_(path.levels()),
        last_use_(stage_.size(), -1) {
    // Stages get equal numbers of levels, give or take one.
    const int depth = std::max(1, *std::max_element(stage_.begin(), stage_.end()));
    for (int& level : stage_) level = std::max(level - 1, 0) * (cuts + 1) / depth;
    for (int j = 0; j < path.inputs; ++j) names_.push_back(fmt::format("{}[{}]", in_loop ? "x" : "x_i", j));
    for (std::size_t k = 0; k < path.nodes.size(); ++k) {
      const int stage = stage_[path.inputs + k];
      for (const int operand : {path.nodes[k].left, path.nodes[k].right})
        last_use_[operand] = std::max(last_use_[operand], stage);
      if (path.nodes[k].selects) last_select_ = std::max(last_select_, stage);
      names_.push_back(fmt::format("t{}", k));
    }
    for (const int s : path.outputs) {
      if (s != XorNetwork::kZero) last_use_[s] = cuts;
    }
  }

  // The last stage that reads inverse_i, or -1.
  [[nodiscard]] int last_select() const { return last_select_; }

  std::string print(const std::string& result) {
    std::vector<std::string> unused;
    for (int j = 0; j < path_.inputs; ++j) {
      if (last_use_[j] < 0) unused.push_back(names_[j]);
    }
    std::string text = unused_wire("inputs", unused, indent_);
    for (int j = 0; j < path_.inputs && std::ssize(path_.nodes) > kMostGatesOnSelects; ++j) {
      const std::string select = std::exchange(names_[j], fmt::format("x{}", j));
      if (last_use_[j] >= 0) text += fmt::format("{}wire x{} = {};\n", indent_, j, select);
    }
    for (int stage = 0; stage <= cuts_; ++stage) {
      if (stage > 0) text += cut_before(stage);
      const std::string select = stage == 0 ? "inverse_i" : fmt::format("inverse{}_q", stage);
      for (std::size_t k = 0; k < path_.nodes.size(); ++k) {
        if (stage_[path_.inputs + k] != stage) continue;
        const auto& [left, right, selects] = path_.nodes[k];
        text += selects ? fmt::format("{}wire t{} = {} ? {} : {};\n", indent_, k, select, names_[right],
                                      names_[left])
                        : fmt::format("{}wire t{} = {} ^ {};\n", indent_, k, names_[left], names_[right]);
      }
    }
    for (std::size_t i = 0; i < path_.outputs.size(); ++i) {
      const int s = path_.outputs[i];
      text += fmt::format("\n{}assign {}[{}] = {};", indent_, result, i,
                          s == XorNetwork::kZero ? "1'b0" : names_[s]);
    }
    return text;
  }

 private:
  // Registers every signal that this stage or a later one reads, which then goes by the register's name.
  std::string cut_before(int stage) {
    std::vector<std::string> crossing;
    for (std::size_t s = 0; s < names_.size(); ++s) {
      if (stage_[s] >= stage || last_use_[s] < stage) continue;
      crossing.push_back(std::exchange(names_[s], fmt::format("cut{}_q[{}]", stage, crossing.size())));
    }
    if (crossing.empty()) return "";
    return fmt::format(
        "\n{0}reg  [{1}:0] cut{2}_q;\n{0}wire [{1}:0] cut{2}_d = {3};\n"
        "{0}always @(posedge clk_i) if (advance) cut{2}_q <= cut{2}_d;\n\n",
        indent_, crossing.size() - 1, stage, concatenation(crossing, indent_));
  }

  const Datapath& path_;
  int cuts_;
  std::string indent_;
  std::vector<int> stage_;
  std::vector<int> last_use_;
  std::vector<std::string> names_;
  int last_select_ = -1;
};

}  // namespace

TemplateFields parallel_fields(const Design& design, bool registered) {
  const HardwareParams& params = design.spec.params();
  ColumnPrinter printer(design.datapath, registered ? params.pipeline : 0, params.columns > 1);
  TemplateFields fields = spec_fields(design.spec);
  fields["result"] = registered ? "y_d" : "y_o";
  fields["gates"] = printer.print(params.columns > 1 ? "y" : fields["result"]);
  fields["sharing"] = design.datapath.sharing;
  fields["xors"] = std::to_string(design.datapath.xors());
  fields["inverse_unused"] = flag(design.spec.two_way() && printer.last_select() < 0);
  for (int stage = 1; stage <= printer.last_select(); ++stage) {
    fields["inverse_registers"] +=
        fmt::format("  reg inverse{0}_q;\n  always @(posedge clk_i) if (advance) inverse{0}_q <= {1};\n",
                    stage, stage == 1 ? "inverse_i" : fmt::format("inverse{}_q", stage - 1));
  }
  fields["valid_below_top"] = std::to_string(params.pipeline - 1);
  fields["datapath"] = render("datapath.v", fields);
  return fields;
}

}  // namespace mdsforge
