#include "mdsforge/read/document.hpp"

#include <fmt/format.h>

#include "mdsforge/read/limits.hpp"
#include "mdsforge/read/matrix_entries.hpp"
#include "mdsforge/read/matrix_lists.hpp"
#include "mdsforge/read/names.hpp"

namespace mdsforge {
namespace {

using Kind = Token::Kind;

bool is_control_word(std::string_view word) {
  return is_one_of(word, {"if", "elif", "else", "for", "while", "assert", "case", "switch", "with"});
}

// Two words side by side make a sentence, unless they are code.
bool is_prose(Tokens tokens) {
  if (tokens.empty() || is_control_word(tokens[0].text) ||
      is_one_of(tokens[0].text, {"return", "print", "new"}))
    return false;
  const auto plain = [](const Token& token) {
    return token.is(Kind::word) && consists_of(token.text, is_letter);
  };
  const auto lengthy = [](const Token& token) {
    return token.text.size() > 1 && !as_literal(token) && !is_generator_name(token.text);
  };
  return find_item(tokens.first(tokens.size() - 1), [&](const Token& token) {
           const Token& next = (&token)[1];
           return plain(token) && plain(next) && (lengthy(token) || lengthy(next));
         }) != nullptr;
}

Tokens body_of(Tokens statement) { return split_at(statement, {Kind::equals, Kind::colon}).back(); }

// A LaTeX matrix, perhaps in brackets. `step` goes inwards from its first or last token.
bool is_latex_matrix(const Token* end, Kind kind, int step) {
  return end->is(kind) && (end->text.empty() || (end[step].is(kind) && end[step].text.empty()));
}

// "A = 1, B = 2", and the members of a JSON object.
std::vector<Tokens> split_definitions(Tokens statement) {
  const auto mark = [](Tokens piece) {
    return find_kind(piece, Kind::equals) != nullptr  ? Kind::equals
           : find_kind(piece, Kind::colon) != nullptr ? Kind::colon
                                                      : Kind::other;
  };
  if (mark(statement) == Kind::other) return {statement};
  std::vector<Tokens> parts;
  Kind open = Kind::other;
  for (const Tokens piece : split_at(statement, {Kind::comma})) {
    const Kind own = mark(piece);
    if (parts.empty() || (own == open && own != Kind::other)) {
      parts.push_back(piece);
    } else {
      parts.back() = {parts.back().data(), piece.data() + piece.size()};
    }
    if (own != Kind::other) open = own;
  }
  return parts;
}

class StatementCutter {
 public:
  explicit StatementCutter(Document& document) : document_(document), statements_(document.statements) {}

  void add_all(Tokens tokens, int depth, std::string_view owner) {
    const std::vector<Tokens> lines = joined_lines(tokens);
    const bool cells = depth == 0 && semicolons_part_cells(lines);
    for (const Tokens line : lines) {
      for (const Tokens piece : cells ? std::vector{line} : split_at(line, {Kind::row_end})) {
        for (const Tokens part : split_definitions(piece)) add(part, depth, owner);
      }
    }
  }

 private:
  [[nodiscard]] bool code() const { return document_.dialect != Dialect::plain; }

  [[nodiscard]] std::vector<Tokens> joined_lines(Tokens tokens) const {
    std::vector<Tokens> lines;
    Tokens previous;
    bool assigns = false;
    for (const Tokens line : split_at(tokens, {Kind::newline})) {
      if (line.empty()) continue;
      if (!previous.empty() && continues(previous, line, assigns)) {
        lines.back() = {lines.back().data(), line.data() + line.size()};
      } else {
        check_limit(line, lines.size());
        lines.push_back(line);
        assigns = false;
      }
      assigns |= find_kind(line, Kind::equals) != nullptr;
      previous = line;
    }
    return lines;
  }

