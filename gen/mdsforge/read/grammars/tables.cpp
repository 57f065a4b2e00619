// A row a line. Lines of entries that follow each other make a table, and the lines next to it must not look
// like a part of it.
#include <fmt/format.h>

#include "mdsforge/read/binary_rows.hpp"
#include "mdsforge/read/grammars/folding.hpp"
#include "mdsforge/read/matrix_entries.hpp"
#include "mdsforge/read/matrix_lists.hpp"
#include "mdsforge/read/matrix_margins.hpp"
#include "mdsforge/read/names.hpp"

namespace mdsforge {
namespace {

using Kind = Token::Kind;
using Claim = MatrixCandidate::Claim;

// A statement that is a row, or several rows in brackets.
struct TableLine {
  std::size_t statement;
  std::vector<Tokens> rows;
  std::size_t width;  // A run of bits counts as its bits.
  bool bracketed = false;
  const Token* obstacle = nullptr;
};
using TableLines = std::vector<TableLine>;

std::size_t width_of(const std::vector<Tokens>& cells) {
  return cells.size() == 1 && is_run_of_bits(cells[0]) ? cells[0][0].text.size() : cells.size();
}

class TableGrammar {
 public:
  explicit TableGrammar(TextSurvey& survey)
      : survey_(survey), document_(survey.document), statements_(document_.statements) {}

  void find() {
    TableLines run;
    for (std::size_t index = 0; index < statements_.size(); ++index) {
      const auto line = survey_.taken[index] ? std::nullopt : as_line(index);
      if (!line) continue;
      if (!run.empty() && !continues(run, *line)) add(std::exchange(run, {}));
      run.push_back(*line);
    }
    if (!run.empty()) add(std::move(run));
    add_unreadable();
  }

  [[nodiscard]] Layout read(const TableLines& run, std::string_view name,
                            std::vector<std::string>& notes) const {
    std::vector<Tokens> rows;
    bool flowing = true;
    for (const TableLine& line : run) {
      const Tokens body = statements_[line.statement].body;
      if (&line != &run.back() || run.size() == 1) flowing &= !line.bracketed && body.back().text == ",";
      if (&line != run.data() && line.statement != (&line)[-1].statement + 1)
        refuse_as_row(statements_[line.statement - 1].all, true);
      if (const Token* broken = find_kind(trimmed(body, {Kind::newline}), Kind::newline))
        document_.source.fail(broken[-1].text, obstacle_cause(broken[-1]));
      rows.insert(rows.end(), line.rows.begin(), line.rows.end());
    }
    Unfolded list{{}, flowing, name};
    for (const Tokens row : rows) list.lines.push_back(split_entries(document_.source, row));
    const std::size_t width = list.lines.back().size();
    if (run[0].statement > 0) check_neighbour(run[0].statement - 1, width, true);
    check_neighbour(run.back().statement + 1, width, false);
    strip_named_rows(run, rows, list.lines, notes);
    strip_margins(document_.source, list.lines, rows, statements_[run[0].statement].ruled, notes);
    if (run[0].statement > 0)
      check_column_labels(document_.source, cut_cells(statements_[run[0].statement - 1].all),
                          list.lines[0].size());
    return fold(survey_, std::move(list), notes);
  }

 private:
  [[nodiscard]] bool is_entry(Tokens cell) const {
    const WordCount count = count_words(cell, document_.notation);
    return count.words > 0 && count.entries == count.words;
  }

  // Labels that are mere names are known for labels by the empty corner above them.
  void strip_named_rows(const TableLines& run, std::vector<Tokens>& rows, Grid& grid,
                        std::vector<std::string>& notes) const {
    const std::size_t own =
        grid[0].size() + 1 == grid.back().size() && !is_digit(grid[0][0][0].text[0]) ? 1 : 0;
    if (run[0].statement + own == 0) return;
    const Tokens header = statements_[run[0].statement + own - 1].all;
    const bool cornered = header.size() > 2 && header[0].is(Kind::comma) &&
                          (header[0].text == "," || header[1].is(Kind::comma));
    const auto named = [&](const auto& row) {
      return row.size() > 2 && !is_entry(row[0]) && !indexed_name(text_of(row[0]));
    };
    if (!cornered || !std::all_of(grid.begin() + static_cast<std::ptrdiff_t>(own), grid.end(), named)) return;
    grid.erase(grid.begin(), grid.begin() + static_cast<std::ptrdiff_t>(own));
    rows.erase(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(own));
    for (auto& row : grid) row.erase(row.begin());
    notes.emplace_back("the first column is read as row labels, in the order that they have");
  }

