"""The teeth as triangles: one pitch on regular grids, patterned.

A kernel's mesher takes ten times the triangles for a flank, and misses the tolerance on a spiral
top land.
"""

from __future__ import annotations

import numpy as np

from bevelcad.blank.cones import Array
from bevelcad.body.body import Body
from bevelcad.errors import BuildError
from bevelcad.model.mesh import Mesh, between_rings, from_grid, joined, welded
from bevelcad.surfaces.surface import about_z
from bevelcad.teeth.teeth import Teeth

# A triangle's middle strays up to a third further than its sides do.
_SAFETY = 0.7
# In modules: coarser chords could cut through the thinnest wall.
_COARSEST = 0.03
# The largest angle of a chord on the body, in radians.
BODY_TURN = 0.4
# Which count divides each direction of each grid of `_grids`.
_FACE, _FILLET, _FLANK, _TOP, _ROOT = range(5)
_DIVIDED_BY = [(profile, _FACE) for profile in (_FILLET, _FLANK, _TOP, _FLANK, _FILLET, _ROOT)]
_DIVIDED_BY += [(_TOP, _FILLET), (_TOP, _FLANK), (_FILLET, _TOP), (_FLANK, _TOP)]


def chord_limit(tolerance: float, module: float) -> float:
    return _SAFETY * min(tolerance, _COARSEST * module)


def _swept(start: Array, end: Array, count: int) -> Array:
    """Points from one curve to another, round the cone on which both lie."""
    share = np.linspace(0.0, 1.0, count + 1)[:, None]
    a = start[:, 0] + 1j * start[:, 1]
    b = end[:, 0] + 1j * end[:, 1]
    flat = a * (1 + share * (np.abs(b / a) - 1)) * np.exp(1j * share * np.angle(b / a))
    return np.stack(
        [flat.real, flat.imag, start[:, 2] + share * (end[:, 2] - start[:, 2])], axis=-1
    )


def _grids(teeth: Teeth, body: Body, counts: Array) -> list[Array]:
    """The six strips of a pitch in order, then the tooth's ends: fillet and flank part at the toe,
    then at the heel.
    """
    face, down, up = (
        np.linspace(0.0, 1.0, count + 1) for count in counts[[_FACE, _FILLET, _FLANK]]
    )
    (right, right_fillet), (left, left_fillet) = (
        [np.swapaxes(grid, 0, 1) + [0.0, 0.0, body.lift] for grid in flank.outline(face, up, down)]
        for flank in teeth.sides_of(body.cone)
    )
    right_fillet[0] = right[0]
    left_fillet[0] = left[0]
    top = _swept(left[-1], right[-1], counts[_TOP])
    root = _swept(right_fillet[-1], left_fillet[-1] @ about_z(body.cone.pitch).T, counts[_ROOT])
    sides = ((left_fillet[::-1], right_fillet[::-1]), (left, right))
    toe, heel = ([_swept(a[:, end], b[:, end], counts[_TOP]) for a, b in sides] for end in (0, -1))
    return [
        left_fillet[::-1],
        left,
        top,
        right[::-1],
        right_fillet,
        root,
        *toe,
        *(np.swapaxes(g, 0, 1) for g in heel),
    ]


def _chord_errors(grid: Array) -> Array:
    """Along both sides and the diagonal of the cells between every other point of `grid`."""
    nodes = grid[::2, ::2]
    errors = []
    for middle, start, end in (
        (grid[1::2, ::2], nodes[:-1], nodes[1:]),
        (grid[::2, 1::2], nodes[:, :-1], nodes[:, 1:]),
    ):
        area = np.linalg.norm(np.cross(middle - start, end - start), axis=-1)
        errors.append((area / np.linalg.norm(end - start, axis=-1)).max())
    rising = nodes[1:, 1:] - nodes[:-1, :-1]
    falling = nodes[:-1, 1:] - nodes[1:, :-1]
    is_rising = np.linalg.norm(rising, axis=-1, keepdims=True) <= np.linalg.norm(
        falling, axis=-1, keepdims=True
    )
    middle = np.where(is_rising, nodes[:-1, :-1] + rising / 2, nodes[1:, :-1] + falling / 2)
    normal = np.cross(grid[2::2, 1::2] - grid[:-1:2, 1::2], grid[1::2, 2::2] - grid[1::2, :-1:2])
    off = np.abs(((grid[1::2, 1::2] - middle) * normal).sum(axis=-1)) / np.linalg.norm(
        normal, axis=-1
    )
    return np.array([*errors, off.max()])


def _fine_enough(teeth: Teeth, body: Body, limit: float) -> list[Array]:
    counts = np.array([1, 3, 3, 1, 1])
    while True:
        grids = _grids(teeth, body, 2 * counts)
        errors = np.zeros((2, len(counts)))
        for grid, divided_by in zip(grids, _DIVIDED_BY, strict=True):
            *sides, diagonal = _chord_errors(grid)
            errors[:, divided_by] = np.maximum(errors[:, divided_by], [sides, [diagonal] * 2])
        if errors.max() <= limit:
            return [grid[::2, ::2] for grid in grids]
        # The diagonals often mend with the sides, so they wait their turn.
        worst = errors[0] if errors[0].max() > limit else np.sqrt(errors[1] * limit)
        counts = np.ceil(counts * np.sqrt(np.maximum(worst / limit, 1.0))).astype(int)


def _patterned(points: Array, body: Body) -> list[Array]:
    return [points @ about_z(index * body.cone.pitch).T for index in range(body.cone.teeth)]


def teeth_mesh(teeth: Teeth, body: Body, limit: float, rims: tuple[Array, Array]) -> Mesh:
    """Open along `rims`, the body's points on the inner edges of the front and the back cone."""
    grids = _fine_enough(teeth, body, limit)
    around = np.vstack(_patterned(np.vstack([strip[:-1] for strip in grids[:6]]), body))
    ends = joined([from_grid(grid) for grid in grids[6:]])
    toe, heel = (
        np.vstack(_patterned(np.vstack([base[:-1], grids[5][:-1, end]]), body))
        for base, end in ((grids[6][:, 0], 0), (grids[8][0], -1))
    )
    copies = [Mesh(vertices, ends.triangles) for vertices in _patterned(ends.vertices, body)]
    bands = [between_rings(toe, rims[0]), between_rings(rims[1], heel)]
    return joined([from_grid(np.vstack([around, around[:1]])), *bands, *copies])


def gear_mesh(teeth: Teeth, body: Body, limit: float, body_mesh: Mesh) -> Mesh:
    """The teeth joined to a kernel's mesh of the body's own faces."""
    body_mesh = welded(body_mesh)
    radius = np.hypot(*body_mesh.vertices.T[:2])
    z = body_mesh.vertices[:, 2] - body.lift
    front, back = (
        body_mesh.vertices[np.hypot(radius - at[0], z - at[1]) < 1e-5]
        for at in (body.section[-1], body.section[0])
    )
    mesh = welded(joined([body_mesh, teeth_mesh(teeth, body, limit, (front, back))]))
    if not mesh.is_closed:
        raise BuildError(
            f"the {body.cone.name}'s mesh has holes; try another mesh_tolerance, and please report "
            "this"
        )
    return mesh
