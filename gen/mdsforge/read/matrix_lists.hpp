#pragma once

#include <optional>
#include <string>
#include <vector>

#include "mdsforge/read/notation.hpp"

namespace mdsforge {

/// A bracketed list of entries in source code, with what the code around it says.
struct EntryList {
  Tokens group;
  std::vector<std::uint64_t> dimensions{};  ///< As declared: rows, perhaps then columns.
  const Token* obstacle = nullptr;          ///< Code around it that may change it, such as ".T".
  bool wrapped = false;                     ///< Words come before it.
};

/// How many words there are, and how many of them could be part of an entry.
struct WordCount {
  std::size_t words = 0;
  std::size_t entries = 0;
};
WordCount count_words(Tokens tokens, const Notation& notation);

/// The lists of entries in a statement, looking into calls.
std::vector<EntryList> find_lists(Tokens statement, const Notation& notation);

/// Rows before they are cut into entries.
struct RowList {
  std::vector<Tokens> rows;
  bool flowing = false;  ///< Commas part all entries, so the line breaks may mean nothing.
  bool nested = false;   ///< Each row has brackets of its own.
};
RowList rows_of(const SourceText& source, Tokens group);

}  // namespace mdsforge
