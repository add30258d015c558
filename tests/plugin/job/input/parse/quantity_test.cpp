#include "input/parse/quantity.h"

#include "support/refusal.h"

namespace orbpack::job {
namespace {

TEST(Length, IsMillimetresUnlessItCarriesAUnit) {
  const std::pair<const char*, double> cases[] = {
      {"2.5", 2.5},      {" +2.5 ", 2.5},     {".5", 0.5},        {"1e-3", 1e-3},
      {"0", 0},          {"2 cm", 20},        {"2CM", 20},        {"0.25in", 6.35},
      {"1/4in", 6.35},   {"1 1/4 in", 31.75}, {"1-1/4\"", 31.75}, {"3/2", 1.5},
      {"1.5m", 1500},    {"50\u00B5m", 0.05}, {"2\u00A0mm", 2},   {"1ft", 304.8},
      {"2 inches", 50.8}};
  for (const auto& [text, length] : cases) EXPECT_DOUBLE_EQ(parse_length(text), length) << text;
}

TEST(Length, RefusesWhatIsNoLength) {
  for (const char* text : {"", "mm", "nan", "inf", "1e999", "2 parsecs", "1/0", "1/-2", "1 2",
                           "1 5/4in", "--1", "0x10", "2mm3"}) {
    EXPECT_REFUSED(parse_length(text), "is not a length") << text;
  }
  EXPECT_REFUSED(parse_length("-1"), "'-1' is negative");
  EXPECT_REFUSED(parse_length("-0 1/2"), "is negative");
  EXPECT_REFUSED(parse_length("1,500"), "write a decimal point");
  EXPECT_REFUSED(parse_length("1e300"), "beyond the limits");
  EXPECT_REFUSED(parse_length("1e-300"), "beyond the limits");
  EXPECT_REFUSED(parse_positive_length("0in"), "must be positive");
}

TEST(Unit, HasItsMillimetres) {
  EXPECT_EQ(parse_unit("In"), 25.4);
  EXPECT_REFUSED(parse_unit("yard"), "'yard' is not a unit");
  EXPECT_REFUSED(parse_unit(""), "is not a unit");
}

TEST(Duration, IsSecondsUnlessItCarriesAUnit) {
  EXPECT_EQ(parse_duration("20"), 20);
  EXPECT_EQ(parse_duration("20s"), 20);
  EXPECT_EQ(parse_duration("1.5 min"), 90);
  EXPECT_EQ(parse_duration("2h"), 7200);
  EXPECT_REFUSED(parse_duration("0"), "must be positive");
  EXPECT_REFUSED(parse_duration("soon"), "is not a time");
}

TEST(WholeNumber, KeepsEveryDigit) {
  EXPECT_EQ(parse_whole_number("18446744073709551615", 0, UINT64_MAX), UINT64_MAX);
  EXPECT_EQ(parse_whole_number("1e6", 0, UINT64_MAX), 1'000'000U);
  EXPECT_EQ(parse_whole_number("010", 0, 99), 10U);
  EXPECT_EQ(parse_whole_number("30.0", 0, 99), 30U);
}

TEST(WholeNumber, RefusesTheRest) {
  for (const char* text : {"", "2.5", "1,000", "1.000", "nan", "3 balls"}) {
    EXPECT_REFUSED(parse_whole_number(text, 0, 9999), "is not a whole number") << text;
  }
  EXPECT_REFUSED(parse_whole_number("-3", 0, 9), "is negative");
  EXPECT_REFUSED(parse_whole_number("0", 1, 9), "at least 1");
  EXPECT_REFUSED(parse_whole_number("10", 1, 9), "above the limit of 9");
  EXPECT_REFUSED(parse_whole_number("18446744073709551616", 0, UINT64_MAX), "above the limit");
}

}  // namespace
}  // namespace orbpack::job
