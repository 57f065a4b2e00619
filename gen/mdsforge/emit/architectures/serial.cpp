// A word each clock, through one row of multipliers on one register; SerialPlan has the recurrence.
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "mdsforge/emit/architecture.hpp"
#include "mdsforge/emit/columns.hpp"
#include "mdsforge/emit/verilog_body.hpp"

namespace mdsforge {
namespace {

// Takes the m words of a vector, and then gives the m words of its result.
class SerialProtocol final : public Protocol {
 public:
  SerialProtocol(int words, int transfers, bool inverse)
      : words_(words), transfers_(transfers), inverse_(inverse) {}

  [[nodiscard]] Step step(const Controls& controls) const override {
    const bool loading = transfers_ < words_;
    const bool takes = loading && controls.in_valid;
    const bool starts = takes && transfers_ == 0;
    const int transfers = transfers_ + (takes || (!loading && controls.out_ready) ? 1 : 0);
    const bool ends = transfers == 2 * words_;
    Step step{.in_ready = loading,
              .word_in = takes ? transfers_ : kNoPart,
              .reads_inverse = starts,
              .word_out = loading ? kNoPart : transfers_ - words_,
              .map_out = inverse_ ? 1 : 0,
              .next = std::make_shared<SerialProtocol>(words_, ends ? 0 : transfers,
                                                       !ends && (starts ? controls.inverse : inverse_))};
    step.new_tags[1] = ends ? 0 : 1;
    return step;
  }

  [[nodiscard]] int number() const override { return 2 * transfers_ + (inverse_ ? 1 : 0); }

  [[nodiscard]] std::string describe() const override {
    return fmt::format("while word {} {}{}", transfers_ % words_,
                       transfers_ < words_ ? "is awaited" : "goes out", inverse_ ? " for the inverse" : "");
  }

 private:
  int words_;
  int transfers_;  // Done so far, of twice the words.
  bool inverse_;
};

class SerialPrinter {
 public:
  using Expression = verilog::Expression;

  explicit SerialPrinter(const Design& design)
      : serial_(design.serial),
        cell_module_(cell_module_of(design, Architecture::serial)),
        m_(design.spec.layer().order()),
        n_(design.spec.layer().word_bits),
        count_bits_(std::max(1, static_cast<int>(std::bit_width(static_cast<unsigned>(m_ - 1))))) {}

  TemplateFields print() {
    TemplateFields fields{{"count_bits", std::to_string(count_bits_)},
                          {"count_top", std::to_string(count_bits_ - 1)}};
    body_.comment("The row of multipliers.");
    // The other networks are a gate or two before a multiplexer, with which synthesis may merge them.
    network("row", serial_.rows, "s_q", cell_module_);
    std::vector<Expression> words;
    std::vector<Expression> states;
    for (const auto& path : serial_.paths) {
      const std::string tag = serial_.paths.size() == 1 ? "" : words.empty() ? "forward_" : "inverse_";
      words.push_back(output_word(path, tag));
      states.push_back(next_state(path, tag, words.back()));
      fields["kind"] += (words.size() > 1 ? "; for the inverse, " : "") + to_string(path.kind);
    }
    if (serial_.exit) words.push_back(multiplied("exit", "D1", *serial_.exit, words[0]));
    const auto by_direction = [](const auto& two) {
      return two.size() == 1 ? two[0] : verilog::choice("inverse_q", two[1], two[0]);
    };
    fields["stepped"] = by_direction(states);
    fields["word_out"] = by_direction(words);
    fields["loaded"] = shifted_in(serial_.entry ? multiplied_input() : "x_i");
    fields["remembers_direction"] = flag(words.size() > 1 || serial_.entry);
    fields["gates"] = body_.text();
    return fields;
  }

 private:
  Expression network(const std::string& name, const XorNetwork& gates, const Expression& input,
                     const std::string& cell_module = "") {
    std::vector<bool> read(gates.signals());
    for (int s = gates.inputs(); s < gates.signals(); ++s)
      read[gates.gate(s).left] = read[gates.gate(s).right] = true;
    for (const int s : gates.outputs()) {
      if (s != XorNetwork::kZero) read[s] = true;
    }
    read.resize(gates.inputs());

    std::vector<Expression> signals = body_.inputs(name + "_", input, read, gates.xors());
    signals.resize(gates.signals());
    for (int s = gates.inputs(); s < gates.signals(); ++s) {
      if (gates.is_inner(s)) continue;
      std::vector<Expression> terms;
      for (const int term : gates.terms(s)) terms.push_back(signals[term]);
      signals[s] = body_.sum(fmt::format("{}_t{}", name, s - gates.inputs()), terms, cell_module);
    }
    std::vector<Expression> unused;
    for (int j = 0; j < gates.inputs(); ++j) {
      if (!read[j]) unused.push_back(signals[j]);
    }
    body_.unused(name, unused);
    std::vector<Expression> outputs;
    for (const int s : gates.outputs())
      outputs.push_back(s == XorNetwork::kZero ? verilog::kZero : signals[s]);
    return body_.vector_of(name, outputs);
  }

  [[nodiscard]] Expression word_of(const Expression& vector, int word) const {
    return verilog::slice(vector, (word + 1) * n_ - 1, word * n_);
  }

