#pragma once

#include <optional>

#include "mdsforge/read/words/scanner.hpp"

namespace mdsforge::read::words {

/// An integer type of a programming language, such as u32 or unsigned long long.
struct IntegerType {
  std::string_view place;
  std::size_t end;  ///< The symbol after its last word.
  bool is_signed = false;
  int bits = 64;
  bool exact = false;  ///< Otherwise it depends on the platform, and `bits` is the most that it may have.
};

/// Gives the type that starts at a symbol, if one does.
std::optional<IntegerType> type_at(const std::vector<Symbol>& symbols, std::size_t start);

struct Declaration {
  std::string name;
  IntegerType type;
  bool is_function = false;  ///< The type is that of its result.
  int elements = 0;          ///< Those of an array, if their number is written.
};

/// Finds the names that code gives an integer type: before them as in C and Java, or after as in Rust and Go.
std::vector<Declaration> find_declarations(const SourceText& source, const std::vector<Symbol>& symbols);

}  // namespace mdsforge::read::words
