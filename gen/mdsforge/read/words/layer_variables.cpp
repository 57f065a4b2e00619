#include "mdsforge/read/words/layer_variables.hpp"

namespace mdsforge::read::words {

void refuse_unused_elements(const SourceText& source, const std::vector<DeclaredArray>& arrays,
                            const VariableUses& uses) {
  for (const DeclaredArray& array : arrays) {
    int used = 0;
    bool has_input = false;
    for (const auto& [name, use] : uses) {
      used += name.array == array.name ? 1 : 0;
      has_input |= name.array == array.name && use.is_input;
    }
    if (has_input && used < array.elements)
      source.fail(array.place,
                  fmt::format("{0} has {1} elements, and the equations use {2}; if the others belong to the "
                              "layer, add lines such as {0}[k] = {0}[k], and otherwise leave its size out",
                              printable(array.name), array.elements, used));
  }
}

std::set<VariableName> choose_outputs(const SourceText& source, std::set<VariableName> named,
                                      const VariableUses& uses) {
  for (const VariableName& name : named) {
    if (!uses.contains(name))
      source.fail(0, fmt::format("nothing assigns the output {}", printable(name.text())));
  }
  if (!named.empty()) return named;
  std::set<VariableName> inputs;
  std::set<VariableName> results;
  std::set<std::string> stems;
  for (const auto& [name, use] : uses) {
    if (use.is_input) inputs.insert(name);
    if (!use.is_result) continue;
    results.insert(name);
    stems.insert(name.stem);
  }
  std::set<VariableName> arrays;
  for (const auto& [name, use] : uses) {
    if (stems.contains(name.stem)) arrays.insert(name);
  }
  const bool in_place = std::ranges::includes(inputs, results);
  for (const VariableName& name : results) {
    if (!in_place && inputs.contains(name))
      source.fail(
          0, fmt::format("{} is read before it is assigned, and not after; put the equations in the order "
                         "in which they apply, or list the results in a line such as outputs: y0, y1",
                         printable(name.text())));
  }
  if (results.size() != inputs.size() && arrays.size() == inputs.size()) return arrays;
  if (in_place) return inputs;
  if (results.size() != inputs.size() && arrays != results)
    source.fail(0,
                "it is unclear which variables are the results; list them in a line such as outputs: y0, y1");
  return results;
}

}  // namespace mdsforge::read::words
