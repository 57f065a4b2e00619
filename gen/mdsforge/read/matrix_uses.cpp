// No code is run. Each place that names the matrix is either one of a few uses that are known to be harmless,
// or it counts as a change.
#include "mdsforge/read/matrix_uses.hpp"

#include "mdsforge/read/list_context.hpp"
#include "mdsforge/read/matrix_lists.hpp"
#include "mdsforge/read/names.hpp"

namespace mdsforge {
namespace {

using Kind = Token::Kind;

// Each is judged by its whole statement, so past so many in one they count as a write.
constexpr std::size_t kMostMentions = 1024;

// Functions and methods that only look at a matrix.
bool inspects(std::string_view name) {
  return has_part(name, {"print",   "println",     "printf", "pprint", "show",      "disp",     "display",
                         "latex",   "str",         "assert", "check",  "is",        "test",     "verify",
                         "len",     "length",      "size",   "sizeof", "shape",     "nrows",    "ncols",
                         "det",     "determinant", "rank",   "minors", "submatrix", "charpoly", "minpoly",
                         "branch",  "enumerate",   "range",  "iter",   "dump",      "write",    "save",
                         "savetxt", "log",         "order"}) ||
         name == "matrix_from_rows_and_columns";
}

bool alters(std::string_view name) {
  return has_part(name, {"swap", "reverse", "sort", "shuffle", "set", "fill", "append", "insert", "pop",
                         "rescale", "echelonize", "memcpy", "memset", "rotate"});
}

struct Mention {
  Tokens before;  // Within the same brackets.
  Tokens after;
  const Token* word;
  std::string_view method;  // The part of the word that follows the name.
  std::string_view callee;  // The innermost call that it is an argument of.
  bool inspected;           // Some call round it only looks.
};

class UseTracer {
 public:
  UseTracer(const Document& document, const MatrixCandidate& matrix)
      : document_(document), matrix_(matrix), names_{last_component(matrix.name)} {
    const auto fixes = [](const Token& token) {
      return is_one_of(lowered(token.text), {"const", "constexpr", "constant", "localparam", "parameter"});
    };
    constant_ = find_item(document.statements[matrix.first].head, fixes) != nullptr;
  }

  MatrixUses trace() {
    const std::vector<Statement>& statements = document_.statements;
    for (std::size_t index = 0; index < statements.size() && !matrix_.name.empty(); ++index) {
      const Statement& statement = statements[index];
      const bool title = index + 1 == matrix_.first && matrix_.name.data() >= statement.all[0].text.data() &&
                         matrix_.name.data() <= statement.all.back().text.data();
      if (title || (index >= matrix_.first && index <= matrix_.last)) continue;
      const std::vector<Mention> mentions = mentions_in(statement.all);
      if (statement.is_signature()) {
        // A parameter of the same name hides the matrix.
        const bool hides = std::any_of(mentions.begin(), mentions.end(),
                                       [](const Mention& one) { return !one.callee.empty(); });
        while (hides && index + 1 < statements.size() && lies_within(statements[index + 1], statement))
          ++index;
      } else if (!mentions.empty()) {
        account_for(index, mentions);
      }
    }
    return uses_;
  }

 private:
  [[nodiscard]] bool lies_within(const Statement& inner, const Statement& function) const {
    const auto indent = [&](const Statement& one) {
      return document_.source.line_before(one.all[0].text).size();
    };
    return inner.depth > function.depth || indent(inner) > indent(function);
  }

  [[nodiscard]] std::vector<Mention> mentions_in(Tokens tokens, std::string_view callee = {},
                                                 bool inspected = false) const {
    std::vector<Mention> mentions;
    for (std::size_t k = 0; k < tokens.size(); k = next_item(tokens, k)) {
      if (tokens[k].is(Kind::open) && !is_code_block(tokens, k, document_.notation)) {
        const Token* word = k == 0 ? nullptr : &tokens[k - (k > 1 && tokens[k - 1].text == "!" ? 2 : 1)];
        const std::string_view called =
            tokens[k].text == "(" && word != nullptr && word->is_name() ? word->text : callee;
        const auto inner =
            mentions_in(inside_of(tokens.subspan(k)), called, inspected || inspects(last_component(called)));
        mentions.insert(mentions.end(), inner.begin(), inner.end());
      }
      if (!tokens[k].is_name()) continue;
      std::string_view word = tokens[k].text;
      if (const auto path = word.rfind("::"); path != std::string_view::npos) word.remove_prefix(path + 2);
      if (word.starts_with("self.") || word.starts_with("this.")) word.remove_prefix(5);
      const std::string_view root = word.substr(0, word.find('.'));
      if (!names_.contains(root) && tokens[k].text != matrix_.name) continue;
      Tokens after = tokens.subspan(k + 1);
      const bool method = root != word && tokens[k].text != matrix_.name;
      // The matrix may be the value of a function.
      if (!method && after.size() > 1 && after[0].text == "(" && after[0].inside == 0)
        after = after.subspan(2);
      mentions.push_back(
          {tokens.first(k), after, &tokens[k], method ? last_component(word) : "", callee, inspected});
    }
    return mentions;
  }