  [[nodiscard]] std::optional<TableLine> as_line(std::size_t index) const {
    const Statement& statement = statements_[index];
    const Tokens body = trimmed(statement.body, {Kind::comma, Kind::row_end});
    if (body.empty()) return std::nullopt;
    if (find_kind(body, Kind::open) != nullptr) {
      if (const auto lists = find_lists(body, document_.notation, statement.assigns()); !lists.empty())
        return bracketed_line(index, body, lists);
    }
    const bool plain = !document_.notation.code && statement.depth == 0;
    const std::vector<Tokens> cells = cut_cells(body);
    // A sign among the entries is a misprint, and does not make a label of those before it.
    if (const Tokens left = statement.all.first(std::max<std::size_t>(statement.head.size(), 1) - 1);
        plain && is_entry(left) && cut_cells(left).size() > 2)
      return TableLine{index, {statement.all}, cut_cells(statement.all).size()};
    const bool labelled =
        cells.size() > 1 && !cells[0].empty() && cells[0][0].is(Kind::word) &&
        !is_digit(cells[0][0].text[0]) &&
        (indexed_name(text_of(cells[0])) || (cells.size() > 2 && cells[1].data()[-1].is(Kind::comma))) &&
        width_of({cells.begin() + 1, cells.end()}) > 1;
    if (!is_entry(labelled ? Tokens(cells[1].data(), body.data() + body.size()) : body)) return std::nullopt;
    const bool numeral = is_digit(body[0].text[0]);
    if (!plain && !numeral && !body[0].is(Kind::minus)) return std::nullopt;
    if (cells.size() == 1 && statement.head.empty() && body.size() == 1 && !numeral) return std::nullopt;
    // One assigned value is a constant, unless it starts a column below its name.
    if (cells.size() == 1 && !statement.head.empty() &&
        !(plain &&
          (is_run_of_bits(body) || gap(statement.head.back(), body[0]).find('\n') != std::string_view::npos)))
      return std::nullopt;
    return TableLine{index, {statement.body}, width_of(cells)};
  }

  [[nodiscard]] std::optional<TableLine> bracketed_line(std::size_t index, Tokens body,
                                                        const std::vector<EntryList>& lists) const {
    if (lists[0].wrapped && (lists[0].obstacle == nullptr || lists[0].obstacle->is(Kind::word)))
      return std::nullopt;
    TableLine line{index, {}, 0, true, lists[0].obstacle};
    for (const EntryList& list : lists) {
      const RowList rows = cut_rows(list.group);
      if (rows.rows.size() != 1 || rows.nested || list.group[0].text.empty()) return std::nullopt;
      line.rows.push_back(rows.rows[0]);
    }
    line.width = width_of(cut_cells(line.rows[0]));
    if (lists.size() == 1) return line;
    // [1, 2], [3, 4] on one line, with no brackets round the whole.
    std::size_t next = 0;
    line.obstacle = find_item(body, [&](const Token& token) {
      if (token.is(Kind::comma)) return false;
      if (next == lists.size()) return true;
      return &token != lists[next++].group.data();
    });
    return line;
  }

  static std::string_view gap(const Token& before, const Token& after) {
    return {before.text.data() + before.text.size(), after.text.data()};
  }

  [[nodiscard]] bool blank_line_before(std::size_t index) const {
    const std::string_view text = gap(statements_[index - 1].all.back(), statements_[index].all[0]);
    return std::count(text.begin(), text.end(), '\n') > (statements_[index - 1].ruled ? 2 : 1);
  }

  // "row 1:" after "row 0:", or "M[1] =" after "M[0] =".
  static bool label_follows(Tokens before, Tokens head) {
    if (before.size() < 2 || head.size() < 2) return false;
    const std::string_view one = text_of(before.first(before.size() - 1));
    const std::string_view other = text_of(head.first(head.size() - 1));
    if (one.size() == 1 && other.size() == 1 && head.back().is(Kind::colon)) return other[0] == one[0] + 1;
    const auto previous = indexed_name(one);
    const auto label = indexed_name(other);
    return previous && label && label->follows(*previous);
  }

