#include "input/parse/part_table.h"

#include <fmt/core.h>

#include "input/parse/part_order.h"
#include "support/refusal.h"
#include "support/turn_text.h"

namespace orbpack::job {
namespace {

std::string order_text(const PartOrder& part) {
  return fmt::format("{}|{}|{}|{}", part.file, part.quantity.value_or(0),
                     part.turn ? turn_text(*part.turn) : "", part.name);
}

std::string rows_text(std::string_view table) {
  std::string text;
  for (const PartOrder& part : parse_part_table(table)) text += order_text(part) + "\n";
  return text;
}

TEST(PartTable, ReadsOneOrderHoweverItIsSaved) {
  for (const char* table : {
           "file,quantity\nTür 1.step,12\nb.stl,\n",
           "\xEF\xBB\xBF\"File name\";\"Qty.\"\r\n\"Tür 1.step\";\"12,00\"\r\n;\r\nb.stl;\r\n",
           "Order 7, see the file\n\nQUANTITY\tnote\tFILE\n12.0\turgent\tT\xFCr 1.step\n\t\tb.stl",
           "file,quantity,note\nTür 1.step,12,\"deburr,\nthen paint\"\nb.stl,,2\" wide\nTotal,12\n",
           "sep=;\n;file;count (pcs)\n;Tür 1.step;12\n# spare\n;file;count (pcs)\n;b.stl\n",
           "# file quantity\r\"Tür 1.step\"   12\rb.stl\r",
       }) {
    EXPECT_EQ(rows_text(table), "Tür 1.step|12||\nb.stl|0||\n") << table;
  }
}

TEST(PartTable, ReadsTurnsNamesAndQuotes) {
  EXPECT_EQ(rows_text("file;quantity;turn;name\n\"2\"\" pipe.step\";1;Z:22,5°;a, b\n"
                      "box:1,2,3;2;quarter\n#4 screw.step;3\n"),
            "2\" pipe.step|1|z:22.5|a, b\nbox:1,2,3|2|quarter|\n#4 screw.step|3||\n");
  EXPECT_EQ(rows_text("file\nfile.step\n"), "file.step|0||\n");
}

TEST(PartTable, NamesWhatIsWrong) {
  EXPECT_REFUSED(parse_part_table("a.step,2\n"), "no header");
  EXPECT_REFUSED(parse_part_table("file,Stück\na.step,2\n"), "file and quantity");
  EXPECT_REFUSED(parse_part_table("file,quantity\n"), "lists no parts");
  EXPECT_REFUSED(parse_part_table("file,qty,count\na,1,2"), "two columns may be the quantity");
  EXPECT_REFUSED(parse_part_table("file,quantity\n\"a,2\nb,1"), "quote on line 2 is not closed");
  EXPECT_REFUSED(parse_part_table("file,quantity\n,2"), "line 2 names no file");
  EXPECT_REFUSED(parse_part_table("file,quantity\na,1,000"), "line 2 has 3 columns");
  EXPECT_REFUSED(parse_part_table("file,quantity,turn\na,1,x"), "for 'a', the turn 'x'");
  for (const std::string bad : {"0", "-1", "2.5", "1,000", "1.000", "many", "20001"}) {
    EXPECT_REFUSED(parse_part_table("file;quantity\n\na.step;" + bad),
                   "on line 3, for 'a.step', the quantity '" + bad);
  }
}

TEST(PartArgument, TellsAQuantityFromASpecAndAFolder) {
  EXPECT_EQ(order_text(parse_part_argument("a.step:3")), "a.step|3||");
  EXPECT_EQ(order_text(parse_part_argument("sphere:3")), "sphere:3|0||");
  EXPECT_EQ(order_text(parse_part_argument("sphere:3:4")), "sphere:3|4||");
  EXPECT_EQ(order_text(parse_part_argument("12:30/a.step")), "12:30/a.step|0||");
  EXPECT_REFUSED(parse_part_argument("a.step:"), "for the part 'a.step', the quantity ''");
}

TEST(PartTurn, TakesAnAngleAboutZOnly) {
  EXPECT_EQ(parse_turn(" z : 90 deg").degrees, 90);
  EXPECT_REFUSED(parse_turn("free:90"), "not one of");
  for (const char* bad : {"z:", "z:0", "z:361", "z:nan"})
    EXPECT_REFUSED(parse_turn(bad), "an angle");
}

}  // namespace
}  // namespace orbpack::job
