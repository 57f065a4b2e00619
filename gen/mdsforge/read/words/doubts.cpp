// Equations are evaluated as a specification means them: on unsigned values of one width, with functions that
// take values. Programs differ from that in a few ways, and each of them is looked for here.
#include "mdsforge/read/words/doubts.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "mdsforge/read/lexer/names.hpp"
#include "mdsforge/read/words/macros.hpp"

namespace mdsforge::read::words {
namespace {

class Doubts {
 public:
  Doubts(const SourceText& source, const std::vector<Symbol>& symbols, Equations& equations)
      : source_(source), symbols_(symbols), equations_(equations) {
    equations.is_code =
        lexer::dialect_of(source_) != lexer::Dialect::plain || !declarations_.empty() ||
        has({"return", "def", "fn", "func", "function", "var", "const", "assign", "#define", "+=", "void"});
    for (const Equation& line : equations.lines) {
      values_.emplace(lexer::last_component(line.target.name));
      if (line.kind == Equation::Kind::function) values_.insert(line.target.operands[0].name);
      for_each_value(line.value, [&](const Expression& term) {
        values_.emplace(lexer::last_component(term.name));
        for (const Expression& operand : term.values()) {
          if (operand.kind == Operation::number && term.values().size() == 2)
            masks_.emplace(operand.place, &term);
        }
      });
    }
  }

  void about_sums(const SumSigns& sums) const {
    if (!sums.plus.empty() && (!sums.caret.empty() || sums.spells_xor || equations_.is_code))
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
    // Java has no <<<. A text that states its width is in the notation of this reader.
    const bool like_java =
        equations_.width == 0 && !has({"<<<"}) && (has({"<<", "<<=", "^="}) || ends_line_as_code());
    if (arrows != nullptr && (like_java || equations_.is_code))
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

  // A type that is not known might be signed, or have any width.
  void about_unknown_types() const {
    if (python_) return;
    const auto is_unknown = [&](std::size_t k) {
      return symbols_[k].kind == Symbol::Kind::name && !type_at(symbols_, k) &&
             !is_one_of(symbols_[k].text, {"return", "let", "mut", "var", "const", "fn", "func", "function",
                                           "void", "assign", "where", "restrict"});
    };
    bool in_head = false;  // Within the brackets after a type and a name, where * and & are no operators.
    for (std::size_t k = 1; equations_.is_code && k + 2 < symbols_.size(); ++k) {
      if (symbols_[k].is("(") && k > 1 && !in_head)
        in_head = symbols_[k - 2].kind == Symbol::Kind::name && symbols_[k - 2].text != "return" &&
                  symbols_[k - 1].kind == Symbol::Kind::name;
      if (symbols_[k].is(")") || symbols_[k].ends_statement()) in_head = false;
      const bool declared = values_.contains(symbols_[k].text) || masks_.contains(symbols_[k].text);
      if (symbols_[k].kind != Symbol::Kind::name || !declared) continue;
      std::size_t before = k - 1;
      while (in_head && before > 0 && is_one_of(symbols_[before].text, {"*", "&", "const", "restrict"}))
        --before;
      std::size_t after = k + 1;
      while (after + 1 < symbols_.size() && (in_head || symbols_[k + 1].is(":")) &&
             (is_one_of(symbols_[after].text, {":", "*", "&", "mut", "[", "]"}) ||
              symbols_[after].kind == Symbol::Kind::number))
        ++after;
      for (const std::size_t type : {before, after}) {
        if (is_unknown(type) && !values_.contains(symbols_[type].text) &&
            !symbols_[type - (type > 0 ? 1 : 0)].is("#define"))
          source_.fail(symbols_[type].place,
                       fmt::format("the type {} is not known; add its typedef, or write one such as uint32_t",
                                   printable(symbols_[type].text)));
      }
    }
  }

  // A mask has a type of its own, which may cut it, or fill the bits above it with ones.
  void about_masks() {
    if (python_ || !equations_.is_code) return;
    const bool has_signed = std::ranges::any_of(declarations_, [&](const Declaration& one) {
      return one.type.is_signed && values_.contains(one.name);
    });
    for (const auto& [text, term] : masks_) {
      const Expression& mask = term->operands[term->operands[1].kind == Operation::number ? 1 : 0];
      const int bits = bit_length(mask.number);
      bool wide = bits > 32 || (is_digit(text[0]) && has_any_of(text, "lL"));
      for (const auto& [name, type, is_function, elements] : declarations_) {
        if (name != text) continue;
        wide = type.bits > 32 && type.exact;
        if (bits > type.bits) source_.fail(type.place, "this type is too narrow for its constant");
        if (bits == type.bits && type.is_signed) limit_width(mask, type.bits);
      }
      const bool plain_int = is_digit(text[0]) && bits < 32 && !has_any_of(text, "uU");
      if (!wide && (term->kind == Operation::clear ? !plain_int : bits == 32 && has_signed))
        limit_width(mask, 32);
    }
  }

  // C computes in at least 32 bits, and Python in any number. So the bits that a left shift moves past the
  // width are kept, until a mask or an assignment to a narrow variable drops them.
  void about_lost_bits() {
    if (!equations_.is_code) return;
    kept_bits_ = python_ ? kMaxBinarySide + 1 : 32;
    for (const auto& [name, bits] : loose_) kept_bits_ = std::max(kept_bits_, bits);
    for (const Equation& line : equations_.lines) {
      const bool keeps =
          python_ || line.kind == Equation::Kind::function || loose_.contains(line.target.name);
      if (overflows(line.value) && keeps) {
        overflowed_.insert(line.target.name);
      } else if (line.target.operands.empty()) {
        overflowed_.erase(line.target.name);
      }
      if (python_ && line.target.name == kReturned && overflowed_.contains(kReturned))
        source_.fail(line.target.place, "Python would return the bits past the width too; mask the result");
    }
  }

 private:
  using Operation = Expression::Kind;

  [[nodiscard]] const Symbol* written(std::initializer_list<std::string_view> spellings) const {
    return find_written(symbols_, spellings);
  }
  [[nodiscard]] bool has(std::initializer_list<std::string_view> spellings) const {
    return written(spellings) != nullptr;
  }

  void limit_width(const Expression& mask, int bits) {
    equations_.conditions.push_back({mask.place, 1, bits,
                                     "this mask's type is narrower than the variables, which decides its "
                                     "higher bits; write them all out"});
  }
  [[nodiscard]] bool ends_line_as_code() const {
    return std::ranges::adjacent_find(symbols_, [](const Symbol& one, const Symbol& next) {
             return one.place == ";" && next.ends_statement();
           }) != symbols_.end();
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

  const SourceText& source_;
  const std::vector<Symbol>& symbols_;
  Equations& equations_;
  bool python_ = lexer::dialect_of(source_) == lexer::Dialect::python;
  std::multimap<std::string, const Expression*> masks_;  // The terms that have a number, by its text.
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
  doubts.about_arrows();
  doubts.about_types();
  doubts.about_unknown_types();
  doubts.about_masks();
  doubts.about_sums(sums);
  doubts.about_ranges();
  refuse_bare_macros(source, symbols);
  doubts.about_lost_bits();
}

}  // namespace mdsforge::read::words
