#pragma once

#include "mdsforge/source/source_files.hpp"

namespace mdsforge {

/// The tokens of all files in order, with each header after its `include, and with both sides of every
/// `ifdef.
struct WholeSource {
  /// The indices of a module's keywords `module` and `endmodule`.
  struct Span {
    std::size_t first;
    std::size_t last;
  };

  explicit WholeSource(const SourceFiles& files);

  VerilogTokens tokens;
  std::vector<const SourceFiles::File*> origins;  ///< The file that each token comes from.
  /// The definitions of each module. There are several if it stands on both sides of an `ifdef.
  std::map<std::string_view, std::vector<Span>> modules;
  /// For each macro, the indices of the tokens in all its definitions.
  std::map<std::string_view, std::vector<std::size_t>> macros;

  /// The tokens of the macros that are used within a span, and of those that they use.
  [[nodiscard]] std::vector<std::size_t> tokens_of_macros(Span span) const;
};

/// The macros that can affect a module under any setting. They are found in the modules and packages that it
/// names, in the macros that those use or test, and so on transitively.
struct Reach {
  Reach(const WholeSource& source, std::string_view module);

  std::set<std::string_view> tested_macros;
  std::set<std::string_view> used_macros;
};

/// Whether a directive is `ifdef or `ifndef, and whether it is one of those or `elsif, `else or `endif.
bool opens_condition(std::string_view directive);
bool is_condition(std::string_view directive);

}  // namespace mdsforge
