#pragma once

#include <memory>
#include <mutex>

namespace orbpack {

/// The best result of a search so far. One thread replaces it, and any may read it meanwhile.
template <class Record>
class Best {
 public:
  /// Null until there is one.
  std::shared_ptr<const Record> get() const {
    const std::lock_guard lock(mutex_);
    return record_;
  }

  void set(Record record) {
    auto fresh = std::make_shared<const Record>(std::move(record));
    const std::lock_guard lock(mutex_);
    record_.swap(fresh);
  }

 private:
  mutable std::mutex mutex_;
  std::shared_ptr<const Record> record_;
};

}  // namespace orbpack
