# A cold-formed zed purlin on a 10 degree roof. Its principal axes are inclined, so a vertical
# load bends it sideways too. The forces include those of restrained warping, B and Tw.
name: Zed purlin
material: {E: 210 GPa, nu: 0.3, fy: 350 MPa}
section: {shape: zed, h: 200, b: 70, t: 2, lip: 18, r: 3, rotate: 10}
loads:
  - {name: midspan, Mx: -3 kN*m, B: 0.02 kN*m^2}
  - {name: support, Vy: -4 kN, T: 1 N*m, Tw: 30 N*m}
checks:
  - utilisation <= 1
