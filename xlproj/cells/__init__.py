"""Cells to arrays: labels, numbers and years as people type them."""
