#include "mdsforge/source/whole_source.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/error.hpp"

namespace mdsforge {
namespace {

// Include guards are not obeyed here, so headers that all include each other would multiply without end.
constexpr std::size_t kMostTokens = 20'000'000;

void append_file(WholeSource& whole, const SourceFiles::File& file, bool translated_off,
                 std::set<const SourceFiles::File*> open) {
  if (!open.insert(&file).second) return;
  if (whole.tokens.size() > kMostTokens)
    throw InputError(fmt::format("with its headers, it is past the limit of {} tokens", kMostTokens));
  for (std::size_t k = 0; k + 1 < file.tokens.size(); ++k) {
    if (file.hidden.contains(k)) continue;
    whole.tokens.emplace_back(file.tokens[k]).translated_off |= translated_off;
    whole.origins.push_back(&file);
    for (auto [header, end] = file.includes.equal_range(k - 1); header != end; ++header)
      append_file(whole, *header->second, translated_off || file.tokens[k].translated_off, open);
  }
}

// A module, a package, an interface, all definitions of one macro, or all that is outside those.
struct SourceUnit {
  std::set<std::string_view> names;
  std::set<std::string_view> used_macros;
  // The macros tested by any `ifdef that encloses a part of the unit.
  std::set<std::string_view> tested_macros;

  bool pastes_names = false;  // It is a macro that may make the name of any module.
};

class UnitCutter {
 public:
  explicit UnitCutter(const VerilogTokens& tokens) : tokens_(tokens) {
    for (std::size_t k = 0; k < tokens.size(); ++k) {
      if (tokens.text(k) == "`define" || tokens.text(k) == "`undef") {
        k = take_macro(k) - 1;
      } else if (is_condition(tokens.text(k))) {
        k += take_condition(k);
      } else if (tokens.text(k) == "`include" && k + 1 < tokens.size() && tokens[k + 1].is_string()) {
        ++k;
      } else if (is_one_of(tokens.text(k), {"`timescale", "`default_nettype", "`resetall"})) {
        while (k + 1 < tokens.size() && is_operand(k + 1)) ++k;
      } else {
        take_code(k);
      }
    }
  }

  // The units by name. Code outside any has the empty name.
  std::map<std::string_view, SourceUnit> code;
  std::map<std::string_view, SourceUnit> macros;

 private:
  [[nodiscard]] bool is_operand(std::size_t k) const {
    return tokens_[k].gap.find('\n') == std::string_view::npos && tokens_.text(k) != "module" &&
           tokens_[k].gap.begin() == tokens_[k - 1].text.end() && !tokens_.text(k).starts_with('`');
  }

  void add(SourceUnit& unit, std::size_t k) const {
    const VerilogToken& token = tokens_[k];
    if (token.is_word()) unit.names.insert(token.bare());
    unit.pastes_names |= token.text == "`" && tokens_.text(k + 1).starts_with('`');
    if (token.text.starts_with('`')) unit.used_macros.insert(token.bare());
    for (const auto& tested : conditions_) unit.tested_macros.insert(tested.begin(), tested.end());
  }

  std::size_t take_macro(std::size_t k) {
    const std::size_t end = tokens_.text(k) == "`undef" ? k + 2 : tokens_.end_of_macro(k);
    SourceUnit& unit = macros[tokens_.text(k + 1)];
    for (std::size_t at = k + 1; at < std::min(end, tokens_.size()); ++at) {
      add(unit, at);
      if (opens_condition(tokens_.text(at - 1)) || tokens_.text(at - 1) == "`elsif")
        unit.tested_macros.insert(tokens_.text(at));
    }
    return end;
  }

  // Follows a conditional directive, and returns the number of its operands.
  std::size_t take_condition(std::size_t k) {
    const std::string_view directive = tokens_.text(k);
    if (opens_condition(directive)) conditions_.emplace_back();
    if (conditions_.empty() || directive == "`else") return 0;
    if (directive == "`endif") {
      conditions_.pop_back();
      return 0;
    }
    conditions_.back().push_back(tokens_.text(k + 1));
    return 1;
  }

