#include "mdsforge/emit/verilog_body.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace mdsforge::verilog {
namespace {

constexpr std::size_t kBitsPerLine = 8;
// Icarus takes time that grows with the square of the selects from one vector. In a network of more gates
// than this, each input bit is therefore selected once, into a wire of its own.
constexpr std::size_t kMostGatesOnSelects = 20000;
// One flip-flop enables this many bits of a pipeline, through one buffer at most. With more, the enable would
// be slower than a stage of one gate.
constexpr int kBitsPerEnable = 8;

}  // namespace

Expression bit(const Expression& vector, int index) { return fmt::format("{}[{}]", vector, index); }
std::vector<Expression> bits(const Expression& vector, int width) {
  std::vector<Expression> all(width);
  for (int k = 0; k < width; ++k) all[k] = bit(vector, k);
  return all;
}
Expression slice(const Expression& vector, int high, int low) {
  return fmt::format("{}[{}:{}]", vector, high, low);
}
Expression number(int bits, int value) { return fmt::format("{}'d{}", bits, value); }
Expression equal(const Expression& a, const Expression& b) { return a + " == " + b; }
Expression negation(const Expression& a) { return "!" + a; }
Expression gated(const Expression& vector, int width, const Expression& condition) {
  return fmt::format("({} & {{{}{{{}}}}})", vector, width, condition);
}
Expression in_brackets(const Expression& a) { return "(" + a + ")"; }

Expression choice(const Expression& condition, const Expression& if_high, const Expression& if_low) {
  return fmt::format("{} ? {} : {}", condition, if_high, if_low);
}

Expression concatenation(const std::vector<Expression>& bits, const std::string& indent) {
  std::string text = "{";
  for (std::size_t k = 0; k < bits.size(); ++k) {
    if (k > 0) text += ",";
    text += bits.size() > kBitsPerLine && k % kBitsPerLine == 0 ? "\n" + indent + "    " : k > 0 ? " " : "";
    text += bits[bits.size() - 1 - k];
  }
  return text + "}";
}

TemplateLists enable_slices(int width) {
  TemplateLists lists;
  for (int low = 0; low < width; low += kBitsPerEnable)
    lists["slices"].push_back(
        {{"copy", std::to_string(low / kBitsPerEnable)},
         {"range", fmt::format("{}:{}", std::min(low + kBitsPerEnable, width) - 1, low)}});
  return lists;
}

std::string late_loading(const std::string& name, int width, const std::string& indent) {
  const int copies = (width + kBitsPerEnable - 1) / kBitsPerEnable;
  return render("late_loading.v",
                {{"name", name},
                 {"copies_top", std::to_string(copies - 1)},
                 {"advances", fmt::format("{{{}{{advance}}}}", copies)},
                 {"indent", indent}},
                enable_slices(width));
}

std::string file(const std::string& banner, const std::string& module, const std::string& cell_module) {
  // A module that nothing uses would be a second top.
  const bool used = !cell_module.empty() && module.find(cell_module + " #(") != std::string::npos;
  return render("file.v", {{"banner", banner}, {"module", module}, {"cell_module", used ? cell_module : ""}});
}

void Body::comment(const std::string& sentence) { text_ += fmt::format("\n{}// {}\n", indent_, sentence); }

Expression Body::wire(const std::string& name, const Expression& value) {
  text_ += fmt::format("{}wire {} = {};\n", indent_, prefix_ + name, value);
  return prefix_ + name;
}

Expression Body::sum(const std::string& name, const std::vector<Expression>& terms,
                     const std::string& cell_module) {
  if (cell_module.empty()) return wire(name, fmt::to_string(fmt::join(terms, " ^ ")));
  text_ += fmt::format("{0}wire {5}{1};\n{0}{2} #({3}) {5}u_{1} (.a_i({{{4}}}), .y_o({5}{1}));\n", indent_,
                       name, cell_module, terms.size(), fmt::join(terms, ", "), prefix_);
  return prefix_ + name;
}

Expression Body::vector(const std::string& name, std::size_t width, const Expression& value) {
  text_ += fmt::format("{}wire [{}:0] {} = {};\n", indent_, width - 1, prefix_ + name, value);
  return prefix_ + name;
}

Expression Body::vector_of(const std::string& name, const std::vector<Expression>& bits) {
  return vector(name, bits.size(), concatenation(bits, indent_));
}

std::vector<Expression> Body::inputs(const std::string& name, std::vector<Expression> bits,
                                     const std::vector<bool>& read, std::size_t gates) {
  std::vector<Expression> left_over;
  for (int j = 0; j < std::ssize(bits); ++j) {
    if (!read[j]) left_over.push_back(bits[j]);
    if (read[j] && gates > kMostGatesOnSelects) bits[j] = wire(fmt::format("{}x{}", name, j), bits[j]);
  }
  unused(name + "inputs", left_over);
  return bits;
}

void Body::unused(const std::string& name, std::vector<Expression> bits) {
  if (bits.empty()) return;
  bits.push_back(kZero);
  wire("unused_" + name, "&" + concatenation(bits, indent_));
}

Expression Body::selection(const std::string& name, int width, const Expression& index, int index_bits,
                           const std::vector<Expression>& options) {
  TemplateLists lists;
  for (int k = 0; k + 1 < std::ssize(options); ++k)
    lists["cases"].push_back({{"label", number(index_bits, k)}, {"option", options[k]}});
  text_ += render("selection.v",
                  {{"name", prefix_ + name},
                   {"top", std::to_string(width - 1)},
                   {"index", index},
                   {"last", options.back()},
                   {"indent", indent_}},
                  lists);
  return prefix_ + name;
}

Expression Body::pipeline_register(const std::string& name, const std::vector<Expression>& bits, bool waits) {
  text_ +=
      render("pipeline_register.v", {{"name", prefix_ + name},

                                     {"top", std::to_string(bits.size() - 1)},
                                     {"bits", concatenation(bits, indent_)},
                                     {"waits", flag(waits)},
                                     {"loading", late_loading(name, static_cast<int>(bits.size()), indent_)},
                                     {"indent", indent_}});
  return prefix_ + name + "_q";
}

void Body::outputs(const std::vector<Expression>& ports, const std::vector<Expression>& bits) {
  for (int i = 0; i < std::ssize(bits); ++i)
    text_ += fmt::format("\n{}assign {} = {};", indent_, ports[i], bits[i]);
}

}  // namespace mdsforge::verilog
