#include "support/text.h"

#include <gtest/gtest.h>

namespace orbpack::job {
namespace {

TEST(Text, MessagesStayOneLineOfUtf8) {
  EXPECT_EQ(printable("шар\n\x1B[2J\xFF\xED\xA0\x80"), "шар??[2J????");
  EXPECT_EQ(excerpt(std::string(100, 'a')), "'" + std::string(60, 'a') + "...'");
}

}  // namespace
}  // namespace orbpack::job
