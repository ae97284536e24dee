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
# Its Quadro II, from 1900 to 2005.
LIMEIRA_CURVE = (
    1502, 2079, 2869, 3944, 5397, 7335, 9877, 12520, 17251, 22215, 28015, 34453, 41264, 48100,
    54174, 60380, 65393, 69528, 72842, 75419, 77381, 78855,
)  # fmt: skip

# Rocha and Fígoli (2012). Table 2: men and women in 2010.
BELO_HORIZONTE = (
    ("Belo Horizonte", 2395773, 2548013),
    ("Itabira", 170278, 179358),
    ("Sete Lagoas", 194375, 199410),
    ("Conselheiro Lafaiete", 112714, 116949),
    ("Ouro Preto", 79901, 82731),
    ("Pará de Minas", 57371, 58705),
    ("Conceição do Mato Dentro", 40912, 40129),
    ("Itaguara", 28203, 26816),
)
# Its Table 1: men, then women, in five-year groups up to 80 and over.
BELO_HORIZONTE_AGES = (
    (267563, 236115, 258465, 261098, 273654, 289695, 282626, 233502, 215361, 200917, 171673, 132367,
     95694, 66882, 46357, 29503, 18055),
    (254782, 225535, 252360, 254276, 267719, 297238, 290888, 250574, 235387, 224371, 197132, 156715,
     117078, 83586, 65958, 46257, 32255),
)  # fmt: skip
