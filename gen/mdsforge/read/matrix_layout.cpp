#include "mdsforge/read/matrix_layout.hpp"

#include <fmt/format.h>

#include <cmath>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/read/limits.hpp"
#include "mdsforge/read/matrix_entries.hpp"
#include "mdsforge/read/matrix_lists.hpp"
#include "mdsforge/read/matrix_margins.hpp"
#include "mdsforge/read/shorthand.hpp"

namespace mdsforge {
namespace {

using Kind = Token::Kind;

// A line, or a statement on it.
struct Line {
  enum class Role { text, row, block };
  Tokens head;  // What comes before '=' or ':'.
  Tokens body;
  Role role = Role::text;
  EntryList list{};
  RowList rows{};
  bool ruled = false;  // A Markdown rule follows.
};

class LayoutFinder {
 public:
  LayoutFinder(const SourceText& source, const Notation& notation, std::vector<std::string>& notes)
      : source_(source), notation_(notation), notes_(notes) {}

  Layout find(Tokens tokens) {
    const auto lines = split_at(tokens, {Kind::newline});
    if (lines.size() > kMaxLines)
      fail(tokens,
           fmt::format("the text is past the limit of {} lines, and {} rows", kMaxLines, kMaxBinarySide));
    const bool cells = semicolons_part_cells(lines);
    for (const Tokens line : lines) {
      for (const Tokens statement : cells ? std::vector{line} : split_at(line, {Kind::row_end}))
        add_line(statement);
    }
    const auto with_role = [&](Line::Role role) {
      std::vector<const Line*> found;
      for (const Line& line : lines_) {
        if (line.role == role) found.push_back(&line);
      }
      return found;
    };
    const auto blocks = with_role(Line::Role::block);
    const auto rows = with_role(Line::Role::row);
    if (!blocks.empty()) return {from_block(blocks, rows), {}};
    if (shorthands_.size() > 1 && rows.empty()) fail(shorthands_[1], kSecondMatrix);
    if (!rows.empty()) return {from_rows(rows), {}};
    if (!shorthands_.empty()) return {{}, shorthands_[0]};
    source_.fail(0, "no matrix in the file");
  }

 private:
  static constexpr const char* kSecondMatrix = "a second matrix starts here; keep one in a file";

  [[noreturn]] void fail(Tokens at, const std::string& cause) const { source_.fail(at[0].text, cause); }

  // A spreadsheet parts cells with semicolons; MATLAB and the command line part rows with them.
  [[nodiscard]] bool semicolons_part_cells(const std::vector<Tokens>& lines) const {
    int spreadsheet_lines = 0;
    for (const Tokens line : lines) {
      const auto pieces = split_at(trimmed(line, {Kind::row_end}), {Kind::row_end});
      const WordCount count = count_words(line, notation_);
      if (pieces.size() < 2 || 2 * count.entries <= count.words) continue;
      const auto single = [&](Tokens piece) {
        return count_words(piece, notation_).entries < 2 || split_entries(source_, piece).size() < 2;
      };
      if (!std::all_of(pieces.begin(), pieces.end(), single)) return false;
      ++spreadsheet_lines;
    }
    return spreadsheet_lines > 1;
  }

  void add_line(Tokens statement) {
    if (trimmed(statement, {Kind::comma, Kind::row_end}).empty()) return;
    if (lines_.size() >= kMaxLines)
      fail(statement, fmt::format("the text is past the limit of {} rows", kMaxBinarySide));
    if (statement[0].is(Kind::rule)) {
      if (!lines_.empty()) lines_.back().ruled = true;
      return;
    }
    const Tokens body = split_at(statement, {Kind::equals, Kind::colon}).back();
    Line& line = lines_.emplace_back(Line{statement.first(statement.size() - body.size()), body});
    if (const WordCount head = count_words(line.head, notation_);
        head.entries > 2 && head.entries + 1 == head.words) {
      fail(line.head.last(1), fmt::format("'{}' stands among the entries", line.head.back().text));
    }
    if (is_shorthand(trimmed(body, {Kind::comma})))
      return shorthands_.push_back(trimmed(body, {Kind::comma}));
    const auto lists = find_lists(body, notation_);
    if (lists.size() > 1 && !lists[0].wrapped && lists[0].group.data() == body.data())
      return add_bracketed_rows(lists);
    for (const EntryList& list : lists) {
      RowList rows = rows_of(source_, list.group);
      // Words before one row in brackets make a title, unless they are code that builds a matrix.
      const bool block =
          rows.nested || rows.rows.size() > 1 || !list.dimensions.empty() || list.group[0].text.empty();
      if (!block && list.wrapped && line.head.empty() &&
          list.group.data() + list.group.size() == body.data() + body.size())
        continue;
      if (line.role == Line::Role::block && block) fail(list.group, kSecondMatrix);
      if (line.role == Line::Role::block || rows.rows.empty()) continue;
      line.role = block ? Line::Role::block : Line::Role::row;
      line.list = list;
      line.rows = std::move(rows);
    }
    const WordCount count = count_words(body, notation_);
    // One assigned value is a constant, and one word that starts with a letter is a title.
    const bool single =
        !line.head.empty()
            ? count.words > 0 && count.entries == count.words && split_entries(source_, body).size() == 1
            : count.words == 1 && !is_digit(trimmed(body, {Kind::comma, Kind::row_end})[0].text[0]);
    const bool call = !body.empty() && is_element_wrapper(body[0].text) && count.entries == count.words &&
                      !line.head.empty();
    if (lists.empty() && !single && !call && count.entries > 0 &&
        (count.entries == count.words ||
         (count.entries > 1 && count.entries + 1 == count.words && starts_with_label(body)))) {
      line.role = Line::Role::row;
      line.rows.rows = {body};
      line.rows.flowing = body.back().text == ",";
    }
  }

