// A design may hold redundant copies against fault attacks, or combine masked shares in a careful order. To
// an optimiser both look like waste, and only attributes and pragmas say otherwise. Each vendor has its own
// spelling, so stems are matched: keep, keep_hierarchy and syn_keep; dont_touch, dont_merge and dont_retime;
// preserve and syn_preserve; noprune and syn_noprune.
#include "mdsforge/source/kept_marks.hpp"

#include <algorithm>
#include <array>

#include "mdsforge/base/ascii.hpp"

namespace mdsforge {
namespace {

// The tokens of an attribute, or of a comment that speaks to a synthesis tool; none for any other comment.
VerilogTokens pragma_in(const std::string& aside) {
  const VerilogTokens words(std::string_view(aside).substr(2));
  const bool to_tool =
      is_one_of(words.text(0), {"synthesis", "synopsys", "cadence", "pragma", "altera", "xilinx", "exemplar",
                                "ambit", "set_dont_touch", "set_size_only"});
  return aside.starts_with("(*") || to_tool ? words : VerilogTokens();
}

// The attributes in a comment or an attribute that mark something as kept.
std::vector<std::string> marks_in(std::string_view aside) {
  const std::string text = lowered(aside);
  const VerilogTokens words = pragma_in(text);
  std::vector<std::string> marks;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const bool has_value = words.text(at + 1) == "=";
    const std::size_t value = words.text(at + 3) == "'b0" ? at + 3 : at + 2;
    const std::string_view level = !has_value       ? ""
                                   : value > at + 2 ? "0"
                                                    : words[std::min(value, words.size() - 1)].bare();
    if (words[at].is_word() && marks_as_kept(words.text(at), level)) marks.emplace_back(words.text(at));
  }
  return marks;
}

bool has_mark(const VerilogToken& token) {
  return std::ranges::any_of(token.asides(), [](std::string_view aside) { return !marks_in(aside).empty(); });
}

}  // namespace

bool marks_as_kept(std::string_view attribute, std::string_view value) {
  // These allow something, so it is turning them off that keeps the logic.
  const bool permits = is_one_of(attribute, {"equivalent_register_removal", "syn_allow_retiming",
                                             "syn_replicate", "register_balancing", "register_duplication"});
  const bool off = is_one_of(value, {"0", "false", "no", "off", "soft", "remove", "flatten"});
  if (permits || off) return permits && off;
  const std::array stems{
      "keep",      "dont_",     "donttouch", "preserve",         "noprune",         "nomerge",
      "noopt",     "no_opt",    "noreduce",  "mark_debug",       "async_reg",       "syn_hier",
      "size_only", "black_box", "blackbox",  "altera_attribute", "dc_script_begin", "dc_tcl_script_begin"};
  return is_one_of(attribute, {"s", "save"}) ||
         std::ranges::any_of(stems, [&](const char* stem) { return contains(attribute, stem); });
}

bool marks_only_boundary(std::string_view attribute) {
  return is_one_of(attribute, {"keep_hierarchy", "syn_hier"});
}

bool has_marks(const WholeSource& source, WholeSource::Span span) {
  return std::any_of(&source.tokens[span.first], &source.tokens[span.last] + 1, has_mark) ||
         std::ranges::any_of(source.tokens_of_macros(span),
                             [&](std::size_t k) { return has_mark(source.tokens[k]); });
}

// An attribute stands before what it marks, but a comment may follow it, even past the semicolon, or name it.
KeptMarks::KeptMarks(const ModuleDeclarations& module) {
  const VerilogTokens& tokens = module.tokens();
  std::vector<std::pair<std::size_t, std::size_t>> statements;
  for (const Declarator& port : module.ports())
    statements.emplace_back(
        statements.empty() ? std::min(port.type - 1, port.name) : statements.back().second, port.end);
  for (const ModuleItem& item : module.items()) statements.emplace_back(item.first, item.end);
  const auto mark_statement_at = [&](std::size_t k) {
    const auto found =
        std::ranges::upper_bound(statements, k, {}, &std::pair<std::size_t, std::size_t>::second);
    if (found == statements.end() || found->first > k) return false;
    for (std::size_t at = found->first; at < found->second; ++at) {
      if (tokens[at].is_word()) names.insert(lowered(tokens[at].bare()));
    }
    return true;
  };
  // What a macro declares is not known here, so a mark in one holds for the whole module.
  whole = std::ranges::any_of(module.source().tokens_of_macros(module.span()),
                              [&](std::size_t k) { return has_mark(tokens[k]); });
  for (std::size_t k = module.span().first; k <= module.span().last; ++k) {
    for (const std::string_view aside :
         tokens[k].in_macro ? std::vector<std::string_view>() : tokens[k].asides()) {
      for (const std::string& mark : marks_in(aside)) {
        const bool is_comment = !aside.starts_with("(*");
        std::size_t next = k;
        while (directive_length(tokens, next) > 0) next += directive_length(tokens, next);
        bool placed = mark_statement_at(next);
        if (is_comment) placed |= mark_statement_at(k - 1);
        for (const VerilogToken& word : is_comment ? VerilogTokens(aside.substr(2)) : VerilogTokens())
          names.insert(lowered(word.bare()));
        // A script in a comment may name anything.
        if (!placed || contains(mark, "script") || mark.starts_with("set_"))
          (marks_only_boundary(mark) ? boundary : whole) = true;
      }
    }
  }
  // A mark before the module may stand under an `ifdef.
  for (std::size_t k = module.span().first;
       k-- > 0 && tokens.text(k) != "endmodule" && tokens.text(k) != ";";) {
    for (const std::string_view aside :
         tokens[k].in_macro ? std::vector<std::string_view>() : tokens[k].asides()) {
      for (const std::string& mark : marks_in(aside)) (marks_only_boundary(mark) ? boundary : whole) = true;
    }
  }
}

}  // namespace mdsforge
