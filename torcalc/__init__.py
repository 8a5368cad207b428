"""Torsion, shear, warping, stresses and buckling of beam cross-sections."""
