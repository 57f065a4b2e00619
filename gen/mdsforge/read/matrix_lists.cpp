#include "mdsforge/read/matrix_lists.hpp"

#include <fmt/format.h>

#include "mdsforge/read/limits.hpp"
#include "mdsforge/read/list_context.hpp"
#include "mdsforge/read/matrix_entries.hpp"
#include "mdsforge/read/names.hpp"

namespace mdsforge {
namespace {

using Kind = Token::Kind;

// With fewer entries than the smallest matrix has, what is not plainly a list is not taken for one.
constexpr std::size_t kFewestEntries = 4;

// Calls whose arguments are the items of a list: List.of(1, 2), intArrayOf(1, 2), Seq(1, 2).
bool lists_arguments(std::string_view name) {
  return name.ends_with("List.of") || name.ends_with("asList") || name.ends_with("rrayOf") ||
         is_one_of(name, {"listOf", "Seq", "List", "Array", "Vector", "VecInit"});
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
    const bool type = names_integer_type(inside[k].text) || inside[k].text == "as";
    if (inside[k].is(Kind::comma) || inside[k].is(Kind::row_end) ||
        (operand_ends && inside[k].spaced && !type && (inside[k].is(Kind::word) || sign)))
      return true;
  }
  return false;
}

// Where the brackets of a row open, after vec!, np.array, Go's []byte or Java's new int[].
std::size_t row_start(Tokens rest) {
  if (rest.size() > 2 && rest[0].is(Kind::word) && rest[0].text.size() > 1) {
    const std::string_view name = rest[0].text;
    // F::new([1, 0, 0, 0]) is one element, by its limbs.
    const bool limbs =
        name.find("::") != std::string_view::npos && !has_part(name, {"vec", "vector", "array", "row"});
    if (name != "new" && !limbs && (keeps_matrix(name) || lists_arguments(name)))
      return rest[1].text == "!" ? 2 : 1;
  }
  std::size_t k = 0;
  bool sized = false;
  for (; k < rest.size() &&
         (rest[k].is_name() || rest[k].text == "*" || (rest[k].text == "[" && rest[k].inside < 2));
       k = next_item(rest, k)) {
    sized |= rest[k].text == "[";
  }
  return sized && k < rest.size() && rest[k].text == "{" ? k : 0;
}

// The row that starts here, if it has brackets of its own.
std::optional<Tokens> take_row(Tokens& rest) {
  const std::size_t k = row_start(rest);
  Tokens item = first_item(rest.subspan(k));
  if (!is_list(item)) return std::nullopt;
  rest = after_conversions(rest.subspan(k + item.size()));
  while (is_group(inside_of(item)) && is_list(inside_of(item)) && item[0].text != "[") item = inside_of(item);
  return inside_of(item);
}

bool mostly_entries(Tokens tokens, const Notation& notation) {
  const WordCount count = count_words(tokens, notation);
  return 2 * count.entries > count.words;
}

// Strings that are neither numbers nor formulas.
bool holds_text(Tokens row) {
  return std::any_of(row.begin(), row.end(), [](const Token& token) {
    return token.quote != Token::Quote::none &&
           (token.is(Kind::other) ||
            (token.is(Kind::word) && token.text.size() > 2 && !is_digit(token.text[0]) &&
             !consists_of(token.text, is_hex_digit) && !is_generator_name(token.text)));
  });
}

class ListFinder {
 public:
  explicit ListFinder(const Notation& notation) : notation_(notation) {}

  [[nodiscard]] std::vector<EntryList> find(Tokens statement, bool assigned) const {
    std::vector<EntryList> lists;
    for (std::size_t k = 0; k < statement.size() && lists.size() <= kMaxLines; k = next_item(statement, k)) {
      if (!statement[k].is(Kind::open) || is_code_block(statement, k, notation_)) continue;
      if (k > 0 && (statement[k - 1].is(Kind::caret) || statement[k - 1].text == "_")) continue;
      if (!lists.empty() && lists.back().operand == &statement[k]) continue;
      const Tokens item = first_item(statement.subspan(k));
      const Token* callee = callee_of(statement, k);
      for (EntryList& list :
           callee != nullptr ? in_call(*callee, item) : in_brackets(statement, k, assigned)) {
        // With many lists on a line, looking round each would take quadratic time.
        if (lists.size() >= kMaxNesting) {
          list.obstacle = item.data();
        } else {
          EntryList whole{item};
          account_before(statement.first(callee != nullptr ? callee - statement.data() : k), whole,
                         assigned && callee == nullptr);
          list.wrapped |= whole.wrapped || callee != nullptr;
          if (whole.obstacle != nullptr) list.obstacle = whole.obstacle;
          account_after(statement.subspan(k + item.size()), list);
        }
        lists.push_back(std::move(list));
      }
    }
    return lists;
  }

