"""The rules that warn of doubtful figures. Functions, templates and ``project`` share them."""
