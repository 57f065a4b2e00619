#pragma once

#include "mdsforge/source/module_items.hpp"
#include "mdsforge/source/whole_source.hpp"

namespace mdsforge {

/// The `ifdef conditions within a module that enclose some code. Each entry holds the directives of one
/// conditional, up to the branch that the code is in.
struct MacroConditions : std::vector<std::string> {
  /// Wraps the text in the same conditions.
  [[nodiscard]] std::string around(const std::string& text) const;
  /// An expression that equals `expression` under the conditions, and is true otherwise.
  [[nodiscard]] std::string implying(const std::string& expression) const;
};

/// One name in a declaration such as `parameter [7:0] A = 1, B [2] = ...`. The numbers are indices of tokens.
struct Declarator {
  /// For example "parameter" or "output". A later name in a list inherits this and the type.
  std::string_view keyword;
  std::size_t type;
  std::size_t type_end;
  std::size_t name;
  /// The = after the name and its unpacked dimensions, or `end` if it has no value.
  std::size_t equals;
  std::size_t end;
  MacroConditions conditions;
};

/// The left and the right bound of each unpacked dimension that follows a declarator's name.
std::vector<std::pair<std::string, std::string>> dimensions_of(const VerilogTokens& tokens,
                                                               const Declarator& declarator);

/// A port, a net or a variable. Verilog may declare a port's direction and its kind in two statements.
struct SourceVariable {
  Declarator declarator;          ///< The one that gives its range.
  std::string scope;              ///< As in ModuleItem.
  std::string_view direction{};   ///< It is empty unless this is a port.
  std::string_view kind{};        ///< "wire" or "reg", if the source says one of those.
  std::size_t shape = 0;          ///< The first token of its type after those words.
  std::size_t statement_end = 0;  ///< The index after the semicolon of its last declaration.
  std::vector<Declarator> declarators{};
};

/// The parameters, the ports and the variables of a module, whether its header or its body declares them.
class ModuleDeclarations {
 public:
  /// Throws InputError, with the reason, if the module's text cannot be followed. `source` must outlive this.
  ModuleDeclarations(const WholeSource& source, WholeSource::Span span);

  [[nodiscard]] const WholeSource& source() const { return source_; }
  [[nodiscard]] const VerilogTokens& tokens() const { return tokens_; }
  [[nodiscard]] WholeSource::Span span() const { return span_; }
  /// The index after the semicolon of its header.
  [[nodiscard]] std::size_t header_end() const { return header_end_; }
  [[nodiscard]] const std::vector<ModuleItem>& items() const { return items_; }
  /// The header's list of ports.
  [[nodiscard]] const std::vector<Declarator>& ports() const { return ports_; }
  /// The parameters that some tool lets an instance set.
  [[nodiscard]] const std::vector<Declarator>& parameters() const { return parameters_; }
  /// Each name has one entry for each scope that declares it.
  [[nodiscard]] const std::multimap<std::string_view, SourceVariable>& variables() const {
    return variables_;
  }
  /// The names in a list of declarations within the module, from token k up to `end`.
  [[nodiscard]] std::vector<Declarator> declarators(std::size_t k, std::size_t end) const;
  /// The variable that a name means within a scope, or null.
  [[nodiscard]] const SourceVariable* find(std::string_view name, std::string_view scope = "") const;

 private:
  void note_conditions();
  std::size_t read_header();
  void add_variable(const Declarator& declarator, const std::string& scope, std::size_t statement_end);

  [[nodiscard]] std::size_t end_of_declarator(std::size_t k, std::size_t end) const;

  const WholeSource& source_;
  const VerilogTokens& tokens_;
  WholeSource::Span span_;
  /// The conditions of each token, counted from the module's first.
  std::vector<MacroConditions> conditions_;
  std::size_t header_end_ = 0;
  std::vector<ModuleItem> items_;
  std::vector<Declarator> ports_;
  std::vector<Declarator> parameters_;
  std::multimap<std::string_view, SourceVariable> variables_;
};

}  // namespace mdsforge
