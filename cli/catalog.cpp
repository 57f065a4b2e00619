#include "mdsforge/families/catalog.hpp"

#include "cli/command.hpp"
#include "mdsforge/report/table.hpp"

namespace mdsforge::cli {

Action declare_catalog(CLI::App& /*command*/) {
  return [](const Invocation& invocation) {
    Table table{{"Name", "Field", "Matrix", "Note"}};
    Json matrices = Json::array();
    for (const CatalogEntry& entry : catalog()) {
      const Matrix matrix = entry.matrix();
      table.push_back(
          {std::string(entry.name), matrix.field().spec(), entry.shape.shorthand(), std::string(entry.note)});
      matrices.push_back({{"name", entry.name},
                          {"field", json_of(matrix.field())},
                          {"matrix", matrix.to_rows()},
                          {"shape", json_of(entry.shape)},
                          {"note", entry.note}});
    }
    invocation.answer(format_table(table, TableFormat::text), {{"matrices", matrices}});
    return Exit::done;
  };
}

}  // namespace mdsforge::cli
