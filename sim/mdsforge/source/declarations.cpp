#include "mdsforge/source/declarations.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/error.hpp"

namespace mdsforge {
namespace {

bool is_declaring_keyword(std::string_view word) {
  return is_one_of(word, {"parameter", "localparam", "input", "output", "inout"});
}

}  // namespace

std::string MacroConditions::around(const std::string& text) const {
  if (empty()) return text;
  std::string whole = fmt::format("\n{}\n{}", fmt::join(*this, "\n"), text);
  for (std::size_t k = 0; k < size(); ++k) whole += whole.ends_with('\n') ? "`endif\n" : "\n`endif\n";
  return whole;
}

std::string MacroConditions::implying(const std::string& expression) const {
  return empty() ? expression : "(1'b1" + around("&& " + expression) + ")";
}

std::vector<std::pair<std::string, std::string>> dimensions_of(const VerilogTokens& tokens,
                                                               const Declarator& declarator) {
  std::vector<std::pair<std::string, std::string>> ranges;
  for (std::size_t k = declarator.name + 1; k < declarator.equals && tokens.text(k) == "[";
       k = tokens.next(k)) {
    const std::size_t close = tokens.next(k) - 1;
    const std::size_t colon = tokens.find(k + 1, {":", "]"});
    ranges.push_back(colon < close
                         ? std::pair(tokens.joined(k + 1, colon), tokens.joined(colon + 1, close))
                         : std::pair(std::string("0"), "(" + tokens.joined(k + 1, close) + ") - 1"));
  }
  return ranges;
}

ModuleDeclarations::ModuleDeclarations(const WholeSource& source, WholeSource::Span span)
    : source_(source), tokens_(source.tokens), span_(span) {
  for (const std::size_t k : source.tokens_of_macros(span)) {
    if (tokens_.text(k) == "parameter") throw InputError("a macro may declare one of its parameters");
  }
  note_conditions();
  header_end_ = read_header();
  for (const Declarator& port : ports_) {
    if (!port.keyword.empty()) add_variable(port, "", header_end_);
  }
  items_ = module_items(tokens_, header_end_, span.last);
  for (const ModuleItem& item : items_) {
    if (item.kind != ModuleItem::Kind::declaration) continue;
    for (const Declarator& each : declarators(item.first, item.end - 1)) {
      if (each.keyword == "parameter" && item.scope.empty()) parameters_.push_back(each);
      if (!is_one_of(each.keyword, {"parameter", "localparam"}) && tokens_.text(item.first) != "genvar")
        add_variable(each, item.scope, item.end);
    }
  }
}

void ModuleDeclarations::add_variable(const Declarator& declarator, const std::string& scope,
                                      std::size_t statement_end) {
  const std::string_view name = tokens_[declarator.name].bare();
  auto [same, end] = variables_.equal_range(name);
  while (same != end && same->second.scope != scope) ++same;
  SourceVariable& variable =
      (same != end ? same : variables_.emplace(name, SourceVariable{declarator, scope}))->second;
  const bool has_kind =
      declarator.type < declarator.type_end && is_one_of(tokens_.text(declarator.type), {"wire", "reg"});
  const std::size_t shape = declarator.type + (has_kind ? 1 : 0);
  if (variable.declarators.empty() ||
      declarator.type_end - shape > variable.declarator.type_end - variable.shape)
    std::tie(variable.declarator, variable.shape) = std::pair(declarator, shape);
  if (has_kind) variable.kind = tokens_.text(declarator.type);
  if (!declarator.keyword.empty()) variable.direction = declarator.keyword;
  variable.statement_end = statement_end;
  variable.declarators.push_back(declarator);
}

const SourceVariable* ModuleDeclarations::find(std::string_view name, std::string_view scope) const {
  const SourceVariable* nearest = nullptr;
  for (auto [each, end] = variables_.equal_range(name); each != end; ++each) {
    if (scope.starts_with(each->second.scope) &&
        (nearest == nullptr || each->second.scope.size() > nearest->scope.size()))
      nearest = &each->second;
  }
  return nearest;
}

void ModuleDeclarations::note_conditions() {
  MacroConditions open;
  for (std::size_t k = span_.first; k <= span_.last; ++k) {
    const std::string_view text = tokens_[k].in_macro ? "" : tokens_.text(k);
    if (opens_condition(text)) open.emplace_back();
    if (is_condition(text) && open.empty())
      throw InputError("an `ifdef that opens before the module closes within it");
    if (is_condition(text))
      open.back() += (open.back().empty() ? "" : " ") + tokens_.joined(k, k + directive_length(tokens_, k));
    if (text == "`endif") open.pop_back();
    conditions_.push_back(open);
  }
}

// A declarator may hold whole conditions, as in `W = `ifdef A 8 `else 16 `endif`, but no part of one.
std::size_t ModuleDeclarations::end_of_declarator(std::size_t k, std::size_t end) const {
  const std::size_t first = k;
  const auto& own = conditions_[first - span_.first];
  std::size_t whole = k + 1;
  for (; k < end && tokens_.text(k) != "," && tokens_.text(k) != "`include"; k = tokens_.next(k)) {
    const auto& here = conditions_[k - span_.first];
    const bool leaves = here.size() < own.size() || (here.size() == own.size() && here != own);
    if (leaves || (k > first && is_declaring_keyword(tokens_.text(k)))) break;
    if (here.size() == own.size()) whole = tokens_.next(k);
  }
  return whole;
}

std::vector<Declarator> ModuleDeclarations::declarators(std::size_t k, std::size_t end) const {
  std::vector<Declarator> found;
  while (k < end) {
    if (const std::size_t skipped = tokens_.text(k) == "," ? 1 : directive_length(tokens_, k); skipped > 0) {
      k += skipped;
      continue;
    }
    const bool has_keyword = is_declaring_keyword(tokens_.text(k));
    Declarator next = found.empty() ? Declarator{"", k, k, k, k, k, {}} : found.back();
    next.end = end_of_declarator(k, end);
    next.equals = std::min(tokens_.find(k, {"=", ",", ";", ")"}), next.end);
    next.name = k;
    for (std::size_t at = k; at < next.equals; at = tokens_.next(at)) {
      if (tokens_[at].is_word()) next.name = at;
    }
    if (has_keyword) next.keyword = tokens_.text(k);
    if (next.name > k) std::tie(next.type, next.type_end) = std::pair(has_keyword ? k + 1 : k, next.name);
    next.conditions = conditions_[next.name - span_.first];
    k = found.emplace_back(next).end;
  }
  return found;
}

// Reads the lists of parameters and ports, and returns the index after the header's semicolon.
std::size_t ModuleDeclarations::read_header() {
  std::size_t k = span_.first + 2;
  for (; k < span_.last && tokens_.text(k) != ";"; k = tokens_.next(k)) {
    if (tokens_.text(k) == "import") k = tokens_.find(k, {";"});
    if (tokens_.text(k) != "(") continue;
    const bool of_parameters = tokens_.text(k - 1) == "#";

    for (const Declarator& each : declarators(k + 1, std::min(tokens_.past_brackets(k) - 1, span_.last))) {
      if (of_parameters && each.keyword != "localparam") parameters_.push_back(each);
      if (!of_parameters) ports_.push_back(each);
    }
  }
  if (k >= span_.last || !conditions_[k - span_.first].empty())
    throw InputError("its header ends under an `ifdef");
  return k + 1;
}

}  // namespace mdsforge