  // A row may start with a name for it, in a cell of its own.
  [[nodiscard]] bool starts_with_label(Tokens body) const {
    body = trimmed(body, {Kind::comma, Kind::row_end});
    return count_words(body.first(1), notation_).entries == 0 && body[0].is(Kind::word) &&
           body[0].text.size() > 1 && is_digit(body[0].text.back());
  }

  // [1, 2], [3, 4] on one line, with no brackets round the whole.
  void add_bracketed_rows(const std::vector<EntryList>& lists) {
    const Line whole = lines_.back();
    lines_.pop_back();
    for (Tokens rest = whole.body; !(rest = trimmed(rest, {Kind::comma})).empty();) {
      const Tokens item = first_item(rest);
      if (lines_.size() >= kMaxLines || !item[0].is(Kind::open)) fail(item, obstacle_cause(item[0]));
      RowList rows = rows_of(source_, item);
      if (rows.rows.size() != 1) fail(lists[1].group, kSecondMatrix);
      lines_.push_back({whole.head, item, Line::Role::row, {item}, std::move(rows)});
      rest = rest.subspan(item.size());
    }
  }

  static std::string obstacle_cause(const Token& token) {
    return fmt::format(
        "'{}' may change the matrix, and is not evaluated; paste the entries that result, or see `transpose`",
        printable(token.text));
  }

  // The sizes in "uint8_t m[4][4] =".
  static std::vector<std::uint64_t> declared_sizes(Tokens head) {
    const std::size_t n = head.size();
    if (n < 8 || head[n - 7].text != "[" || head[n - 4].text != "[") return {};
    const auto rows = read_digits(head[n - 6].text);
    const auto columns = read_digits(head[n - 3].text);
    return rows && columns ? std::vector{*rows, *columns} : std::vector<std::uint64_t>{};
  }

  [[nodiscard]] Grid from_block(const std::vector<const Line*>& blocks,
                                const std::vector<const Line*>& rows) const {
    if (blocks.size() > 1) fail(blocks[1]->list.group, kSecondMatrix);
    const Line& block = *blocks[0];
    if (block.list.obstacle != nullptr)
      source_.fail(block.list.obstacle->text, obstacle_cause(*block.list.obstacle));
    for (const Line* row : rows) {
      if (row->head.empty() && split_entries(source_, row->rows.rows[0]).size() > 1)
        fail(row->body, "these entries stand outside the matrix's brackets");
    }
    for (const Line* later = &block + 1; later != lines_.data() + lines_.size(); ++later) {
      const auto assigned = [&](const Token& token) {
        return token.is(Kind::word) && token.text == later->head[0].text;
      };
      const bool same_name = !later->head.empty() && later->head.back().is(Kind::equals) &&
                             (later->head.size() == 2 || later->head[1].is(Kind::open));
      if (same_name && std::any_of(block.head.begin(), block.head.end(), assigned))
        fail(later->head.last(1), obstacle_cause(later->head.back()));
    }
    return shaped(cut(block.rows.rows), block.rows.flowing,
                  block.list.dimensions.empty() ? declared_sizes(block.head) : block.list.dimensions);
  }

