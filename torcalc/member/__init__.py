"""A bar along z: restrained torsion, bending and elastic buckling.

Vectors in the plane of the section are complex, x + iy. A bending moment is the complex
My − i·Mx, which does work on the slope u′ + i·v′.
"""
