// This is no parser. It only finds where each item ends, by the semicolons and the keywords that open and
// close blocks. Whatever it does not recognise is an item of the kind `other`.
#include "mdsforge/source/module_items.hpp"

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/source/whole_source.hpp"

namespace mdsforge {
namespace {

bool starts_block(std::string_view word) {
  return is_one_of(word, {"always", "always_comb", "always_ff", "always_latch", "initial"});
}

[[noreturn]] void fail_on_nesting() {
  throw InputError("its blocks do not pair up when both sides of each `ifdef are read");
}

class ItemCutter {
 public:
  ItemCutter(const VerilogTokens& tokens, std::size_t end) : tokens_(tokens), end_(end) {}

  std::vector<ModuleItem> run(std::size_t k) {
    while ((k = past_directives(k)) < end_) k = take(k);
    if (!scopes_.empty()) fail_on_nesting();
    return std::move(items_);
  }

 private:
  using Kind = ModuleItem::Kind;

  [[nodiscard]] std::string_view at(std::size_t k) const { return tokens_.text(k); }
  [[nodiscard]] std::size_t past_label(std::size_t k) const { return at(k + 1) == ":" ? k + 3 : k + 1; }
  [[nodiscard]] std::size_t past_directives(std::size_t k) const {
    while (directive_length(tokens_, k) > 0) k += directive_length(tokens_, k);
    return k;
  }

  // Takes what starts at token k, and returns the index after it.
  std::size_t take(std::size_t k) {
    const std::string_view word = at(k);
    if (is_one_of(word, {"generate", "endgenerate", "else", "endcase", ";"})) return k + 1;
    if (is_one_of(word, {"if", "for", "case"})) return tokens_.next(k + 1);
    if (word == "begin") {
      const std::string_view label = at(k + 1) == ":" ? at(k + 2) : "?";
      scopes_.push_back((scopes_.empty() ? "" : scopes_.back()) + std::string(label) + ".");
      return past_label(k);
    }
    if (word == "end") {
      if (scopes_.empty()) fail_on_nesting();
      scopes_.pop_back();
      return past_label(k);
    }
    if (is_one_of(word, {"function", "task", "specify", "property", "sequence", "covergroup", "clocking"}) &&
        is_closed(k))
      return add(is_one_of(word, {"function", "task"}) ? Kind::routine : Kind::other, k,
                 past_label(closing_of(k)));
    if (starts_block(word)) return add(Kind::block, k, past_statement(k));
    if (word.starts_with('`'))
      return add(Kind::other, k, at(k + 1) == "(" ? tokens_.past_brackets(k + 1) : k + 1);
    // The label of a case, or of an assertion.
    if (const std::size_t mark = tokens_.find(k, {":", ";", "?", "="});
        at(mark) == ":" && !starts_declaration(word))
      return mark + 1;
    return add(kind_of_statement(k), k, past_statement(k));
  }

  std::size_t add(Kind kind, std::size_t first, std::size_t end) {
    items_.push_back({kind, first, std::min(end, end_), scopes_.empty() ? "" : scopes_.back()});
    return end;
  }

  [[nodiscard]] std::size_t closing_of(std::size_t k) const {
    const std::string closing = "end" + std::string(at(k));
    while (k < end_ && at(k) != closing) ++k;
    return k;
  }
  [[nodiscard]] bool is_closed(std::size_t k) const { return closing_of(k) < end_; }

  // An instance and a declaration with a named type both start with two names. Only the first has
  // connections.
  [[nodiscard]] Kind kind_of_statement(std::size_t k) const {
    if (at(k) == "assign") return Kind::assignment;
    if (starts_declaration(at(k))) return Kind::declaration;
    if (is_one_of(at(k), {"and", "nand", "or", "nor", "xor", "xnor", "not", "buf"})) return Kind::instance;
    if (!tokens_.is_name(k)) return Kind::other;
    const std::size_t mark = tokens_.find(k + 1, {"(", ";", "=", ","});
    if (at(mark) == "(") return Kind::instance;
    std::size_t name = at(k + 1) == "::" ? k + 3 : k + 1;
    while (at(name) == "[") name = tokens_.next(name);
    return tokens_.is_name(name) ? Kind::declaration : Kind::other;
  }

  [[nodiscard]] std::size_t past_statement(std::size_t first) const {
    int depth = 0;
    int open_ifs = 0;
    for (std::size_t k = first; (k = past_directives(k)) < end_;) {
      const std::string_view word = at(k);
      // A statement may end in a macro, or have a second header after an `else.
      const bool is_next_item = starts_block(word) || is_one_of(word, {"generate", "endgenerate"}) ||
                                (depth == 0 && is_one_of(word, {"assign", "end", "function", "task"}));
      if (k > first && is_next_item) {
        if (depth > 0) fail_on_nesting();
        return k;
      }
      const bool closes = is_one_of(word, {"end", "endcase", "join"});
      depth += is_one_of(word, {"begin", "case", "casez", "casex", "fork"}) ? 1 : closes ? -1 : 0;
      open_ifs += depth == 0 && is_one_of(word, {"if", "assert", "assume"}) ? 1 : 0;
      k = word == "end" && tokens_.is_name(k + 2) ? past_label(k) : tokens_.next(k);
      if (depth > 0 || (word != ";" && !closes)) continue;
      if (at(past_directives(k)) != "else" || open_ifs-- == 0) return k;
    }
    if (depth > 0) fail_on_nesting();
    return end_;
  }

  const VerilogTokens& tokens_;
  std::size_t end_;
  std::vector<std::string> scopes_;
  std::vector<ModuleItem> items_;
};

}  // namespace

std::vector<ModuleItem> module_items(const VerilogTokens& tokens, std::size_t first, std::size_t end) {
  return ItemCutter(tokens, end).run(first);
}

std::size_t directive_length(const VerilogTokens& tokens, std::size_t k) {
  if (!tokens.text(k).starts_with('`')) return 0;
  if (is_one_of(tokens.text(k), {"`ifdef", "`ifndef", "`elsif", "`include", "`undef"})) return 2;
  return tokens.text(k) == "`define" ? tokens.end_of_macro(k) - k : is_condition(tokens.text(k)) ? 1 : 0;
}

bool starts_declaration(std::string_view word) {
  return is_one_of(word, {"parameter", "localparam", "input",   "output",  "inout", "wire",   "reg",
                          "logic",     "bit",        "var",     "integer", "int",   "byte",   "shortint",
                          "longint",   "real",       "time",    "genvar",  "tri",   "tri0",   "tri1",
                          "wand",      "wor",        "supply0", "supply1", "enum",  "struct", "union"});
}

}  // namespace mdsforge
