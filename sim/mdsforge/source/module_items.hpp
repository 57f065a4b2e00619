#pragma once

#include "mdsforge/source/verilog_tokens.hpp"

namespace mdsforge {

/// One statement in the body of a module, or in a generate block within it. The numbers are indices of
/// tokens.
struct ModuleItem {
  enum class Kind {
    declaration,
    assignment,  ///< A continuous assignment.
    block,       ///< An always, initial or final block.
    routine,     ///< A function or a task.
    instance,    ///< Of a module or of a gate.
    other
  };

  Kind kind;
  std::size_t first;
  std::size_t end;
  /// The labels of the generate blocks around it, each followed by a dot. A block without one has a "?".
  std::string scope;
};

/// Cuts the tokens from `first` up to `end` into items, with both sides of every `ifdef. Throws InputError if
/// the blocks do not pair up.
std::vector<ModuleItem> module_items(const VerilogTokens& tokens, std::size_t first, std::size_t end);

/// The number of tokens in the directive at k and its operands, or 0 if token k is no directive.
std::size_t directive_length(const VerilogTokens& tokens, std::size_t k);

/// Whether a keyword starts the declaration of a port, a parameter, a net or a variable.
bool starts_declaration(std::string_view word);

}  // namespace mdsforge
