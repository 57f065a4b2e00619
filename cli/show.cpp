#include "cli/matrix_options.hpp"
#include "mdsforge/report/report_sections.hpp"

namespace mdsforge::cli {
namespace {

class ShowCommand {
 public:
  explicit ShowCommand(CLI::App& command) : matrix_(command) { add_matrix_argument(command, argument_); }

  Exit run(const Invocation& invocation) const {
    const MatrixReading reading = matrix_.read(invocation, argument_);
    if (const auto& matrix = reading.matrix) {
      invocation.answer(matrix_listing(*matrix), json_of(*matrix));
    } else {
      const Layer layer = matrix_.layer(reading, false);
      invocation.answer(layer_listing(layer), json_of(layer));
    }
    return Exit::done;
  }

 private:
  MatrixOptions matrix_;
  std::string argument_;
};

}  // namespace

Action declare_show(CLI::App& command) { return action_of<ShowCommand>(command); }

}  // namespace mdsforge::cli
