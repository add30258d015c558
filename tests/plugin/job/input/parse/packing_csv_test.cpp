#include "input/parse/packing_csv.h"

#include "orbpack/limits.h"
#include "support/refusal.h"

namespace orbpack::job {
namespace {

void expect_two_balls(const char* text, std::optional<double> radius) {
  const SavedPacking saved = parse_packing_csv(text);
  EXPECT_EQ(saved.centers, (std::vector<Vec3>{{1.5, -2, 3}, {4, 5, 6.25}})) << text;
  EXPECT_EQ(saved.radius, radius) << text;
}

TEST(PackingCsv, ReadsTablesAsPeopleSaveThem) {
  for (const char* text : {
           "x,y,z,r\n1.5,-2,3,0.5\n4,5,6.25,0.5\n",
           "1.5,-2,3,0.5\r\n4,5,6.25,0.5",
           "x,y,z,r\r1.5,-2,3,.5\r4,5,625e-2,+0.5\r",
           "Radius,Z,Y,X\n0.5,3,-2,1.5\n0.5,6.25,5,4\n",
           "x;y;z;r\n1,5;-2;3;0,5\n4;5;6,25;0,5\n",
           "sep=;\nx;y;z;r\n1.5;-2;3;0.5\n4;5;6.25;0.5\n",
           "x\ty\tz\tr\n1,5\t-2\t3\t0,5\n4\t5\t6,25\t0,5\n",
           "  x   y z r\n  1.5  -2 3 0.5\n4 5\t6.25 0.5  \n",
           "1,5 -2 3 0,5\n4 5 6,25 0,5\n",
           "x, y, z, r\n1.5, \u22122, 3, 0.5\n4, 5, 6.25\u00A0, 0.5\n",
           "\"x\",\"y\",\"z\",\"r\"\n\"1,5\",\"-2\",\"3\",\"0,5\"\n\"4\",\"5\",\"6,25\",\"0,5\"\n",
           "Packing of 2 balls,,,\n,,,\nx,y,z,r\n\n1.5,-2,3,0.5,,\n,,,\n4,5,6.25,0.5\n\n",
           "Tank 30 x 20 x 10, r = 0.5\n1.5,-2,3,0.5\n4,5,6.25,0.5\n",
           "# r x y z\n0.5 1.5 -2 3\n# the second\n0.5 4 5 6.25\n",
           "#x,y,z,r\n1.5,-2,3,0.5\n#7,8,9,0.5\n#end\n4,5,6.25,0.5\n",
           "#,x,y,z,r\n1,1.5,-2,3,0.5\n2,4,5,6.25,0.5\n",
           ",x,y,z,r\n0,1.5,-2,3,0.5\n1,4,5,6.25,0.5\n",
           ",1.5,-2,3,0.5\n,4,5,6.25,0.5\n",
           "name,centerX,center_y,Center Z,diameter,note\n\"a, b\",1.5,-2,3,1,ok\nc,4,5,6.25,1\n",
           "x (cm),y [mm],z_mm,r/cm\n0.15,-2,3,0.05\n0.4,5,6.25,0.05\n",
           "x (cm) y (mm) z (mm) d (mm)\n0.15 -2 3 1\n0.4 5 6.25 1\n",
           "x,y,z,r\ncm,mm,mm,cm\n0.15,-2,3,0.05\n0.4,5,6.25,0.05\n",
       }) {
    expect_two_balls(text, 0.5);
  }
}

TEST(PackingCsv, NeedsNoRadius) {
  expect_two_balls("x,y,z\n1.5,-2,3\n4,5,6.25\n", std::nullopt);
  expect_two_balls("1.5 -2 3\n4 5 6.25\n", std::nullopt);
  expect_two_balls("id,x,y,z\n1,1.5,-2,3\n2,4,5,6.25\n", std::nullopt);
}

TEST(PackingCsv, KeepsARadiusForEachBallUnlessTheyAreEqual) {
  for (const char* text : {"x,y,z,d\n0,0,0,3\n1,9,9,1\n", "0,0,0,1.5\n9,9,9,0.5\n"}) {
    EXPECT_EQ(parse_packing_csv(text).radii, (std::vector{1.5, 0.5}));
    EXPECT_EQ(parse_packing_csv(text).radius, std::nullopt);
  }
  EXPECT_TRUE(parse_packing_csv("0,0,0,1\n9,9,9,1.0000000000001\n").radii.empty());
}

TEST(PackingCsv, NamesTheLineOfWhatIsWrongOrAmbiguous) {
  const std::pair<const char*, const char*> cases[] = {
      {"x,y,z\n1,2,3\n\n4,five,6\n", "on line 4, 'five' is not a plain number"},
      {"x,y,z\n1,2,nan\n", "on line 2, 'nan' is not a plain number"},
      {"x,y,z\none,two,3\n4,5,6\n", "on line 2, 'one'"},
      {"x,y,z\n1,2,3\n#VALUE!,#VALUE!,6\n", "on line 3, '#VALUE!'"},
      {"####,2,3\n4,5,6\n", "on line 1, '####'"},
      {",2,3,1\n4,5,6,1\n", "line 1 has no number in column 1, but line 2 has"},
      {"1,b,c\n4,5,6\n", "on line 1, 'b'"},
      {"x,y,z,r\n1,2,3,1\n4,5", "line 3 has no number in column 3"},
      {"x,y,z\n1,5,2,5,3,5\n", "line 2 has 6 columns, but the header has 3"},
      {"1,5,2,5,3,5\n", "line 1 has 6 columns and no header"},
      {"1,2,3\n1,2,3,4\n", "line 2 has 4 columns, but the first row has 3"},
      {"1,0,0,7\n2,1,1,8\n", "seems to number the rows"},
      {"1,0,0,-7\n", "add a header"},
      {"x,y,r\n1,2,3\n", "in the header on line 1, there is no column z"},
      {"x,y,z,x\n1,2,3,4\n", "two columns may be x"},
      {"x (yd),y,z\n1,2,3\n", "'yd' is not a unit"},
      {"x\ty\tz\n1,234\t2\t3\n", "on line 2, '1,234' may have a decimal comma or a thousands"},
      {"1,234;2;3\n1.5;2;3\n", "line 2 has a decimal point"},
      {"x;y;z\n1.234,5;2;3\n", "on line 2, '1.234,5' is not a plain number"},
      {"x,y,z,r\n", "no rows"},
      {"Dear reader\n", "no rows"},
  };
  for (const auto& pair : cases) EXPECT_REFUSED(parse_packing_csv(pair.first), pair.second);
}

TEST(PackingCsv, RefusesTooManyBalls) {
  std::string text = "1,2,3\n";
  while (text.size() <= 6 * max_balls) text += text;
  EXPECT_REFUSED(parse_packing_csv(text), "more than the limit of 10000000 balls");
}

}  // namespace
}  // namespace orbpack::job