  // Whether a line goes on with the formula of the one before, so that a factor or a power is not lost.
  [[nodiscard]] bool continues(Tokens before, Tokens line, bool assigns) const {
    const Token& last = before.back();
    const Token& first = line[0];
    if (last.is(Kind::row_end) || last.is(Kind::comma)) return false;
    if (first.is(Kind::equals)) return true;
    const auto formulas = [&] { return code() || (!is_prose(body_of(before)) && !is_prose(line)); };
    // A line between stars is in italics.
    if (last.is_operator() && !before[0].is(Kind::times))
      return (assigns || find_kind(line, Kind::open) != nullptr) && formulas();
    // A sign may also start a row, or an item of a list.
    const bool sign = first.is(Kind::plus) || first.is(Kind::minus);
    const bool term = line.size() > 1 && line[1].is_name() && !before[0].is(Kind::minus) &&
                      (code() || (last.is(Kind::close) && cut_cells(line).size() == 1));
    if (sign ? term : first.is_operator() || first.is(Kind::raised) || is_one_of(first.text, {".", "_"}))
      return (assigns || last.is(Kind::close)) && formulas();
    const bool precedes = is_latex_matrix(&first, Kind::open, 1);
    if (!precedes && !is_latex_matrix(&last, Kind::close, -1)) return false;
    const std::string_view gap(last.text.data() + last.text.size(), first.text.data());
    for (const std::string_view end : {"\n\n", "$", "\\[", "\\]", "{eq", "{align"}) {
      if (gap.find(end) != std::string_view::npos) return false;
    }
    const Tokens other = precedes ? body_of(before) : line;
    return !other.empty() && formulas() &&
           (assigns || other.size() == 1 || precedes ? is_factor(other) : first.is(Kind::open));
  }

  [[nodiscard]] bool is_factor(Tokens formula) const {
    const WordCount count = count_words(formula, document_.notation);
    return count.entries == count.words || formula[0].is(Kind::open) || formula[0].text.ends_with("frac") ||
           formula[0].text.size() == 1;
  }

  // A spreadsheet parts cells with semicolons; MATLAB and the command line part rows with them.
  [[nodiscard]] bool semicolons_part_cells(const std::vector<Tokens>& lines) const {
    int spreadsheet_lines = 0;
    for (const Tokens line : lines) {
      const auto pieces = split_at(trimmed(line, {Kind::row_end}), {Kind::row_end});
      if (pieces.size() < 2 || find_kind(line, Kind::equals) != nullptr) continue;
      const WordCount count = count_words(line, document_.notation);
      if (2 * count.entries <= count.words) continue;
      const auto single = [&](Tokens piece) {
        return count_words(piece, document_.notation).entries < 2 || cut_cells(piece).size() < 2;
      };
      if (!std::all_of(pieces.begin(), pieces.end(), single)) return false;
      ++spreadsheet_lines;
    }
    return spreadsheet_lines > 1;
  }

  void check_limit(Tokens at, std::size_t count) const {
    if (count >= kMaxLines)
      document_.fail(
          at, fmt::format("the text is past the limit of {} lines, and {} rows", kMaxLines, kMaxBinarySide));
  }

  void add(Tokens all, int depth, std::string_view owner) {
    all = trimmed(all, {Kind::newline});
    if (trimmed(all, {Kind::comma, Kind::row_end}).empty()) return;
    check_limit(all, statements_.size());
    if (all[0].is(Kind::rule)) {
      if (!statements_.empty()) statements_.back().ruled = true;
      return;
    }
    const Tokens body = body_of(all);
    Statement statement{all, all.first(all.size() - body.size()), body, {}, owner, depth};
    statement.prose = !code() && is_prose(body);
    if (statement.is_signature()) {
      const Token* parameters = find_item(all, [](const Token& token) { return token.text == "("; });
      owner = declared_name({all.data(), parameters == nullptr ? all.data() : parameters});
      // In Python the function is the lines that follow.
      if (all[0].text == "def") function_ = owner;
    } else if (!statement.head.empty()) {
      const Tokens left = statement.head.first(statement.head.size() - 1);
      const bool compares =
          !statement.assigns() || (!left.empty() && is_one_of(left.back().text, {"<", ">"}));
      if (!statement.is_control() || !compares) statement.name = declared_name(left);
      if (!statement.name.empty()) owner = statement.name;
    } else if (all[0].text == "return" && depth == 0) {
      statement.owner = function_;
    }
    statements_.push_back(statement);
    add_blocks(all, depth, owner);
  }

