// Recursive descent, with C's precedence: OR is the weakest, then XOR, then a mask, then rotations and
// shifts. A + between values is XOR too, as papers write it. Indices and distances have a grammar of their
// own.
#include "mdsforge/read/words/terms.hpp"

#include <boost/algorithm/string/erase.hpp>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/read/lexer/names.hpp"

namespace mdsforge::read::words {
namespace {

constexpr int kMostOperatorsOfTerm = 4096;

// The names by which specifications and programs rotate and shift. Keccak's "rot" goes to the left.
std::optional<Expression::Kind> movement_named(std::string_view name) {
  using Operation = Expression::Kind;
  const std::string word = boost::erase_all_copy(lowered(stem_of(name)), "_");
  if (is_one_of(word, {"rot", "rol", "rotl", "lrot", "rotleft", "rotateleft", "leftrotate"}))
    return Operation::rotate_left;
  if (is_one_of(word, {"ror", "rotr", "rrot", "rotright", "rotateright", "rightrotate"}))
    return Operation::rotate_right;
  if (word == "shl" || word == "shr") return word == "shl" ? Operation::shift_left : Operation::shift_right;
  return std::nullopt;
}

}  // namespace

// Every bracket and every operator makes the tree deeper, and its evaluation recurses.
Expression TermParser::joined(Operation kind, Expression left, Expression right) {
  if (++operators_ > kMostOperatorsOfTerm) source_.fail(right.place, "this term has too many operators");
  Expression both{kind, left.place};
  both.operands.push_back(std::move(left));
  both.operands.push_back(std::move(right));
  return both;
}

Expression TermParser::bracketed(Expression (TermParser::*inside)()) {
  if (++depth_ > kMaxNesting)
    source_.fail(peek().place, fmt::format("brackets nest past the limit of {}", kMaxNesting));
  Expression value = (this->*inside)();
  --depth_;
  return value;
}

Expression TermParser::number() {
  if (!at(Symbol::Kind::number)) expected("a number");
  const Symbol& digits = next();
  const auto literal = lexer::as_literal({digits.text, 0, lexer::Kind::word});
  const auto value = literal ? literal->whole(10) : std::nullopt;
  if (!value) source_.fail(digits.place, fmt::format("'{}' is no number", printable(digits.place)));
  if (digits.text[0] == '0' && literal->base == 0 && *value > 7)
    source_.fail(digits.place,
                 "with its leading zero, this number may be octal; write it in decimal or with 0x");
  return {Operation::number, digits.place, "", *value};
}

int TermParser::small_number() {
  const Expression value = number();
  if (value.number > kMaxBinarySide)
    source_.fail(value.place, fmt::format("this is past the limit of {}", kMaxBinarySide));
  return static_cast<int>(value.number.get_si());
}

Expression TermParser::unless_constant(Expression named) {
  const auto known = constants_.find(named.name);
  if (known == constants_.end() || !named.operands.empty()) return named;
  known->second.unused_at = {};
  return {Operation::number, named.place, "", known->second.value};
}

Expression TermParser::integer_factor() {
  if (at_name()) return unless_constant({Operation::variable, peek().place, next().text});
  if (const std::string_view place = peek().place; take("-"))
    return joined(Operation::subtract, {Operation::number, place}, bracketed(&TermParser::integer_factor));
  if (!take("(")) return number();
  Expression value = bracketed(&TermParser::integer);
  expect(")");
  return value;
}

Expression TermParser::integer_term() {
  Expression value = integer_factor();
  while (peek().is("*") || (peek().is("%") && peek().place == "%")) {
    const Operation kind = next().is("*") ? Operation::multiply : Operation::modulo;
    value = joined(kind, std::move(value), integer_factor());
  }
  return value;
}

// Papers write i + 1 mod 4 for (i + 1) mod 4, while a program's % binds tightly.
Expression TermParser::integer() {
  Expression value = integer_term();
  const std::size_t first_end = at_;
  while (peek().is("+") || peek().is("-")) {
    const Operation kind = next().is("+") ? Operation::add : Operation::subtract;
    value = joined(kind, std::move(value), integer_term());
  }
  if (peek().is("%") && symbols_[at_ - 1].kind != Symbol::Kind::number && first_end != at_)
    source_.fail(peek().place,
                 "it is unclear whether this takes the whole sum or only its last term; add brackets");
  return take("%") ? joined(Operation::modulo, std::move(value), integer_factor()) : value;
}

Expression TermParser::distance() {
  // A specification may put the width under the arrows, which a pasted text has in line with them.
  if (take("_") || (at(Symbol::Kind::number) && at(Symbol::Kind::number, 1))) {
    const bool braced = take("(");
    const std::string_view place = peek().place;
    result_.conditions.push_back(width_is(place, small_number()));
    if (braced) expect(")");
  }
  Expression value = integer_term();
  while (take("-")) value = joined(Operation::subtract, std::move(value), integer_term());
  return value;
}

// Reads [i, j], [i][j], _3 and _{i+1}.
Expression TermParser::indexed(Expression variable) {
  while (peek().is("[") || peek().is("_")) {
    const char* closer = next().is("[") ? "]" : take("(") ? ")" : nullptr;
    do {
      variable.operands.push_back(closer != nullptr ? bracketed(&TermParser::integer) : number());
    } while (closer != nullptr && take(","));
    if (closer != nullptr) expect(closer);
  }
  return variable;
}

Expression TermParser::variable() {
  // To C, *p is p[0].
  if (take("*")) {
    Expression pointer{Operation::variable, peek().place, name().text};
    pointer.operands.push_back({Operation::number, pointer.place});
    return pointer;
  }
  Expression value{Operation::variable, peek().place, name().text};
  while (peek().is(".") && at_name(1) && !peek(2).is("(") && peek().place.end() == peek(1).place.begin()) {
    next();
    value.name.append(".").append(next().text);
  }
  return indexed(std::move(value));
}

// Reads ^2, ^-1 or ^{-1} if a bracket follows it, since any other ^ is an XOR.
std::optional<Expression> TermParser::power() {
  const bool braced = peek(1).is("(") && peek(1).place == "{";
  const bool negative = peek(braced ? 2 : 1).is("-");
  const std::size_t digits = 1 + (braced ? 1 : 0) + (negative ? 1 : 0);
  if (!peek().is("^") || !at(Symbol::Kind::number, digits) || !peek(digits + (braced ? 2 : 1)).is("("))
    return std::nullopt;
  at_ += digits;
  Expression value{Operation::number, peek().place, "", negative ? -small_number() : small_number()};
  if (braced) expect(")");
  return value;
}

// Reads the arguments of rotl(x, 2) or ROTL^2(x), or the distance of the method x.rotate_left(2).
Expression TermParser::movement(const Symbol& function, Operation kind, std::optional<Expression> object,
                                std::optional<Expression> raised) {
  if (is_one_of(function.text, {"_rotl", "_rotr"}))
    result_.conditions.push_back(width_is(function.place, 32));
  if (const auto bits = read_digits(function.text.substr(stem_of(function.text).size())))
    result_.conditions.push_back(
        width_is(function.place, static_cast<int>(std::min<std::uint64_t>(*bits, kMaxBinarySide + 1))));
  expect("(");
  const bool has_two = symbols_[end_of_item(symbols_, at_)].is(",");
  Expression moved = object && !has_two ? std::move(*object) : bracketed(&TermParser::value);
  if (!raised && (has_two || !object)) expect(",");
  moved = joined(kind, std::move(moved), raised ? std::move(*raised) : bracketed(&TermParser::integer));
  expect(")");
  return moved;
}

// A cast drops the bits that C computed past a narrow type.
Expression TermParser::cast(const IntegerType& type) {
  if (type.is_signed || !type.exact)
    source_.fail(type.place, "a cast must be to an unsigned type of the variables' width, such as uint32_t");
  result_.conditions.push_back(width_is(type.place, type.bits));
  at_ = type.end + 1;
  Expression inner = bracketed(&TermParser::operand);
  if (type.bits >= 32 || inner.values().empty()) return inner;
  return joined(Operation::mask, std::move(inner), {Operation::number, type.place, "", (1 << type.bits) - 1});
}

Expression TermParser::operand() {
  if (at(Symbol::Kind::number)) return number();
  if (const auto type = peek().is("(") ? type_at(symbols_, at_ + 1) : std::nullopt;
      type && symbols_[type->end].is(")") &&
      (symbols_[type->end + 1].kind != Symbol::Kind::sign || symbols_[type->end + 1].is("(")) &&
      !symbols_[type->end + 1].ends_statement())
    return cast(*type);
  if (take("(")) {
    Expression inner = bracketed(&TermParser::value);
    expect(")");
    return inner;
  }
  if (peek().is("*")) return variable();
  if (!at_name()) expected("a variable");
  const Symbol& first = peek();
  Expression named = variable();
  std::optional<Expression> raised = power();
  // C++ may give the distance as in rotl<8>(x).
  if (!raised && movement_named(named.name) && take("<")) {
    raised = integer_factor();
    expect(">");
    if (!peek().is("(")) expected("'('");
  }
  if (!peek().is("(")) return unless_constant(std::move(named));
  // The text's own definition of a rotation counts, whatever its name suggests.
  if (const auto kind = movement_named(named.name);
      kind && named.operands.empty() && !functions_.contains(named.name))
    return movement(first, *kind, std::nullopt, std::move(raised));
  if (raised && movement_named(named.name))
    source_.fail(first.place, "this may be a power of the text's own function, or its distance");
  Expression call{Operation::call, named.place, function_name(named), raised ? raised->number : 1};
  expect("(");
  call.operands.push_back(bracketed(&TermParser::value));
  if (take(",")) call.operands.push_back(bracketed(&TermParser::integer));
  expect(")");
  return call;
}

std::string TermParser::function_name(const Expression& named) const {
  std::string text = named.name;
  for (const Expression& index : named.operands) {
    if (index.kind != Operation::number)
      source_.fail(index.place, "the index of a function must be a number");
    text += index.number.get_str();
  }
  return text;
}

Expression TermParser::product() {
  Expression value = operand();
  while (take("*")) value = joined(Operation::times, std::move(value), operand());
  return value;
}

Expression TermParser::moved() {
  Expression value = product();
  while (true) {
    if (const auto kind =
            peek().is(".") && at_name(1) && peek(2).is("(") ? movement_named(peek(1).text) : std::nullopt) {
      next();
      value = movement(next(), *kind, std::move(value), std::nullopt);
      continue;
    }
    constexpr std::array kArrows{
        std::pair{"<<<", Operation::rotate_left}, std::pair{">>>", Operation::rotate_right},
        std::pair{"<<", Operation::shift_left}, std::pair{">>", Operation::shift_right}};
    const auto* arrow =
        std::ranges::find_if(kArrows, [&](const auto& each) { return peek().is(each.first); });
    if (arrow == kArrows.end()) return value;
    next();
    value = joined(arrow->second, std::move(value), distance());
  }
}

Expression TermParser::masked() {
  if (depth_ == 0) operators_ = 0;
  Expression value = moved();
  while (take("&")) {
    const Operation kind = take("~") ? Operation::clear : Operation::mask;
    const std::size_t start = at_;
    Expression other = moved();
    // In Go, & binds as tightly as a shift does.
    if (other.moves() && !symbols_[start].is("(") && find_written(symbols_, {"func"}) != nullptr)
      source_.fail(other.place, "Go and C differ on whether the mask or the shift comes first; add brackets");
    if (kind == Operation::clear && other.kind != Operation::number)
      source_.fail(other.place, "the complement of a variable is not linear");
    value = joined(kind, std::move(value), std::move(other));
  }
  return value;
}

Expression TermParser::chain(Operation kind, std::initializer_list<std::string_view> signs,
                             Expression (TermParser::*term)()) {
  Expression all{kind, peek().place};
  all.operands.push_back((this->*term)());
  while (peek().kind == Symbol::Kind::sign && is_one_of(peek().text, signs)) {
    note_sum(next());
    all.operands.push_back((this->*term)());
  }
  if (all.operands.size() > 1) return all;
  return std::move(all.operands[0]);
}

void TermParser::note_sum(const Symbol& sign) {
  if (sign.text[0] == '+') sums_.plus = sign.place;
  if (sign.text[0] != '^') return;
  if (sign.place.starts_with('^')) sums_.caret = sign.place;
  sums_.spells_xor |= !sign.place.starts_with('^');
}

Expression TermParser::sum() { return chain(Operation::sum, {"^", "+"}, &TermParser::masked); }
Expression TermParser::value() { return chain(Operation::either, {"|"}, &TermParser::sum); }

}  // namespace mdsforge::read::words
