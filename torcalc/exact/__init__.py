"""Saint-Venant's torsion and flexure, solved on the boundary alone."""
