// Equations are evaluated as a specification means them: on unsigned values of one width, with functions that
// take values. Programs differ from that in a few ways, and each of them is looked for here.
#include "mdsforge/read/words/doubts.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "mdsforge/read/lexer/names.hpp"

namespace mdsforge::read::words {
namespace {

class Doubts {
 public:
  Doubts(const SourceText& source, const std::vector<Symbol>& symbols, Equations& equations)
      : source_(source), symbols_(symbols), equations_(equations) {
    for (const Equation& line : equations.lines) {
      values_.emplace(lexer::last_component(line.target.name));
      for_each_value(line.value,
                     [&](const Expression& term) { values_.emplace(lexer::last_component(term.name)); });
    }
  }

  [[nodiscard]] bool is_code() const {
    return lexer::dialect_of(source_) != lexer::Dialect::plain || !declarations_.empty() ||
           has({"return", "def", "fn", "func", "function", "var", "const", "assign", "#define", "+="});
  }

  void about_sums(const SumSigns& sums) const {
    if (!sums.plus.empty() && (!sums.caret.empty() || sums.spells_xor || is_code()))
      source_.fail(sums.plus,
                   "in code or beside XOR, a + is a sum of integers, which is not linear over the bits; for "
                   "XOR, write ^");
    if (!sums.caret.empty() && sums.spells_xor)
      source_.fail(sums.caret,
                   "this text has another sign for XOR, so a ^ may be a superscript; use one sign, and names "
                   "without superscripts");
  }

  void about_arrows() const {
    const Symbol* arrows = written({"<<<", ">>>"});
    // Java has << and >>>, but no <<<. A text that states its width is in the notation of this reader.
    const bool like_java = equations_.width == 0 && !has({"<<<"}) && has({"<<", "<<="});
    if (arrows != nullptr && (like_java || is_code()))
      source_.fail(arrows->place,
                   "three arrows are a rotation in a specification, but a shift in Java or Verilog; write "
                   "rotl, rotr, << or >>");
  }

  void about_ranges() const {
    if (const Symbol* dots = written({".."}); dots != nullptr && has({"..="}))
      source_.fail(dots->place,
                   "beside ..=, this range may leave out its end; write every range with the same sign");
  }

  void about_types() {
    const Symbol* shift = written({">>", ">>="});
    if (shift != nullptr && (has({"function"}) || source_.name().ends_with(".js")))
      source_.fail(shift->place,
                   "in JavaScript, >> copies the top bit; write shr(x, n) if that is not meant");
    for (const auto& [name, type, is_function, elements] : declarations_) {
      const bool holds_value = values_.contains(name);
      if (holds_value && type.is_signed && shift != nullptr)
        source_.fail(type.place, fmt::format("{} is signed, so >> would copy its top bit; declare it "
                                             "unsigned if that is not meant",
                                             printable(name)));
      if (!holds_value && !is_function) continue;
      equations_.conditions.push_back(
          type.exact ? width_is(type.place, type.bits)
                     : WidthCondition{type.place, 1, type.bits, "this type is narrower than the variables"});
      if (elements > 0) equations_.arrays.push_back({type.place, name, elements});
      if (!type.exact) loose_.emplace(name, type.bits);
    }
  }

  // C computes in at least 32 bits, and Python in any number. So the bits that a left shift moves past the
  // width are kept, until a mask or an assignment to a narrow variable drops them.
  void about_lost_bits() {
    if (!is_code()) return;
    const bool python = lexer::dialect_of(source_) == lexer::Dialect::python;
    kept_bits_ = python ? kMaxBinarySide + 1 : 32;
    for (const auto& [name, bits] : loose_) kept_bits_ = std::max(kept_bits_, bits);
    for (const Equation& line : equations_.lines) {
      const bool keeps = python || line.kind == Equation::Kind::function || loose_.contains(line.target.name);
      if (overflows(line.value) && keeps) {
        overflowed_.insert(line.target.name);
      } else if (line.target.operands.empty()) {
        overflowed_.erase(line.target.name);
      }
    }
  }

