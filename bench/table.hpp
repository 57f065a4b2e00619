#pragma once

#include <boost/algorithm/string.hpp>
#include <filesystem>
#include <fstream>
#include <map>
#include <string>
#include <vector>

#include "mdsforge/base/error.hpp"

namespace mdsforge {

/// A row of a tab-separated table, by the names in its header.
using TableRow = std::map<std::string, std::string>;

inline std::vector<TableRow> read_table(const std::filesystem::path& path) {
  std::ifstream in(path);
  if (!in) throw InputError("cannot read " + path.string());
  std::vector<std::string> names;
  std::vector<TableRow> rows;
  for (std::string line; std::getline(in, line);) {
    std::vector<std::string> cells;
    boost::algorithm::split(cells, line, [](char c) { return c == '\t'; });
    if (names.empty()) {
      names = cells;
      continue;
    }
    cells.resize(names.size());
    TableRow& row = rows.emplace_back();
    for (std::size_t k = 0; k < names.size(); ++k) row[names[k]] = cells[k];
  }
  return rows;
}

}  // namespace mdsforge
