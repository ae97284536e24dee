"""Figures printed in the papers, which the templates use as examples."""

# Corrêa, Myrrha and Fígoli (2011). Table 1: the censuses of 1991, 2000 and 2010.
ANGICOS = (
    ("Afonso Bezerra", 10733, 10867, 10844),
    ("Angicos", 11535, 11626, 11549),
    ("Caiçara do Rio do Vento", 2616, 2867, 3308),
    ("Fernando Pedroza", 2941, 2650, 2854),
    ("Jardim de Angicos", 2439, 2670, 2607),
    ("Lajes", 8687, 9399, 10381),
    ("Pedra Preta", 2710, 2847, 2590),
    ("Pedro Avelino", 11447, 8006, 7171),
)
# Its Table 7.
ANGICOS_SPLIT = (11022, 11731, 3158, 2414, 2938, 10224, 3006, 5219)
ANGICOS_LOGISTIC = (10607, 11347, 2798, 2586, 2606, 9174, 2779, 7814)

# Dias de Moraes (1957): Quadro I, and column 1 of the calculation sheet.
LIMEIRA = (12438, 17241, 27962)
LIMEIRA_YEARS = (1934, 1940, 1950)
LIMEIRA_ITERATES = (111848, 65953, 77405, 82279, 82858)
