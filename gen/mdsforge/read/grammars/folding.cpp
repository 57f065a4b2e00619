#include "mdsforge/read/grammars/folding.hpp"

#include <fmt/format.h>

#include <cmath>

#include "mdsforge/read/binary_rows.hpp"
#include "mdsforge/read/matrix_margins.hpp"
#include "mdsforge/read/names.hpp"

namespace mdsforge {
namespace {

constexpr const char* kFirstRowForms = "if it is a first row write circ(...), and for taps recursive(...)";

// 0 when the entries make no square.
std::size_t side_of_square(std::size_t entries) {
  const auto side = static_cast<std::size_t>(std::lround(std::sqrt(entries)));
  return side * side == entries ? side : 0;
}

// Whether the line on which a list starts, or the one above, calls it a first row. Comments count.
bool is_called_first_row(const SourceText& source, std::string_view list) {
  const std::string_view rest = source.text().substr(list.data() - source.text().data());
  const std::string_view own = source.line_before(list);
  const char* start =
      own.data() == source.text().data() ? own.data() : source.line_before({own.data() - 1, 0}).data();
  const std::string text = lowered({start, rest.data() + std::min(rest.find('\n'), rest.size())});
  return text.find("first row") != std::string::npos || text.find("first col") != std::string::npos ||
         text.find(" taps") != std::string::npos || text.find("circulant") != std::string::npos;
}

// A list that is called circulant is the whole matrix if its square is one.
bool folds_to_circulant(const std::vector<Tokens>& entries, std::size_t side) {
  for (std::size_t k = side; k < entries.size(); ++k) {
    if (text_of(entries[k]) != text_of(entries[(k % side + side - k / side) % side])) return false;
  }
  return true;
}

Grid cut_into(const std::vector<Tokens>& entries, std::size_t height) {
  Grid grid(height);
  for (std::size_t k = 0; k < entries.size(); ++k) grid[k / (entries.size() / height)].push_back(entries[k]);
  return grid;
}

Grid fold_flowing(const SourceText& source, Unfolded list, const std::vector<Tokens>& entries,
                  std::vector<std::string>& notes) {
  const std::size_t total = entries.size();
  const std::size_t lines = list.lines.size();
  const bool declared = !list.declared.empty();
  const std::size_t side = declared || (total <= 4 && lines == 1) ? 0 : side_of_square(total);
  if (side > 1 && !folds_to_circulant(entries, side) &&
      (names_first_row(list.name) ||
       (lines != side && is_called_first_row(source, list.name.empty() ? entries[0][0].text : list.name)))) {
    source.fail(
        entries[0][0].text,
        fmt::format(
            "these {0} entries could be a first row, or {1} rows of {1}; {2}, or give each row brackets",
            total, side, kFirstRowForms));
  }
  const std::size_t height = declared && list.declared[0] > 0 && total % list.declared[0] == 0
                                 ? list.declared[0]
                             : side > 0 ? side
                                        : lines;
  if (height != lines || (!declared && side == 0 && total > 1 && !list.name.empty())) {
    notes.push_back(fmt::format("the list of {} entries is read as {}; {}", total,
                                height == 1 ? "one row" : fmt::format("{} rows, row by row", height),
                                kFirstRowForms));
  }
  if (height != lines) return cut_into(entries, height);
  if (lines > 1 && list.lines[0].size() * lines != total) refuse_if_packed(source, entries);
  return std::move(list.lines);
}

}  // namespace

Layout fold(const TextSurvey& survey, Unfolded list, std::vector<std::string>& notes) {
  const SourceText& source = survey.document.source;
  const std::vector<std::uint64_t> declared = list.declared;
  Layout layout;
  layout.flat =
      list.flowing || list.lines.size() == 1 ||
      std::all_of(list.lines.begin(), list.lines.end(), [](const auto& line) { return line.size() == 1; });
  std::vector<Tokens> entries;
  if (layout.flat) {
    for (const auto& line : list.lines) entries.insert(entries.end(), line.begin(), line.end());
  }
  // In a list of quoted runs of bits, each is a row.
  const auto is_run = [&](Tokens entry) {
    return entry[0].quote != Token::Quote::none && is_run_of_bits(entry) &&
           entry[0].text.size() == entries.size();
  };
  if (layout.flat && (survey.packed || std::all_of(entries.begin(), entries.end(), is_run))) {
    layout.grid = cut_into(entries, entries.size());
    return layout;
  }
  layout.grid = list.flowing ? fold_flowing(source, std::move(list), entries, notes) : std::move(list.lines);
  const Grid& grid = layout.grid;
  check_rectangular(source, grid);
  if (!declared.empty() &&
      (declared[0] != grid.size() || (declared.size() > 1 && declared[1] != grid[0].size()))) {
    source.fail(grid[0][0][0].text,
                fmt::format("the entries make {} rows of {}, which is not the declared size", grid.size(),
                            grid[0].size()));
  }
  return layout;
}

MatrixCandidate::Claim claim_of_list(std::string_view name, std::size_t entries) {
  using enum MatrixCandidate::Claim;
  if (names_matrix(name)) return strong;
  return !names_other_data(name) && (names_first_row(name) || side_of_square(entries) > 2) ? possible : faint;
}

}  // namespace mdsforge
