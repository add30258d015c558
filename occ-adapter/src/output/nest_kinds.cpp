#include "output/nest_kinds.h"

#include "orbpack/errors.h"
#include "output/appearance.h"

namespace orbpack::output {

NestKinds::NestKinds(const NestModel& model)
    : rank(model.parts.size()), counts(model.parts.size()) {
  for (const Body& part : model.parts) names.push_back(name_or(part, "part"));
  for (const PlacedPart& placed : model.placements) {
    const std::size_t kind = placed.part;
    if (kind >= counts.size()) throw InputError("a placement is of no part");
    if (counts[kind] == 0) {
      rank[kind] = used.size();
      used.push_back(kind);
    }
    copy_names.push_back(numbered(names[kind], counts[kind]++, model.placements.size()));
  }
}

}  // namespace orbpack::output
