#include "mdsforge/measure/liberty_files.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <array>
#include <memory>

#include "mdsforge/base/error.hpp"
#include "mdsforge/library/liberty_syntax.hpp"
#include "mdsforge/store/files.hpp"

namespace mdsforge {

// zlib passes on a file that is not packed as it stands.
SourceText read_liberty_file(const std::filesystem::path& path) {
  const std::string name = printable(path.string(), 400);
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(
      std::filesystem::is_regular_file(path) ? gzopen(path.c_str(), "rb") : nullptr, gzclose);
  if (!file)
    throw InputError(fmt::format("cannot read the library {}: it is no file that can be opened", name));
  std::string text;
  std::array<char, 1 << 16> block{};
  for (int size = 0;
       text.size() <= kMaxLibertyBytes && (size = gzread(file.get(), block.data(), block.size())) > 0;)
    text.append(block.data(), size);
  int error = Z_OK;
  gzerror(file.get(), &error);
  if (error != Z_OK)
    throw InputError(fmt::format("cannot unpack the library {}: it is damaged or cut short", name));
  return {name, text, kMaxLibertyBytes};
}

std::string cell_models(const std::string& liberty, const ToolLimits& limits) {
  const ScratchFolder folder;
  folder.write("used.lib", liberty);
  output_of({kYosys.program, "-q", "-p", "read_liberty used.lib; opt_clean; write_verilog -noattr models.v"},
            folder.path(), limits);
  if (!std::filesystem::exists(folder.path() / "models.v"))
    throw ToolError("yosys gave no models of the cells");
  const std::string text = read_file(folder.path() / "models.v");
  return text.substr(std::min(text.find("\nmodule"), text.size()));
}

std::string cell_models(const std::vector<std::filesystem::path>& files, std::set<std::string> names,
                        const ToolLimits& limits) {
  std::string models;
  for (const auto& path : files) {
    const SourceText source = read_liberty_file(path);
    LibertyStatement library = parse_liberty(source);
    std::erase_if(library.body, [&](const LibertyStatement& part) {
      return part.name == "cell" && names.erase(part.value()) == 0;
    });
    try {
      if (library.find("cell") != nullptr) models += cell_models(to_liberty(library), limits);
    } catch (const ToolRefusal& error) {
      throw InputError(fmt::format("{} does not say what a cell of the netlist computes: {}", source.name(),
                                   error.what()));
    }
  }
  return models;
}

}  // namespace mdsforge
