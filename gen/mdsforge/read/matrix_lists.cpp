#include "mdsforge/read/matrix_lists.hpp"

#include <fmt/format.h>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/read/limits.hpp"

namespace mdsforge {
namespace {

using Kind = Token::Kind;

std::string last_component(std::string_view name) { return lowered(name.substr(name.rfind('.') + 1)); }

// Calls that take their argument row by row and leave it as it is.
bool keeps_matrix(std::string_view name) {
  const std::string last = last_component(name);
  return last.starts_with("gf") || (last.size() == 1 && last != "c" && last != "t") ||
         is_one_of(last, {"array", "asarray", "arr2", "matrix", "mat", "matrixspace", "ms", "vec", "vector",
                          "tensor", "list", "uint8", "uint16", "from", "from_rows", "field", "some"});
}

// Brackets that hold several entries, as against those of (a+1).
bool is_list(Tokens item) {
  if (!item[0].is(Kind::open)) return false;
  if (item[0].text != "(") return true;
  const Tokens inside = inside_of(item);
  for (std::size_t k = 0; k < inside.size(); ++k) {
    const bool operand_ends = k > 0 && (inside[k - 1].is(Kind::word) || inside[k - 1].is(Kind::close) ||
                                        inside[k - 1].is(Kind::raised));
    const bool sign = inside[k].is(Kind::minus) && k + 1 < inside.size() && !inside[k + 1].spaced;
    if (inside[k].is(Kind::comma) || inside[k].is(Kind::row_end) ||
        (operand_ends && inside[k].spaced && (inside[k].is(Kind::word) || sign)))
      return true;
  }
  return false;
}

std::vector<std::uint64_t> integers_among(const std::vector<Tokens>& arguments) {
  std::vector<std::uint64_t> integers;
  for (Tokens argument : arguments) {
    argument = trimmed(argument, {Kind::newline});
    if (const auto value = argument.size() == 1 ? read_digits(argument[0].text) : std::nullopt)
      integers.push_back(*value);
  }
  return integers;
}

// After a list may come punctuation, and methods that keep its rows.
void look_behind(Tokens rest, EntryList& list) {
  while (!rest.empty() && list.obstacle == nullptr) {
    const bool method =
        rest.size() >= 4 && rest[0].text == "." && rest[1].is(Kind::word) && rest[2].text == "(";
    if (method && is_one_of(rest[1].text, {"reshape", "astype", "tolist", "to_vec", "into"})) {
      Tokens arguments = inside_of(rest.subspan(2));
      if (!arguments.empty() && arguments[0].is(Kind::open) &&
          first_item(arguments).size() == arguments.size())
        arguments = inside_of(arguments);
      const auto pieces = split_at(arguments, {Kind::comma});
      if (rest[1].text == "reshape" && (list.dimensions = integers_among(pieces)).size() != pieces.size())
        list.obstacle = &rest[1];
      rest = rest.subspan(2 + first_item(rest.subspan(2)).size());
    } else if (rest[0].is(Kind::comma) || rest[0].is(Kind::newline) ||
               (rest[0].text == "." && rest.size() == 1)) {
      rest = rest.subspan(1);
    } else {
      list.obstacle = rest[0].text == "." ? &rest[1] : rest.data();
    }
  }
}

void look_ahead_of(Tokens before, EntryList& list) {
  for (std::size_t k = 0; k < before.size(); k += first_item(before.subspan(k)).size()) {
    const Token& token = before[k];
    list.wrapped |= token.is(Kind::word);
    const bool changes = token.is(Kind::times) || token.is(Kind::plus) || token.is(Kind::minus) ||
                         token.is(Kind::caret) || is_one_of(token.text, {"~", "@", "/", "\\frac"}) ||
                         (as_literal(token) && is_digit(token.text[0]) && k + 1 == before.size()) ||
                         (k + 1 == before.size() && token.is(Kind::word) && is_generator_name(token.text) &&
                          !is_letter(token.text[0]));
    if (changes) list.obstacle = &token;
  }
}

// The row that starts here, if it has brackets of its own, as in [1, 2] or vec![1, 2].
std::optional<Tokens> take_row(Tokens& rest) {
  std::size_t k = 0;
  if (rest.size() > 2 && rest[0].is(Kind::word) && rest[0].text.size() > 1 && keeps_matrix(rest[0].text))
    k = rest[1].text == "!" ? 2 : 1;
  Tokens item = first_item(rest.subspan(k));
  if (!is_list(item)) return std::nullopt;
  rest = rest.subspan(k + item.size());
  while (item[0].inside > 0 && is_list(first_item(inside_of(item))) &&
         first_item(inside_of(item)).size() == item[0].inside && item[0].text != "[") {
    item = inside_of(item);
  }
  return inside_of(item);
}

}  // namespace

WordCount count_words(Tokens tokens, const Notation& notation) {
  WordCount count;
  for (std::size_t k = 0; k < tokens.size(); ++k) {
    const Token& token = tokens[k];
    if (token.is(Kind::other) || token.is(Kind::colon) || token.is(Kind::equals))
      count.words += token.text == "!" ? 0 : 1;
    if (!token.is(Kind::word) && !token.is(Kind::ellipsis)) continue;
    const std::string_view name =
        token.text.substr(std::min(token.text.find_first_not_of("0123456789"), token.text.size()));
    const bool entry = name.empty() || token.is(Kind::ellipsis) || as_literal(token) ||
                       is_generator_name(name) || names_generator(name, notation);
    const bool call = k + 1 < tokens.size() && (tokens[k + 1].text == "(" || tokens[k + 1].text == "!") &&
                      !tokens[k + 1].spaced;
    if (!entry && call && (is_element_wrapper(token.text) || keeps_matrix(token.text))) continue;
    ++count.words;
    count.entries += entry ? 1 : 0;
  }
  return count;
}

std::vector<EntryList> find_lists(Tokens statement, const Notation& notation) {
  std::vector<EntryList> lists;
  for (std::size_t k = 0; k < statement.size() && lists.size() <= kMaxLines;
       k += first_item(statement.subspan(k)).size()) {
    const Tokens item = first_item(statement.subspan(k));
    if (!item[0].is(Kind::open) || (k > 0 && statement[k - 1].is(Kind::caret))) continue;
    const bool follows = k > 0 && (statement[k - 1].is(Kind::word) || statement[k - 1].is(Kind::close));
    const bool call =
        item[0].text == "(" && follows && (!item[0].spaced || keeps_matrix(statement[k - 1].text));
    const auto holds_entries = [&] {
      const WordCount count = count_words(item, notation);
      return 2 * count.entries > count.words && (!follows || count.entries > 1);
    };
    std::vector<EntryList> found;
    if (call) {
      const auto arguments = split_at(inside_of(item), {Kind::comma});
      for (std::size_t a = 0; a < arguments.size() && found.size() < 2; ++a) {
        const auto sides = split_at(arguments[a], {Kind::equals});
        const Tokens name = trimmed(sides[0], {Kind::newline});
        // numpy's order='F' goes by columns; an order that is a number is the size of a field.
        if (sides.size() > 1 && !name.empty() && name[0].text == "order" && !found.empty() &&
            !sides[1].empty() && sides[1][0].text == "F")
          found[0].obstacle = name.data();
        if (sides.size() > 1 && !name.empty() && is_one_of(name[0].text, {"modulus", "shape"})) continue;
        for (EntryList& list : find_lists(trimmed(sides.back(), {Kind::newline}), notation)) {
          if (list.dimensions.empty())
            list.dimensions =
                integers_among({arguments.begin(), arguments.begin() + static_cast<std::ptrdiff_t>(a)});
          if (statement[k - 1].is(Kind::word) && !keeps_matrix(statement[k - 1].text))
            list.obstacle = &statement[k - 1];
          found.push_back(std::move(list));
        }
      }
    } else if (item[0].text == "{" && split_at(inside_of(item), {Kind::colon}).size() > 1) {
      // A JSON object or a dictionary: its values.
      for (const Tokens member : split_at(inside_of(item), {Kind::comma})) {
        for (EntryList& list :
             find_lists(trimmed(split_at(member, {Kind::colon}).back(), {Kind::newline}), notation))
          found.push_back(std::move(list));
      }
    } else if (is_list(item) && holds_entries()) {
      found.push_back({item});
    }
    for (EntryList& list : found) {
      // With many lists on a line, looking round each would take quadratic time, and they are refused anyway.
      if (lists.size() < 2) {
        look_ahead_of(statement.first(k), list);
        look_behind(statement.subspan(k + item.size()), list);
      }
      lists.push_back(std::move(list));
    }
  }
  return lists;
}

RowList rows_of(const SourceText& source, Tokens group) {
  const auto separators = {Kind::comma, Kind::newline, Kind::row_end};
  const Tokens inside = trimmed(inside_of(group), separators);
  RowList list;
  const auto add = [&](Tokens row) {
    if (list.rows.size() >= kMaxLines * 64)
      source.fail(inside[0].text, fmt::format("the list is past the limit of {} rows", kMaxBinarySide));
    list.rows.push_back(row);
  };
  Tokens rest = inside;
  while (!rest.empty()) {
    const Tokens before = rest;
    const auto row = take_row(rest);
    if (!row && list.rows.empty()) break;
    if (!row)
      source.fail(rest[0].text,
                  fmt::format("'{}' stands where a row in brackets should", printable(rest[0].text)));
    rest = trimmed(rest, separators);
    if (list.rows.empty() && rest.empty() && before[0].is(Kind::open)) {
      // Brackets round the whole, as in ([[1, 2], [3, 4]]), add nothing.
      RowList inner = rows_of(source, first_item(before));
      if (inner.nested || inner.rows.size() > 1 || group[0].text != before[0].text) return inner;
    }
    add(*row);
    list.nested = true;
  }
  if (list.nested) return list;
  const auto pieces = split_at(inside, {Kind::row_end});
  list.flowing = pieces.size() == 1 && std::any_of(inside.begin(), inside.end(),
                                                   [](const Token& token) { return token.text == ","; });
  for (const Tokens piece : pieces) {
    const auto lines = split_at(piece, {Kind::newline});
    for (std::size_t k = 0; k < lines.size(); ++k) {
      if (trimmed(lines[k], separators).empty()) continue;
      if (k + 1 < lines.size() && !lines[k].back().is(Kind::comma)) list.flowing = false;
      add(lines[k]);
    }
  }
  return list;
}

}  // namespace mdsforge
