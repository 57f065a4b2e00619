#pragma once

#include "mdsforge/read/source_text.hpp"

namespace mdsforge {

/// The kinds of text in which the same characters mean different things: % starts a comment in LaTeX, and
/// is an operator in C.
enum class Dialect {
  plain,   ///< Tables, documents, MATLAB, Magma, and whatever shows no sign of the others.
  python,  ///< Sage too.
  c_like,  ///< C, C++, Go, Java, JavaScript, Rust and Verilog.
  vhdl,
};

/// Goes by the file's extension, and otherwise by how its lines start.
Dialect dialect_of(const SourceText& source);

}  // namespace mdsforge
