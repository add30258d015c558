#include "output/output_file.h"

#include <sys/stat.h>

#include <csignal>

#include "support/folder.h"
#include "support/refusal.h"

namespace orbpack::job {
namespace {

namespace fs = std::filesystem;
using OutputFile = testing::InFolder;

void write_text(const std::string& file, const std::string& text) {
  write_file(file, [&](std::ostream& out) { out << text; });
}

/// More than any buffer, so that some of it reaches the disk.
std::string long_text() { return std::string(1'000'000, 'x'); }

TEST_F(OutputFile, AppearsOnlyWhenItIsWhole) {
  write_file(path("a.csv"), [&](std::ostream& out) {
    out << long_text();
    EXPECT_FALSE(fs::exists(path("a.csv")));
  });
  EXPECT_EQ(content("a.csv"), long_text());
  EXPECT_EQ(names(), Names{"a.csv"});
}

TEST_F(OutputFile, KeepsTheEarlierFileWhenMemoryRunsOut) {
  const auto content_that_fails = [](std::ostream& out) {
    out << long_text();
    throw std::bad_alloc();
  };
  EXPECT_THROW(write_file(put("a.csv", "earlier"), content_that_fails), std::bad_alloc);
  EXPECT_EQ(content("a.csv"), "earlier");
  EXPECT_EQ(names(), Names{"a.csv"});
}

TEST_F(OutputFile, KeepsTheEarlierFileWhenKilled) {
  const auto content_that_dies = [](std::ostream& out) {
    out << long_text();
    std::raise(SIGKILL);
  };
  put("a.csv", "earlier");
  EXPECT_EXIT(write_file(path("a.csv"), content_that_dies), ::testing::KilledBySignal(SIGKILL), "");
  EXPECT_EQ(content("a.csv"), "earlier");
}

TEST_F(OutputFile, FollowsALinkAndKeepsPermissions) {
  constexpr auto private_file = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(put("real.csv", "earlier"), private_file);
  fs::create_symlink("real.csv", path("link.csv"));
  write_text(path("link.csv"), "later");
  EXPECT_TRUE(fs::is_symlink(path("link.csv")));
  EXPECT_EQ(content("real.csv"), "later");
  EXPECT_EQ(fs::status(path("real.csv")).permissions(), private_file);
}

TEST_F(OutputFile, CheckNamesTheCauseAndLeavesNothing) {
  fs::create_directory(path("folder.csv"));
  ASSERT_EQ(::mkfifo(path("pipe.csv").c_str(), 0600), 0);
  EXPECT_FAILS(check_writable(path("no/a.csv")), OutputError, "its folder does not exist");
  EXPECT_FAILS(check_writable(path("folder.csv")), OutputError, "it is a folder");
  EXPECT_FAILS(check_writable(path("pipe.csv")), OutputError, "not a regular file");
  EXPECT_FAILS(check_writable(path(std::string(300, 'a'))), OutputError, "name too long");
  check_writable(path("a.csv"));
  EXPECT_EQ(names(), (Names{"folder.csv", "pipe.csv"}));
}

}  // namespace
}  // namespace orbpack::job
