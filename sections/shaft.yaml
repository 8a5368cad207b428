# A hollow drive shaft in bending and torsion: 45 kW at 300 rpm is a torque of 1.43 kN*m.
# It is checked for strength, and for a twist of at most one degree per metre.
name: Drive shaft
material: {E: 205 GPa, nu: 0.29, fy: 490 MPa}
section: {shape: tube, d: 65, t: 8}
loads: {T: 1.43 kN*m, Mx: 0.9 kN*m}
checks:
  - von_mises_max <= 160 MPa
  - twist_rate <= 1 deg/m