  // M = matrix(F, 3, 3, rows), or [[F(x) for x in row] for row in rows].
  [[nodiscard]] bool is_alias(Tokens code) const {
    code = trimmed(code, {Kind::newline, Kind::comma});
    const std::vector<Mention> mentions = mentions_in(code);
    if (mentions.size() != 1) return false;
    if (code.size() < 3 || !keeps_matrix(code[0].text) || code[1].text != "(" ||
        mentions[0].word == code.data())
      return only_converts(
          code, last_component(mentions[0].method.empty()
                                   ? mentions[0].word->text
                                   : mentions[0].word->text.substr(0, mentions[0].word->text.rfind('.'))));
    const auto arguments = split_at(inside_of(code.subspan(1)), {Kind::comma});
    const auto holder = std::find_if(arguments.begin(), arguments.end(),
                                     [&](Tokens one) { return !mentions_in(one).empty(); });
    const auto sizes = integers_among({arguments.begin(), holder});
    const auto by_columns = [](const Token& token) {
      return token.quote != Token::Quote::none && token.text == "F";
    };
    return holder != arguments.end() && after_conversions(code.subspan(next_item(code, 1))).empty() &&
           (sizes.size() < 2 || sizes[0] == sizes[1] || !matrix_.flat) &&
           std::none_of(code.begin(), code.end(), by_columns) &&
           is_alias(split_at(*holder, {Kind::equals}).back());
  }

  void account_for(std::size_t index, const std::vector<Mention>& mentions) {
    const Statement& statement = document_.statements[index];
    const bool assigns = statement.assigns() && !statement.is_relation() && !statement.name.empty();
    const bool target = assigns && names_.contains(last_component(statement.name));
    const bool whole = assigns && statement.head[statement.head.size() - 2].is(Kind::word);
    if (assigns && (whole || !target) && is_alias(statement.body)) {
      names_.insert(last_component(statement.name));
      uses_.aliases.insert(index);
    } else if (target) {
      // What comes before the matrix's own assignment is overwritten.
      if (whole && index < matrix_.first) return;
      if (uses_.write == nullptr && !statement.prose) uses_.write = &statement.head.back();
    } else if (mentions.size() > kMostMentions) {
      uses_.write = mentions[0].word;
    } else {
      for (const Mention& mention : mentions) {
        if (uses_.write == nullptr && may_write(statement, mention)) uses_.write = mention.word;
        if (uses_.change == nullptr && !is_harmless(statement, assigns ? statement.name : "", mention))
          uses_.change = mention.word;
      }
    }
    uses_.statements.insert(index);
  }

  static Tokens after_indices(Tokens after) {
    while (!after.empty() && after[0].is(Kind::open) && !after[0].spaced)
      after = after.subspan(next_item(after, 0));
    return after;
  }

  [[nodiscard]] bool may_write(const Statement& statement, const Mention& mention) const {
    const Tokens after = after_indices(mention.after);
    return !constant_ && !statement.prose &&
           (alters(mention.method) || (mention.before.empty() && alters(last_component(mention.callee))) ||
            (after.size() > 1 && after[0].text == "." && alters(after[1].text)) ||
            (!after.empty() && after[0].text == "++") ||
            (after.size() == 2 && after[0].text == "-" && after[1].text == "-"));
  }

  // A power other than the inverse, or a product with a number or with itself.
  [[nodiscard]] bool is_scaled(const Mention& mention) const {
    if (has_part(last_component(mention.callee), {"pow", "power", "mpower"}) ||
        has_part(mention.method, {"pow", "power"}))
      return true;
    const Tokens after = mention.after;
    if (!after.empty() && (after[0].is(Kind::caret) || after[0].is(Kind::raised))) {
      const std::size_t size = after[0].is(Kind::raised) || after.size() == 1 ? 1 : next_item(after, 1);
      const std::string_view exponent = text_of(after.first(size));
      return exponent.find_first_of("-T") == std::string_view::npos && !exponent.starts_with("⁻") &&
             !exponent.ends_with("top}");
    }
    const auto scales = [&](const Token& sign, const Token& other) {
      return (sign.is(Kind::times) || sign.text == "@") && other.is(Kind::word) &&
             (is_digit(other.text[0]) || names_.contains(other.text) ||
              (is_generator_name(other.text) && !names_vector(other.text) && other.text != "A"));
    };
    const Tokens before = mention.before;
    return mention.method.empty() && after_indices(after).size() == after.size() &&
           ((after.size() > 1 && scales(after[0], after[1])) ||
            (before.size() > 1 && scales(before.back(), before[before.size() - 2])));
  }

