#pragma once

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <functional>
#include <vector>

namespace orbpack {

/// A run of consecutive items.
struct Stretch {
  std::size_t number;
  std::size_t first;
  std::size_t size;

  std::size_t end() const { return first + size; }
};

/// Shares a loop among threads. Where it is cut depends on its length alone, so its sums are the
/// same on any number of them. A short loop is one block, and runs on the caller's thread.
class Blocks {
 public:
  Blocks(std::size_t items, std::size_t block_size)
      : items_(items), size_(items < 3 * block_size ? 0 : block_size) {}

  std::size_t count() const { return size_ == 0 ? 1 : (items_ + size_ - 1) / size_; }

  /// Calls `job(Stretch)` for each block.
  template <class Job>
  void for_each(const Job& job) const {
    if (size_ == 0) return job(Stretch{0, 0, items_});
    // Isolated, or a task that waits here would take up another whole task meanwhile.
    tbb::this_task_arena::isolate([&] {
      tbb::parallel_for(std::size_t{0}, count(), [&](std::size_t number) {
        job(Stretch{number, number * size_, std::min(size_, items_ - number * size_)});
      });
    });
  }

  /// Joins what `job(Stretch)` returns for each block, in their order.
  template <class Job, class Join = std::plus<>>
  auto reduce(const Job& job, const Join& join = {}) const {
    if (size_ == 0) return job(Stretch{0, 0, items_});
    std::vector<decltype(job(Stretch{}))> results(count());
    for_each([&](const Stretch& block) { results[block.number] = job(block); });
    auto total = results.front();
    for (std::size_t k = 1; k < results.size(); ++k) total = join(total, results[k]);
    return total;
  }

 private:
  std::size_t items_;
  std::size_t size_;  ///< 0 for a single block.
};

}  // namespace orbpack
