from importlib import import_module

NAMES = """imports scaling calculation downloads ages rounding moran raking libreoffice formulas
data_folder accuracy false_alarms towns template"""

for name in NAMES.split():
    import_module(f"benchmarks.{name}").main()