  [[nodiscard]] Grid from_rows(const std::vector<const Line*>& lines) const {
    std::vector<Tokens> rows;
    bool flowing = lines.size() > 1 || lines[0]->rows.flowing;
    for (const Line* line : lines) {
      if (line->list.obstacle != nullptr)
        source_.fail(line->list.obstacle->text, obstacle_cause(*line->list.obstacle));
      if (line != lines.back()) flowing &= line->list.group.empty() && line->rows.flowing;
      rows.push_back(line->rows.rows[0]);
    }
    Grid grid = cut(rows);
    const std::size_t width = grid.back().size();
    for (const Line& line : lines_) {
      if (line.role != Line::Role::text || line.body.empty()) continue;
      const bool within = &line > lines.front() && &line < lines.back();
      if (within || (line.head.empty() && !line.ruled && is_spoilt_row(line.body, width)))
        refuse_as_row(line, within);
    }
    strip_margins(source_, grid, rows, lines[0]->ruled, notes_);
    return shaped(std::move(grid), flowing, {});
  }

  // A row with a misprint must not pass for a title: it has about the right number of cells, mostly entries.
  [[nodiscard]] bool is_spoilt_row(Tokens body, std::size_t width) const {
    std::vector<Tokens> cells =
        split_at(trimmed(body, {Kind::comma, Kind::row_end}), {Kind::comma, Kind::row_end});
    const bool separated = cells.size() > 1;
    if (!separated) cells = split_entries(source_, body);
    const auto good = static_cast<std::size_t>(std::count_if(cells.begin(), cells.end(), [&](Tokens cell) {
      const WordCount count = count_words(cell, notation_);
      return count.words > 0 && count.entries == count.words;
    }));
    if (good == cells.size()) return false;
    if (cells.size() == width) return 2 * good + (separated || is_digit(body[0].text[0]) ? 1 : 0) > width;
    return good + 1 >= width && 3 * good >= 2 * cells.size();
  }

  [[noreturn]] void refuse_as_row(const Line& line, bool within) const {
    for (std::size_t k = 0; k < line.body.size(); ++k) {
      const WordCount count = count_words(line.body.subspan(k, 1), notation_);
      if (count.entries == count.words) continue;
      fail(line.body.subspan(k),
           fmt::format("'{}' is not a field element; {}", printable(line.body[k].text),
                       within ? "keep one matrix in a file, with only comments between its rows"
                              : "if this line is a title, start it with #"));
    }
    fail(line.body, "this line is not a row like the others");
  }

  [[nodiscard]] Grid cut(const std::vector<Tokens>& rows) const {
    Grid grid;
    for (const Tokens row : rows) {
      // An empty list has no token of its own; the one before it is its bracket.
      if (trimmed(row, {Kind::comma, Kind::newline, Kind::row_end}).empty())
        source_.fail((row.data() - 1)->text, "this row is empty");
      grid.push_back(split_entries(source_, row));
    }
    return grid;
  }

  [[nodiscard]] Grid shaped(Grid grid, bool flowing, const std::vector<std::uint64_t>& declared) const {
    std::size_t total = 0;
    for (const auto& row : grid) total += row.size();
    const auto side = static_cast<std::size_t>(std::lround(std::sqrt(total)));
    const bool declared_fits = !declared.empty() && declared[0] > 0 && total % declared[0] == 0;
    const std::size_t height = declared_fits ? declared[0]
                               : declared.empty() && side * side == total && (side > 2 || grid.size() > 1)
                                   ? side
                                   : grid.size();
    if (flowing && height != grid.size()) {
      Grid folded(height);
      std::size_t k = 0;
      for (const auto& row : grid) {
        for (const Tokens entry : row) folded[k++ / (total / height)].push_back(entry);
      }
      grid = std::move(folded);
      notes_.push_back(fmt::format("the list of {} entries is read as {} rows, row by row", total, height));
    }
    check_rectangular(source_, grid);
    if (!declared.empty() &&
        (declared[0] != grid.size() || (declared.size() > 1 && declared[1] != grid[0].size()))) {
      fail(grid[0][0], fmt::format("the entries make {} rows of {}, which is not the declared size",
                                   grid.size(), grid[0].size()));
    }
    return grid;
  }

  const SourceText& source_;
  const Notation& notation_;
  std::vector<std::string>& notes_;
  std::vector<Line> lines_;
  std::vector<Tokens> shorthands_;
};

}  // namespace

Layout find_layout(const SourceText& source, Tokens tokens, const Notation& notation,
                   std::vector<std::string>& notes) {
  return LayoutFinder(source, notation, notes).find(tokens);
}

}  // namespace mdsforge
