"""The limit on a mesh's size, which is checked before any triangle is made."""

from __future__ import annotations

import math
from collections.abc import Sequence

from bevelcad.errors import SpecError
from bevelcad.model.part import Part
from bevelcad.model.tooth_mesh import chord_limit, estimated_triangles
from bevelcad.spec.schema import Spec

# For each member. It takes about 1 GB to make, and is a 150 MB STL file.
MOST_TRIANGLES = 3_000_000


def check_mesh_size(spec: Spec, parts: Sequence[Part]) -> None:
    def most(tolerance: float) -> int:
        return max(estimated_triangles(part, chord_limit(tolerance, part.module)) for part in parts)

    count = most(spec.mesh_tolerance)
    if count > MOST_TRIANGLES:
        fitting = 1.02 * spec.mesh_tolerance * count / MOST_TRIANGLES
        step = spec.unit * 10 ** math.floor(math.log10(fitting / spec.unit) - 1)
        raise SpecError(
            f"mesh_tolerance = {spec.mesh_tolerance:g} mm would take about {count / 1e6:.1f} "
            "million triangles, and the "
            f"limit is {MOST_TRIANGLES / 1e6:g} million. Allowed: "
            f"{math.ceil(fitting / step) * step:.4g} mm or more; STEP has no such limit",
            "mesh_tolerance",
            "limit",
        )