  // "first: 1 2", whose name says nothing.
  [[nodiscard]] bool is_named_row(const TableLine& line) const {
    const Statement& statement = statements_[line.statement];
    return !line.bracketed && !statement.assigns() && !names_matrix(statement.name) &&
           !names_other_data(statement.name) &&
           (statement.name == "first" || !names_first_row(statement.name));
  }

  [[nodiscard]] bool continues(const TableLines& run, const TableLine& line) const {
    const TableLine& last = run.back();
    const Statement& statement = statements_[line.statement];
    const Tokens before = statements_[last.statement].head;
    const bool complete = run.size() * last.rows.size() >= last.width;
    if (statement.depth != statements_[last.statement].depth) return false;
    // One line of text inside an unfinished table is a fault of that table.
    if (line.statement != last.statement + 1) {
      return line.statement == last.statement + 2 && !complete && !survey_.taken[last.statement + 1] &&
             !document_.notation.code && before.empty() && statement.head.empty() &&
             statements_[last.statement + 1].head.empty();
    }
    if (!statement.head.empty()) {
      // Tall brackets leave "M =" on the middle line.
      return before.empty() ? !complete && statements_[run[0].statement].head.empty() &&
                                  line.width == last.width && !names_other_data(statement.name)
                            : label_follows(before, statement.head) ||
                                  (is_named_row(last) && is_named_row(line) && line.width == last.width);
    }
    if (!before.empty() && run.size() == 1 && cut_cells(last.rows[0]).size() == 1)
      return line.width == last.width;
    // A blank line after a square ends it, unless all lines are spaced so.
    return !(run.size() == last.width && run.size() > 1 && run[0].width == last.width &&
             blank_line_before(line.statement) && !blank_line_before(last.statement));
  }

  void add(TableLines run) {
    const auto headed = [&](std::size_t k) { return !statements_[run[k].statement].head.empty(); };
    // Lines with mere names are rows only if they make a square.
    if (run.size() > 1 && headed(0) && headed(1) && run.size() != run[0].width &&
        !label_follows(statements_[run[0].statement].head, statements_[run[1].statement].head)) {
      for (const TableLine& line : run) add({line});
      return;
    }
    // "key: 1 2" above a square is not a row of it.
    if (run.size() > 2 && headed(0) && !headed(1) && run.size() - 1 == run.back().width &&
        !names_matrix(statements_[run[0].statement].name)) {
      add({run[0]});
      run.erase(run.begin());
    }
    const std::size_t first = run[0].statement;
    const bool single = run.size() == 1 && run[0].rows.size() == 1;
    // One list in brackets is another grammar's, and one assigned number is a constant.
    if (single && (run[0].bracketed || (headed(0) && cut_cells(run[0].rows[0]).size() == 1))) return;
    const bool counted = run.size() > 1 && headed(0) && headed(1);
    std::string_view name = title_above(document_, first);
    for (std::size_t k = 0; k < run.size(); ++k) {
      const std::string_view own = statements_[run[k].statement].name;
      if (!own.empty() && (k == 0 || !counted) && (!counted || name.empty() || names_other_data(own)))
        name = own;
    }
    const Claim claim = !single ? Claim::strong
                        : headed(0) || cut_cells(run[0].rows[0]).size() == 1 || document_.notation.code
                            ? claim_of_list(headed(0) ? name : "", run[0].width)
                            : Claim::strong;
    const Tokens end = statements_[run.back().statement].all;
    MatrixCandidate candidate{
        name, {statements_[first].body.data(), end.data() + end.size()}, first, run.back().statement, claim};
    for (const TableLine& line : run) {
      if (candidate.obstacle == nullptr) candidate.obstacle = line.obstacle;
    }
    // Rows that are numbered start at the start.
    if (const Tokens head = statements_[first].head; counted) {
      const auto label = indexed_name(text_of(head.first(head.size() - 1)));
      if (label && label->index > 1) candidate.obstacle = head.data();
    }
    candidate.flat = single;
    candidate.read = [grammar = *this, run, name](auto& notes) { return grammar.read(run, name, notes); };
    survey_.add(std::move(candidate));
  }

