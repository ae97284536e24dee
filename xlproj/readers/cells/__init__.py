"""The first stage: a file of any usual format becomes grids of cells."""
