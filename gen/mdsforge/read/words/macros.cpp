#include "mdsforge/read/words/macros.hpp"

#include <map>

#include "mdsforge/read/lexer/names.hpp"

namespace mdsforge::read::words {
namespace {

class MacroUses {
 public:
  MacroUses(const SourceText& source, const std::vector<Symbol>& symbols)
      : source_(source), symbols_(symbols) {}

  void check() const {
    std::map<std::string, Macro> macros;
    for (std::size_t k = 1; k + 1 < symbols_.size(); ++k) {
      if (symbols_[k].kind != Symbol::Kind::name || !symbols_[k + 1].is("(")) continue;
      if (symbols_[k - 1].is("#define")) {
        macros[symbols_[k].text] = macro_at(k);
      } else if (const auto macro = macros.find(symbols_[k].text);
                 macro != macros.end() && binds_wrongly(macro->second, k)) {
        source_.fail(symbols_[k].place,
                     "C would bind the operators of this macro to those beside them; put brackets round its "
                     "body and its parameters");
      }
    }
  }

 private:
  // Which parts of a macro have no brackets of their own.
  struct Macro {
    bool bare_body = false;
    std::vector<bool> bare_parameters;
  };

  [[nodiscard]] bool is_operator(std::size_t k) const {
    return is_one_of(symbols_[k].text, {"^", "|", "&", "<<", ">>", "+", "-", "*", "%"});
  }
  [[nodiscard]] bool has_bare_operator(std::size_t from, std::size_t to) const {
    for (int depth = 0; from < to; depth += symbols_[from++].nesting()) {
      if (depth == 0 && is_operator(from)) return true;
    }
    return false;
  }
  [[nodiscard]] Macro macro_at(std::size_t name) const {
    std::size_t body = name + 2;
    while (!symbols_[body - 1].is(")") && !symbols_[body].ends_statement()) ++body;
    const std::size_t end = end_of_item(symbols_, body);
    Macro macro{has_bare_operator(body, end), {}};
    for (std::size_t parameter = name + 2; parameter < body; parameter += 2) {
      bool bare = false;
      for (std::size_t k = body; k < end; ++k)
        bare |= symbols_[k].text == symbols_[parameter].text && (is_operator(k - 1) || is_operator(k + 1));
      macro.bare_parameters.push_back(bare);
    }
    return macro;
  }
  [[nodiscard]] bool binds_wrongly(const Macro& macro, std::size_t name) const {
    std::size_t k = name + 1;
    for (const bool bare : macro.bare_parameters) {
      if (symbols_[k].ends_statement()) return false;
      const std::size_t start = k + 1;
      k = end_of_item(symbols_, start);
      if (bare && has_bare_operator(start, k)) return true;
    }
    return macro.bare_body && symbols_[k].is(")") && (is_operator(name - 1) || is_operator(k + 1));
  }

  const SourceText& source_;
  const std::vector<Symbol>& symbols_;
};

}  // namespace

void refuse_bare_macros(const SourceText& source, const std::vector<Symbol>& symbols) {
  MacroUses(source, symbols).check();
}

}  // namespace mdsforge::read::words
