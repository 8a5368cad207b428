"""Outlines of lines and arcs, wall graphs, named shapes and their moments of area."""
