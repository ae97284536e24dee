"""The calculation sheets, in a module for each family of functions, under the same name."""
