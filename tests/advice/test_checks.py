import math
import re

import pytest

from bevelcad import GearPair, SpecError


def failing(**keys):
    return {
        c["name"]: c["message"]
        for c in GearPair({"module": 2}, **keys).report()["checks"]
        if not c["passed"]
    }


def advised_shift(message):
    return float(re.search(r"profile_shift = (-?[\d.]+) avoids", message)[1])


def test_an_ordinary_pair_has_no_warning():
    assert failing(teeth=(20, 40)) == {} == failing(teeth=(14, 39), kind="spiral")


@pytest.mark.parametrize("pinion, undercut", [(15, True), (19, False)])
def test_undercut_sets_in_at_the_virtual_gears_limit(pinion, undercut):
    """A straight rack flank one module deep undercuts under 17.1 teeth; at 1:4 the virtual gear has
    3 % more.
    """
    keys = {
        "proportions": "standard",
        "fillet_factor": 0.25,
        "dedendum_factor": 1 + 0.25 * (1 - math.sin(math.pi / 9)),
    }
    assert (
        "pinion undercut" in failing(teeth=(pinion, 4 * pinion), form="octoid", **keys)
    ) == undercut


@pytest.mark.parametrize("form", ["spherical-involute", "face-milled", "face-hobbed"])
def test_the_advised_shift_ends_the_undercut(form):
    keys = {"teeth": (11, 44), "form": form, "profile_shift": -0.15}
    shift = advised_shift(failing(**keys)["pinion undercut"])
    assert "pinion undercut" not in failing(**keys | {"profile_shift": shift})
    assert "pinion undercut" in failing(**keys | {"profile_shift": shift - 0.02})


def test_the_advised_shift_ends_a_pointed_tip():
    keys = {"teeth": (10, 40), "module": 2, "kind": "spiral", "proportions": "standard"}
    with pytest.raises(SpecError, match="pinion's teeth are pointed") as refusal:
        GearPair(keys, profile_shift=0.8)
    assert (
        GearPair(keys, profile_shift=advised_shift(str(refusal.value))).report()["pinion"][
            "least_top_land"
        ]
        > 0
    )


@pytest.mark.parametrize(
    "keys, check, remedy",
    [
        ({"teeth": (14, 40), "profile_shift": 0.7}, "pinion top land", "Lower profile_shift"),
        ({"teeth": (20, 40), "addendum_factor": 0.6}, "contact ratio", "Use more teeth"),
        ({"teeth": (20, 40), "face_width": 19}, "face width", "Use 14.907 mm or less"),
        (
            {"teeth": (40, 80), "dedendum_factor": 1.05, "fillet_factor": 0.45},
            "wheel interference",
            "Lower fillet_factor",
        ),
    ],
)
def test_each_warning_has_a_remedy(keys, check, remedy):
    assert remedy in failing(**keys)[check]


def test_6_60_is_refused_as_pointed_and_builds_as_advised():
    with pytest.raises(SpecError, match="pointed") as refusal:
        GearPair(teeth=(6, 60), module=2)
    assert (
        GearPair(teeth=(6, 60), module=2, profile_shift=advised_shift(str(refusal.value)))
        .pinion.solid()
        .isValid()
    )
