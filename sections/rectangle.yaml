# A concrete lintel, for a student: every classical approximation beside the exact solution.
name: Lintel
method: all
material: {E: 33 GPa, nu: 0.2}
section: {shape: rectangle, b: 250, h: 600}
loads: {Vy: -90 kN, Mx: -40 kN*m, T: 12 kN*m}
points:
  side: [0, 300]
  quarter: [250, 150]
