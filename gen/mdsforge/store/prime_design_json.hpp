#pragma once

#include "mdsforge/design/prime_design.hpp"
#include "mdsforge/store/design_json.hpp"
#include "mdsforge/store/json.hpp"

namespace mdsforge {

/// The keys `additions`, `doublings`, `products` and `price`.
Json json_of(const OperationCount& count);

/// The text of design.json, with a checksum of each of `files`, and one of its own.
std::string to_design_json(const PrimeDesign& design, const FileSet& files);

/// What design.json says that the folder of a layer over a prime field holds.
struct StoredPrimeDesign {
  PrimeSpec spec;
  OperationCount count;  ///< Of the first function.
  bool verified = false;
  Answer mds = Answer::unknown;
  Checksums files{};
};

/// These give nothing for the design of any other layer. They throw InputError when the text is damaged.
std::optional<StoredPrimeDesign> parse_prime_design(const std::string& name, std::string_view text);
std::optional<StoredPrimeDesign> read_prime_design(const std::filesystem::path& folder);

}  // namespace mdsforge
