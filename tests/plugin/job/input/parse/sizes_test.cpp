#include "input/parse/size_list.h"
#include "input/parse/size_table.h"
#include "support/limits.h"
#include "support/refusal.h"

namespace orbpack::job {
namespace {

using SizeNumbers = std::vector<double>;

/// Each diameter, followed by its count or its share.
template <class List>
SizeNumbers listed(const Sizes& sizes) {
  SizeNumbers numbers;
  for (const auto& [diameter, amount] : std::get<List>(sizes)) {
    numbers.insert(numbers.end(), {diameter, static_cast<double>(amount)});
  }
  return numbers;
}

auto are_about(const SizeNumbers& wanted) {
  return ::testing::Pointwise(::testing::DoubleNear(1e-12), wanted);
}

TEST(SizeList, ReadsCountsSharesAndDistributions) {
  for (const char* text : {"10x20,6x50", " 1cm X 20 , 6mm*50", "10\u00D720,6x5e1"}) {
    EXPECT_THAT(listed<SizeCounts>(parse_size_list(text)), are_about({10, 20, 6, 50})) << text;
  }
  for (const char* text : {"12.7:70%,4:30%", "1/2in:0.7, 4 mm : 30 %"}) {
    EXPECT_THAT(listed<SizeShares>(parse_size_list(text)), are_about({12.7, 0.7, 4, 0.3})) << text;
  }
  EXPECT_THAT(listed<SizeShares>(parse_size_list("2 cm")), are_about({20, 1}));
  EXPECT_EQ(std::get<UniformSizes>(parse_size_list("Uniform:2,0.5cm")).greatest, 5);
  const auto lognormal = std::get<LognormalSizes>(parse_size_list("lognormal:3,500um"));
  EXPECT_EQ(lognormal.mean, 3);
  EXPECT_EQ(lognormal.deviation, 0.5);
}

TEST(SizeList, SaysWhatIsWrong) {
  const std::pair<const char*, const char*> cases[] = {
      {"10x20,-6x50", "'-6x50': the diameter '-6' is negative"},
      {"0:100%", "the diameter '0' is zero"},
      {"10x2.5", "the count '2.5' is not a whole number"},
      {"10:70,4:30", "write a share as 0.7 or as 70%"},
      {"10x20,4:30%", "mixes counts and shares"},
      {"2,5x10", "'2' is neither a diameter with a count"},
      {"10x20,", "'' is neither"},
      {"uniform:2", "neither uniform:LEAST,GREATEST nor"},
      {"normal:2,1", "neither uniform:LEAST,GREATEST nor"},
      {"lognormal:2,-1", "the deviation '-1' is negative"},
  };
  for (const auto& pair : cases) EXPECT_REFUSED(parse_size_list(pair.first), pair.second);
}

TEST(SizeList, IsToldFromAFilesName) {
  for (const char* text : {"10x2", "-1x2", "1/4in:100%", "uniform:1/8in,1", "normal:1,2"}) {
    EXPECT_TRUE(is_size_list(text)) << text;
  }
  for (const char* text : {"sieve.csv", "2024.CSV", "sand", "/data/a:b"}) {
    EXPECT_FALSE(is_size_list(text)) << text;
  }
}

TEST(SizeTable, ReadsSharesAsPeopleSaveThem) {
  for (const char* text : {
           "diameter,percent\n2.5,70\n1,30\n",
           "\xEF\xBB\xBFPercent;Diameter (mm)\r\n70,0;2,5\r\n30,0;1\r\n;\r\n",
           "Sand 7: size, percent\n\nd [cm]\tVolume %\tnote\n0.25\t70\tok\n0.1\t30\nTotal\t100\n",
           "# diameter share\n2.5 0.7\n# fines\n1 0.3\n",
           "size,fraction\n\"2,5 mm\",70%\n1000 um,30 %\n",
           "diameter,share\n\u00B5m,%\n2500,70\n1000,30\n",
           "size \uFF08um\uFF09,%\n-,-\n2500,70\n1000,30\n",
           "radius_mm,mass (g)\n1.25,140\n0.5,60\n",
           "diameter,percent\n2.5,70\ndiameter,percent\n1,30\n",
       }) {
    const SizeTable table = parse_size_table(text);
    EXPECT_THAT(listed<SizeShares>(table.sizes), are_about({2.5, 0.7, 1, 0.3})) << text;
    EXPECT_THAT(table.notices, ::testing::IsEmpty()) << text;
  }
}

TEST(SizeTable, ReadsCounts) {
  for (const char* text :
       {"diameter,count\n10,20\n6,0\n", "Qty;\u00D8 (cm)\n20,0;1\n0;0,6\n", "n d\n20 10\n0 6"}) {
    EXPECT_THAT(listed<SizeCounts>(parse_size_table(text).sizes), are_about({10, 20, 6, 0}))
        << text;
  }
}

TEST(SizeTable, WeighsPercentagesByNumber) {
  EXPECT_THAT(listed<SizeShares>(parse_size_table("diameter,number %\n2,20\n1,80\n").sizes),
              are_about({2, 2 / 3.0, 1, 1 / 3.0}));
}

TEST(SizeTable, TakesASieveAnalysisInAnyOfItsForms) {
  for (const char* text : {
           "Sieve No.,Opening (mm),Mass retained (g),% retained,% passing\n"
           "#5,4,0,0,100\n#10,2,120,60,40\n#18,1,40,20,20\nPan,-,40,20,0\n",
           "mass,opening,sieve no.\n0,4,5\n120,2,10\n40,1,18\n40,,Pan\n200,7,Total mass (g)\n",
           "sieve,retained (g)\n4,0\n2,120\n1,40\npan,40\ntotal,200\n",
           "Sieve size (mm),Percent passing\n1,20\n2,40\n4,100\n",
           "aperture,cumulative retained (g),cumulative % retained\n4,0,0\n2,120,60\n1,160,80\n"
           "0,200,100\n",
       }) {
    const SizeTable table = parse_size_table(text);
    EXPECT_THAT(listed<SizeShares>(table.sizes), are_about({4, 0, 2, 0.75, 1, 0.25})) << text;
    EXPECT_THAT(table.notices.back(), ::testing::HasSubstr("the 20% that pass the finest sieve"));
  }
}

TEST(SizeTable, KeepsASumThatIsWrong) {
  EXPECT_THAT(listed<SizeShares>(parse_size_table("d,%\n2,50\n1,40\n").sizes),
              are_about({2, 0.5, 1, 0.4}));
}

TEST(SizeTable, NamesTheLineOfWhatIsWrongOrAmbiguous) {
  const std::pair<const char*, const char*> cases[] = {
      {"2,70\n1,30\n", "no header that names the columns diameter and count"},
      {"mesh,percent\n10,70\n18,30\n", "no header"},
      {"diameter,cumulative %\n1,30\n2,100\n", "no header"},
      {"diameter,percent\n", "lists no sizes"},
      {"diameter,percent\n2,0\n", "lists no balls"},
      {"diameter,percent\n-2,70\n1,30\n", "on line 2, the size '-2' is negative"},
      {"diameter,percent\n2,-70\n", "on line 2, the amount '-70' is negative"},
      {"diameter,count\ntwo,many\n1,30\n", "on line 2, the size 'two'"},
      {"diameter,count\n2,7.5\n", "on line 2, the count '7.5' is not a whole number"},
      {"diameter,count\n2,7\n#N/A,3\n", "on line 3, the size '#N/A'"},
      {"diameter;count\n2;1,500\n", "the count '1,500' is not a whole number"},
      {"diameter,count\n2\n", "line 2 has no count"},
      {"diameter,percent\n2,5,70\n", "line 2 has 3 columns, but the header has 2"},
      {"diameter\tpercent\n2,360\t100\n", "decimal comma or a thousands separator"},
      {"diameter (yd),count\n1,1\n", "in the header on line 1, 'yd' is not a unit"},
      {"d,% A,% B\n1,100,100\n", "both '% A' and '% B' may be meant"},
      {"d,% passing\n2,40\n1,60\n", "on line 3, the running total is out of order"},
  };
  for (const auto& pair : cases) EXPECT_REFUSED(parse_size_table(pair.first), pair.second);
}

TEST(SizeTable, LimitsItsRows) {
  std::string text = "d,n\n";
  for (std::size_t row = 0; row <= max_sizes; ++row) text += "1,1\n";
  EXPECT_REFUSED(parse_size_table(text), "more than the limit of 100000 sizes");
}

}  // namespace
}  // namespace orbpack::job
