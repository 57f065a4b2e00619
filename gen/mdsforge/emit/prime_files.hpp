#pragma once

#include "mdsforge/design/prime_design.hpp"
#include "mdsforge/emit/design_files.hpp"
#include "mdsforge/emit/templates.hpp"

namespace mdsforge {

/// The Rust, the C if the prime allows it, and the specification with its model.
FileSet prime_files(const PrimeDesign& design);

/// The specification in Markdown and LaTeX, and the model in Python. They depend on no program.
FileSet prime_specification(const PrimeSpec& spec, const std::string& command);

/// The name, the sizes and the directions, which every template of such a layer needs.
TemplateFields prime_fields(const PrimeSpec& spec);

/// How many numbers of 64 bits hold a residue, and one residue as so many, with the highest first.
int limbs_of_residue(const AnyField& field);
std::vector<Integer> in_limbs(const Integer& residue, const AnyField& field);

}  // namespace mdsforge
