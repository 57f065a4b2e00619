// A text is a list of statements: headings, equations with their loops, constants, and definitions of
// functions, maps and symmetries. Code may wrap its equations in one function, whose first line is skipped.
#include "mdsforge/base/ascii.hpp"
#include "mdsforge/read/lexer/names.hpp"
#include "mdsforge/read/words/terms.hpp"

namespace mdsforge::read::words {
namespace {

class EquationParser : TermParser {
 public:
  explicit EquationParser(const SourceText& source) : TermParser(source) {}

  Equations run() {
    while (peek().kind != Symbol::Kind::end) {
      if (take_any({"\n", ";", ",", "."})) continue;
      if (!take_heading() && !skip_declaration()) statement();
    }
    for (const auto& [name, constant] : constants_) refuse_unused(constant);
    if (result_.lines.empty()) source_.fail(0, "the text has no equation");
    // Of several functions that each return one expression, any may be picked.
    if (functions_of_code_ > 1 && function_.value().head.operands.size() == 1) define_function();
    const bool assigned = std::ranges::count(result_.lines, Equation::Kind::assignment, &Equation::kind) > 0;
    if (assigned && (functions_of_code_ > 0 || find_written(symbols_, {"#define"}) != nullptr))
      drop_uncalled_definitions();
    settle_doubts(source_, symbols_, sums_, result_);
    result_.has_plus = !sums_.plus.empty();
    return std::move(result_);
  }

 private:
  // A function of a programming language, whose statements start at some line of the result.
  struct Function {
    Expression head;
    std::size_t first_line;
  };

  // Reads 0..4, "0, ..., 4" or range(5).
  void range(Loop& loop) {
    if (peek().text == "range" && peek(1).is("(")) {
      at_ += 2;
      loop.last = small_number() - 1;
      return expect(")");
    }
    loop.first = small_number();
    take(",");
    expect("..");
    take(",");
    loop.last = small_number();
  }
  // Reads "x in 0..4", "(x, y) in (0..4, 0..4)", "x, y = 0 to 4" or "0 <= x < 5".
  void add_loops(std::vector<Loop>& loops) {
    if (at(Symbol::Kind::number)) {
      const int first = small_number();
      expect("<=");
      Loop& loop = loops.emplace_back(Loop{name().text, first});
      const bool inclusive = take("<=");
      if (!inclusive) expect("<");
      loop.last = small_number() - (inclusive ? 0 : 1);
      return;
    }
    const std::size_t first = loops.size();
    const bool tuple = take("(");
    do {
      loops.push_back({name().text});
    } while (take(","));
    if (tuple) expect(")");
    if (!take("=")) expect("in");
    const bool several = take("(");
    for (std::size_t k = first; k < loops.size(); ++k) {
      if (k > first && several) expect(",");
      if (k > first && !several)
        std::tie(loops[k].first, loops[k].last) = std::tie(loops[first].first, loops[first].last);
      if (k == first || several) range(loops[k]);
    }
    if (several) expect(")");
  }

  // Reads "variables: 32 bits", "words: columns" and "outputs: u, v".
  bool take_heading() {
    if (!peek(1).is(":") || !is_one_of(peek().text, {"variables", "words", "outputs"})) return false;
    const std::string heading = next().text;
    next();
    if (heading == "outputs") {
      do {
        result_.outputs.push_back(variable());
      } while (take(","));
      return true;
    }
    if (heading == "variables") result_.width = std::max(small_number(), 1);
    const std::string wanted = heading == "words" ? "columns" : result_.width == 1 ? "bit" : "bits";
    if (peek().text != wanted && peek().text != wanted + "s") expected("'" + wanted + "'");
    next();
    result_.columns_as_words |= heading == "words";
    return true;
  }

  [[nodiscard]] bool assigns() const {
    for (std::size_t k = 0; !peek(k).ends_statement(); ++k) {
      if (peek(k).is("#define") || (peek(k).kind == Symbol::Kind::sign && peek(k).text.ends_with('=')))
        return true;
    }
    return false;
  }

  // Reads the name and the parameters of a function, whose bracket opens at a symbol.
  [[nodiscard]] Expression head_of_function(std::size_t bracket) const {
    const bool name_first = std::any_of(&peek(), &symbols_[bracket], [](const Symbol& word) {
      return is_one_of(word.text, {"def", "fn", "func"});
    });
    Expression head{Operation::call, symbols_[bracket - 1].place, symbols_[bracket - 1].text, 1};
    for (std::size_t k = bracket; symbols_[k].is(k == bracket ? "(" : ",");) {
      const Symbol* parameter = nullptr;
      for (const std::size_t end = end_of_item(symbols_, ++k); k < end; ++k) {
        if (symbols_[k].kind == Symbol::Kind::name && symbols_[k].text != "mut" &&
            (parameter == nullptr || !name_first))
          parameter = &symbols_[k];
      }
      if (parameter == nullptr) continue;
      refuse_if_constant(parameter->text, parameter->place);
      head.operands.push_back({Operation::variable, parameter->place, parameter->text});
    }
    return head;
  }

