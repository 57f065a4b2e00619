// The new logic stands at the end of its module, since a generate block anywhere else would renumber the
// unnamed ones after it, and so rename their registers. There is a branch for each set of parameters that was
// rebuilt, and one that passes the old logic on for all others.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/emit/replacement_verilog.hpp"
#include "mdsforge/source/module_editor.hpp"

namespace mdsforge {

// The statements of one branch. Each drives every variable that any branch redirects, and every switch.
class ModuleEditor::Branch {
 public:
  struct Changes {
    std::map<std::size_t, const SourceVariable*> variables;  // By the token that declares each.
    std::set<int> assignments;
  };

  Branch(const ModuleEditor& editor, const Changes& changes, std::string indent)
      : editor_(editor), changes_(changes), indent_(std::move(indent)), body_(indent_, editor.prefix_) {}

  static void note_changes(const ModuleEditor& editor, const VariantPatch& own, Changes& changes) {
    for (const auto& [bit, value] : own.patch->writes) {
      const Signal signal = editor.signal_of(own.patch->wires[bit.wire].name, *own.variant).value();
      if (signal.assignment >= 0) changes.assignments.insert(signal.assignment);
      if (signal.assignment < 0) changes.variables[signal.variable->declarator.name] = signal.variable;
    }
  }

  std::string with_old_logic() && { return rest_with_old_logic({}); }

  std::string with_patch(const VariantPatch& own, const std::string& cell_module) && {
    const Patch& patch = *own.patch;
    const auto signal_at = [&](int wire) {
      return editor_.signal_of(patch.wires[wire].name, *own.variant).value();
    };
    const auto values = print_patch(patch, body_, cell_module, [&](WireBit bit) {
      return bit_of(signal_at(bit.wire), patch.wires[bit.wire].width, bit.bit);
    });
    Changes made;
    note_changes(editor_, own, made);
    std::set<std::string> groups;
    for (const auto& [bit, value] : values) groups.insert(patch.wires[bit.wire].group);
    std::vector<verilog::Expression> superseded;
    std::string drivers;
    for (int wire = 0; wire < std::ssize(patch.wires); ++wire) {
      if (!groups.contains(patch.wires[wire].group) ||
          patch.wires[wire].use == NamedWire::Use::stand_in_switch)
        continue;
      const Signal signal = signal_at(wire);
      const int width = patch.wires[wire].width;
      for (int bit = 0; const std::string& element : signal.elements) {
        std::vector<verilog::Expression> bits(width / signal.elements.size());
        const bool is_untouched = values.lower_bound({wire, bit}) ==
                                  values.lower_bound({wire, bit + static_cast<int>(bits.size())});
        for (verilog::Expression& each : bits) {
          const auto value = values.find({wire, bit});
          each = value != values.end()    ? value->second
                 : signal.assignment >= 0 ? verilog::kZero
                                          : bit_of(signal, width, bit);
          ++bit;
        }
        const SourceVariable& variable = *signal.variable;
        const std::string role = signal.assignment >= 0 ? editor_.stand_in_role(signal.assignment) : "";
        const std::string old = role.empty() ? editor_.name_of(variable, "old_") + element
                                             : verilog::number(static_cast<int>(bits.size()), 0);
        drivers += driver(variable, role, signal.path + editor_.name_of(variable, role) + element,
                          is_untouched ? old : verilog::concatenation(bits, indent_));
        if (role.empty()) superseded.push_back(old);
      }
    }
    body_.comment("The new logic takes over from the old.");
    body_.unused("old_logic", superseded);
    return body_.text() + drivers + rest_with_old_logic(made);
  }

 private:
  // A bit as the old logic computes it. An index counts bits only in a vector that is declared as [N:0], so
  // any other is first copied into one.
  verilog::Expression bit_of(const Signal& signal, int width, int bit) {
    const SourceVariable& variable = *signal.variable;
    const VerilogTokens& tokens = editor_.tokens_;
    const int size = width / static_cast<int>(signal.elements.size());
    const bool redirected = changes_.variables.contains(variable.declarator.name);
    std::string whole =
        signal.path + editor_.name_of(variable, redirected ? "old_" : "") + signal.elements[bit / size];
    std::size_t range = variable.shape;
    while (is_one_of(tokens.text(range), {"signed", "unsigned", "logic", "bit"})) ++range;
    const std::size_t end = variable.declarator.type_end;
    if (range >= end) return whole;
    if (tokens.text(range) == "[" && tokens.next(range) == end && tokens.text(end - 3) == ":" &&
        tokens.text(end - 2) == "0")
      return verilog::bit(whole, bit % size);
    const auto [copy, is_new] = copies_.try_emplace(whole);
    // The name keeps linters quiet about the bits that are not read.
    if (is_new) copy->second = body_.vector(fmt::format("partly_unused{}", copies_.size()), size, whole);
    return verilog::bit(copy->second, bit % size);
  }

