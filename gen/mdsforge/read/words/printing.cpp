#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/algorithm/string/replace.hpp>

#include "mdsforge/read/words/equations.hpp"
#include "mdsforge/read/words/scanner.hpp"

namespace mdsforge::read::words {
namespace {

class EquationPrinter {
 public:
  explicit EquationPrinter(Style style) : latex_(style == Style::latex) {}

  [[nodiscard]] std::string all(const Equations& equations) const {
    std::vector<std::string> lines{
        prose(fmt::format("variables: {} bit{}", equations.width, equations.width == 1 ? "" : "s"))};
    if (equations.columns_as_words) lines.push_back(prose("words: columns"));
    if (!equations.outputs.empty()) lines.push_back(prose("outputs: ") + list(equations.outputs, ", "));
    for (const Equation& line : equations.lines) lines.push_back(equation(line));
    return fmt::format("{}{}\n", latex_ ? "&" : "", fmt::join(lines, latex_ ? " \\\\\n&" : "\n"));
  }

 private:
  using Operation = Expression::Kind;

  // A longer line is broken between its terms.
  static constexpr std::size_t kLongestLine = 90;

  [[nodiscard]] const char* either(const char* text, const char* latex) const {
    return latex_ ? latex : text;
  }
  [[nodiscard]] std::string prose(const std::string& text) const {
    return latex_ ? "\\text{" + text + "}" : text;
  }

  // In LaTeX, the digits that end a name are its subscript.
  [[nodiscard]] std::string name(const std::string& text, bool has_index = false) const {
    if (!latex_) return text;
    const std::string stem(has_index ? text : stem_of(text));
    return (stem.size() > 1 ? "\\mathit{" + boost::replace_all_copy(stem, "_", "\\_") + "}" : stem) +
           (stem == text ? "" : "_{" + text.substr(stem.size()) + "}");
  }

  [[nodiscard]] std::string list(const std::vector<Expression>& terms, const std::string& separator) const {
    std::vector<std::string> texts(terms.size());
    std::ranges::transform(terms, texts.begin(), [&](const Expression& each) { return term(each); });
    return wrapped(texts, separator);
  }
  [[nodiscard]] std::string wrapped(const std::vector<std::string>& parts,
                                    const std::string& separator) const {
    std::string text;
    std::size_t line_start = 0;
    for (const std::string& part : parts) {
      if (!text.empty()) text += separator;
      if (!text.empty() && text.size() - line_start + part.size() > (latex_ ? 2 : 1) * kLongestLine) {
        if (text.back() == ' ' && !latex_) text.pop_back();
        text += either("\n    ", "{} \\\\\n&\\qquad ");
        line_start = text.size();
      }
      text += part;
    }
    return text;
  }

  [[nodiscard]] std::string operand(const Expression& value) const {
    return value.kind > Operation::call ? "(" + term(value) + ")" : term(value);
  }

  [[nodiscard]] std::string term(const Expression& value) const {
    const std::vector<Expression>& operands = value.operands;
    if (value.kind == Operation::number) return value.number.get_str();
    if (value.kind == Operation::variable) {
      if (operands.empty()) return name(value.name);
      return name(value.name, true) + either("[", "_{") + list(operands, ",") + either("]", "}");
    }
    if (value.kind == Operation::call) {
      const std::string power =
          value.number == 1 ? "" : either("^", "^{") + value.number.get_str() + either("", "}");
      return name(value.name) + power + "(" + list(operands, ", ") + ")";
    }
    constexpr std::array<std::array<const char*, 2>, 13> kSigns{{{" xor ", " \\oplus "},
                                                                 {" | ", " \\vee "},
                                                                 {" * ", " \\cdot "},
                                                                 {" & ~", " \\wedge \\neg "},
                                                                 {" & ", " \\wedge "},
                                                                 {" <<< ", " \\lll "},
                                                                 {" >>> ", " \\ggg "},
                                                                 {" << ", " \\ll "},
                                                                 {" >> ", " \\gg "},
                                                                 {"+", "+"},
                                                                 {"-", "-"},
                                                                 {"*", " \\cdot "},
                                                                 {" mod ", " \\bmod "}}};
    std::vector<std::string> parts;
    parts.reserve(operands.size());
    for (const Expression& each : operands) {
      const bool mask =
          (value.kind == Operation::mask || value.kind == Operation::clear) && each.kind == Operation::number;
      const bool binds = each.kind == Operation::multiply &&
                         (value.kind == Operation::add || value.kind == Operation::subtract);
      parts.push_back(mask                                                                 ? hex(each.number)
                      : binds || (value.kind == Operation::sum && each.kind == value.kind) ? term(each)
                                                                                           : operand(each));
    }
    const char* sign =
        kSigns[static_cast<int>(value.kind) - static_cast<int>(Operation::sum)][latex_ ? 1 : 0];
    return value.kind == Operation::sum ? wrapped(parts, sign) : fmt::format("{}", fmt::join(parts, sign));
  }

  [[nodiscard]] std::string hex(const Integer& number) const {
    return either("", "\\mathtt{") + to_hex(number) + either("", "}");
  }

  [[nodiscard]] std::string equation(const Equation& line) const {
    if (line.kind == Equation::Kind::map)
      return name(line.target.name) + either(" = map(", " = \\mathrm{map}(") + list(line.lists[0], ", ") +
             ")";
    std::vector<std::string> cycles;
    cycles.reserve(line.lists.size());
    for (const std::vector<Expression>& cycle : line.lists)
      cycles.push_back("(" + list(cycle, either(" ", "\\; ")) + ")");
    if (line.kind == Equation::Kind::symmetry) return name(line.target.name) + " = " + wrapped(cycles, "");
    std::string text = term(line.target) + " = " + term(line.value);
    for (const Loop& loop : line.loops) {
      text += fmt::format(
          fmt::runtime(either("{}{} in {}..{}", "{}{} \\in {}, \\ldots, {}")),
          &loop != line.loops.data() ? either(", ", ",\\; ") : either("  for ", " \\quad\\text{for } "),
          name(loop.name), loop.first, loop.last);
    }
    return text;
  }

  bool latex_;
};

}  // namespace

std::string to_string(const Equations& equations, Style style) {
  return EquationPrinter(style).all(equations);
}

}  // namespace mdsforge::read::words
