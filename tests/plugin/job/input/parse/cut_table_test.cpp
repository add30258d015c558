#include "input/parse/cut_table.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "input/parse/container_spec.h"
#include "input/parse/part_order.h"
#include "support/refusal.h"
#include "support/turn_text.h"

namespace orbpack::job {
namespace {

using ::testing::HasSubstr;

/// "name size thickness quantity" for each row.
std::string cut_rows(std::string_view table, std::optional<double> unit = {}) {
  std::vector<std::string> rows;
  for (const auto& [order, size] : parse_cut_table(table, unit).rows) {
    rows.push_back(fmt::format("{} {} {:g} {}{}", order.name,
                               size ? fmt::format("{:g}x{:g}", size->x(), size->y()) : order.file,
                               order.thickness.value_or(0), order.quantity.value_or(0),
                               order.turn ? " " + turn_text(*order.turn) : ""));
  }
  return fmt::to_string(fmt::join(rows, "|"));
}

std::string cut_notices(std::string_view table) {
  return fmt::to_string(fmt::join(parse_cut_table(table).notices, "\n"));
}

TEST(CutTable, ReadsOneListHoweverItIsSaved) {
  for (const char* table : {
           "name,length,width,thickness,quantity\nTür,725,300,18,2\n",
           "Kitchen\n\nQty\tL\tW\tT\tLabel\n2\t725\t300\t18\tT\xFCr\nTotal\t\t\t\t\n",
           "\xEF\xBB\xBF"
           "Bezeichnung;Länge [cm];Breite [cm];Stärke [mm];Anzahl\r\nTür;72,5;30;18;2,00\r\n",
           "Part #,Description,Name,Thickness(T),Width(W),Length(L),Copies\n1,x,Tür,18,300,725,2\n",
           "part,width_cm,height_cm,thickness in mm,count\nTür,72.5,30,18,2\n",
           "name,length,width,thickness,qty\n,cm,cm,mm,-\nTür,72.5,30,18,2\n",
           "name,length,width,height,qty,unit\nTür,0.725,0.3,0.018,2,m\n",
           "No.;Designation;Quantity;Length - raw;Width - raw;Thickness - raw;Length;Width;"
           "Thickness;Edge Length 1\nA;Tür;2;~ 725 mm;300 mm;18 mm;715 mm;290 mm;18 mm;ABS\n",
       }) {
    EXPECT_EQ(cut_rows(table), "Tür 725x300 18 2") << table;
  }
}

TEST(CutTable, ReadsInches) {
  for (const char* row : {"23 1/2,12,3/4", "23-1/2\",12\",3/4\"", "\"23 1/2\"\"\",12,0.75",
                          "23½,12,¾", "1' 11 1/2\",1',3/4 in", "1'-11 1/2,12,3/4"}) {
    EXPECT_EQ(cut_rows(std::string("length,width,thickness\n") + row), " 596.9x304.8 19.05 0")
        << row;
  }
  EXPECT_THAT(cut_notices("l,w,qty\n23 1/2,12,1"), HasSubstr("taken as inches"));
  EXPECT_EQ(cut_rows("l,w,t (mm)\n10,2,18", 25.4), " 254x50.8 18 0");
}

TEST(CutTable, KeepsTheGrain) {
  EXPECT_EQ(cut_rows("l,w,grain,can rotate\n3,4,L,\n3,4,W,\n3,4,,no\n3,4,none,yes\n3,4,,z:90"),
            " 3x4 0 0 z:180| 4x3 0 0 z:180| 3x4 0 0 z:180| 3x4 0 0| 3x4 0 0 z:90");
  EXPECT_EQ(cut_rows("file,qty,grain\na.dxf,2,yes"), " a.dxf 0 2 grain");
}

TEST(CutTable, PicksPartsOfFiles) {
  const PartOrder order =
      parse_cut_table("file,solid,quantity,flip,unit\na.dxf,3,most,yes,in").rows.at(0).order;
  EXPECT_TRUE(order.solid == 3U && order.most && order.flip == true && order.unit == 25.4);
}

TEST(CutTable, DropsNothingInSilence) {
  const std::string notices =
      cut_notices("name,l,w,qty,enabled,Farbe,empty\nDoors\na,3,4,0\nb,3,4,1,false\nc,3,4,,,red\n");
  EXPECT_THAT(notices, HasSubstr("lines 2, 3 and 4"));
  EXPECT_THAT(notices, HasSubstr("no quantity is one part"));
  EXPECT_THAT(notices, HasSubstr("the column 'Farbe' is not used"));
  EXPECT_THAT(cut_notices("name,l,w,qty\nT\xFCr,3,4,1"), HasSubstr("not UTF-8"));
}

TEST(CutTable, NamesWhatIsWrong) {
  EXPECT_REFUSED(parse_cut_table("720,300,2\n"), "no header");
  EXPECT_REFUSED(parse_cut_table("l,w,qty\n"), "lists no parts");
  EXPECT_REFUSED(parse_cut_table("name,l,w\na,3,"), "line 2 has only one side");
  EXPECT_REFUSED(parse_cut_table("name,l,w\na,3,wide"), "on line 2, for 'a', the w 'wide'");
  EXPECT_REFUSED(parse_cut_table("l,w\n0,3"), "zero");
  EXPECT_REFUSED(parse_cut_table("l,w\n\"1,200\",300"), "thousands separator");
  EXPECT_REFUSED(parse_cut_table("l;w\n1.200;300"), "thousands separator");
  EXPECT_REFUSED(parse_cut_table("l (yd),w\n1,3"), "no unit that is known");
  EXPECT_REFUSED(parse_cut_table("l,w,grain\n1,3,diagonal"), "the grain 'diagonal'");
}

TEST(SheetArgument, TellsACountFromASpec) {
  EXPECT_EQ(parse_sheet_argument("sheet:10,5").file, "sheet:10,5");
  EXPECT_EQ(parse_sheet_argument("sheet:10,5,3:4").count, 4U);
  EXPECT_EQ(parse_sheet_spec("sheet:1m,2in,3").y, 50.8);
  EXPECT_REFUSED(parse_sheet_spec("sheet:96,48in"), "only the last length has a unit");
  EXPECT_TRUE(parse_part_argument("a.dxf:most").most);
}

}  // namespace
}  // namespace orbpack::job
