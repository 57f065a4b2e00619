#include "mdsforge/read/matrix_margins.hpp"

#include <fmt/format.h>

#include <map>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/read/literal.hpp"
#include "mdsforge/read/names.hpp"

namespace mdsforge {
namespace {

// Whether cells count up from the start: 0 1 2, or c1 c2 c3, or in-0 in-1, or A B C.
bool counts_up(std::span<const Tokens> cells) {
  if (cells.size() < 2) return false;
  const auto first = indexed_name(text_of(cells[0]));
  // Neither 0x0 0x1 nor w^0 w^1 are labels.
  if (first && (first->index > 1 || first->stem.find_first_of("0123456789^*+") != std::string::npos ||
                first->stem == "-" || (first->stem.empty() && text_of(cells[0]).size() > 1)))
    return false;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    const auto label = indexed_name(text_of(cells[k]));
    if (first ? !label || label->stem != first->stem || label->index != first->index + k
              : text_of(cells[k]) != std::string(1, static_cast<char>('A' + k)))
      return false;
  }
  return true;
}

std::vector<Tokens> first_column(const Grid& grid, std::size_t from) {
  std::vector<Tokens> cells;
  for (std::size_t i = from; i < grid.size(); ++i) cells.push_back(grid[i][0]);
  return cells;
}

// The lines "1" and "ROWS COLUMNS" of the usual benchmark files, or either size alone. Gives their number.
std::size_t size_header(const SourceText& source, const Grid& grid) {
  const auto number = [&](std::size_t i, std::size_t j) { return read_digits(text_of(grid[i][j])); };
  const std::size_t counted =
      grid.size() > 2 && grid[0].size() == 1 && number(0, 0) == 1U && grid[1].size() == 2 ? 1 : 0;
  if (grid.size() < counted + 2 || grid[counted].size() > 2) return 0;
  const std::size_t rows = grid.size() - counted - 1;
  const std::size_t entries = grid.back().size();
  const std::size_t columns = entries == 1 ? text_of(grid.back()[0]).size() : entries;
  if (number(counted, 0) != rows || number(counted, grid[counted].size() - 1) != columns) {
    if (counted == 1 && entries > 2)
      source.fail(
          grid[1][0][0].text,
          fmt::format("the header gives another size than the {} rows of {} that follow", rows, columns));
    return 0;
  }
  if (counted == 0 && grid[0].size() == entries) {
    if (entries == 1 || grid.size() == entries) return 0;
    source.fail(grid[0][0][0].text,
                "this line could be the size or a row; remove it, or put the rows in brackets");
  }
  return counted + 1;
}

std::size_t empty_cells_before(Tokens line) {
  const auto parts = [](const Token& token) {
    return token.is(Token::Kind::comma) || token.is(Token::Kind::row_end);
  };
  return std::find_if_not(line.begin(), line.end(), parts) - line.begin();
}

}  // namespace

void strip_margins(const SourceText& source, Grid& grid, std::vector<Tokens> lines, bool ruled,
                   std::vector<std::string>& notes) {
  const auto drop_rows = [&](std::size_t count) {
    grid.erase(grid.begin(), grid.begin() + static_cast<std::ptrdiff_t>(count));
    lines.erase(lines.begin(), lines.begin() + static_cast<std::ptrdiff_t>(count));
  };
  drop_rows(size_header(source, grid));
  const std::size_t width = grid.back().size();
  // The corner above the row labels is empty, or holds a title.
  const bool titled =
      grid[0].size() == width && !as_literal(grid[0][0][0]) && !is_generator_name(grid[0][0][0].text);
  const bool cornered = (titled || grid[0].size() + 1 == width) && counts_up(first_column(grid, 1)) &&
                        counts_up(std::span(grid[0]).subspan(titled ? 1 : 0));
  if (cornered || (grid.size() == width + 1 && grid[0].size() == width && (ruled || counts_up(grid[0])))) {
    if (!cornered && (ruled ? !counts_up(grid[0]) : is_digit(grid[0][0][0].text[0]))) {
      source.fail(grid[0][0][0].text,
                  "this line could be column labels or a row; remove it, or put the rows in brackets");
    }
    drop_rows(1);
    notes.emplace_back("the first line is read as column labels");
  }
  // Labels that could be numbers are taken for labels only when that leaves a square.
  const Token& corner = grid[0][0][0];
  if (width > 1 && counts_up(first_column(grid, 0)) &&
      (cornered || !as_literal(corner) || width == grid.size() + 1)) {
    if (!cornered && is_digit(corner.text[0]) && lines[0][0].text != "|") {
      source.fail(corner.text,
                  "the first column could be row labels or entries; remove it, or put the rows in brackets");
    }
    for (auto& row : grid) {
      if (row.size() > 1) row.erase(row.begin());
    }
    notes.emplace_back("the first column is read as row labels");
  }
  for (const Tokens line : lines) {
    // A leading comma may only continue a list, but then nothing else is amiss: the matrix is square.
    if (empty_cells_before(line) != empty_cells_before(lines[0]) && grid.size() != grid.back().size()) {
      source.fail(line[0].text, "this row starts in another column than the first; write 0 for a zero");
    }
  }
}

void check_column_labels(const SourceText& source, std::span<const Tokens> header, std::size_t columns) {
  if (header.size() < columns || header.size() > columns + 1 || columns < 2) return;
  header = header.last(columns);
  const auto stem = [](Tokens cell) {
    const auto label = cell.empty() ? std::nullopt : indexed_name(text_of(cell));
    return label ? label->stem : "";
  };
  const auto alike = [&](Tokens cell) { return !stem(cell).empty() && stem(cell) == stem(header[0]); };
  if (std::all_of(header.begin(), header.end(), alike) && !counts_up(header))
    source.fail(header[0][0].text,
                "the column labels do not count up; put the columns in order, or remove this line");
}

void check_rectangular(const SourceText& source, const Grid& grid) {
  std::map<std::size_t, std::size_t> rows_of_length;
  for (const auto& row : grid) ++rows_of_length[row.size()];
  std::size_t usual = grid[0].size();
  for (const auto& [length, rows] : rows_of_length) {
    if (rows > rows_of_length[usual]) usual = length;
  }
  for (std::size_t i = 0; i < grid.size(); ++i) {
    if (grid[i].size() == usual) continue;
    source.fail(grid[i][0][0].text,
                fmt::format("row {} has {} entries, the others {}", i + 1, grid[i].size(), usual));
  }
}

}  // namespace mdsforge
