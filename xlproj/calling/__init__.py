"""Declaring a function, reading its arguments, and calling it from a cell or from Python."""
