#include "orbpack/text_encoding.h"

#include "support/refusal.h"

namespace orbpack {
namespace {

using namespace std::string_literals;

std::string decoded(std::string_view bytes) {
  std::string storage;
  return std::string(decode_text(bytes, storage));
}

TEST(TextEncoding, DecodesEveryUnicodeForm) {
  for (const std::string& bytes :
       {"x,\u00B5"s, "\xEF\xBB\xBFx,\u00B5"s, "\xFF\xFEx\0,\0\xB5\0"s, "\xFE\xFF\0x\0,\0\xB5"s,
        "x\0,\0\xB5\0"s, "\0x\0,\0\xB5"s, "\xFF\xFE\0\0x\0\0\0,\0\0\0\xB5\0\0\0"s,
        "\0\0\xFE\xFF\0\0\0x\0\0\0,\0\0\0\xB5"s}) {
    EXPECT_EQ(decoded(bytes), "x,\u00B5");
  }
}

TEST(TextEncoding, DecodesMoreThanOneChunk) {
  std::string wide = "\xFF\xFE";
  for (int i = 0; i < 10'000; ++i) wide += "7\0"s;
  EXPECT_EQ(decoded(wide), std::string(10'000, '7'));
}

TEST(TextEncoding, RefusesWhatIsCutOff) { EXPECT_REFUSED(decoded("\xFF\xFEx\0,"s), "cut off"); }

}  // namespace
}  // namespace orbpack
