#pragma once

#include "mdsforge/read/matrix_reader.hpp"
#include "mdsforge/store/json.hpp"

namespace mdsforge::cli {

/// The text and the JSON of one answer, which grow together.
struct CheckAnswer {  // NOLINT(bugprone-exception-escape): nlohmann-json allocates while it frees.
  std::string text;
  Json json;
};

/// Answers `check` for a matrix over a field or a ring. A step that outlasts the meter is left out. Unless
/// `sboxes` is 0, it looks for subspace trails with S-boxes on so many words.
CheckAnswer answer_check(const MatrixReading& reading, const Properties& properties, int sboxes,
                         const Meter& meter);
/// Does the same for a binary matrix. Its entries are costly, so they are listed only `with_json`.
CheckAnswer answer_check(const Layer& layer, const Properties& properties, bool with_json);
/// Answers for a generator matrix whose first symbols do not determine the data.
CheckAnswer answer_undetermined(const AnyMatrix& generator);
/// Answers if the budget ended before the part that makes the parity symbols was found.
CheckAnswer answer_unfinished(const AnyMatrix& generator);

/// Adds the Hadamard powers, as many as the budget allows. Their matrices are only made `with_json`.
void add_powers(CheckAnswer& found, const AnyMatrix& matrix, const Properties& properties, Meter meter,
                bool with_json);

}  // namespace mdsforge::cli
