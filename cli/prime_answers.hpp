#pragma once

#include "cli/command.hpp"
#include "mdsforge/optimize/optimize_prime.hpp"
#include "mdsforge/report/matrix_formats.hpp"
#include "mdsforge/search/program_search.hpp"
#include "mdsforge/store/output_file.hpp"

namespace mdsforge::cli {

/// Throws InputError if the command has an option that is about gates.
void refuse_options_of_gates(const Invocation& invocation);

/// Answers `optimize` for a matrix over a prime field. The program goes to the file `output`, unless that is
/// empty.
Exit answer_prime_program(const Invocation& invocation, const AnyMatrix& matrix,
                          const PrimeOptimizeParams& params, const std::string& output,
                          const InputFiles& inputs);

/// Answers a search among programs.
Exit answer_programs(const Invocation& invocation, const ProgramRequest& request,
                     const std::vector<PrimeProgram>& found, std::optional<MatrixFormat> format);

}  // namespace mdsforge::cli
