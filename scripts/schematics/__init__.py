"""Draws the boards' schematics: Python decides what is on each sheet, and TypeScript where.

See docs/reference/schematics.md.
"""
