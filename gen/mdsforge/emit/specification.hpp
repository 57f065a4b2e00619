#pragma once

#include "mdsforge/design/design.hpp"
#include "mdsforge/emit/design_files.hpp"
#include "mdsforge/emit/templates.hpp"

namespace mdsforge {

inline constexpr const char* kSpecificationInMarkdown = "spec.md";
inline constexpr const char* kSpecificationInLatex = "spec.tex";
inline std::string model_file(const DesignSpec& spec) { return spec.params().name + "_model.py"; }

/// Gives those three files, from which others can build the layer without mdsforge.
FileSet specification_files(const Design& design);

/// The name and the lines that say what made the file, in the language of each of those files.
TemplateFields openings_of_specification(const std::string& name, const std::string& command);

}  // namespace mdsforge
