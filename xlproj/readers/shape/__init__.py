"""The second stage: a grid, however it is laid out, becomes observations of one form."""