  // Lines of equal length whose cells are symbols, or mostly have numbers, are a table that cannot be read.
  void add_unreadable() {
    if (document_.notation.code) return;
    const auto cells_of = [&](std::size_t index, bool first) -> std::size_t {
      if (index == statements_.size() || survey_.taken[index]) return 0;
      const Statement& statement = statements_[index];
      if ((!first && !statement.head.empty()) || !find_lists(statement.body, document_.notation).empty())
        return 0;
      const std::vector<Tokens> cells = cut_cells(statement.body);
      const auto has_digit = [](Tokens cell) {
        return !cell.empty() && text_of(cell).find_first_of("0123456789") != std::string_view::npos;
      };
      const std::size_t numeric = std::count_if(cells.begin(), cells.end(), has_digit);
      return is_symbolic(statement.body) || 2 * std::max(numeric, good_cells(cells)) > cells.size()
                 ? cells.size()
                 : 0;
    };
    for (std::size_t first = 0, end = 1; first < statements_.size(); first = end++) {
      const std::size_t width = cells_of(first, true);
      while (width > 1 && cells_of(end, false) == width) ++end;
      if (end - first < 2) continue;
      const Statement& statement = statements_[first];
      const auto read = [grammar = *this, first, end](auto& /*notes*/) -> Layout {
        std::size_t index = first;
        while (index + 1 < end && grammar.is_entry(grammar.statements_[index].body)) ++index;
        grammar.refuse_as_row(grammar.statements_[index].body, false);
      };
      survey_.add({statement.name.empty() ? title_above(document_, first) : statement.name, statement.body,
                   first, end - 1, Claim::strong, read});
    }
  }

  [[nodiscard]] std::size_t good_cells(const std::vector<Tokens>& cells) const {
    return std::count_if(cells.begin(), cells.end(), [&](Tokens cell) { return is_entry(cell); });
  }

  // A row with a misprint must not pass for a title.
  void check_neighbour(std::size_t index, std::size_t width, bool above) const {
    if (index == statements_.size() || statements_[index].ruled) return;
    const Statement& statement = statements_[index];
    const Tokens body = trimmed(statement.body, {Kind::comma, Kind::row_end});
    if (body.empty() || (!statement.head.empty() && !above)) return;

    const std::vector<Tokens> cells = cut_cells(body);
    const std::size_t good = good_cells(cells);
    if (good == cells.size() || (!statement.head.empty() && !names_matrix(statement.name))) return;
    const bool separated =
        find_kind(body, Kind::comma) != nullptr || find_kind(body, Kind::row_end) != nullptr;
    const bool spoilt = cells.size() == width
                            ? 2 * good + (separated || is_digit(body[0].text[0]) ? 1 : 0) > width ||
                                  (good > 0 && is_symbolic(body) && !is_header(cells))
                            : good + 1 >= width && 3 * good >= 2 * cells.size();
    if (spoilt && !(above && is_header(cells))) refuse_as_row(body, false);
  }

  // A corner, and then the numbers of the columns.
  static bool is_header(const std::vector<Tokens>& cells) {
    for (std::size_t k = 1; k < cells.size(); ++k) {
      if (cells[k].empty() || !indexed_name(text_of(cells[k])) || is_digit(cells[k][0].text[0])) return false;
    }
    return cells.size() > 2;
  }

  [[noreturn]] void refuse_as_row(Tokens line, bool within) const {
    for (std::size_t k = 0; k < line.size(); ++k) {
      const WordCount count = count_words(line.subspan(k, 1), document_.notation);
      if (count.entries == count.words) continue;
      document_.fail(line.subspan(k),
                     fmt::format("'{}' is not a field element; {}", printable(line[k].text),
                                 within ? "keep one matrix in a file, with only comments between its rows"
                                        : "if this line is a title, start it with #"));
    }
    document_.fail(line, "this line is not a row like the others");
  }

  TextSurvey& survey_;
  const Document& document_;
  const std::vector<Statement>& statements_;
};

}  // namespace

void find_tables(TextSurvey& survey) { TableGrammar(survey).find(); }

}  // namespace mdsforge
