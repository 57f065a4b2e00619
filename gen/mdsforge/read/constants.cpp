#include "mdsforge/read/constants.hpp"

#include <fmt/format.h>

#include "mdsforge/read/integer_formula.hpp"
#include "mdsforge/read/limits.hpp"
#include "mdsforge/read/names.hpp"

namespace mdsforge {
namespace {

using Kind = Token::Kind;

// Over all entries. Definitions that double at each step must end, and honest ones stay far below.
constexpr std::size_t kMostSubstituted = std::size_t{1} << 21;

class Substitution {
 public:
  Substitution(const Document& document, const Definitions& definitions, const std::optional<AnyField>& field,
               Notation& notation)
      : document_(document), definitions_(definitions), field_(field), notation_(notation) {}

  void apply(Layout& layout) {
    for (auto& row : layout.grid) {
      for (Tokens& entry : row) {
        if (entry.size() == 1 && !entry[0].is_name()) continue;
        out_.clear();
        changed_ = false;
        rewrite(entry, {});
        if (!changed_) continue;
        while (out_.size() == 3 && is_group(out_)) out_ = {out_[1]};
        entry = layout.store->emplace_back(out_.size() == 1 ? out_ : grouped(out_, text_of(entry)));
      }
    }
    if (defined_digit_ != nullptr && undefined_digit_ && !notation_.code) {
      fail(*defined_digit_,
           "could be the constant of that name or a hex number; give `radix=hex`, or rename the constant");
    }
  }

 private:
  // The definition that is being written out.
  struct Scope {
    const Token* name = nullptr;
    int depth = 0;
    std::string_view parameter{};  // Of a macro.
    Tokens argument{};
    const Scope* outer = nullptr;
  };

  [[noreturn]] void fail(const Token& at, const std::string& cause) const {
    document_.source.fail(at.text, fmt::format("'{}' {}", printable(at.text), cause));
  }

  void put(const Token& token) {
    if (changed_ && ++substituted_ > kMostSubstituted)
      fail(token, "is part of definitions that are too long to write out");
    out_.push_back(token);
  }

  void put_operand(const Token& name, Tokens value, const Scope& scope) {
    changed_ = true;
    if (scope.depth >= kMaxNesting || value.empty())
      fail(name, "has a definition that never comes to a value");
    if (value.size() == 1) return rewrite(value, scope);
    append_group(grouped({}, name.text), out_, [&] { rewrite(value, scope); });
  }

  void rewrite(Tokens tokens, const Scope& scope) {
    while (!tokens.empty()) {
      const Tokens item = first_item(tokens);
      tokens = tokens.subspan(item.size());
      const Token& token = item[0];
      const auto is_type = [](const Token& word) { return names_integer_type(word.text); };
      const bool cast = token.text == "(" && token.inside > 0 && !tokens.empty() &&
                        std::all_of(&item[1], &item.back(), is_type);
      if (cast || token.is(Kind::newline) || (token.text == "new" && !tokens.empty())) {
        changed_ = true;
      } else if (token.text == "as" && !tokens.empty() && is_type(tokens[0])) {
        changed_ = true;
        tokens = tokens.subspan(1);
      } else if (token.is(Kind::open)) {
        append_group(item, out_, [&] { rewrite(inside_of(item), scope); });
      } else if (!token.is_name()) {
        put(token);
      } else if (!tokens.empty() && tokens[0].text == "(" && !tokens[0].spaced) {
        const Tokens arguments = first_item(tokens);
        tokens = tokens.subspan(arguments.size());
        call(token, arguments, scope);
      } else if (tokens.size() > 1 && tokens[0].text == "!" && is_field(token)) {
        const Tokens value = first_item(tokens.subspan(1));
        tokens = tokens.subspan(1 + value.size());
        coerce(token, value, scope);
      } else {
        name(token, !tokens.empty() && (tokens[0].is(Kind::caret) || tokens[0].is(Kind::raised)), scope);
      }
    }
  }

  static bool is_field(const Token& token) { return is_one_of(token.text, {"F", "K", "k", "FF"}); }

  // Sage's F(3) and Magma's F!3 are 1 + 1 + 1, and galois's F(3) is x + 1.
  void coerce(const Token& field, Tokens value, const Scope& scope) {
    const auto whole = integer_value(definitions_.with_values(value));
    const Definitions::Meaning* meaning = definitions_.find(field.text);
    const bool galois = meaning != nullptr && meaning->statement != nullptr &&
                        meaning->statement->body[0].text.starts_with("galois.");
    if (field_ && field_->degree() > 1 && whole >= field_->characteristic().get_si() && !galois)
      fail(field,
           "may reduce this integer to the prime field; write the element in the generator, or with "
           "from_integer");
    put_operand(field, value, scope);
  }

  void call(const Token& callee, Tokens arguments, const Scope& scope) {
    const Definitions::Meaning* meaning = definitions_.find(callee.text);
    const Tokens head =
        meaning != nullptr && meaning->statement != nullptr ? meaning->statement->head : Tokens();
    const auto parts = split_at(inside_of(arguments), {Kind::comma});
    if (head.size() > 3 && head[1].text == "(" && last_component(callee.text) == callee.text) {
      if (head[1].inside != 1 || parts.size() != 1 || meaning->doubt != nullptr)
        fail(callee, "is a macro that is not evaluated; write the value");
      return put_operand(callee, value_of(*meaning->statement),
                         {&callee, scope.depth + 1, head[2].text, parts[0], &scope});
    }
    if (special(callee, scope)) return;
    if (is_field(callee) && parts.size() == 1) return coerce(callee, parts[0], scope);
    // The others are the width of to_unsigned(2, 8), or the field of gf(2, 8, 283).
    const bool sized =
        callee.text == "gf" || is_one_of(callee.text, {"to_unsigned", "conv_std_logic_vector"});
    changed_ |= sized && parts.size() > 1;
    put(callee);
    append_group(arguments, out_, [&] { rewrite(sized ? parts[0] : inside_of(arguments), scope); });
  }