  // C puts a macro's text in its place, so without brackets its operators bind to those around them.
  void about_macros() const {
    std::map<std::string, Macro> macros;
    for (std::size_t k = 1; k + 1 < symbols_.size(); ++k) {
      if (symbols_[k].kind != Symbol::Kind::name || !symbols_[k + 1].is("(")) continue;
      if (symbols_[k - 1].is("#define")) {
        macros[symbols_[k].text] = macro_at(k);
      } else if (const auto macro = macros.find(symbols_[k].text);
                 macro != macros.end() && binds_wrongly(macro->second, k)) {
        source_.fail(symbols_[k].place,
                     "C would bind the operators of this macro to those beside them; put brackets round its "
                     "body and its parameters");
      }
    }
  }

 private:
  using Operation = Expression::Kind;

  // Which parts of a macro have no brackets of their own.
  struct Macro {
    bool bare_body = false;
    std::vector<bool> bare_parameters;
  };

  [[nodiscard]] const Symbol* written(std::initializer_list<std::string_view> spellings) const {
    return find_written(symbols_, spellings);
  }
  [[nodiscard]] bool has(std::initializer_list<std::string_view> spellings) const {
    return written(spellings) != nullptr;
  }

  // Whether a value may have bits past the width. Moving such a value down is a condition on the width.
  bool overflows(const Expression& term) {
    if (term.kind == Operation::variable) return overflowed_.contains(term.name);
    bool inner = false;
    for (const Expression& operand : term.values()) inner |= overflows(operand);
    const bool call = term.kind == Operation::call;
    const bool own = term.kind == Operation::shift_left || (call && overflowed_.contains(term.name));
    if (inner && (call || (term.moves() && term.kind != Operation::shift_left))) {
      equations_.conditions.push_back(
          {term.place, kept_bits_, kMaxBinarySide,
           "this may bring back bits that a left shift moved past the width, which C and Python keep; mask "
           "the value first"});
    }
    return own || (inner && term.kind != Operation::mask);
  }

  [[nodiscard]] bool is_operator(std::size_t k) const {
    return is_one_of(symbols_[k].text, {"^", "|", "&", "<<", ">>", "+", "-", "*", "%"});
  }
  [[nodiscard]] bool has_bare_operator(std::size_t from, std::size_t to) const {
    for (int depth = 0; from < to; depth += symbols_[from++].nesting()) {
      if (depth == 0 && is_operator(from)) return true;
    }
    return false;
  }
  [[nodiscard]] Macro macro_at(std::size_t name) const {
    std::size_t body = name + 2;
    while (!symbols_[body - 1].is(")") && !symbols_[body].ends_statement()) ++body;
    const std::size_t end = end_of_item(symbols_, body);
    Macro macro{has_bare_operator(body, end), {}};
    for (std::size_t parameter = name + 2; parameter < body; parameter += 2) {
      bool bare = false;
      for (std::size_t k = body; k < end; ++k)
        bare |= symbols_[k].text == symbols_[parameter].text && (is_operator(k - 1) || is_operator(k + 1));
      macro.bare_parameters.push_back(bare);
    }
    return macro;
  }
  [[nodiscard]] bool binds_wrongly(const Macro& macro, std::size_t name) const {
    std::size_t k = name + 1;
    for (const bool bare : macro.bare_parameters) {
      if (symbols_[k].ends_statement()) return false;
      const std::size_t start = k + 1;
      k = end_of_item(symbols_, start);
      if (bare && has_bare_operator(start, k)) return true;
    }
    return macro.bare_body && symbols_[k].is(")") && (is_operator(name - 1) || is_operator(k + 1));
  }

  const SourceText& source_;
  const std::vector<Symbol>& symbols_;
  Equations& equations_;
  std::vector<Declaration> declarations_ = find_declarations(source_, symbols_);
  std::set<std::string> values_;      // The names of values, as against those of indices and distances.
  std::map<std::string, int> loose_;  // The most bits of each value whose type has no exact width.
  std::set<std::string> overflowed_;  // The variables and functions that may have bits past the width.
  int kept_bits_ = 0;                 // The bits in which the language may compute.
};

}  // namespace

void settle_doubts(const SourceText& source, const std::vector<Symbol>& symbols, const SumSigns& sums,
                   Equations& equations) {
  Doubts doubts(source, symbols, equations);
  equations.is_code = doubts.is_code();
  doubts.about_arrows();
  doubts.about_types();
  doubts.about_sums(sums);
  doubts.about_ranges();
  doubts.about_macros();
  doubts.about_lost_bits();
}

}  // namespace mdsforge::read::words
