"""How a function's calculation sheet is declared, and turned into cells of plain formulas."""
