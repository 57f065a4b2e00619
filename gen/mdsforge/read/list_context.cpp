#include "mdsforge/read/list_context.hpp"

#include <map>

#include "mdsforge/read/matrix_entries.hpp"
#include "mdsforge/read/names.hpp"

namespace mdsforge {
namespace {

using Kind = Token::Kind;

bool starts_method(Tokens rest) {
  return rest.size() >= 4 && rest[0].text == "." && rest[1].is(Kind::word) && rest[2].text == "(";
}

// Whether the word right before a list multiplies it, or is a function of it.
bool acts_on_list(const Token& word, const Token& bracket, bool assigned) {
  if (is_digit(word.text[0])) return as_literal(word).has_value();
  if (word.text[0] == '\\' || (is_generator_name(word.text) && word.text != "A")) return true;
  const bool type = bracket.text == "{" || is_one_of(word.text, {"return", "in"});
  const bool applied = assigned || (bracket.text == "[" && !bracket.spaced && word.text.size() > 1);
  return applied && !type && !(word.text.size() > 1 && keeps_matrix(word.text));
}

// _{4 \times 4} or _{4x4}.
bool is_size_subscript(Tokens rest) {
  if (rest.size() < 2 || rest[0].text != "_" || rest[1].text != "{") return false;
  const Tokens size = inside_of(rest.subspan(1));
  return size.size() == 3 ? size[1].is(Kind::times) || size[1].text == "x"
                          : size.size() == 1 && size[0].text.find('x', 1) != std::string_view::npos;
}

// The size of the vector in y = M x, if the tokens start with one: a column, a transposed row, or a name.
std::size_t vector_size(Tokens rest) {
  if (rest[0].is(Kind::word)) return names_vector(rest[0].text) ? 1 : 0;
  if (!rest[0].is(Kind::open)) return 0;
  const Tokens item = first_item(rest);
  const RowList list = cut_rows(item);
  if (list.is_table() || list.stray != nullptr) return 0;
  // Text from a PDF has a piece of each column on every line.
  const auto piece = item[0].text == "[" && item[0].spaced ? indexed_name(text_of(item)) : std::nullopt;
  if (list.rows.size() > 1 || (piece && consists_of(piece->stem, is_letter))) return item.size();
  const Tokens after = rest.subspan(item.size());
  if (after.size() < 2 || !after[0].is(Kind::caret)) return 0;
  const Tokens exponent = first_item(after.subspan(1));
  return is_one_of(exponent[exponent.size() / 2].text, {"T", "t", "\\top"})
             ? item.size() + 1 + exponent.size()
             : 0;
}

}  // namespace

void account_before(Tokens before, EntryList& list, bool assigned) {
  before = trimmed(before, {Kind::newline});
  const Token* last = nullptr;
  for (std::size_t k = 0; k < before.size(); k = next_item(before, k)) {
    const Token& token = before[k];
    list.wrapped |= token.is(Kind::word);
    const bool pointer = token.text == "*" && k > 0 && before[k - 1].text == "]" && list.group[0].text == "{";
    if ((token.is_operator() && !pointer) || token.is(Kind::raised) || token.text == "~" ||
        token.text.ends_with("frac") || token.text == "\\sqrt")
      list.obstacle = &token;
    // The word before "!" is what takes the list, as in vec![...].
    if (token.text != "!") last = &token;
  }
  if (last == nullptr) return;
  const bool factor = last->is(Kind::open) && (last->text.empty() || last->text == "(") &&
                      list.group[0].text != "{" && before.back().text != "!" &&
                      (assigned || last == before.data());
  if (factor || (last->is(Kind::word) && acts_on_list(*last, list.group[0], assigned))) list.obstacle = last;
}

void account_after(Tokens after, EntryList& list) {
  while (!(after = after_conversions(trimmed(after, {Kind::comma, Kind::newline}))).empty() &&
         list.obstacle == nullptr) {
    const std::size_t sign = after.size() > 1 && (after[0].is(Kind::times) || after[0].text == "@") ? 1 : 0;
    if (starts_method(after) && after[1].text == "reshape") {
      Tokens arguments = inside_of(after.subspan(2));
      if (is_group(arguments)) arguments = inside_of(arguments);
      const auto pieces = split_at(arguments, {Kind::comma});
      if ((list.dimensions = integers_among(pieces)).size() != pieces.size()) list.obstacle = &after[1];
      after = after.subspan(next_item(after, 2));
    } else if (is_size_subscript(after)) {
      after = after.subspan(next_item(after, 1));
    } else if (const std::size_t size = list.operand == nullptr ? vector_size(after.subspan(sign)) : 0;
               size > 0) {
      list.operand = &after[sign];
      after = after.subspan(sign + size);
    } else if (after[0].is(Kind::comma) || after[0].is(Kind::newline)) {
      after = after.subspan(1);
    } else if (is_one_of(text_of(after), {".", "as const"}) || is_one_of(after[0].text, {"\\in", "∈"})) {
      return;
    } else {
      list.obstacle = after[0].text == "." ? &after[1] : after.data();
    }
  }
}

Tokens after_conversions(Tokens rest) {
  while (starts_method(rest) && (keeps_rows(rest[1].text) ||
                                 (rest[1].text == "map" && only_converts(inside_of(rest.subspan(2)), {})))) {
    rest = rest.subspan(next_item(rest, 2));
  }
  return rest;
}

bool only_converts(Tokens code, std::string_view name) {
  // Any other word must be a variable of a loop or a closure, which is named once and used once.
  std::map<std::string_view, int> variables;
  for (std::size_t k = 0; k < code.size(); ++k) {
    const Token& token = code[k];
    const bool after_operand =
        k > 0 && !token.spaced && (code[k - 1].is(Kind::word) || code[k - 1].is(Kind::close));
    if (token.is_operator() || token.is(Kind::raised) || token.is(Kind::colon) || token.text == "," ||
        (token.is(Kind::other) && token.text != "=>") || (token.text == "[" && after_operand))
      return false;
    if (!token.is(Kind::word)) continue;
    if (!token.is_name()) return false;
    const std::string_view method = last_component(token.text);
    const bool call = k + 1 < code.size() && code[k + 1].text == "(";
    if (method != token.text && (keeps_rows(method) || method == "map")) {
      ++variables[token.text.substr(0, token.text.size() - method.size() - 1)];
    } else if (!is_one_of(token.text, {"for", "in", "as"}) && !is_element_wrapper(token.text) &&
               !(call && keeps_matrix(token.text))) {
      if (call) return false;
      ++variables[token.text];
    }
  }
  return std::all_of(variables.begin(), variables.end(), [&](const auto& variable) {
    return variable.second == (last_component(variable.first) == name ? 1 : 2);
  });
}

std::vector<std::uint64_t> integers_among(std::span<const Tokens> arguments) {
  std::vector<std::uint64_t> integers;
  for (Tokens argument : arguments) {
    argument = trimmed(argument, {Kind::newline});
    if (const auto value = argument.size() == 1 ? read_digits(argument[0].text) : std::nullopt)
      integers.push_back(*value);
  }
  return integers;
}

}  // namespace mdsforge