  static bool compares(const Statement& statement) {
    return (statement.is_relation() && !statement.body.empty() && statement.body[0].text.starts_with('I')) ||
           std::any_of(statement.all.begin(), statement.all.end(), [](const Token& token) {
             return is_one_of(token.text, {"==", "!=", "eq", "is_one", "isequal"}) ||
                    token.text.ends_with("array_equal");
           });
  }

  [[nodiscard]] bool is_harmless(const Statement& statement, std::string_view result,
                                 const Mention& mention) const {
    if (compares(statement) && !names_matrix(result)) return true;
    if (is_scaled(mention)) return false;
    if (statement.prose || mention.inspected) return true;
    if (names_matrix(result) && !names_result(result)) return result == "m" && inspects(mention.method);
    const Tokens indices = mention.after.first(mention.after.size() - after_indices(mention.after).size());
    const auto slices = [](const Token& token) { return token.is(Kind::colon) || token.text == "::"; };
    const bool builds = !statement.body.empty() && statement.body[0].text == "[" && !result.empty();
    const bool element = mention.method.empty() && !indices.empty() && !builds &&
                         std::none_of(indices.begin(), indices.end(), slices);
    const Tokens before = mention.before;
    const bool walked = !before.empty() && is_one_of(before.back().text, {"in", "range", "of"});
    if (element || inspects(mention.method) || (statement.is_control() && (result.empty() || walked)))
      return true;
    const bool transposed =
        is_one_of(mention.method, {"T", "t", "transpose"}) || has_part(mention.callee, {"transpose"}) ||
        (!mention.after.empty() && (mention.after[0].text == "'" || mention.after[0].is(Kind::plus)));
    if (transposed || mention.word->text.find(".T.") != std::string_view::npos) return false;
    // x M is the transposed map.
    if (!before.empty() &&
        (before.back().is(Kind::times) || before.back().text == "@" ||
         (before.back().is_name() && before.back().text.size() == 1 && names_vector(before.back().text))))
      return false;
    const auto is_vector = [](const Token& token) { return token.is_name() && names_vector(token.text); };
    if (!result.empty()) {
      // Mi is the inverse of M, and w in w = M * v a vector.
      const std::string plain = lowered(result);
      const std::string own = lowered(last_component(matrix_.name));
      return names_result(result) || plain == own + "i" || plain == "i" + own ||
             (plain == result && mention.after.size() == 2 && is_vector(mention.after[1]) &&
              mention.word == statement.body.data());
    }
    const auto is_code = [](const Token& token) {
      return token.is_operator() || token.is(Kind::open) || token.text == "'";
    };
    const bool plain =
        mention.method.empty() && mention.callee.empty() && find_item(statement.body, is_code) == nullptr;
    return plain || (constant_ && statement.all[0].text != "return" && !mention.callee.empty()) ||
           std::any_of(statement.all.begin(), statement.all.end(), is_vector) ||
           (mention.word < statement.body.data() && !statement.assigns());
  }

  const Document& document_;
  const MatrixCandidate& matrix_;
  std::set<std::string_view> names_;  // The matrix's, and its aliases so far.
  bool constant_;                     // The language forbids writing to it.
  MatrixUses uses_;
};

}  // namespace

MatrixUses trace_uses(const Document& document, const MatrixCandidate& matrix) {
  return UseTracer(document, matrix).trace();
}

const Token* find_loose_factor(const Document& document, const MatrixCandidate& matrix) {
  const auto scales = [](const Token& token) {
    return token.is(Kind::word) &&
           is_one_of(lowered(token.text),
                     {"times", "power", "raised", "squared", "cubed", "multiplied", "factor", "scale",
                      "scaled", "exponent", "exponents", "logarithms"});
  };
  for (std::size_t index = 0; index < document.statements.size(); ++index) {
    const Statement& statement = document.statements[index];
    const Tokens all = trimmed(statement.all, {Kind::comma, Kind::row_end});
    const bool above = index + 1 == matrix.first;
    const bool beside = above || index == matrix.last + 1;
    // A minus starts an item of a list, and a line between stars is in italics.
    const Token& edge = above ? all.back() : all[0];
    if (beside && (edge.is_operator() || edge.is(Kind::raised)) && !edge.is(Kind::minus) &&
        is_symbolic(above ? statement.body : all) && (all.size() == 1 || all[0].text != all.back().text))
      return &edge;
    if (document.notation.code || (index >= matrix.first && index <= matrix.last)) continue;
    const bool setting =
        statement.head.size() == 2 && statement.body.size() == 1 && statement.body[0].text != "1";
    if (const Token* word = find_item(setting                            ? statement.head
                                      : beside && statement.head.empty() ? all
                                                                         : Tokens(),
                                      scales))
      return word;
  }
  return nullptr;
}

}  // namespace mdsforge
