// A diffusion layer seldom has a region to itself. A round key adds a column for each row, other uses of the
// same bits add short rows, and a sum before the layer doubles each column. So the layer is looked for in the
// matrix as it is, and then in what is left without those.
#include "mdsforge/regions/describe.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "mdsforge/algebra/properties.hpp"
#include "mdsforge/families/catalog.hpp"
#include "mdsforge/optimize/blocks.hpp"
#include "mdsforge/optimize/symmetry.hpp"

namespace mdsforge {
namespace {

// Beyond this many bits on a side, the branch number is seldom settled in the little time that it gets.
constexpr int kMostBitsExamined = 256;
constexpr double kWorkForBranchNumber = 2e5;

BitMatrix canonical(const BitMatrix& matrix) {
  const MatrixSymmetry order = find_symmetry(matrix);
  return matrix.submatrix(order.canonical_rows, order.canonical_columns);
}

BitMatrix core_of(const BitMatrix& matrix) {
  std::vector<int> rows;
  for (int i = 0; i < matrix.rows(); ++i) {
    if (matrix[i].count() > 2) rows.push_back(i);
  }
  const BitMatrix columns = matrix.submatrix(rows, identity_permutation(matrix.columns())).transposed();
  std::set<BitVector> seen;
  std::vector<int> shared;
  for (int j = 0; j < columns.rows(); ++j) {
    if (columns[j].count() > 1 && seen.insert(columns[j]).second) shared.push_back(j);
  }
  return matrix.submatrix(rows, shared);
}

// The order of the bits is ignored, so a matrix may also be found under the name of one that only reorders
// it.
bool name_from_catalog(const BitMatrix& matrix, LayerIdentity& identity) {
  if (!matrix.square() || matrix.rows() > kMostBitsExamined) return false;
  const BitMatrix wanted = canonical(matrix);
  for (const bool inverse : {false, true}) {
    for (const CatalogEntry& entry : catalog()) {
      const Matrix own = entry.matrix();
      if (own.rows() * own.field().degree() != matrix.rows()) continue;
      const BitMatrix bits = inverse ? to_bits(own).inverse().value_or(BitMatrix()) : to_bits(own);
      if (bits.direct_xors() != matrix.direct_xors() || canonical(bits) != wanted) continue;
      const Properties properties =
          find_properties(bits, own.field().degree(), Budget::effort(kWorkForBranchNumber));
      identity = {fmt::format("{}{}", inverse ? "the inverse of " : "", entry.name), own.field().degree(),
                  properties.differential.known() ? properties.differential.at_least : 0,
                  properties.verdict.mds == Answer::yes};
      return true;
    }
  }
  return false;
}

// The words are runs of bits in the order of their names. Bytes are tried, and nibbles if those are not MDS.
bool find_branch_number(const BitMatrix& matrix, LayerIdentity& identity) {
  if (std::max(matrix.rows(), matrix.columns()) > kMostBitsExamined) return false;
  for (const int bits : {8, 4}) {
    if (matrix.rows() % bits != 0 || matrix.columns() % bits != 0 ||
        std::min(matrix.rows(), matrix.columns()) < 2 * bits)
      continue;
    const Properties properties = find_properties(matrix, bits, Budget::effort(kWorkForBranchNumber));
    const bool mds = properties.verdict.mds == Answer::yes;
    if (properties.differential.known() && (mds || identity.branch_number == 0))
      identity = {"", bits, properties.differential.at_least, mds};
    if (mds) break;
  }
  return identity.mds;
}

LayerIdentity identity_of(const BitMatrix& matrix) {
  LayerIdentity identity;
  if (name_from_catalog(matrix, identity) || find_branch_number(matrix, identity)) return identity;
  const BitMatrix core = core_of(matrix);
  if (core == matrix || core.columns() == 0) return identity;
  const std::vector<Block> blocks = independent_blocks(core, {});
  LayerIdentity inner;
  if (blocks.size() != 1 || !(name_from_catalog(blocks[0].matrix, inner) || find_branch_number(core, inner)))
    return identity;
  inner.has_more = true;
  return inner;
}

std::vector<std::string> labels_of(const DesignRegions& whole, int module, const std::vector<int>& nodes) {
  std::vector<std::string> labels;
  for (const int node : nodes) {
    const int wire = whole.label_of(module, node).wire;
    if (wire >= 0 && std::ranges::count(labels, whole.design.modules[module].wires[wire].label) == 0)
      labels.push_back(whole.design.modules[module].wires[wire].label);
  }
  return labels;
}

// The lines that hold a region's gates, in the file of its last gate.
std::string lines_of(const DesignRegions& whole, const Region& region,
                     const std::function<std::string(const std::string&)>& real_name) {
  std::string file;
  std::set<int> lines;
  for (auto gate = region.gates.rbegin(); gate != region.gates.rend(); ++gate) {
    const int place = whole.design.modules[region.module].logic[*gate].place;
    if (place >= 0 && lines.empty()) file = whole.design.places[place].file;
    if (place >= 0 && whole.design.places[place].file == file) lines.insert(whole.design.places[place].line);
  }
  if (lines.empty()) return "";
  return fmt::format("{}:{}{}", real_name(file), *lines.begin(),
                     lines.size() > 1 ? fmt::format("-{}", *lines.rbegin()) : "");
}

}  // namespace

std::vector<RegionReport> describe_regions(const DesignRegions& whole,
                                           const std::function<std::string(const std::string&)>& real_name) {
  std::vector<RegionReport> reports;
  std::map<std::vector<std::string>, LayerIdentity> known;
  for (const Region& region : whole.regions) {
    const ModuleRights& rights = whole.design.modules[region.module].rights;
    RegionReport& report =
        reports.emplace_back(RegionReport{.module = rights.source_name,
                                          .settings = rights.settings,
                                          .instances = whole.instances[region.module],
                                          .place = lines_of(whole, region, real_name),
                                          .inputs = static_cast<int>(region.inputs.size()),
                                          .outputs = static_cast<int>(region.outputs.size()),
                                          .input_names = labels_of(whole, region.module, region.inputs),
                                          .output_names = labels_of(whole, region.module, region.outputs),
                                          .mode_names = labels_of(whole, region.module, region.modes),
                                          .reason = region.obstacle});
    for (const AffineMap& map : region.maps) {
      if (std::ranges::count(report.maps, map) == 0) report.maps.push_back(map);
    }
    if (report.maps.empty()) continue;
    // With modes, it is the largest of the maps that says most.
    const BitMatrix& matrix = std::ranges::max_element(report.maps, {}, [](const AffineMap& map) {
                                return map.matrix.direct_xors();
                              })->matrix;
    const auto [entry, is_new] = known.try_emplace(matrix.to_strings());
    if (is_new) entry->second = identity_of(matrix);
    report.identity = entry->second;
  }
  return reports;
}

}  // namespace mdsforge
