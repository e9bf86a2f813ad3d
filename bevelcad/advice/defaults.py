"""Defaults that give way where the usual ones would be refused."""

from __future__ import annotations

import dataclasses

from bevelcad.advice.room import breaks_through, fitting_face_width
from bevelcad.blank.proportions import make_blank
from bevelcad.spec.schema import Spec


def with_fitting_defaults(spec: Spec) -> tuple[Spec, list[str]]:
    """The spec to build, and a note on each default that was changed."""
    if spec.face_width or not breaks_through(spec):
        return spec, []
    face = fitting_face_width(spec)
    if face is None:
        return spec, []
    usual = make_blank(spec).pinion.face_width
    note = (
        f"the face is narrowed from {spec.show(usual)} to {spec.show(face)}, since the bore would "
        "break through the roots at the toe. Set face_width to choose another"
    )
    return dataclasses.replace(spec, face_width=face), [note]
