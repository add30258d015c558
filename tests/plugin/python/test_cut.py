"""orbpack.cut, and what its result is good for."""

import pathlib
import pickle

import numpy as np
import pytest

import orbpack

QUICK = {"effort": "fast", "threads": 1}


def test_matrices_lay_parts_on_their_sheets(block):
    vertices, triangles = block(80, 3, 50)
    plan = orbpack.cut("sheet:100,60", ((vertices, triangles), 2), ("box:8,8,3", "most"), gap=1,
                       **QUICK)
    assert isinstance(plan, orbpack.Plan) and len(plan.sheets) == 2 and plan.stages
    assert plan.sheet_of[plan.kinds == 0].tolist() == [0, 1] and plan.parts[1]["placed"] > 0
    for matrix in plan.matrices[plan.kinds == 0]:
        placed = vertices @ matrix[:3, :3].T + matrix[:3, 3]
        assert (placed > -1e-6).all() and (placed < np.add([100, 60, 3], 1e-6)).all()

    assert orbpack.verify("sheet:100,60", plan) and not orbpack.verify("sheet:100,60", plan, gap=5)
    assert orbpack.cut("sheet:100,60", start=plan, **QUICK).count >= plan.count


def test_sheets_come_in_lists_and_may_be_in_memory(block):
    plan = orbpack.cut([(block(45, 45, 3), 2), "sheet:100,60"], ("box:40,40,3", 3), **QUICK)
    assert [sheet["remnant"] for sheet in plan.sheets] == [True, True, False]
    assert orbpack.verify("sheet:100,60", plan)
    with pytest.raises(orbpack.DoesNotFit):
        orbpack.cut({"sheet:45,45": 2}, ("box:40,40,3", 3), **QUICK)
    with pytest.raises(orbpack.InputError, match="no sheet"):
        orbpack.cut([], "box:40,40,3")


def test_a_plan_is_written_and_loaded():
    plan = orbpack.cut("sheet:100,60", ("box:55,55,3", 2), **QUICK)
    plan.write(["sheet-%d.dxf", "plan.json"], remnant="rest.dxf")
    assert sorted(file.name for file in pathlib.Path().glob("*.dxf")) == [
        "rest.dxf", "sheet-1.dxf", "sheet-2.dxf"]
    assert orbpack.load("sheet:100,60", "plan.json").matrices == pytest.approx(plan.matrices)
    assert orbpack.info("rest.dxf").parts[0]["size"][0] == pytest.approx(60, abs=1)


def test_info_lists_the_flat_parts_of_a_shape_in_memory(block):
    (part,) = orbpack.info(block(80, 3, 50), parts=True).parts
    assert (*part["size"], part["thickness"]) == pytest.approx((80, 50, 3))


def test_a_pickled_result_keeps_its_figures():
    plan = orbpack.cut("sheet:100,60", ("box:20,20,3", 2), **QUICK)
    copy = pickle.loads(pickle.dumps(plan))
    assert (copy.matrices == plan.matrices).all() and str(copy) == str(plan)
    with pytest.raises(orbpack.InputError, match="pickled"):
        copy.write("a.dxf")


def test_tune_reaches_the_solver():
    with pytest.raises(orbpack.InputError, match="flat.nothing"):
        orbpack.cut("sheet:100,60", "box:20,20,3", tune={"flat.nothing": 2})
