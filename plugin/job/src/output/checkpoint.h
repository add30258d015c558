#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "orbpack/nest_outcome.h"
#include "orbpack/request.h"

namespace orbpack::job {

/// Keeps the best result of a timed search on disk, so that --start can go on after a kill.
///
/// It replaces no earlier file: it goes to the first output that can be read back and does not
/// exist yet, or else to a new NAME.checkpoint.json beside the first output.
class Checkpoint {
 public:
  using Notice = std::function<void(const std::string&)>;
  enum class Content { packing, nest, plan };

  /// Does nothing unless the request has a time limit and an output.
  Checkpoint(const Request& request, Notice notice, Content content = Content::packing);

  /// Follows the search. Saves what `best` returns, if that is valid, when there is a gain to save
  /// and the last save is long enough ago. A failure is told and does not stop the search.
  void update(const Progress& progress, const std::function<Outcome()>& best);
  void update_nest(const NestProgress& progress, const std::function<NestOutcome()>& best);
  void update_cut(const CutProgress& progress, const std::function<CutOutcome()>& best);

  /// Removes a checkpoint that is no output, once the outputs are written.
  void discard() const;

 private:
  struct Moment {
    bool improved;
    double seconds;
    double save_seconds;  ///< What a save may take; 0 while there is nothing to save.
  };

  template <class Result>
  void save_if_due(const Moment& now, const std::function<Result()>& best);
  void tell(const std::string& sentence);

  std::filesystem::path file_;
  OutputOptions options_;
  Content content_;
  bool is_output_ = false;
  double time_limit_ = 0;
  Notice notice_;

  double due_ = 0;  ///< In the search's seconds.
  bool unsaved_ = false;
  bool written_ = false;
  std::string told_;
};

}  // namespace orbpack::job