  [[nodiscard]] Expression shifted_in(const Expression& word) const {
    return m_ == 1 ? word : verilog::concatenation({verilog::slice("s_q", m_ * n_ - 1, n_), word}, "");
  }

  // Word first + count_q of a vector.
  Expression selected(const std::string& name, const Expression& vector, int first) {
    std::vector<Expression> words(m_);
    for (int i = 0; i < m_; ++i) words[i] = word_of(vector, first + i);
    return body_.selection(name, n_, "count_q", count_bits_, words);
  }

  Expression multiplied(const std::string& name, const char* diagonal, const XorNetwork& multipliers,
                        const Expression& word) {
    body_.comment(fmt::format("M^-1 = D1 M D2: word i is multiplied by entry i of {}.", diagonal));
    return selected(name + "_word", network(name, multipliers, word), 0);
  }

  // The direction is not yet in its register when word 0 comes in.
  Expression multiplied_input() {
    const Expression product = multiplied("entry", "D2", *serial_.entry, "x_i");
    const Expression inverse =
        verilog::choice(verilog::equal("count_q", verilog::number(count_bits_, 0)), "inverse_i", "inverse_q");
    return body_.vector("word_in", n_, verilog::choice(verilog::in_brackets(inverse), product, "x_i"));
  }

  Expression output_word(const SerialDatapath::Path& path, const std::string& tag) {
    const bool whole = path.kind == SerialPlan::Kind::select;
    const int first = std::exchange(rows_used_, rows_used_ + (whole ? m_ : 1));
    Expression word = whole         ? selected(tag + "sum", "row", first)
                      : tag.empty() ? "row"
                                    : body_.vector(tag + "sum", n_, word_of("row", first));
    if (!path.twists.empty()) body_.comment("y_i = theta^(ig)(sum): one power of theta for each bit of i.");
    for (int k = 0; k < std::ssize(path.twists); ++k) {
      const Expression twisted = network(fmt::format("{}twist{}", tag, k), path.twists[k], word);
      word = body_.vector(fmt::format("{}sum{}", tag, k), n_,
                          verilog::choice(verilog::bit("count_q", k), twisted, word));
    }
    return word;
  }

  Expression next_state(const SerialDatapath::Path& path, const std::string& tag, const Expression& word) {
    if (path.kind == SerialPlan::Kind::lfsr) return shifted_in(word);
    if (path.updates.empty()) return "s_q";
    body_.comment(path.kind == SerialPlan::Kind::rotate
                      ? "s_j <- theta^-g(lambda^floor((j + g) / m) s_((j + g) mod m))."
                      : "s_j <- s_(j xor i xor (i + 1)), so that at step i it holds x_(j xor i).");
    std::vector<Expression> updates(path.updates.size());
    for (std::size_t k = 0; k < updates.size(); ++k)
      updates[k] = network(fmt::format("{}next{}", tag, k), path.updates[k], "s_q");
    // Update k follows the steps whose lowest zero bit is bit k.
    Expression next = updates.back();
    for (int k = static_cast<int>(updates.size()) - 2; k >= 0; --k)
      next = verilog::choice(verilog::negation(verilog::bit("count_q", k)), updates[k], next);
    return updates.size() == 1 ? next : verilog::in_brackets(next);
  }

  const SerialDatapath& serial_;
  std::string cell_module_;
  int m_;
  int n_;
  int count_bits_;
  int rows_used_ = 0;  // Words of the vector `row` that earlier paths have taken.
  verilog::Body body_;
};

class SerialModel final : public ArchitectureModel {
  [[nodiscard]] std::string name() const override { return "serial"; }
  [[nodiscard]] std::vector<ModulePort> ports(const DesignSpec& spec) const override {
    return stream(spec)->ports(spec);
  }

  [[nodiscard]] std::optional<Stream> stream(const DesignSpec& spec) const override {
    const int words = spec.layer().order();
    return Stream{.port_bits = spec.layer().word_bits,
                  .columns = 1,
                  .burst = words,
                  .delay = words,
                  .takes_turns = true,
                  .idle = std::make_shared<SerialProtocol>(words, 0, false)};
  }

  [[nodiscard]] int latency(const DesignSpec& spec) const override { return cycles(spec) - 1; }
  [[nodiscard]] int cycles(const DesignSpec& spec) const override {
    return 2 * spec.layer().order() * spec.params().columns;
  }

  [[nodiscard]] TemplateFields datapath(const Design& design) const override {
    return SerialPrinter(design).print();
  }
  [[nodiscard]] int xors(const Design& design) const override { return design.serial.xors(); }

  [[nodiscard]] std::string datapath_remark(const Design& design) const override {
    return "Serial datapath: " + to_string(design.serial.paths[0].kind) + ".";
  }

  [[nodiscard]] std::string cost_remark(const DesignReport& report) const override {
    if (!report.cost) {
      return xors(report.design) < model_of(Architecture::round).xors(report.design)
                 ? ""
                 : "By its XORs, the serial module is no smaller than the round-based one.";
    }
    const auto area = [&](Architecture which) {
      return report.cost->optimised[static_cast<int>(which)].area_ge;
    };
    return area(Architecture::serial) < area(Architecture::round)
               ? ""
               : "The serial module is no smaller than the round-based one.";
  }
};

}  // namespace

template <>
const ArchitectureModel& model_of<Architecture::serial>() {
  static const SerialModel model;
  return model;
}

}  // namespace mdsforge
