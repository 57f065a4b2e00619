// Each parameter is compared with a copy of its own declaration, which holds the proved value in the same
// type.
#include "mdsforge/source/parameter_values.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mdsforge/base/ascii.hpp"

namespace mdsforge {
namespace {

bool is_real_type(const std::string& type) { return is_one_of(type, {"real", "realtime", "shortreal"}); }

// An expression is real if it has a real number or names a real parameter, unless it rounds that.
bool is_real_value(const ModuleDeclarations& module, const std::string& value, std::size_t before) {
  const VerilogTokens tokens(value);
  const auto names_real = [&](const VerilogToken& token) {
    return std::ranges::any_of(module.parameters(), [&](const Declarator& other) {
      if (other.name >= before || module.tokens().text(other.name) != token.text) return false;
      const std::string type = module.tokens().joined(other.type, other.type_end);
      return type.empty()
                 ? is_real_value(module, module.tokens().joined(other.equals + 1, other.end), other.name)
                 : is_real_type(type);
    });
  };
  const bool rounded = is_one_of(tokens.text(0), {"$rtoi", "$clog2", "int"});
  return !rounded && (has_real_number(tokens) || std::ranges::any_of(tokens, names_real));
}

class ParameterComparer {
 public:
  ParameterComparer(const ModuleDeclarations& module, const ParameterValues& given, ProvedSettings& settings)
      : module_(module), tokens_(module.tokens()), given_(given), settings_(settings) {}

  void compare(const Declarator& parameter) {
    const std::string own = tokens_.joined(parameter.name, parameter.name + 1);
    const std::string name(tokens_[parameter.name].bare());
    const std::string proved =
        settings_.prefix + (consists_of(name, is_name_character) ? name : std::to_string(parameter.name));
    const bool is_given = given_.values.contains(name);
    const std::string value =
        is_given ? given_.values.at(name) : in_proved_terms(parameter.equals + 1, parameter.end);
    // A number cannot be assigned to an enumeration, but it can be compared with one.
    const bool has_named_type = tokens_.is_name(parameter.type) && parameter.type < parameter.type_end;
    const std::string type =
        is_given && has_named_type ? "" : in_proved_terms(parameter.type, parameter.type_end);
    const std::string dimensions = in_proved_terms(parameter.name + 1, parameter.equals);
    settings_.declarations += parameter.conditions.around(fmt::format(
        "  localparam {}{}{}{} = {};\n", type, type.empty() ? "" : " ", proved, dimensions, value));

    const auto require = [&](const std::string& term) {
      settings_.same_values.push_back(parameter.conditions.implying(term));
    };
    if (type == "type") {
      require(fmt::format("type({}) == type({})", own, proved));
    } else if (given_.elements.contains(name)) {
      for (const std::string& element : given_.elements.at(name))
        require(fmt::format("{0}{2} == {1}{2}", own, proved, element));
    } else if (is_untyped(tokens_, parameter)) {
      const std::string written = is_given ? value : tokens_.joined(parameter.equals + 1, parameter.end);
      compare_untyped(own, proved, is_real_value(module_, written, parameter.name), settings_,
                      parameter.conditions);
    } else {
      // A vector may hold x, so it needs ===. That operator does not apply to a real number or a string.
      require(fmt::format("{} {} {}", own, type.ends_with(']') && dimensions.empty() ? "===" : "==", proved));
    }
    proved_[tokens_.text(parameter.name)] = proved;
  }

 private:
  // Joins a range of tokens, with each earlier parameter replaced by the constant that holds its proved
  // value.
  [[nodiscard]] std::string in_proved_terms(std::size_t first, std::size_t end) const {
    std::string text;
    for (std::size_t k = first; k < end; ++k) {
      const auto proved = proved_.find(tokens_.text(k));
      const bool replaced = proved != proved_.end() && !is_one_of(tokens_.text(k - 1), {".", "::"});
      text += (k > first && !tokens_[k].gap.empty() ? " " : "") +
              (replaced ? proved->second : tokens_.joined(k, k + 1));
    }
    return text;
  }

  const ModuleDeclarations& module_;
  const VerilogTokens& tokens_;
  const ParameterValues& given_;
  ProvedSettings& settings_;
  std::map<std::string_view, std::string> proved_;
};

}  // namespace

bool is_untyped(const VerilogTokens& tokens, const Declarator& parameter) {
  return parameter.name + 1 == parameter.equals &&
         is_one_of(tokens.joined(parameter.type, parameter.type_end), {"", "signed", "unsigned"});
}

bool holds_bits(const ModuleDeclarations& module, const Declarator& parameter) {
  const VerilogTokens& tokens = module.tokens();
  const std::string type = tokens.joined(parameter.type, parameter.type_end);
  if (parameter.name + 1 != parameter.equals || is_real_type(type) || is_one_of(type, {"type", "string"}))
    return false;
  return !is_untyped(tokens, parameter) ||
         !is_real_value(module, tokens.joined(parameter.equals + 1, parameter.end), parameter.name);
}

void compare_parameters(const ModuleDeclarations& module, const ParameterValues& given,
                        ProvedSettings& settings) {
  ParameterComparer comparer(module, given, settings);
  for (const Declarator& parameter : module.parameters()) comparer.compare(parameter);
}

}  // namespace mdsforge