  // K.gen(), F::ONE and the like.
  bool special(const Token& token, const Scope& scope) {
    const std::string last = lowered(last_component(token.text));
    const bool member = last.size() != token.text.size();
    if (is_one_of(last, {"multiplicative_generator", "primitive_element", "primitiveelement"})) {
      put_primitive(scope.name != nullptr ? *scope.name : token);
    } else if (member ? last == "gen" || (is_one_of(last, {"0", "1"}) && scope.name != nullptr)
                      : is_one_of(last, {"polygen", "var"})) {
      put_root(scope.name != nullptr ? *scope.name : token);
    } else if (member && is_one_of(last, {"one", "zero"}) && definitions_.find(token.text) == nullptr) {
      changed_ = true;
      put(bit_token(last == "one")[0]);
    } else {
      return false;
    }
    return true;
  }

  void put_root(const Token& name) {
    if (!root_) root_ = name;
    notation_.declared = root_->text;
    changed_ |= root_->text != name.text;
    put(name);
    out_.back().text = root_->text;
  }

  void put_primitive(const Token& name) {
    const bool chosen = document_.source.text().find("primitive_element=") != std::string_view::npos;
    if (field_ && field_->degree() > 1) {
      if (!field_->small())
        fail(name,
             fmt::format(
                 "is declared primitive, which is not worked out in {}; give its value with `generator={}=N`",
                 field_->name(), printable(name.text)));
      const int order = field_->order(field_->characteristic());
      if (chosen)
        fail(name,
             fmt::format("is a primitive element that the text chooses; give its value with `generator={}=N`",
                         printable(name.text)));
      if (order + 1U != field_->size()) {
        fail(name, fmt::format("is declared primitive, but the root of {} has order {}; say which element is "
                               "meant with `generator={}=N`",
                               field_->polynomial_text(), order, printable(name.text)));
      }
    }
    put_root(name);
  }

  void name(const Token& token, bool raised, const Scope& scope) {
    if (token.text == scope.parameter) return put_operand(token, scope.argument, *scope.outer);
    const Definitions::Meaning* meaning = definitions_.find(token.text);
    const auto literal = as_literal(token);
    const bool given = names_generator(token.text, notation_);
    if ((given && (notation_.generator_value || meaning == nullptr)) ||
        (literal && (literal->base != 0 || notation_.radix == 16)))
      return put(token);
    if (special(token, scope)) return;
    if (meaning == nullptr || (token.text.ends_with(".1") && is_generator_name(token.text))) {
      if (notation_.code && document_.dialect != Dialect::python)
        fail(token, "is not defined in the text; write its value, or give `generator` if it is that");
      undefined_digit_ |= literal && token.text != "a";
      return put(token);
    }
    if (meaning->doubt != nullptr) {
      if (given) return put(token);
      fail(token,
           fmt::format("gets a value on line {} that only running the code would show; write the value",
                       document_.source.line_of(meaning->doubt->text)));
    }
    const Statement& definition = *meaning->statement;
    const Tokens value = value_of(definition);
    const auto says = [&](std::initializer_list<std::string_view> words) {
      return definition.prose &&
             find_item(value, [&](const Token& word) { return is_one_of(word.text, words); }) != nullptr;
    };
    if (says({"primitive"}) && !given) return put_primitive(token);
    // A paper's "alpha = 0x02" names the root.
    const bool root = !notation_.code && field_ && field_->degree() > 1 && is_generator_name(token.text) &&
                      (raised || given || root_) && integer_value(value) == field_->characteristic().get_si();
    if (meaning->generator || root || says({"root", "generator", "primitive"})) return put_root(token);
    if (definition.head.size() > 3 && definition.head[1].text == "(" &&
        definition.head[0].text == token.text) {
      undefined_digit_ |= literal.has_value();
      return put(token);
    }
    if (literal) defined_digit_ = &token;
    const Scope inner{&token, scope.depth + 1};
    // A macro is written out as it stands, brackets or none.
    if (!definition.head.back().text.empty() || value.empty() || inner.depth >= kMaxNesting)
      return put_operand(token, value, inner);
    changed_ = true;
    rewrite(value, inner);
  }

  const Document& document_;
  const Definitions& definitions_;
  const std::optional<AnyField>& field_;
  Notation& notation_;
  std::vector<Token> out_;  // The entry at hand.
  bool changed_ = false;
  std::size_t substituted_ = 0;
  std::optional<Token> root_;             // The first name that stood for the generator.
  const Token* defined_digit_ = nullptr;  // A constant that is named like a hex number.
  bool undefined_digit_ = false;          // Some such name is a hex number.
};

}  // namespace

void substitute_constants(const Document& document, const Definitions& definitions,
                          const std::optional<AnyField>& field, Layout& layout, Notation& notation) {
  Substitution(document, definitions, field, notation).apply(layout);
}

}  // namespace mdsforge
