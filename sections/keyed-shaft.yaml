# A 50 mm shaft with a keyway 14 wide and 5.5 deep. No hand formula gives its torsion.
# The keyway's corners need their real radius: were they sharp, the stress would be infinite.
name: Keyed shaft
material: {E: 205 GPa, nu: 0.29, fy: 490 MPa}
section:
  shape: polygon
  outline:
    - {at: [-7, 24], sweep: 327.4796}   # round the shaft, anticlockwise
    - [7, 24]
    - [7, 19.5]
    - [-7, 19.5]
  fillet: 0.5
loads: {T: 1.2 kN*m}
points:
  bottom: [0, -25]
checks:
  - tau_max <= 200 MPa
