"""The mathematics: validated arrays in, arrays or small frozen results out."""