  // A value in braces can be assigned to any type, even to an enumeration.
  [[nodiscard]] std::string driver(const SourceVariable& variable, const std::string& role,
                                   const std::string& target, const std::string& value) const {
    const bool has_named_type =
        editor_.tokens_.is_name(variable.shape) && variable.shape < variable.declarator.type_end;
    return fmt::format("{}{} {} = {};\n", indent_,
                       variable.kind == "reg" && role.empty() ? "always @*" : "assign",
                       has_named_type ? "{" + target + "}" : target, value);
  }

  // The size of an array may depend on the parameters, so it is copied by loops.
  std::string copy(const SourceVariable& variable, const std::string& role, const std::string& from_role) {
    std::string loops;
    std::string ends;
    std::string indices;
    for (const auto& [left, right] : dimensions_of(editor_.tokens_, variable.declarator)) {
      const std::string index = fmt::format("{}i{}", editor_.prefix_, loops_++);
      loops.insert(0, fmt::format("{0}genvar {1};\n", indent_, index));
      loops += fmt::format(
          "{0}for ({1} = ({2}) < ({3}) ? ({2}) : ({3}); {1} <= ({2}) || {1} <= ({3}); {1} = {1} + 1) "
          "begin : {1}_loop\n",
          indent_, index, left, right);
      ends += indent_ + "end\n";
      indices += "[" + index + "]";
    }
    return loops + (loops.empty() ? "" : "  ") +
           driver(variable, role, editor_.name_of(variable, role) + indices,
                  editor_.name_of(variable, from_role) + indices) +
           ends;
  }

  std::string rest_with_old_logic(const Changes& made) {
    std::string text;
    for (const auto& [token, variable] : changes_.variables)
      text += made.variables.contains(token) ? "" : copy(*variable, "", "old_");
    for (const int assignment : changes_.assignments) {
      const bool used = made.assignments.contains(assignment);
      text += fmt::format("{}assign {} = 1'b{:d};\n", indent_, editor_.switch_of(assignment), used);
      // A stand-in that is switched off is still driven, for the sake of linters.
      std::set<const SourceVariable*> driven;
      for (const auto& [token, variable] : editor_.assignments_[assignment].targets) {
        if (!used && variable->scope.empty() && driven.insert(variable).second)
          text += copy(*variable, editor_.stand_in_role(assignment), "");
      }
    }
    return text;
  }

  const ModuleEditor& editor_;
  const Changes& changes_;
  std::string indent_;
  verilog::Body body_;
  std::map<std::string, verilog::Expression> copies_;
  int loops_ = 0;
};

std::vector<TextEdit> ModuleEditor::with_patches(const std::vector<VariantPatch>& patches,
                                                 const ProvedSettings& macros, bool disabled) const {
  Branch::Changes changes;
  for (const VariantPatch& each : patches) Branch::note_changes(*this, each, changes);
  std::vector<TextEdit> edits;
  for (const auto& [token, variable] : changes.variables) redirect(*variable, edits);
  for (const int assignment : changes.assignments) add_stand_in(assignment, "\n  ", edits);

  const WholeSource::Span span = module_.span();
  const std::string name(tokens_[span.first + 1].bare());
  const std::string cell_module = fmt::format(
      "{}cell_of_{}", prefix_, consists_of(name, is_name_character) ? name : std::to_string(span.first));
  const auto old_logic = [&](const char* indent) { return Branch(*this, changes, indent).with_old_logic(); };
  const auto all_of = [](const std::vector<std::string>& terms) {
    return fmt::to_string(fmt::join(terms, " &&\n         "));
  };
  std::string declarations = macros.declarations;
  bool has_cells = false;
  TemplateLists lists;
  for (const VariantPatch& each : patches) {
    ProvedSettings settings = macros;
    settings.prefix = each.label + "_";
    settings.declarations.clear();
    compare_parameters(module_, each.variant->parameters, settings);
    declarations += settings.declarations;
    has_cells |= std::ranges::any_of(each.patch->gates, &Patch::Gate::rigid);
    const bool always_applies = settings.same_values.empty();
    if (disabled || always_applies) settings.same_values.emplace_back(disabled ? "1'b0" : "1'b1");
    const bool nested = !settings.same_widths.empty();
    lists["branches"].push_back(
        {{"label", each.label},
         {"else", lists["branches"].empty() ? "" : "end else "},
         {"values", always_applies && !disabled ? "1'b1" : "(" + all_of(settings.same_values) + ") === 1'b1"},
         {"widths", all_of(settings.same_widths)},
         {"logic", Branch(*this, changes, nested ? "        " : "      ").with_patch(each, cell_module)},
         {"inner_old_logic", old_logic("        ")}});
  }
  const bool untyped = std::ranges::any_of(
      lists["branches"], [](const TemplateFields& branch) { return !branch.at("widths").empty(); });
  edits.push_back(before(span.last, render("new_logic.v",
                                           {{"prefix", prefix_},
                                            {"declarations", declarations},
                                            {"untyped", flag(untyped)},
                                            {"old_logic", old_logic("      ")}},
                                           lists)));
  // The module's name may follow its end as a label.
  if (has_cells)
    edits.push_back(after(span.last + (tokens_.text(span.last + 1) == ":" ? 2 : 0),
                          "\n\n" + cell_module_verilog(cell_module)));
  return edits;
}

}  // namespace mdsforge
