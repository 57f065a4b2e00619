#include "cli/cluster.hpp"

#include <chrono>
#include <cstdlib>
#include <numeric>
#include <thread>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/error.hpp"

#ifdef MDSFORGE_HAS_MPI
#include <fmt/format.h>
#include <mpi.h>
#endif

namespace mdsforge::cli {
namespace {

// How many processes an MPI launcher says that it started; 1 without one.
std::uint64_t launched_processes() {
  const auto number = [](const char* variable) -> std::uint64_t {
    const char* value = std::getenv(variable);
    return value == nullptr ? 0 : read_digits(value).value_or(0);
  };
  // Open MPI; MPICH and its relatives, by either of their protocols; MVAPICH; Cray's PALS; Slurm through
  // PMIx.
  for (const char* variable :
       {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "MPI_LOCALNRANKS", "MV2_COMM_WORLD_SIZE", "PALS_LOCAL_SIZE"}) {
    if (number(variable) > 1) return number(variable);
  }
  return std::getenv("PMIX_RANK") != nullptr ? std::max<std::uint64_t>(number("SLURM_STEP_NUM_TASKS"), 1) : 1;
}

#ifdef MDSFORGE_HAS_MPI
// A blocking call would spin, and take a core from the rank that it waits for.
void meet_quietly() {
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibarrier(MPI_COMM_WORLD, &request);
  for (int done = 0; MPI_Test(&request, &done, MPI_STATUS_IGNORE) == MPI_SUCCESS && done == 0;) {
    std::this_thread::sleep_for(std::chrono::microseconds(200));
  }
}

std::vector<std::string> gather_all(const std::string& message, int ranks) {
  meet_quietly();
  const int size = static_cast<int>(message.size());
  std::vector<int> sizes(ranks);
  MPI_Allgather(&size, 1, MPI_INT, sizes.data(), 1, MPI_INT, MPI_COMM_WORLD);
  ensure(std::accumulate(sizes.begin(), sizes.end(), 0.0) < 0x1p31,
         "the ranks' messages are past MPI's limit");
  std::vector<int> starts(ranks);
  std::exclusive_scan(sizes.begin(), sizes.end(), starts.begin(), 0);
  std::string all(starts.back() + sizes.back(), '\0');
  MPI_Allgatherv(message.data(), size, MPI_CHAR, all.data(), sizes.data(), starts.data(), MPI_CHAR,
                 MPI_COMM_WORLD);
  std::vector<std::string> messages(ranks);
  for (int rank = 0; rank < ranks; ++rank) messages[rank] = all.substr(starts[rank], sizes[rank]);
  return messages;
}
#endif

}  // namespace

#ifdef MDSFORGE_HAS_MPI

bool built_with_mpi() { return true; }

Workers join_cluster(bool sharded) {
  Workers workers;
  if (launched_processes() == 1) return workers;
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &workers.rank);
  MPI_Comm_size(MPI_COMM_WORLD, &workers.ranks);
  if (workers.ranks == 1) {
    MPI_Finalize();
    if (sharded) return workers;
    throw InputError(
        fmt::format("another MPI's launcher started {} processes, and each would do the whole job; use the "
                    "mpirun of the MPI that mdsforge was built with, or give each its own --shard",
                    launched_processes()));
  }
  workers.exchange = [ranks = workers.ranks](const std::string& message) {
    return gather_all(message, ranks);
  };
  return workers;
}

void leave_cluster(const Workers& ranks) {
  if (!ranks.exchange) return;
  meet_quietly();
  MPI_Finalize();
}

void abort_cluster(const Workers& ranks, int status) {
  if (ranks.exchange) MPI_Abort(MPI_COMM_WORLD, status);
}

#else

bool built_with_mpi() { return false; }

Workers join_cluster(bool sharded) {
  if (launched_processes() > 1 && !sharded)
    throw InputError("this build has no MPI; install libopenmpi-dev and build again, or use --shard");
  return {};
}

void leave_cluster(const Workers& /*ranks*/) {}
void abort_cluster(const Workers& /*ranks*/, int /*status*/) {}

#endif

}  // namespace mdsforge::cli
