#pragma once

#include "orbpack/cut_outcome.h"
#include "orbpack/request.h"

// The sheets of a cutting job. Each function throws InputError.

namespace orbpack::job {

/// Those that the request names.
std::vector<SheetOrder> sheet_orders(const Request& request);

/// Those of a saved plan, in its order, and then any others. Each that the request names takes the
/// place of the same one, or else of another. What is taken as saved joins the `notices`.
std::vector<SheetOrder> sheet_orders(const Request& request, const SavedCut& saved,
                                     std::vector<std::string>& notices);

bool same_file(const std::string& a, const std::string& b);

/// Gives the outcome its `supply` and its problem's sheets, and adds to its `inputs` and `notices`.
void read_sheets(CutOutcome& outcome, const Request& request, std::vector<SheetOrder> orders);

}  // namespace orbpack::job
