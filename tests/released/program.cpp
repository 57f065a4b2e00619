// Written against the installed headers of release 0.1.0 (commit 7a842ea), and never changed: it includes
// each of them, and uses every part, with its structs filled by position.
#include <iostream>
#include <mdsforge/algebra/bit_matrix.hpp>
#include <mdsforge/algebra/branch_number.hpp>
#include <mdsforge/algebra/field.hpp>
#include <mdsforge/algebra/matrix.hpp>
#include <mdsforge/algebra/mds.hpp>
#include <mdsforge/algebra/properties.hpp>
#include <mdsforge/algebra/skew_ring.hpp>
#include <mdsforge/base/ascii.hpp>
#include <mdsforge/base/budget.hpp>
#include <mdsforge/base/cpu.hpp>
#include <mdsforge/base/error.hpp>
#include <mdsforge/base/random.hpp>
#include <mdsforge/base/version.hpp>
#include <mdsforge/base/workers.hpp>
#include <mdsforge/circuit/in_place_program.hpp>
#include <mdsforge/circuit/xor_network.hpp>
#include <mdsforge/emit/c_source.hpp>
#include <mdsforge/emit/datapath.hpp>
#include <mdsforge/emit/design.hpp>
#include <mdsforge/emit/design_files.hpp>
#include <mdsforge/emit/design_spec.hpp>
#include <mdsforge/emit/exports.hpp>
#include <mdsforge/emit/hex.hpp>
#include <mdsforge/emit/names.hpp>
#include <mdsforge/emit/serial_datapath.hpp>
#include <mdsforge/emit/templates.hpp>
#include <mdsforge/emit/testbench.hpp>
#include <mdsforge/emit/verilog.hpp>
#include <mdsforge/emit/verilog_bodies.hpp>
#include <mdsforge/families/catalog.hpp>
#include <mdsforge/families/counting.hpp>
#include <mdsforge/families/layer.hpp>
#include <mdsforge/families/serial_plan.hpp>
#include <mdsforge/families/shapes.hpp>
#include <mdsforge/families/theta_circulant.hpp>
#include <mdsforge/io/checkpoint.hpp>
#include <mdsforge/io/circuit_reader.hpp>
#include <mdsforge/io/circuit_statements.hpp>
#include <mdsforge/io/design_json.hpp>
#include <mdsforge/io/design_report.hpp>
#include <mdsforge/io/drawings.hpp>
#include <mdsforge/io/field_reader.hpp>
#include <mdsforge/io/files.hpp>
#include <mdsforge/io/limits.hpp>
#include <mdsforge/io/literal.hpp>
#include <mdsforge/io/matrix_entries.hpp>
#include <mdsforge/io/matrix_formats.hpp>
#include <mdsforge/io/matrix_layout.hpp>
#include <mdsforge/io/matrix_lexer.hpp>
#include <mdsforge/io/matrix_lists.hpp>
#include <mdsforge/io/matrix_margins.hpp>
#include <mdsforge/io/matrix_reader.hpp>
#include <mdsforge/io/notation.hpp>
#include <mdsforge/io/output_folder.hpp>
#include <mdsforge/io/report_sections.hpp>
#include <mdsforge/io/reports.hpp>
#include <mdsforge/io/shorthand.hpp>
#include <mdsforge/io/source_text.hpp>
#include <mdsforge/io/table.hpp>
#include <mdsforge/optimize/anneal.hpp>
#include <mdsforge/optimize/blocks.hpp>
#include <mdsforge/optimize/elimination.hpp>
#include <mdsforge/optimize/exact.hpp>
#include <mdsforge/optimize/in_place_walk.hpp>
#include <mdsforge/optimize/optimize.hpp>
#include <mdsforge/optimize/paar.hpp>
#include <mdsforge/optimize/rebase.hpp>
#include <mdsforge/optimize/seeds.hpp>
#include <mdsforge/optimize/signal_index.hpp>
#include <mdsforge/optimize/signal_set.hpp>
#include <mdsforge/optimize/symmetry.hpp>
#include <mdsforge/optimize/timing.hpp>
#include <mdsforge/optimize/tournament.hpp>
#include <mdsforge/optimize/walk.hpp>
#include <mdsforge/search/candidate.hpp>
#include <mdsforge/search/candidate_jobs.hpp>
#include <mdsforge/search/candidate_source.hpp>
#include <mdsforge/search/cell_space.hpp>
#include <mdsforge/search/census.hpp>
#include <mdsforge/search/condition_solver.hpp>
#include <mdsforge/search/highway_lanes.hpp>
#include <mdsforge/search/mds_kernel.hpp>
#include <mdsforge/search/member_sampler.hpp>
#include <mdsforge/search/minor_program.hpp>
#include <mdsforge/search/rotation_classes.hpp>
#include <mdsforge/search/search.hpp>
#include <mdsforge/search/search_spec.hpp>
#include <mdsforge/search/weight_method.hpp>
#include <mdsforge/search/work_units.hpp>

