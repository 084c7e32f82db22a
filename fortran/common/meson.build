portable_sources += files('dot.f', 'finite.f', 'sup_norm.f')
layouts += files('protocol.inc')
signatures += files('common.pyf')
python_sources += files('measure.f')
