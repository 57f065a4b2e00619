#pragma once

#include "mdsforge/source/source_files.hpp"

namespace mdsforge {

/// A module that only calls a function, within the new text of a source file.
struct FunctionModule {
  std::string name;
  std::filesystem::path file;
  std::string text;
};

/// Makes a module whose inputs are the arguments of `function`, and whose output `result` is its value.
/// `scope` is the module or the package that declares it. Throws InputError if that has no such function.
FunctionModule module_for_function(const SourceFiles& files, const std::string& scope,
                                   const std::string& function);

}  // namespace mdsforge