namespace {

using namespace mdsforge;

void expect(bool holds, const char* what) {
  if (!holds) throw std::runtime_error(std::string("no longer true: ") + what);
}

template <class Step>
bool is_refused(Step step) try {
  step();
  return false;
} catch (const InputError&) {
  return true;
}

void use_algebra(const Matrix& aes) {
  expect(check_mds(aes).mds == Answer::yes && find_properties(aes).differential.at_most == 5, "AES is MDS");
  expect(SkewRing(aes.field(), 4).inverse(aes.row(0)) == Row{14, 11, 13, 9}, "its inverse in the ring");
  expect(find_shapes(aes).at(0).shorthand() == "circ(2,3,1,1)", "its shape");
  expect(count_family(read_field("GF(25)").field, 4, 3).invertible == 389376, "a closed-form count");
  expect(plan_serial(Layer::over_field(aes)).kind == SerialPlan::Kind::rotate, "its serial plan");
  expect(read_matrix(SourceText("m", format_matrix(aes, MatrixFormat::sage)), {aes.field()}).matrix == aes,
         "it reads back");
  expect(is_refused([] { read_matrix(SourceText("m", "1 2\n3"), {Field::binary(0x13)}); }),
         "ragged rows are refused");
}

void use_optimiser(const BitMatrix& bits) {
  const OptimizeParams params{Budget::effort(1e4), 7, Workers{2}, 4, {}, false, std::nullopt, nullptr};
  const Optimized found = optimize(bits, params);
  expect(found.network.computes(bits) && found.depth <= 4 && found.xors < found.direct_xors, "optimize");
  expect(XorNetwork::decode(found.network.encode()).computes(bits), "a network's text");
  expect(read_circuit(SourceText("c", to_slp(found.network)), 32, 32).network.computes(bits), ".slp");
  expect(optimize_pareto(bits, {Budget::effort(1e4)}).at(0).depth == least_depth(bits), "the front");
  expect(exact_minimum(multiplier_bits(Field::binary(0x13), 2), {Budget::effort(1e5)}).proved(),
         "an exact minimum");
  Random random(1);
  Meter meter(Budget::effort(1e4));
  expect(anneal(paar(bits, {}, random, meter), {}, random, meter).computes(bits), "the annealer");
  expect(Workers{2}.map(3, [](int k) { return std::to_string(k); }).at(2) == "2", "workers");
}

void use_search() {
  const SearchSpec spec{Field::binary(0x13), 4, {Family::hadamard}, std::nullopt, std::nullopt, std::nullopt,
                        {true, false, false}};
  expect(count_mds(spec, {2}, {KernelPath::scalar, false}) == 1512, "a census");
  const Job job = census_job(spec);
  expect(job.run(0, Budget::effort(1e9)).finished, "a unit");
  CellSpace space(spec, cells_of(spec).at(0));
  Meter meter(Budget::effort(1e9));
  std::uint64_t bases = 0;
  expect(space.count_bases(Part{0, 1}, meter, bases) && bases * 15 == 22680, "a cell");

  const SearchRequest request{spec, 0, {Objective::xors, std::nullopt, false}, false, 2, Budget::effort(1e5),
                              3};
  const SearchResult result = search(request, RunControl{{1}, RunState{0, 1}, nullptr});
  const Candidate& best = result.results.at(0);
  expect(whole_network(best).computes(to_bits(best.built.matrix)) && best.cost == best.xors(), "a listing");
  const Checkpoint stored = parse_checkpoint("c", to_checkpoint_text({request, result.state}));
  expect(difference(stored.request, request).empty() && stored.state.finished, "a checkpoint");
}

void use_design(const Matrix& aes) {
  const DesignSpec spec(Layer::over_field(aes), HardwareParams{"mix", Direction::both, 1, 1, Reset::sync});
  const Design design = make_design(spec, DesignParams{{Budget::effort(1e4)}, std::nullopt, std::nullopt});
  expect(spec.latency(Architecture::round) == 2 && spec.cycles(Architecture::serial) == 8 &&
             to_string(kArchitectures[2]) == "serial",
         "timing");
  const Synthesis plain = [](const BitMatrix& matrix, double) { return direct_network(matrix); };
  expect(two_way_datapath(spec, design.networks[0], design.networks[1], true, plain).multiplexers() > 0,
         "a datapath");
  expect(serial_datapath(spec, design.networks, plain).xors() >= design.serial.xors(), "a serial datapath");
  expect(to_verilog(design, Architecture::comb).find(parallel_fields(design, false).at("datapath")) !=
             std::string::npos,
         "the gates");
  expect(serial_fields(design).contains("gates") && concatenation({"a", "b"}, "") == "{b, a}",
         "Verilog's parts");
  expect(is_refused([] { check_name("module"); }), "a keyword is refused");

  const std::array<ModuleCost, 3> costs{ModuleCost{200, 0, 1, 60}, ModuleCost{400, 33, 1, 60},
                                        ModuleCost{300, 35, 1, 50}};
  const DesignReport report{design,
                            find_properties(aes),
                            "",
                            {{"mine", Check::Status::passed, ""}},
                            CostTable{"cells", costs, costs}};
  FileSet files = design_files(design, true);
  files["design.json"] = to_design_json(report, files);
  const ScratchFolder scratch;
  write_output_folder(scratch.path() / "out", files);
  const StoredDesign stored = read_design(scratch.path() / "out");
  expect(stored.verified && stored.files.at("mix.c") == checksum(to_c_source(design)) &&
             stored.area_ge.at(1) == 400,
         "a folder");
  expect(
      to_html_report(report).find("mix_serial") != std::string::npos && report_sections(report).size() == 5,
      "the reports");
  expect(format_table({{"a"}, {"1"}}, TableFormat::csv) == "a\n1\n", "a table");
}

}  // namespace

int main() try {
  const Matrix aes = find_in_catalog("aes")->matrix();
  use_algebra(aes);
  use_optimiser(to_bits(aes));
  use_search();
  use_design(aes);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
