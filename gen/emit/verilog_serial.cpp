#include <bit>

#include "mdsforge/emit/verilog_bodies.hpp"

namespace mdsforge {
namespace {

class SerialPrinter {
 public:
  explicit SerialPrinter(const Design& design)
      : serial_(design.serial),
        m_(design.spec.layer().order()),
        n_(design.spec.layer().word_bits),
        count_bits_(std::max(1, static_cast<int>(std::bit_width(static_cast<unsigned>(m_ - 1))))) {}

  TemplateFields print() {
    TemplateFields fields{{"count_bits", std::to_string(count_bits_)},
                          {"count_top", std::to_string(count_bits_ - 1)}};
    note("The row of multipliers.");
    network("row", serial_.rows, "s_q");
    std::vector<std::string> words;
    std::vector<std::string> states;
    for (const auto& path : serial_.paths) {
      const std::string tag = serial_.paths.size() == 1 ? "" : words.empty() ? "forward_" : "inverse_";
      words.push_back(output_word(path, tag));
      states.push_back(next_state(path, tag, words.back()));
      fields["kind"] += (words.size() > 1 ? "; for the inverse, " : "") + to_string(path.kind);
    }
    const auto by_direction = [](const auto& two) {
      return two.size() == 1 ? two[0] : fmt::format("inverse_q ? {} : {}", two[1], two[0]);
    };
    fields["stepped"] = by_direction(states);
    fields["word_out"] = serial_.exit
                             ? "inverse_q ? " + multiplied("exit", *serial_.exit, words[0]) + " : " + words[0]
                             : by_direction(words);
    std::string word_in = "x_i";
    if (serial_.entry) {
      const std::string product = multiplied("entry", *serial_.entry, "x_i");
      word_in =
          wire("word_in", n_,
               fmt::format("(count_q == {}'d0 ? inverse_i : inverse_q) ? {} : x_i", count_bits_, product));
    }
    fields["loaded"] = shifted_in(word_in);
    fields["remembers_direction"] = flag(words.size() > 1 || serial_.entry || serial_.exit);
    fields["gates"] = text_;
    return fields;
  }

 private:
  void note(const std::string& comment) { text_ += "\n  // " + comment + "\n"; }

  std::string wire(const std::string& name, std::size_t width, const std::string& value) {
    text_ += fmt::format("  wire [{}:0] {} = {};\n", width - 1, name, value);
    return name;
  }

  std::string network(const std::string& name, const XorNetwork& gates, const std::string& input) {
    std::vector<bool> read(gates.signals());
    for (int s = gates.inputs(); s < gates.signals(); ++s)
      read[gates.gate(s).left] = read[gates.gate(s).right] = true;
    for (const int s : gates.outputs()) {
      if (s != XorNetwork::kZero) read[s] = true;
    }
    const auto has_wire = [&](int j) { return gates.xors() > kMostGatesOnSelects && read[j]; };
    for (int j = 0; j < gates.inputs(); ++j) {
      if (has_wire(j)) text_ += fmt::format("  wire {0}_x{2} = {1}[{2}];\n", name, input, j);
    }
    const auto signal = [&](int s) {
      if (s == XorNetwork::kZero) return std::string("1'b0");
      if (s >= gates.inputs()) return fmt::format("{}_t{}", name, s - gates.inputs());
      return has_wire(s) ? fmt::format("{}_x{}", name, s) : fmt::format("{}[{}]", input, s);
    };
    for (int s = gates.inputs(); s < gates.signals(); ++s) {
      const std::string left = signal(gates.gate(s).left);
      const std::string right = signal(gates.gate(s).right);
      text_ += fmt::format("  wire {} = {} ^ {};\n", signal(s), left, right);
    }
    std::vector<std::string> outputs(gates.outputs().size());
    std::transform(gates.outputs().begin(), gates.outputs().end(), outputs.begin(), signal);
    std::vector<std::string> unused;
    for (int j = 0; j < gates.inputs(); ++j) {
      if (!read[j]) unused.push_back(signal(j));
    }
    text_ += unused_wire(name, unused, "  ");
    return wire(name, outputs.size(), concatenation(outputs, "  "));
  }

  [[nodiscard]] std::string word_of(const std::string& vector, int word) const {
    return fmt::format("{}[{}:{}]", vector, (word + 1) * n_ - 1, word * n_);
  }
  [[nodiscard]] std::string shifted_in(const std::string& word) const {
    return m_ == 1 ? word : fmt::format("{{{}, s_q[{}:{}]}}", word, m_ * n_ - 1, n_);
  }

  // Word first + count_q of a vector.
  std::string selected(const std::string& name, const std::string& vector, int first) {
    text_ += fmt::format("  reg [{}:0] {};\n  always @* begin\n    case (count_q)\n", n_ - 1, name);
    for (int i = 0; i < m_; ++i) {
      text_ +=
          fmt::format("      {}: {} = {};\n", i + 1 < m_ ? fmt::format("{}'d{}", count_bits_, i) : "default",
                      name, word_of(vector, first + i));
    }
    text_ += "    endcase\n  end\n";
    return name;
  }

  std::string multiplied(const std::string& name, const XorNetwork& multipliers, const std::string& word) {
    note(
        fmt::format("M^-1 = D1 M D2: word i is multiplied by entry i of {}.", name == "entry" ? "D2" : "D1"));
    return selected(name + "_word", network(name, multipliers, word), 0);
  }

  std::string output_word(const SerialDatapath::Path& path, const std::string& tag) {
    const bool whole = path.kind == SerialPlan::Kind::select;
    const int first = std::exchange(rows_used_, rows_used_ + (whole ? m_ : 1));
    std::string word = whole         ? selected(tag + "sum", "row", first)
                       : tag.empty() ? "row"
                                     : wire(tag + "sum", n_, word_of("row", first));
    if (!path.twists.empty()) note("y_i = theta^(ig)(sum): one power of theta for each bit of i.");
    for (std::size_t k = 0; k < path.twists.size(); ++k) {
      const std::string twisted = network(fmt::format("{}twist{}", tag, k), path.twists[k], word);
      word = wire(fmt::format("{}sum{}", tag, k), n_, fmt::format("count_q[{}] ? {} : {}", k, twisted, word));
    }
    return word;
  }

  std::string next_state(const SerialDatapath::Path& path, const std::string& tag, const std::string& word) {
    if (path.kind == SerialPlan::Kind::lfsr) return shifted_in(word);
    if (path.updates.empty()) return "s_q";
    note(path.kind == SerialPlan::Kind::rotate
             ? "s_j <- theta^-g(lambda^floor((j + g) / m) s_((j + g) mod m))."
             : "s_j <- s_(j xor i xor (i + 1)), so that at step i it holds x_(j xor i).");
    std::string choice;
    for (std::size_t k = 0; k < path.updates.size(); ++k) {
      const std::string next = network(fmt::format("{}next{}", tag, k), path.updates[k], "s_q");
      choice += k + 1 < path.updates.size() ? fmt::format("!count_q[{}] ? {} : ", k, next) : next;
    }
    return path.updates.size() == 1 ? choice : "(" + choice + ")";
  }

  const SerialDatapath& serial_;
  int m_;
  int n_;
  int count_bits_;
  int rows_used_ = 0;
  std::string text_;
};

}  // namespace

TemplateFields serial_fields(const Design& design) { return SerialPrinter(design).print(); }

}  // namespace mdsforge
