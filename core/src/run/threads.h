#pragma once

#include <functional>

namespace orbpack {

/// How many threads serve a request for `wanted`, where 0 means all cores.
int thread_count(int wanted);

/// Runs `work`, whose parallel loops then use that many threads. They run whole even if the caller
/// is a task of a cancelled TBB group, where loops are otherwise skipped in silence.
void run_on_threads(int wanted, const std::function<void()>& work);

}  // namespace orbpack
