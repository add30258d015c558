#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "orbpack/cut_outcome.h"
#include "orbpack/request.h"

// What is told of the parts of a cutting job, once for all that it is true of.

namespace orbpack::job {

/// Sentences, each with the names of the files or the parts that it is about.
class SharedNotices {
 public:
  void add(const std::string& name, const std::vector<std::string>& sentences);
  /// "in ONE'a', ..." or "in SEVERAL'a' and 'b', ...", in the order in which they arose.
  std::vector<std::string> merged(std::string_view one, std::string_view several) const;

  const std::vector<std::string>& sentences() const { return sentences_; }
  const std::vector<std::string>& names(const std::string& sentence) const {
    return names_.at(sentence);
  }

 private:
  std::vector<std::string> sentences_;
  std::map<std::string, std::vector<std::string>> names_;
};

/// "5 mm thick" or "of oak", if the request takes only parts of another thickness or material.
std::string why_not_taken(const PartOrder& part, const Request& request);

/// One notice that names all that is left out, if anything is. `passed_over` has the causes that
/// `why_not_taken` gave.
std::vector<std::string> omission_notices(std::span<const Omission> not_flat,
                                          const SharedNotices& passed_over);

/// A notice if the parts are of several materials.
std::vector<std::string> material_caveat(std::span<const CutSource> sources);

/// A notice if a part's area is no longer the one that was saved.
std::vector<std::string> area_caveat(const PartOrder& saved, const Profile& now);

/// A notice if parts with no thickness lie on the sheets of one thickness of several.
std::vector<std::string> thickness_caveat(const CutOutcome& outcome);

}  // namespace orbpack::job
