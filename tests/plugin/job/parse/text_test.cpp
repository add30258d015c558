#include "parse/text.h"

#include "support/refusal.h"

namespace orbpack::job {
namespace {

using namespace std::string_literals;

std::string decoded(std::string_view bytes) {
  std::string storage;
  return std::string(decode_text(bytes, storage));
}

TEST(Text, DecodesEveryUnicodeForm) {
  for (const std::string& bytes :
       {"x,\u00B5"s, "\xEF\xBB\xBFx,\u00B5"s, "\xFF\xFEx\0,\0\xB5\0"s, "\xFE\xFF\0x\0,\0\xB5"s,
        "x\0,\0\xB5\0"s, "\0x\0,\0\xB5"s, "\xFF\xFE\0\0x\0\0\0,\0\0\0\xB5\0\0\0"s}) {
    EXPECT_EQ(decoded(bytes), "x,\u00B5");
  }
}

TEST(Text, DecodesMoreThanOneChunk) {
  std::string wide = "\xFF\xFE";
  for (int i = 0; i < 10'000; ++i) wide += "7\0"s;
  EXPECT_EQ(decoded(wide), std::string(10'000, '7'));
}

TEST(Text, RefusesWhatIsNoText) {
  EXPECT_REFUSED(decoded("\xFF\xFEx\0,"s), "cut off");
  EXPECT_REFUSED(decoded("PK\3\4\0\0\0"s), "not a text file");
}

TEST(Text, MessagesStayOneLineOfUtf8) {
  EXPECT_EQ(printable("шар\n\x1B[2J\xFF\xED\xA0\x80"), "шар??[2J????");
  EXPECT_EQ(excerpt(std::string(100, 'a')), "'" + std::string(60, 'a') + "...'");
}

}  // namespace
}  // namespace orbpack::job
