import bevelcad_freecad.workbench

bevelcad_freecad.workbench.register()
