// New logic takes over in two ways. For a combinational variable v, whatever wrote v now writes m_old_v, and
// v gets a new driver at the end of the module. For a register, the assignment `q <= e;` becomes `if (m_use)
// q <= m_next_q; else q <= e;`, so the register keeps its name, its clock and its reset.
//
// This file says how the netlist's wires appear in the source, and makes the edits in place.
// module_ending.cpp writes what is added at the end.
#include "mdsforge/source/module_editor.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/emit/module_ports.hpp"
#include "mdsforge/tools/diagnostics.hpp"

namespace mdsforge {
namespace {

// yosys's JSON has a string as its text, with a blank after any that could be taken for bits.
std::string bits_of(std::string value) {
  const std::size_t other = value.find_first_not_of("01xz");
  if (other == std::string::npos && !value.empty()) return value;
  if (other != std::string::npos && value.find_first_not_of(' ', other) == std::string::npos)
    value.pop_back();
  std::string bits = value.empty() ? std::string(8, '0') : "";
  for (const char c : value) bits += fmt::format("{:08b}", static_cast<unsigned char>(c));
  return bits;
}

std::string literal_of(const std::string& value, bool is_signed) {
  const std::string bits = bits_of(value);
  if (bits != value && consists_of(value, is_name_character)) return "\"" + value + "\"";
  if (!consists_of(bits, is_digit)) return fmt::format("{}'{}b{}", bits.size(), is_signed ? "s" : "", bits);
  if (is_signed && bits.size() == 32 && bits[0] == '0') return std::to_string(read_digits(bits, 2).value());
  std::string literal = verilog::literal(BitVector(bits));
  return literal.insert(literal.find('\'') + 1, is_signed ? "s" : "");
}

}  // namespace

ModuleEditor::ModuleEditor(const ModuleDeclarations& module, const VariableUses::IsInput& is_input,
                           std::string prefix, bool by_slang,
                           std::optional<std::map<std::string, std::string>> given)
    : module_(module),
      tokens_(module.tokens()),
      uses_(module, is_input),
      marks_(module),
      prefix_(std::move(prefix)),
      by_slang_(by_slang),
      is_top_(given.has_value()),
      given_(std::move(given).value_or(std::map<std::string, std::string>())) {
  std::ranges::copy_if(uses_.register_assignments(), std::back_inserter(assignments_),
                       [&](const auto& assignment) {
                         return std::ranges::all_of(assignment.targets, [&](const auto& target) {
                           const SourceVariable& variable = *target.second;
                           return is_nameable(variable) && has_plain_type(variable) &&
                                  !marks_.names.contains(lowered(tokens_[target.first].bare()));
                         });
                       });
}

bool ModuleEditor::is_nameable(const SourceVariable& variable) const {
  // yosys's own reader gives an array of several dimensions one index.
  return !contains(variable.scope, "?") &&
         (by_slang_ || dimensions_of(tokens_, variable.declarator).size() < 2) &&
         std::ranges::all_of(variable.declarators,
                             [](const Declarator& each) { return each.conditions.empty(); });
}

// Whether another variable can be declared with the same type, in the module's own file.
bool ModuleEditor::has_plain_type(const SourceVariable& variable) const {
  for (std::size_t k = variable.shape; k < variable.declarator.type_end; k = tokens_.next(k)) {
    if (!tokens_.is_name(k) && !is_one_of(tokens_.text(k), {"[", "::", "signed", "unsigned", "logic", "bit"}))
      return false;
  }
  const auto& origins = module_.source().origins;
  return origins[variable.statement_end - 1] == origins[module_.span().first];
}

bool ModuleEditor::can_redirect(const SourceVariable& variable) const {
  const std::string_view name = tokens_[variable.declarator.name].bare();
  // The initial value of a variable, unlike that of a net, would stay behind.
  const bool starts_with_value = std::ranges::any_of(variable.declarators, [&](const Declarator& each) {
    return each.equals < each.end &&
           (variable.kind != "wire" || !each.keyword.empty() || variable.declarators.size() > 1);
  });
  return variable.scope.empty() && module_.variables().count(name) == 1 &&
         is_one_of(variable.direction, {"", "output"}) && has_plain_type(variable) && !starts_with_value &&
         uses_.can_redirect(name);
}

std::string ModuleEditor::name_of(const SourceVariable& variable, const std::string& role) const {
  const std::size_t name = variable.declarator.name;
  if (role.empty()) return tokens_.joined(name, name + 1);
  return (tokens_.text(name).starts_with('\\')
              ? "\\" + prefix_ + role + std::string(tokens_[name].bare()) + " "
              : prefix_ + role + std::string(tokens_.text(name)));
}

std::string ModuleEditor::switch_of(int assignment) const {
  return fmt::format("{}use{}", prefix_, assignment);
}
std::string ModuleEditor::stand_in_role(int assignment) const { return fmt::format("next{}_", assignment); }

std::string ModuleEditor::declaration(const SourceVariable& like, const std::string& name,
                                      bool as_net) const {
  const std::string shape = tokens_.joined(like.shape, like.declarator.type_end);
  const bool has_type = like.kind.empty() && !shape.empty() &&
                        !is_one_of(tokens_.text(like.shape), {"[", "signed", "unsigned"});
  const std::string_view kind = has_type ? "" : like.kind == "reg" && !as_net ? "reg " : "wire ";
  const std::string dimensions = tokens_.joined(like.declarator.name + 1, like.declarator.equals);
  return fmt::format("{}{}{}{}{}{};", kind, shape, shape.empty() ? "" : " ", name,
                     dimensions.empty() ? "" : " ", dimensions);
}

TextEdit ModuleEditor::after(std::size_t token, std::string text) const {
  return {tokens_.text(token).substr(tokens_.text(token).size()), std::move(text)};
}
TextEdit ModuleEditor::before(std::size_t token, std::string text) const {
  return {tokens_.text(token).substr(0, 0), std::move(text)};
}

void ModuleEditor::add_stand_in(int assignment, const std::string& separator,
                                std::vector<TextEdit>& edits) const {
  const auto& [first, value, targets] = assignments_[assignment];
  edits.push_back(
      after(module_.header_end() - 1, fmt::format("{}wire {};", separator, switch_of(assignment))));
  std::set<const SourceVariable*> declared;
  std::string mirror;
  for (std::size_t k = first; tokens_.text(k) != "<="; ++k) {
    const auto target = targets.find(k);
    const std::string name = target == targets.end() ? tokens_.joined(k, k + 1)
                                                     : name_of(*target->second, stand_in_role(assignment));
    mirror += (k > first && !tokens_[k].gap.empty() ? " " : "") + name;
    if (target != targets.end() && declared.insert(target->second).second)
      edits.push_back(
          after(target->second->statement_end - 1, separator + declaration(*target->second, name, true)));
  }
  edits.push_back(before(first, fmt::format("if ({}) {} {}; else ", switch_of(assignment),
                                            tokens_.joined(first, value), mirror)));
}

void ModuleEditor::redirect(const SourceVariable& variable, std::vector<TextEdit>& edits) const {
  const Declarator& own = variable.declarator;
  const std::string old = name_of(variable, "old_");
  for (const std::size_t k : uses_.writing_tokens(tokens_[own.name].bare()))
    edits.push_back({tokens_.text(k), old});
  if (own.equals == own.end)
    return edits.push_back(after(variable.statement_end - 1, "\n  " + declaration(variable, old, false)));
  // A net is declared with its value. That declaration goes to the old net, and the list is cut before it.
  const std::string type = tokens_.joined(own.type, own.type_end);
  if (own.name > own.type_end) edits.push_back({tokens_.text(own.name - 1), ";\n  " + type});
  edits.push_back({tokens_.text(own.name), fmt::format("{};\n  {} {}", name_of(variable), type, old)});
}

std::vector<TextEdit> ModuleEditor::with_probes() const {
  std::vector<TextEdit> edits;
  for (int k = 0; k < std::ssize(assignments_); ++k) add_stand_in(k, " ", edits);
  std::string probes;
  const auto probe = [&](const std::string& name, const std::string& value, const std::string& second) {
    probes += fmt::format("{} #(.V({}), .S({})) {}{} (); ", kProbeModule, value, second, prefix_, name);
  };
  const auto probe_dimensions = [&](const Declarator& array) {
    for (int k = 0; const auto& [left, right] : by_slang_&& array.conditions.empty()
                                                    ? dimensions_of(tokens_, array)
                                                    : std::vector<std::pair<std::string, std::string>>())
      probe(fmt::format("range{}_{}", array.name, k++), fmt::format("32'({})", left),
            fmt::format("32'({})", right));
  };
  ParameterValues own{given_};
  bool all_shown = true;
  for (const Declarator& parameter : module_.parameters()) {
    const std::string name = tokens_.joined(parameter.name, parameter.name + 1);
    probe_dimensions(parameter);
    if (!holds_bits(module_, parameter) || !parameter.conditions.empty()) {
      all_shown = false;
      continue;
    }
    const bool may_be_signed =
        is_untyped(tokens_, parameter) || is_one_of(tokens_.text(parameter.type), {"integer", "int"});
    probe(fmt::format("value{}", parameter.name), name,
          may_be_signed ? fmt::format("({0} - {0} - 1) / 2 == 0", name) : "0");
    own.values[std::string(tokens_[parameter.name].bare())] = name;
  }
  for (const auto& [name, variable] : module_.variables()) {
    if (variable.scope.empty()) probe_dimensions(variable.declarator);
  }
  // No probe shows a type or a real number, so one shows whether all such parameters have their defaults.
  if (!all_shown && !is_top_) {
    ProvedSettings settings{prefix_ + "default_"};
    compare_parameters(module_, own, settings);
    if (!contains(settings.declarations, "`")) std::ranges::replace(settings.declarations, '\n', ' ');
    probes += settings.declarations;
    probe("defaults", fmt::format("({}) === 1'b1", fmt::join(settings.same_values, " && ")), "0");
  }
  if (!probes.empty()) edits.push_back(before(module_.span().last, probes));
  return edits;
}

ModuleEditor::Variant ModuleEditor::variant_of(const Probes& probes) const {
  Variant variant{.parameters = {given_}};
  const auto shown = [&](const std::string& name) {
    return probes.contains(prefix_ + name) ? &probes.at(prefix_ + name) : nullptr;
  };
  // yosys has the leftmost element of each dimension highest.
  const auto elements_of = [&](const Declarator& array) {
    std::vector<std::string> elements{""};
    for (int k = 0; const auto* range = shown(fmt::format("range{}_{}", array.name, k)); ++k) {
      const auto left = static_cast<std::int32_t>(read_digits(range->at("V"), 2).value_or(0));
      const auto right = static_cast<std::int32_t>(read_digits(range->at("S"), 2).value_or(0));
      for (const std::string& outer : std::exchange(elements, {})) {
        for (int step = 0; step <= std::abs(left - right); ++step)
          elements.push_back(fmt::format("{}[{}]", outer, left < right ? right - step : right + step));
      }
    }
    return elements;
  };
  std::vector<std::string> settings;
  bool all_shown = true;
  for (const Declarator& parameter : module_.parameters()) {
    const std::string name(tokens_[parameter.name].bare());
    if (const auto* value = shown(fmt::format("value{}", parameter.name))) {
      settings.push_back(
          name + "=" +
          (variant.parameters.values[name] = literal_of(value->at("V"), contains(value->at("S"), "1"))));
    } else {
      all_shown = false;
    }
    if (const auto elements = elements_of(parameter); !elements[0].empty())
      variant.parameters.elements[name] = elements;
  }
  for (const auto& [name, variable] : module_.variables()) {
    if (const auto elements = elements_of(variable.declarator); !elements[0].empty())
      variant.arrays[std::string(name)] = elements;
  }
  if (!all_shown && !is_top_ &&
      (shown("defaults") == nullptr || !contains(shown("defaults")->at("V"), "1"))) {
    variant.obstacle = "it has a parameter whose value no condition could test";
    settings.emplace_back("other values");
  }
  variant.settings = fmt::to_string(fmt::join(settings, ", "));
  return variant;
}

std::optional<ModuleEditor::Signal> ModuleEditor::signal_of(std::string_view wire,
                                                            const Variant& variant) const {
  Signal signal;
  std::string_view name = wire;
  std::string scope;
  // An escaped name may hold dots and brackets of its own.
  if (!module_.variables().contains(wire)) {
    signal.path = wire.substr(0, wire.rfind('.') + 1);
    name.remove_prefix(signal.path.size());
    const std::size_t bracket = std::min(name.find('['), name.size());
    signal.elements = {std::string(name.substr(bracket))};
    name = name.substr(0, bracket);
    for (const std::string_view block : split(signal.path, '.'))
      scope += std::string(block.substr(0, block.find('['))) + ".";
  }
  if (const std::string role = prefix_ + "next"; name.starts_with(role)) {
    const std::size_t mark = name.find('_', role.size());
    signal.assignment = static_cast<int>(read_digits(name.substr(role.size(), mark - role.size())).value());
    name.remove_prefix(mark + 1);
  }
  signal.variable = module_.find(name, scope);
  if (signal.variable == nullptr || signal.variable->scope != scope || !is_nameable(*signal.variable))
    return std::nullopt;
  if (scope.empty() && variant.arrays.contains(std::string(name)))
    signal.elements = variant.arrays.at(std::string(name));
  const bool is_array = signal.variable->declarator.name + 1 < signal.variable->declarator.equals;
  return is_array == signal.elements[0].empty() ? std::nullopt : std::optional(signal);
}

void ModuleEditor::classify(NamedWire& wire, const Variant& variant) const {
  using Use = NamedWire::Use;
  if (wire.name.starts_with('$')) return;
  if (wire.name.starts_with(prefix_ + "use")) {
    wire.use = Use::stand_in_switch;
    wire.group = wire.name;
    return;
  }
  const std::optional<Signal> signal = signal_of(wire.name, variant);
  const std::string_view last = std::string_view(wire.name).substr(wire.name.rfind('.') + 1);
  wire.kept = marks_.names.contains(lowered(wire.name)) ||
              marks_.names.contains(lowered(last.substr(0, last.find('['))));
  if (!signal) {
    if (!contains(wire.name, "$")) wire.label = wire.name;
    return;
  }
  const std::string name = signal->path + std::string(tokens_[signal->variable->declarator.name].bare());
  // In a translation of VHDL, a number follows each name after a $, and a net without a name is called n.
  wire.label = name.starts_with("n$") ? "" : name.substr(0, name.find('$'));
  wire.group = signal->assignment >= 0 ? switch_of(signal->assignment) : name;
  wire.use = signal->assignment >= 0           ? Use::stand_in
             : can_redirect(*signal->variable) ? Use::writable
                                               : Use::readable;
}

}  // namespace mdsforge
