"""A whole job of projecting: from a tidy table to whole numbers for every area, with warnings."""
