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
  std::string_view keyword{};               ///< It is the argument of this name.
  std::vector<Tokens> sizes{};              ///< The dimensions as they are written, which may be by names.
  const Token* operand = nullptr;           ///< The vector that it is applied to.
};

/// How many words there are, and how many of them could be part of an entry.
struct WordCount {
  std::size_t words = 0;
  std::size_t entries = 0;
};
WordCount count_words(Tokens tokens, const Notation& notation);
/// Whether all words are numbers, or symbols as short as I, L2 or h_0.
bool is_symbolic(Tokens tokens);

/// The lists in a statement, looking into calls but not into blocks. A table is found by its shape, whether
/// or not its entries can be read. `assigned` says that the statement is the right side of an assignment.
std::vector<EntryList> find_lists(Tokens statement, const Notation& notation, bool assigned = false);

/// Rows before they are cut into entries.
struct RowList {
  std::vector<Tokens> rows;
  bool flowing = false;          ///< Commas part all entries, so the line breaks may mean nothing.
  bool nested = false;           ///< Each row has brackets of its own.
  const Token* stray = nullptr;  ///< What stands where the next such row should.

  /// Several rows of several entries, as against a row, a column or a list that only runs over lines.
  [[nodiscard]] bool is_table() const;
};
RowList cut_rows(Tokens group);
/// The same, but throws InputError at a stray token.
RowList rows_of(const SourceText& source, Tokens group);

/// Whether the brackets that open at `k` hold statements or the members of an object, rather than entries.
bool is_code_block(Tokens tokens, std::size_t k, const Notation& notation);

}  // namespace mdsforge
