#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>
#include <string>

namespace orbpack::testing {

/// A test with an empty folder of its own.
class InFolder : public ::testing::Test {
 protected:
  InFolder() { EXPECT_NE(::mkdtemp(folder_.data()), nullptr); }
  ~InFolder() override {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  std::string path(const std::string& name) const { return folder_ + "/" + name; }

  std::string put(const std::string& name, const std::string& content) const {
    std::ofstream(path(name), std::ios::binary) << content;
    return path(name);
  }

  std::string content(const std::string& name) const {
    return (std::ostringstream() << std::ifstream(path(name), std::ios::binary).rdbuf()).str();
  }

  using Names = std::set<std::string>;
  Names names() const {
    Names found;
    for (const auto& entry : std::filesystem::directory_iterator(folder_)) {
      found.insert(entry.path().filename());
    }
    return found;
  }

 private:
  std::string folder_ = ::testing::TempDir() + "orbpack-XXXXXX";
};

}  // namespace orbpack::testing
