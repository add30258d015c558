"""What VTK and LAMMPS make of the files."""

import math
import re
import subprocess

import pytest
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader

# Spreads the centers by a factor, and counts the pairs that then overlap.
OVERLAPS = """
units si
atom_style sphere
boundary {boundary}
comm_modify vel yes
newton off
read_data bed.data
change_box all x scale {factor} y scale {factor} z scale {factor} remap
pair_style gran/hooke 1 NULL 0 NULL 0 0
pair_coeff * *
neighbor 0.0001 bin
compute each all contact/atom
compute touching all reduce sum c_each
thermo_style custom step c_touching
run 0
print "found $(atoms) $(mass(all):%.17g) $(c_touching)"
"""


def in_lammps(boundary, factor):
    """The count, the mass and the overlaps."""
    said = subprocess.run(["lmp", "-log", "none"], text=True, capture_output=True, check=True,
                          input=OVERLAPS.format(boundary=boundary, factor=factor)).stdout
    return [float(word) for word in re.search(r"^found (.*)", said, re.M)[1].split()]


@pytest.mark.parametrize("bed, boundary", [
    ("box:12,10,14 --sizes lognormal:2,0.3 --periodic xyz", "p p p"),
    ("cylinder:5,30 --diameter 2 --count 100 --settle", "f f f")])
def test_lammps_finds_no_overlap(orbpack, bed, boundary):
    result = orbpack.json(f"fill {bed} --effort fast --data-unit m -o bed.data")
    cubic_metres = pytest.approx(1e-9 * result["yield"]["used"], rel=1e-9, abs=0)
    assert in_lammps(boundary, 1 + 1e-8) == [result["count"], cubic_metres, 0]
    assert in_lammps(boundary, 0.99)[2] > result["count"]
    assert "LAMMPS data file" in orbpack.error("verify sphere:1 bed.data", 2)


def test_vtk_reads_each_ball(orbpack):
    bed = orbpack.json("fill sphere:10 --sizes uniform:1,3 --count 50 --data-unit cm -o bed.vtp")
    reader = vtkXMLPolyDataReader()
    reader.SetFileName("bed.vtp")
    reader.Update()
    data = reader.GetOutput()
    assert data.GetNumberOfPoints() == data.GetNumberOfVerts() == 50
    for ball, (center, radius) in enumerate(zip(bed["centers"], bed["radii"])):
        assert data.GetCell(ball).GetPointId(0) == ball
        assert math.dist(data.GetPoint(ball), [x / 10 for x in center]) == 0
        assert data.GetPointData().GetArray("radius").GetValue(ball) == radius / 10
        assert data.GetPointData().GetScalars().GetValue(ball) == radius / 5
