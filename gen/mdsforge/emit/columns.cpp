#include "mdsforge/emit/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "mdsforge/design/pipeline_stages.hpp"
#include "mdsforge/emit/verilog_body.hpp"

namespace mdsforge {
namespace {

// inverse_i, as it reaches a stage beside its vector.
std::string direction_in(int stage) { return stage == 0 ? "inverse_i" : fmt::format("inverse{}_q", stage); }

// Whether the registers before a stage have an enable; the round module's template says why the first do not.
bool waits_before(int stage) { return stage > 1; }

class ColumnPrinter {
 public:
  ColumnPrinter(const Datapath& path, int cuts, verilog::Body body)
      : path_(path),
        cuts_(cuts),
        body_(std::move(body)),
        stage_(pipeline_stages(path, cuts)),
        last_use_(stage_.size(), kNever) {
    for (std::size_t k = 0; k < path.nodes.size(); ++k) {
      const int stage = stage_[path.inputs + k];
      for (const int operand : {path.nodes[k].left, path.nodes[k].right})
        last_use_[operand] = std::max(last_use_[operand], stage);
      if (path.nodes[k].selects) last_select_ = std::max(last_select_, stage);
    }
    for (const int s : path.outputs) {
      if (s != XorNetwork::kZero) last_use_[s] = cuts;
    }
  }

  // The last stage that reads inverse_i; negative when none does.
  [[nodiscard]] int last_select() const { return last_select_; }

  std::string print(const std::string& input, const std::string& result, const std::string& cell_module) {
    std::vector<bool> read(path_.inputs);
    std::vector<verilog::Expression> unused;
    for (int j = 0; j < path_.inputs; ++j) {
      read[j] = last_use_[j] != kNever;
      if (!read[j]) unused.push_back(verilog::bit(input, j));
    }
    body_.unused("inputs", unused);
    names_ = body_.inputs("", input, read, path_.nodes.size());
    names_.resize(stage_.size());
    for (int stage = 0; stage <= cuts_; ++stage) {
      if (stage > 0) cut_before(stage);
      for (std::size_t k = 0; k < path_.nodes.size(); ++k) {
        const int s = path_.inputs + static_cast<int>(k);
        if (stage_[s] != stage || path_.is_inner(s)) continue;
        std::vector<verilog::Expression> terms;
        for (const int term : path_.terms(s)) terms.push_back(names_[term]);
        const std::string name = fmt::format("t{}", k);
        names_[s] = path_.nodes[k].selects
                        ? body_.wire(name, verilog::choice(direction_in(stage), terms[1], terms[0]))
                        : body_.sum(name, terms, cell_module);
      }
    }
    std::vector<verilog::Expression> outputs;
    outputs.reserve(path_.outputs.size());
    for (const int s : path_.outputs) outputs.push_back(s == XorNetwork::kZero ? verilog::kZero : names_[s]);
    body_.outputs(result, outputs);
    return body_.text();
  }

 private:
  static constexpr int kNever = -1;

  // Registers every signal that this stage or a later one reads, which then goes by the register's name.
  void cut_before(int stage) {
    std::vector<std::size_t> crossing;
    std::vector<verilog::Expression> bits;
    for (std::size_t s = 0; s < names_.size(); ++s) {
      if (stage_[s] >= stage || last_use_[s] < stage) continue;
      crossing.push_back(s);
      bits.push_back(names_[s]);
    }
    if (bits.empty()) return;
    const verilog::Expression cut =
        body_.pipeline_register(fmt::format("cut{}", stage), bits, waits_before(stage));
    for (int k = 0; k < std::ssize(crossing); ++k) names_[crossing[k]] = verilog::bit(cut, k);
  }

  const Datapath& path_;
  int cuts_;
  verilog::Body body_;
  // For each signal: the stage that makes it, the last that reads it, and its name in the stage being
  // printed.
  std::vector<int> stage_;
  std::vector<int> last_use_;
  std::vector<verilog::Expression> names_;
  int last_select_ = kNever;
};

}  // namespace

std::string cell_module_of(const Design& design, Architecture architecture) {
  return design.price.wide() ? design.spec.module_name(architecture) + "_cell" : "";
}

std::string columns_in_verilog(const Design& design, Architecture architecture, int cuts,
                               const std::string& result) {
  const std::string cell_module = cell_module_of(design, architecture);
  const bool in_loop = design.spec.params().columns > 1;
  ColumnPrinter printer(design.datapath, cuts, verilog::Body(in_loop ? "      " : "  "));
  TemplateFields fields = spec_fields(design.spec);
  fields["result"] = result;
  fields["gates"] =
      in_loop ? printer.print("x", "y", cell_module) : printer.print("x_i", result, cell_module);
  fields["sharing"] = design.datapath.sharing;
  fields["xors"] = std::to_string(design.datapath.xors());
  fields["inverse_unused"] = flag(design.spec.two_way() && printer.last_select() < 0);
  fields["inverse_delayed"] = flag(printer.last_select() > 0);
  fields["inverse_waits"] = flag(waits_before(printer.last_select()));
  TemplateLists lists;
  for (int stage = 1; stage <= printer.last_select(); ++stage)
    lists["inverse_registers"].push_back({{"register", direction_in(stage)},
                                          {"source", direction_in(stage - 1)},
                                          {"waits", flag(waits_before(stage))}});
  return render("datapath.v", fields, lists);
}

}  // namespace mdsforge
