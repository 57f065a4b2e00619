#pragma once

#include "mdsforge/read/matrix_lists.hpp"

// What may stand round a list and leave it as it is. Anything else becomes the list's obstacle.
namespace mdsforge {

/// Accounts for the tokens before a list: a title, a type or a constructor.
void account_before(Tokens before, EntryList& list, bool assigned);
/// Accounts for those after it: methods that keep its rows, its size as a subscript, a vector, punctuation.
void account_after(Tokens after, EntryList& list);

/// What follows the methods at the start that keep rows as they are, such as .to_vec() or .map(F::new).
Tokens after_conversions(Tokens rest);
/// Whether code does no more than make field elements of the integers in `name`, in the order they have.
bool only_converts(Tokens code, std::string_view name);
/// The arguments that are plain integers.
std::vector<std::uint64_t> integers_among(std::span<const Tokens> arguments);

}  // namespace mdsforge
