#include "mdsforge/flow/checkpoint_file.hpp"

#include <fmt/format.h>

#include "mdsforge/base/error.hpp"
#include "mdsforge/store/checkpoint.hpp"
#include "mdsforge/store/files.hpp"

namespace mdsforge::flow {

CheckpointFile::CheckpointFile(const RunParams& params, const std::string& subject)
    : params_(params), subject_(subject), text_of_([subject](const RunState& state) {
        return to_job_checkpoint_text({subject, state});
      }) {
  if (params.shards != 1)
    throw InputError("`shard` is for searches over small fields; this runs on threads, or under MPI");
}

std::string CheckpointFile::name() const { return printable(params_.checkpoint.string(), 400); }

std::string CheckpointFile::stored_text() const {
  const std::filesystem::path& path = params_.checkpoint;
  return params_.workers.from_first([&] {
    if (path.empty() || !std::filesystem::exists(std::filesystem::symlink_status(path))) return std::string();
    if (!std::filesystem::is_regular_file(std::filesystem::symlink_status(path)))
      throw InputError(name() + " is not a plain file, so it cannot be a checkpoint");
    return read_file(path);
  });
}

RunState CheckpointFile::resume() {
  const std::string text = stored_text();
  RunState state;
  if (!text.empty()) {
    state = parse_job_checkpoint(name(), text, subject_);
    params_.observer.note(
        fmt::format("note: resuming {}, which has {} units done", name(), state.steps_done()));
  }
  save(state);
  return state;
}

void CheckpointFile::save(const RunState& state) {
  if (!params_.checkpoint.empty() && params_.workers.rank == 0)
    replace_file(params_.checkpoint, text_of_(state));
  since_saving_ = Meter(since_saving_.budget());
}

void CheckpointFile::keep_up(const RunState& state) {
  if (since_saving_.spent() || state.finished) save(state);
}

}  // namespace mdsforge::flow