 private:
  // The f of f(...), f!(...) and f(...)(...).
  static const Token* callee_of(Tokens statement, std::size_t k) {
    if (k == 0 || statement[k].text != "(") return nullptr;
    const Token* before = &statement[k - (k > 1 && statement[k - 1].text == "!" ? 2 : 1)];
    if (before->text == ")" && !statement[k].spaced) {
      std::size_t open = k - 1;
      for (int depth = 0; (depth += statement[open].is(Kind::close)  ? 1
                                    : statement[open].is(Kind::open) ? -1
                                                                     : 0) > 0;)
        --open;
      return open > 0 && statement[open - 1].is(Kind::word) ? &statement[open - 1] : nullptr;
    }
    return before->is_name() &&
                   (!statement[k].spaced || (before->text.size() > 1 && keeps_matrix(before->text)))
               ? before
               : nullptr;
  }

  [[nodiscard]] std::vector<EntryList> in_call(const Token& callee, Tokens item) const {
    const bool keeps = keeps_matrix(callee.text) || lists_arguments(callee.text);
    // The arguments may be the rows, but in matrix(GF(2, 4), [1, 2]) the first is none.
    const bool by_rows =
        lists_arguments(callee.text) || (keeps && find_kind(inside_of(item), Kind::word) == nullptr);
    if (const RowList rows = by_rows ? cut_rows(item) : RowList();
        rows.nested && rows.stray == nullptr && rows.is_table())
      return {{item}};
    std::vector<EntryList> found;
    const auto arguments = split_at(inside_of(item), {Kind::comma});
    const Token* by_columns = nullptr;
    for (std::size_t a = 0; a < arguments.size() && found.size() < kMaxNesting; ++a) {
      const auto sides = split_at(arguments[a], {Kind::equals});
      const Tokens named = sides.size() > 1 ? trimmed(sides[0], {Kind::newline}) : Tokens();
      const std::string_view keyword = named.empty() ? "" : named[0].text;
      const Tokens value = trimmed(sides.back(), {Kind::newline});
      // numpy's order='F' goes by columns; an order that is a number is the size of a field.
      if (keyword == "order" && !value.empty() && value[0].text == "F") by_columns = named.data();
      if (is_one_of(keyword, {"modulus", "irreducible_poly", "shape", "names"})) continue;
      for (EntryList& list : find(value, true)) {
        if (list.dimensions.empty()) list.dimensions = integers_among(std::span(arguments).first(a));
        if (keeps && a > 1 && list.sizes.empty()) list.sizes = {arguments[a - 2], arguments[a - 1]};
        if (!keeps && names_matrix(keyword)) {
          list.dimensions.clear();
        } else if (!keeps) {
          list.obstacle = &callee;
        }
        if (!keeps && list.keyword.empty()) list.keyword = keyword;
        found.push_back(std::move(list));
      }
    }
    if (found.empty() && arguments.size() >= kFewestEntries && mostly_entries(item, notation_))
      found.push_back({item, {}, lists_arguments(callee.text) ? nullptr : &callee});
    if (by_columns != nullptr && !found.empty()) found[0].obstacle = by_columns;
    return found;
  }

  [[nodiscard]] bool is_table(Tokens item, const RowList& list) const {
    if (list.stray != nullptr)
      return list.stray->text != "for" && count_words(item, notation_).entries > kFewestEntries;
    if (!list.is_table() || holds_text(list.rows.back())) return false;
    if (list.nested || item[0].text.empty() || item[1].text.empty()) return true;
    // Conditions and lists of ports run over several lines too.
    return !(notation_.code && item[0].text == "(") && find_kind(inside_of(item), Kind::colon) == nullptr &&
           (!notation_.code || mostly_entries(item, notation_));
  }

  [[nodiscard]] std::vector<EntryList> in_brackets(Tokens statement, std::size_t k, bool assigned) const {
    const Tokens item = first_item(statement.subspan(k));
    // Rust's [u8; 4] and [0; 4].
    const auto halves = split_at(inside_of(item), {Kind::row_end});
    if (notation_.code && item[0].text == "[" && halves.size() == 2 && cut_cells(halves[0]).size() == 1 &&
        cut_cells(halves[1]).size() == 1)
      return {};
    const RowList rows = cut_rows(item);
    if (is_list(item) && is_table(item, rows)) return {{item}};
    // A table inside something else, such as a formula or a comprehension.
    std::vector<EntryList> inner;
    if (!rows.nested || rows.stray != nullptr) inner = find(inside_of(item), false);
    std::erase_if(inner, [](const EntryList& list) { return !cut_rows(list.group).is_table(); });
    for (EntryList& list : inner) {
      if (list.obstacle == nullptr &&
          (item[0].text != "(" || find_kind(inside_of(item), Kind::comma) != nullptr))
        list.obstacle = item.data();
    }
    if (!inner.empty() || !is_list(item) || rows.rows.empty() || holds_text(item)) return inner;
    const auto loops = [](const Token& token) { return token.text == "for"; };
    const bool alone = trimmed(statement, {Kind::comma}).size() == item.size();
    const bool index = k > 0 && item[0].text == "[" && !item[0].spaced && statement[k - 1].is(Kind::word) &&
                       !keeps_matrix(statement[k - 1].text);
    const bool several = rows.rows.size() > 1 || cut_cells(rows.rows[0]).size() > 1;
    if (index || find_item(inside_of(item), loops) != nullptr || !(several || alone)) return {};
    const bool symbols = several && (assigned ? item[0].text != "(" : alone && is_symbolic(item));
    if (symbols || mostly_entries(item, notation_)) return {{item}};
    return {};
  }

