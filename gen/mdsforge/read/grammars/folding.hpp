#pragma once

#include "mdsforge/read/grammars/grammar.hpp"

namespace mdsforge {

/// Entries as their lines stand, and what decides whether those lines are the rows.
struct Unfolded {
  Grid lines;
  bool flowing;                           ///< It is one list, whose line breaks may mean nothing.
  std::string_view name;                  ///< Of the list.
  std::vector<std::uint64_t> declared{};  ///< Rows, perhaps then columns.
};

/// The rectangle of entries. A flat list is folded to its declared size, or to a square with a note.
/// Throws InputError when the rows differ in length, or the list could as well be a first row.
Layout fold(const TextSurvey& survey, Unfolded list, std::vector<std::string>& notes);

/// The claim of a flat list of so many entries.
MatrixCandidate::Claim claim_of_list(std::string_view name, std::size_t entries);

}  // namespace mdsforge
