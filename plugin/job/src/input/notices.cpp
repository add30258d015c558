#include "input/notices.h"

#include <algorithm>

#include "support/text.h"

namespace orbpack::job {

void note(std::vector<std::string>& notices, const Request& request,
          const std::vector<std::string>& sentences) {
  for (const std::string& sentence : sentences) {
    const std::string line = printable(sentence);
    if (std::ranges::find(notices, line) != notices.end()) continue;
    notices.push_back(line);
    if (request.notify) request.notify(line);
  }
}

}  // namespace orbpack::job
