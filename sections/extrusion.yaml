# A curtain-wall mullion drawn in CAD: two cells and a glazing fin, 100 mm deep.
# The wind reaches it through the glass on the fin, so it bends and twists.
name: Aluminium mullion
material: 6063-T6
section:
  shape: dxf
  file: extrusion.dxf   # beside this file; its header says millimetres
  layer: Profile
loads:
  - {name: wind, Vy: -3 kN, at: [62, 100], Mx: 2.2 kN*m}
checks:
  - von_mises_max <= 145 MPa
  - twist_rate == 0 +- 0.5 deg/m