  const Notation& notation_;
};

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
    if (!entry && (call ? is_element_wrapper(token.text) || keeps_matrix(token.text)
                        : notation.code && names_integer_type(token.text)))
      continue;
    ++count.words;
    count.entries += entry ? 1 : 0;
  }
  return count;
}

bool is_symbolic(Tokens tokens) {
  return std::all_of(tokens.begin(), tokens.end(), [](const Token& token) {
    const std::string_view text = token.text;
    return !token.is(Kind::word) || text.size() < 2 || !is_letter(text[0]) || !is_letter(text[1]) ||
           consists_of(text, is_hex_digit);
  });
}

std::vector<EntryList> find_lists(Tokens statement, const Notation& notation, bool assigned) {
  return ListFinder(notation).find(statement, assigned);
}

bool RowList::is_table() const {
  return rows.size() > 1 && !flowing && (cut_cells(rows[0]).size() > 1 || cut_cells(rows.back()).size() > 1);
}

RowList cut_rows(Tokens group) {
  const auto separators = {Kind::comma, Kind::newline, Kind::row_end};
  Tokens inside = trimmed(inside_of(group), separators);
  // Magma may name the field first: [F | 1, 2].
  if (inside.size() > 3 && inside[0].is_name() && inside[1].text == "|" && group[0].text == "[" &&
      find_item(inside, [](const Token& token) { return token.text == ","; }) != nullptr)
    inside = trimmed(inside.subspan(2), separators);
  RowList list;
  for (Tokens rest = inside; !rest.empty() && list.stray == nullptr;) {
    const Tokens before = rest;
    const auto row = take_row(rest);
    if (!row && !list.nested) break;
    if (!row) {
      list.stray = rest.data();
      break;
    }
    rest = trimmed(rest, separators);
    if (!list.nested && rest.empty() && is_group(before)) {
      // Brackets round the whole, as in ([[1, 2], [3, 4]]), add nothing.
      RowList inner = cut_rows(before);
      if (inner.nested || inner.rows.size() > 1 || group[0].text != before[0].text) return inner;
    }
    list.rows.push_back(*row);
    list.nested = true;
  }
  if (list.nested) return list;
  const auto pieces = split_at(inside, {Kind::row_end});
  list.flowing = pieces.size() == 1 &&
                 find_item(inside, [](const Token& token) { return token.text == ","; }) != nullptr;
  for (const Tokens piece : pieces) {
    const auto lines = split_at(piece, {Kind::newline});
    for (std::size_t k = 0; k < lines.size(); ++k) {
      if (trimmed(lines[k], separators).empty()) continue;
      if (k + 1 < lines.size() && !lines[k].back().is(Kind::comma)) list.flowing = false;
      list.rows.push_back(lines[k]);
    }
  }
  return list;
}

RowList rows_of(const SourceText& source, Tokens group) {
  RowList list = cut_rows(group);
  if (list.stray != nullptr) {
    source.fail(list.stray->text,
                fmt::format("'{}' stands where a row in brackets should", printable(list.stray->text)));
  }
  if (list.rows.size() > kMaxLines * 64)
    source.fail(group[0].text, fmt::format("the list is past the limit of {} rows", kMaxBinarySide));
  return list;
}

bool is_code_block(Tokens tokens, std::size_t k, const Notation& notation) {
  const std::string_view before = k > 0 ? tokens[k - 1].text : "";
  // Go's groups of declarations, and the parameters of a hardware module.
  if (tokens[k].text == "(") return is_one_of(before, {"var", "const", "#", "generic"});
  if (tokens[k].text != "{" || before == "_" || before == "^") return false;
  const Tokens inside = trimmed(inside_of(tokens.subspan(k)), {Kind::newline});
  const auto has = [&](Kind kind) { return find_kind(inside, kind) != nullptr; };
  if (has(Kind::equals) || has(Kind::colon)) return true;
  // The value of a Rust function.
  if (k > 0 && is_group(inside) && inside[0].text == "[") return true;
  if (!has(Kind::word) || (has(Kind::comma) && !has(Kind::row_end))) return false;
  return inside[0].text == "return" || !mostly_entries(inside, notation) ||
         find_item(inside, [](const Token& token) { return token.text == "{" || token.text == "fn"; }) !=
             nullptr;
}

}  // namespace mdsforge
