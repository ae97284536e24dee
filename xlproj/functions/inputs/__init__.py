"""From cells to validated arrays. Every convention on arguments lives here."""
