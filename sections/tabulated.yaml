# A tee strut known only by a maker's table. Its shear centre is off the centroid, so it
# buckles by bending and twisting together, below Euler's load.
name: Tee strut
material: 6061-T6
section: {shape: properties, A: 7.76 cm^2, Ix: 76 cm^4, Iy: 33.4 cm^4, J: 0.41 cm^4, y0: 25.3}
member: {length: 2 m, ends: pinned}
checks:
  - F_cr >= 30 kN
