# The same tube, closed and slit along its length: the slit costs nearly all its torsional
# stiffness, and moves the shear centre outside. Two documents; add --full for all their tables.
name: Closed tube
material: S235
section: {shape: tube, d: 100, t: 4}
loads: {T: 100 N*m}
---
name: Slit tube
material: S235
section: {shape: tube, d: 100, t: 4, slit: 1}
loads: {T: 100 N*m}
