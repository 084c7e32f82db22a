m1qn3_formulas = files('formulas.F')
portable_sources += files('m1qn3.f', 'mlis3.f', 'exact.f', 'update.f', 'direction.f')
portable_sources += m1qn3_formulas
python_sources += files('modern.f')
sweeping_sources += files('fast.f')
layouts += files('m1qn3.inc')
signatures += files('m1qn3.pyf')
