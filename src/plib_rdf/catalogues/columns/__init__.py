"""Checks and converts large catalogues by columns, with Polars, which is imported only from here.

A `grid` has the cells of some products. Cells that differ only in a number, a free text or an id have one
`form`. One sample of each form goes through the real reader and mapper, which gives its `pattern` of triples,
and through the real shapes. A product with any cell that this leaves in doubt is a suspect, and goes the long
way.
"""
