#include "output/ball_tables.h"

#include <fmt/core.h>

#include <array>
#include <string>

#include "orbpack/length_units.h"
#include "output/center_rows.h"
#include "support/json_format.h"

namespace orbpack::job {
namespace {

const LengthUnit& table_unit(DataUnit unit) {
  static constexpr std::array table = {units::um, units::mm, units::cm, units::m, units::in};
  return table.at(static_cast<std::size_t>(unit));
}

/// A line for each ball, of the array that `numbers` makes of its index, its center and its radius.
void write_ball_rows(std::ostream& out, const Packing& packing, DataUnit unit, char separator,
                     const auto& numbers) {
  const double millimetres = table_unit(unit).millimetres;
  std::string row;
  for (std::size_t i = 0; i < packing.centers.size() && out; ++i) {
    row.clear();
    const Ball ball{packing.centers[i] / millimetres, packing.radius_of(i) / millimetres};
    for (const double number : numbers(static_cast<double>(i), ball)) {
      append_exact(row, number);
      row += separator;
    }
    row.back() = '\n';
    out << row;
  }
}

}  // namespace

std::string_view unit_words(DataUnit unit) { return table_unit(unit).plural; }

void write_balls_csv(std::ostream& out, const Packing& packing, DataUnit unit) {
  out << (unit == DataUnit::mm ? "x,y,z,r\n"
                               : fmt::format("x_{0},y_{0},z_{0},r_{0}\n", table_unit(unit).symbol));
  write_ball_rows(out, packing, unit, ',', [](double, const Ball& ball) {
    return std::array{ball.center.x(), ball.center.y(), ball.center.z(), ball.radius};
  });
}

void write_balls_vtp(std::ostream& out, const Packing& packing, DataUnit unit) {
  const auto write_array = [&](std::string_view attributes, const auto& numbers) {
    out << fmt::format("<DataArray {} format=\"ascii\">\n", attributes);
    write_ball_rows(out, packing, unit, ' ', numbers);
    out << "</DataArray>\n";
  };
  out << fmt::format(R"(<?xml version="1.0"?>
<!-- From orbpack. Lengths are {0}. -->
<VTKFile type="PolyData" version="0.1" byte_order="LittleEndian">
<PolyData>
<Piece NumberOfPoints="{1}" NumberOfVerts="{1}">
<PointData Scalars="diameter">
)",
                     unit_words(unit), packing.centers.size());
  write_array(R"(type="Float64" Name="radius")",
              [](double, const Ball& ball) { return std::array{ball.radius}; });
  write_array(R"(type="Float64" Name="diameter")",
              [](double, const Ball& ball) { return std::array{2 * ball.radius}; });
  out << "</PointData>\n<Points>\n";
  write_array(R"(type="Float64" NumberOfComponents="3")", [](double, const Ball& ball) {
    return std::array{ball.center.x(), ball.center.y(), ball.center.z()};
  });
  out << "</Points>\n<Verts>\n";
  write_array(R"(type="Int32" Name="connectivity")",
              [](double index, const Ball&) { return std::array{index}; });
  write_array(R"(type="Int32" Name="offsets")",
              [](double index, const Ball&) { return std::array{index + 1}; });
  out << "</Verts>\n</Piece>\n</PolyData>\n</VTKFile>\n";
}

void write_balls_lammps(std::ostream& out, const Packing& packing, const Bounds& box,
                        const Periodic& periodic, DataUnit unit) {
  const auto boundary = [&](int axis) { return periodic[axis] ? 'p' : 'f'; };
  out << fmt::format(
      "{} from orbpack: {}, for atom_style sphere and boundary {} {} {}\n\n{} atoms\n1 atom "
      "types\n\n",
      lammps_title, unit_words(unit), boundary(0), boundary(1), boundary(2),
      packing.centers.size());
  const double millimetres = table_unit(unit).millimetres;
  for (int axis = 0; axis < 3; ++axis) {
    out << fmt::format("{0} {1} {2}lo {2}hi\n", exact_text(box.min()[axis] / millimetres),
                       exact_text(box.max()[axis] / millimetres), "xyz"[axis]);
  }
  out << "\nAtoms\n\n";
  write_ball_rows(out, packing, unit, ' ', [](double index, const Ball& ball) {
    constexpr double type = 1;
    constexpr double mass_density = 1;
    const Vec3& x = ball.center;
    return std::array{index + 1, type, 2 * ball.radius, mass_density, x.x(), x.y(), x.z()};
  });
}

}  // namespace orbpack::job