  void take_code(std::size_t k) {
    const std::string_view text = tokens_.text(k);
    if (open_.empty() && is_one_of(text, {"module", "macromodule", "package", "interface"}))
      open_ = tokens_.text(is_one_of(tokens_.text(k + 1), {"automatic", "static"}) ? k + 2 : k + 1);
    add(code[open_.substr(open_.starts_with('\\') ? 1 : 0)], k);
    const bool ends = is_one_of(text, {"endmodule", "endpackage", "endinterface"});
    const bool is_label = is_one_of(tokens_.text(k - 2), {"endmodule", "endpackage", "endinterface"});
    if (ends ? tokens_.text(k + 1) != ":" : is_label && tokens_.text(k - 1) == ":") open_ = {};
  }

  const VerilogTokens& tokens_;
  std::vector<std::vector<std::string_view>> conditions_;  // What each open `ifdef has tested so far.
  std::string_view open_;                                  // The name of the present unit.
};

}  // namespace

bool opens_condition(std::string_view directive) { return is_one_of(directive, {"`ifdef", "`ifndef"}); }

bool is_condition(std::string_view directive) {
  return opens_condition(directive) || is_one_of(directive, {"`elsif", "`else", "`endif"});
}

WholeSource::WholeSource(const SourceFiles& files) {
  for (const SourceFiles::File* file : files.files()) append_file(*this, *file, false, {});
  // A header that is included twice holds the same definition twice.
  std::set<const char*> seen;
  std::vector<std::size_t> open;
  for (std::size_t k = 0; k < tokens.size(); ++k) {
    if (tokens.text(k) == "`define") {
      for (std::size_t at = k + 2, end = tokens.end_of_macro(k); at < end; ++at)
        macros[tokens.text(k + 1)].push_back(at);
    }
    if (tokens[k].in_macro) continue;
    if (tokens.text(k) == "module" && seen.insert(tokens[k].text.data()).second) open.push_back(k);
    if (tokens.text(k) != "endmodule") continue;
    for (const std::size_t first : std::exchange(open, {}))
      modules[tokens[first + (is_one_of(tokens.text(first + 1), {"automatic", "static"}) ? 2 : 1)].bare()]
          .push_back({first, k});
  }
}

std::vector<std::size_t> WholeSource::tokens_of_macros(Span span) const {
  std::vector<std::size_t> found;
  std::set<std::string_view> used;
  const auto follow = [&](std::size_t k) {
    const auto macro = tokens.text(k).starts_with('`') ? macros.find(tokens[k].bare()) : macros.end();
    if (macro != macros.end() && used.insert(macro->first).second)
      found.insert(found.end(), macro->second.begin(), macro->second.end());
  };
  for (std::size_t k = span.first; k <= span.last; ++k) follow(k);
  for (std::size_t k = 0; k < found.size(); ++k) follow(found[k]);
  return found;
}

Reach::Reach(const WholeSource& source, std::string_view module) {
  UnitCutter units(source.tokens);
  std::vector<SourceUnit> pending;
  const auto visit = [&](auto& among, std::string_view name) {
    if (auto unit = among.extract(name)) pending.push_back(std::move(unit.mapped()));
  };
  visit(units.code, "");
  visit(units.code, module);
  while (!pending.empty()) {
    const SourceUnit unit = std::move(pending.back());
    pending.pop_back();
    while (unit.pastes_names && !units.code.empty()) visit(units.code, units.code.begin()->first);
    for (const std::string_view name : unit.names) visit(units.code, name);
    for (const std::string_view name : unit.used_macros) visit(units.macros, *used_macros.insert(name).first);
    for (const std::string_view name : unit.tested_macros)
      visit(units.macros, *tested_macros.insert(name).first);
  }
}

}  // namespace mdsforge
