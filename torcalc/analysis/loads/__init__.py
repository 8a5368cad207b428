"""A document's load cases: forces in, stresses out."""
