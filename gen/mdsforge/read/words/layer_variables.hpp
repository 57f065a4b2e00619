#pragma once

#include <map>
#include <set>

#include "mdsforge/read/words/equations.hpp"
#include "mdsforge/read/words/variable_name.hpp"

// Equations seldom say which of their variables make up the layer. These functions decide that.
namespace mdsforge::read::words {

struct VariableUse {
  bool is_input;
  bool is_result;  ///< It was assigned, and not read after that.
};
using VariableUses = std::map<VariableName, VariableUse>;

/// Throws InputError if an array of inputs is declared with more elements than the equations use. The others
/// might pass through the layer, or be no part of it.
void refuse_unused_elements(const SourceText& source, const std::vector<DeclaredArray>& arrays,
                            const VariableUses& uses);

/// Gives the outputs that the text has `named`, or else the results. If those are too few for a square
/// matrix, their whole arrays are tried, and then all the variables of a program that works in place.
std::set<VariableName> choose_outputs(const SourceText& source, std::set<VariableName> named,
                                      const VariableUses& uses);

}  // namespace mdsforge::read::words
