"""The gears in the TechDraw and Assembly workbenches, which need a window."""

import math
from contextlib import suppress

import features
import FreeCAD
import FreeCADGui
from bevelcad_freecad import objects
from bevelcad_freecad.assembly import has_assembly_workbench
from bevelcad_freecad.qt import QtCore, QtGui, QtWidgets
from harness import near, scenario
from widgets import finish, fresh, press, wait, wait_for


def wait_for_view(view, length):
    wait_for(lambda: sum(edge.Length for edge in view.getVisibleEdges()) not in (0, length))
    wait(1.5)
    return sum(edge.Length for edge in view.getVisibleEdges())


def drawn(view, kind):
    found = []
    with suppress(Exception):
        while element := getattr(view, f"get{kind}ByIndex")(len(found)):
            found.append(element)
    return found


@scenario
def dimensions_of_a_drawing_stay_on_their_edges():
    fresh("Single gear")
    finish("Cancel")
    document = FreeCAD.ActiveDocument
    gear = objects.add_gear(
        document,
        "pinion",
        teeth=(9, 12),
        module=4,
        pinion={"bore": 8, "hub_diameter": 20, "hub_length": 9},
    )
    page = document.addObject("TechDraw::DrawPage", "Page")
    page.Template = document.addObject("TechDraw::DrawSVGTemplate", "Template")
    views = []
    for direction, right in (((0, 0, 1), (1, 0, 0)), ((0, -1, 0), (0, 0, 1))):
        views.append(document.addObject("TechDraw::DrawViewPart", "View"))
        page.addView(views[-1])
        views[-1].Source = [gear]
        views[-1].Direction = direction
        views[-1].XDirection = right
    document.recompute()
    lengths = [wait_for_view(view, 0) for view in views]

    def dimension(type, view, kind, fits):
        made = document.addObject("TechDraw::DrawViewDimension", "Dimension")
        made.Type = type
        number = next(i for i, element in enumerate(drawn(view, kind)) if fits(element))
        made.References2D = [(view, f"{kind}{number}")]
        page.addView(made)
        return made

    def circle(radius):
        return lambda edge: abs(getattr(edge.Curve, "Radius", 0) - radius) < 1e-4

    def hubs_side(edge):
        return abs(edge.Length - 9) < 1e-4 and edge.BoundBox.YLength < 1e-4

    dimensions = [
        dimension("Diameter", views[0], "Edge", circle(4)),
        dimension("Diameter", views[0], "Edge", circle(10)),
        dimension("Distance", views[1], "Edge", hubs_side),
    ]
    document.recompute()
    gear.PinionTeeth = 11
    gear.PinionBore = 9
    gear.PinionHubDiameter = 22
    gear.PinionHubLength = 12
    document.recompute()
    for view, length in zip(views, lengths, strict=True):
        wait_for_view(view, length)
    # The dimensions follow once the views' own threads have ended.
    wait_for(lambda: not gear.WaitingReferences)
    measured = [round(each.getRawValue(), 3) for each in dimensions]
    assert measured == [9, 22, 12], (measured, gear.WaitingReferences)


def turn_of(link, start):
    """In degrees, about the part's own z."""
    x = (start.inverse() * link.Placement).Rotation.multVec(FreeCAD.Vector(1, 0, 0))
    near(x.z, 0, 1e-4)
    return math.degrees(math.atan2(x.y, x.x))


def drag(point, right, up):
    view = FreeCADGui.ActiveDocument.ActiveView
    port = view.graphicsView().viewport()
    x, y = view.getPointOnScreen(point)

    def send(kind, share, button, buttons):
        at = QtCore.QPointF(x + share * right, port.height() - y - share * up)
        QtWidgets.QApplication.sendEvent(
            port, QtGui.QMouseEvent(kind, at, button, buttons, QtCore.Qt.NoModifier)
        )
        wait(0.05)

    left, none = QtCore.Qt.LeftButton, QtCore.Qt.NoButton
    send(QtCore.QEvent.MouseMove, 0, none, none)
    send(QtCore.QEvent.MouseButtonPress, 0, left, left)
    for step in range(1, 9):
        send(QtCore.QEvent.MouseMove, step / 8, none, left)
    send(QtCore.QEvent.MouseButtonRelease, 1, left, none)


@scenario
def dragging_the_pinion_turns_the_wheel_in_mesh():
    document = fresh("Straight pair")
    finish("Ok")
    if not has_assembly_workbench():
        assert not FreeCADGui.Command.get("Bevelcad_Joints").isActive()
        return
    press("Assemble")
    pair = document.GearPair
    links = document.PinionLink, document.WheelLink

    def check_mesh():
        """The links lie where the pair would put its members at some roll, but for whole teeth."""
        pinion, wheel = (turn_of(link, link.LinkedObject.Placement) for link in links)
        teeth = (pinion * pair.PinionTeeth + wheel * pair.WheelTeeth) / 360
        near(teeth, round(teeth), 1e-4)
        for link in links:
            near((link.Placement.Base - link.LinkedObject.Placement.Base).Length, 0, 1e-4)
        return pinion

    near(check_mesh(), 0, 1e-4)
    FreeCADGui.ActiveDocument.ActiveView.setCameraOrientation(FreeCAD.Rotation(90, 0, 90).Q)
    FreeCADGui.SendMsgToActiveView("ViewFit")
    wait(1)
    drag(
        links[0].Placement.multVec(FreeCAD.Vector(-10, 0, pair.PinionMountingDistance.Value)),
        60,
        -10,
    )
    assert abs(check_mesh()) > 5
    FreeCADGui.ActiveDocument.resetEdit()
    pair.WheelTeeth = 33
    pair.ShaftAngle = 75
    document.recompute()
    check_mesh()


@scenario
def a_joint_stays_on_its_edge():
    if not has_assembly_workbench():
        return
    import JointObject

    fresh("Single gear")
    finish("Cancel")
    document = FreeCAD.ActiveDocument
    gear = objects.add_gear(document, "wheel", features.SPEC)
    assembly = document.addObject("Assembly::AssemblyObject", "Assembly")
    assembly.Type = "Assembly"
    joints = assembly.newObject("Assembly::JointGroup", "Joints")
    shaft = assembly.newObject("Part::Cylinder", "Shaft")
    link = assembly.newObject("App::Link", "Link")
    link.LinkedObject = gear
    document.recompute()
    JointObject.GroundedJoint(joints.newObject("App::FeaturePython", "Ground"), shaft)
    joint = joints.newObject("App::FeaturePython", "Joint")
    JointObject.Joint(joint, JointObject.JointTypes.index("Revolute"))
    edge = f"Link.{features.circle(gear, 15)}"
    joint.Proxy.setJointConnectors(
        joint, [(assembly, [f"Shaft.{features.circle(shaft, 2)}"] * 2), (assembly, [edge] * 2)]
    )
    gear.WheelTeeth = 15
    gear.WheelKeyway = True
    gear.WheelMountingDistance = 40
    document.recompute()
    assert joint.Reference2[1][0].endswith(features.circle(gear, 15))
    near(
        (link.Placement.multVec(FreeCAD.Vector(0, 0, 40)) - FreeCAD.Vector(0, 0, 10)).Length,
        0,
        1e-5,
    )