  // Makes a definition of the function that was read last, if it only returns an expression.
  bool define_function() {
    Function& function = function_.value();
    const std::size_t parameters = function.head.operands.size();
    if (result_.lines.size() != function.first_line + 1 || result_.lines.back().target.name != kReturned ||
        parameters < 1 || parameters > 2)
      return false;
    functions_.insert(function.head.name);
    result_.lines.back().kind = Equation::Kind::function;
    result_.lines.back().target = std::move(function.head);
    result_.outputs.clear();
    function_.reset();
    return true;
  }

  // Where statements of code are the layer, a macro or a helper that they do not call is no output.
  void drop_uncalled_definitions() {
    std::set<std::string> called;
    for (auto line = result_.lines.end(); line != result_.lines.begin();) {
      --line;
      if (line->kind == Equation::Kind::function && !called.contains(line->target.name)) {
        line = result_.lines.erase(line);
      } else {
        for_each_value(line->value, [&](const Expression& term) { called.insert(term.name); });
      }
    }
  }

  // Skips the first line of a function, and declarations without a value.
  bool skip_declaration() {
    if (peek().is("for") || is_one_of(peek().text, {"if", "else", "while", "do", "switch", "loop"})) {
      source_.fail(peek().place,
                   "only assignments are read; write a loop after its equation, as in C[x] = A[x] ^ B[x] for "
                   "x in 0..4");
    }
    const bool python = peek().text == "def";
    if (!python && assigns()) return false;
    std::size_t end = 0;
    std::size_t bracket = 0;
    for (int depth = 0; !peek(end).ends_statement() && !(python && depth == 0 && peek(end).is(":")); ++end) {
      depth += peek(end).nesting();
      if (bracket == 0 && peek(end).is("(")) bracket = end;
      if (peek(end).is("=")) source_.fail(peek(end).place, "a parameter cannot have a default");
    }
    if (peek(end).is("\n") && peek(end + 1).is("{")) ++end;
    const bool opens = bracket > 0 && (peek(end).is("{") || python);
    if (!opens && (bracket > 0 || !type_at(symbols_, at_ + (peek().text == "register" ? 1 : 0))))
      return false;
    if (opens && function_ && !define_function())
      source_.fail(peek().place,
                   "a second function starts here; keep only the layer, and before it those that only return "
                   "an expression");
    if (opens) function_ = {head_of_function(at_ + bracket), result_.lines.size()};
    functions_of_code_ += opens ? 1 : 0;
    at_ += end + 1;
    return true;
  }

  // Reads map(2, 4, 8, 3), or cycles such as (x0 x1)(y0 y1).
  bool take_lists(Equation& line) {
    const bool map = peek().text == "map" && peek(1).is("(") && at(Symbol::Kind::number, 2);
    std::size_t second = 2;
    if (peek(second).is("_")) second += peek(second + 1).is("(") ? 4 : 2;
    if (!map && !(peek().is("(") && at_name(1) && at_name(second))) return false;
    line.kind = map ? Equation::Kind::map : Equation::Kind::symmetry;
    line.target = {Operation::call, line.target.place, function_name(line.target)};
    if (map) next();
    while (take("(")) {
      auto& list = line.lists.emplace_back();
      for (; !take(")"); take(",")) list.push_back(map ? number() : variable());
    }
    return true;
  }

  void refuse_if_constant(const std::string& name, std::string_view place) const {
    if (constants_.contains(name))
      source_.fail(place, fmt::format("{} is also a constant; use another name", printable(name)));
  }
  void refuse_unused(const Constant& constant) const {
    if (!constant.unused_at.empty())
      source_.fail(
          constant.unused_at,
          "a constant other than 0 is not linear, and this one is no mask or distance; leave it out");
  }

  // A number that is assigned to a plain name makes a constant, unless it is a 0 that starts a sum. One that
  // is not declared as a constant might be meant as a result, so something must use it.
  void add_line(Equation line) {
    const Expression& target = line.target;
    if (const auto earlier = constants_.extract(target.name)) refuse_unused(earlier.mapped());
    if (line.kind == Equation::Kind::assignment && line.value.kind == Operation::number &&
        (line.value.number != 0 || declares_constant_) && target.operands.empty() &&
        target.name != kReturned) {
      if (variables_.contains(target.name))
        source_.fail(target.place,
                     fmt::format("{} is a variable above, and a constant other than 0 is not linear",
                                 printable(target.name)));
      constants_[target.name] = {line.value.number, declares_constant_ ? std::string_view() : target.place};
      return;
    }
    for (const Loop& loop : line.loops) refuse_if_constant(loop.name, target.place);
    variables_.insert(target.name);
    for_each_value(line.value, [&](const Expression& term) { variables_.insert(term.name); });
    result_.lines.push_back(std::move(line));
  }