  void add_blocks(Tokens tokens, int depth, std::string_view owner) {
    for (std::size_t k = 0; k < tokens.size(); k = next_item(tokens, k)) {
      if (!tokens[k].is(Kind::open)) continue;
      const Tokens inside = inside_of(tokens.subspan(k));
      is_code_block(tokens, k, document_.notation) ? add_all(inside, depth + 1, owner)
                                                   : add_blocks(inside, depth, owner);
    }
  }

  Document& document_;
  std::vector<Statement>& statements_;
  std::string_view function_;
};

}  // namespace

bool Statement::is_control() const { return is_control_word(all[0].text); }

bool Statement::is_signature() const {
  const Token* parameters = find_item(all, [](const Token& token) { return token.text == "("; });
  if (parameters == nullptr || is_control()) return false;
  const auto keyword = [](const Token& token) {
    return is_one_of(token.text, {"def", "fn", "func", "function"});
  };
  if (std::any_of(all.data(), parameters, keyword)) return true;
  // C and Java have no keyword: a type, a name and the parameters, then the block or the end of the line.
  const std::size_t after = next_item(all, parameters - all.data());
  return head.empty() && parameters - all.data() > 1 && all[0].text != "return" && parameters[-1].is_name() &&
         after < all.size() && all[after].text == "{";
}

bool Statement::is_relation() const {
  // The last of these may be the + of +=.
  return assigns() && head.size() > 2 &&
         find_item(head.first(head.size() - (head[head.size() - 2].is(Kind::close) ? 1 : 2)),
                   [&](const Token& token) {
                     return &token != head.data() &&
                            (token.is(Kind::plus) || token.is(Kind::caret) || token.is(Kind::raised) ||
                             (token.is(Kind::times) && token.text != "*"));
                   }) != nullptr;
}

std::string_view declared_name(Tokens head) {
  head = split_at(head, {Kind::equals}).back();
  // "M: Matrix" is a name with its type, and "Note: M" a name after a label.
  if (const auto sides = split_at(head, {Kind::colon}); sides.size() > 1) {
    const Tokens after = sides.back();
    const bool label =
        !sides[0].empty() &&
        (is_control_word(sides[0][0].text) ||
         (after.size() == 1 && after[0].text.size() <= 3 && !names_integer_type(after[0].text) &&
          sides[0][0].text.size() > 3 && is_prose(sides[0]) == (sides[0].size() > 1) &&
          !is_one_of(sides[0][0].text, {"const", "static", "constant"})));
    head = label ? after : sides[0];
  }
  if (head.size() > 1 && head[0].text == "var") return head[1].text;
  std::string_view name;
  int angles = 0;
  for (std::size_t k = 0; k < head.size(); k = next_item(head, k)) {
    const std::string_view word = head[k].text;
    angles += word == "<" ? 1 : word == ">" && angles > 0 ? -1 : 0;
    const bool script = k > 0 && (head[k - 1].is(Kind::caret) || (word.starts_with('_') && !head[k].spaced));
    if (head[k].is(Kind::word) && !is_digit(word[0]) && angles == 0 && !script && !word.starts_with("__") &&
        word != "PROGMEM" && (name.empty() || !names_integer_type(word)))
      name = word;
  }
  return name;
}

Document cut_statements(const SourceText& source, Tokens tokens, const Notation& notation) {
  Document document{source, dialect_of(source), notation, {}};
  document.notation.code = document.dialect != Dialect::plain;
  StatementCutter(document).add_all(tokens, 0, {});
  return document;
}

}  // namespace mdsforge