  void statement() {
    Equation line;
    const bool continues = at_ > 0 && symbols_[at_ - 1].is(",");
    const bool macro = take("#define");
    declares_constant_ = macro || (continues && declares_constant_);
    // Rust returns the expression that ends a function.
    const bool returns = !macro && (peek().text == "return" || (function_ && !assigns()));
    if (returns) {
      line.target = {Operation::variable, peek().text == "return" ? next().place : peek().place, kReturned};
      if (!std::exchange(result_.outputs, {line.target}).empty())
        source_.fail(line.target.place, "the function has returned already");
      line.value = value();
    } else {
      const Symbol& first = peek();
      for (; !macro && at_name() && at_name(1); next())
        declares_constant_ |= is_one_of(peek().text, {"const", "constexpr", "final"});
      if (first.text == "static" && function_ && !declares_constant_)
        source_.fail(first.place, "a static variable keeps its value between calls, which no layer does");
      line.target = variable();
      if (take(":")) name();
      assignment(line, macro);
    }
    if (macro && line.kind == Equation::Kind::assignment && line.value.kind != Operation::number)
      source_.fail(line.target.place,
                   "a macro without parameters must be a number; write what it stands for");
    while (peek().is("for") ||
           (peek().is(",") && (peek(1).is("for") || (!line.loops.empty() && peek(2).is("in"))))) {
      take(",");
      take("for");
      if (peek().text == "all") next();
      add_loops(line.loops);
    }
    if (!peek().ends_statement() && !peek().is(",") && !peek().is(".")) expected("the end of the equation");
    // A comma after a returned value would start another result.
    if (peek().is(",") && returns)
      source_.fail(peek().place, "name several results in a line such as outputs: u, v");
    add_line(std::move(line));
  }

  // Reads the rest of x ^= y, x <<= 3 and their like, if that is what follows.
  bool take_update(Equation& line) {
    constexpr std::array kUpdates{
        std::pair{"^=", Operation::sum},         std::pair{"+=", Operation::sum},
        std::pair{"&=", Operation::mask},        std::pair{"|=", Operation::either},
        std::pair{"<<=", Operation::shift_left}, std::pair{">>=", Operation::shift_right}};
    const auto* update =
        std::ranges::find_if(kUpdates, [&](const auto& each) { return peek().is(each.first); });
    if (update == kUpdates.end()) return false;
    note_sum(next());
    const bool shifts = update->second > Operation::mask;
    line.value = joined(update->second, unless_constant(line.target), shifts ? integer() : value());
    return true;
  }

  void assignment(Equation& line, bool macro) {
    if (take_update(line)) return;
    if ((!macro || peek().place.begin() == symbols_[at_ - 1].place.end()) && take("(")) {
      line.kind = Equation::Kind::function;
      line.target = {Operation::call, line.target.place, function_name(line.target), 1, {variable()}};
      if (take(",")) line.target.operands.push_back(variable());
      expect(")");
      functions_.insert(line.target.name);
      for (const Expression& parameter : line.target.operands)
        refuse_if_constant(parameter.name, parameter.place);
    }
    if (!macro) expect("=");
    if (line.kind == Equation::Kind::assignment && take_lists(line)) return;
    line.value = value();
    // In "C = L(B) = ...", the middle only names the map.
    if (line.value.kind == Operation::call && take("=")) line.value = value();
  }

  std::optional<Function> function_;  // The one that was begun last, unless it became a definition.
  int functions_of_code_ = 0;
  bool declares_constant_ = false;   // The statement is a macro, or one of a list that opens with const.
  std::set<std::string> variables_;  // The names that the lines so far take for values.
};

}  // namespace

bool Equations::has(std::initializer_list<Expression::Kind> kinds) const {
  bool found = false;
  for (const Equation& line : lines)
    for_each_value(line.value,
                   [&](const Expression& term) { found |= std::ranges::count(kinds, term.kind) > 0; });
  return found;
}

bool Equations::moves_bits() const {
  using enum Expression::Kind;
  return has({rotate_left, rotate_right, shift_left, shift_right});
}

Equations parse_equations(const SourceText& source) { return EquationParser(source).run(); }

}  // namespace mdsforge::read::words
