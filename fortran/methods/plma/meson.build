double_sources += files('plma.f', 'search.f', 'direction.f')
python_sources += files('modern.f')
layouts += files('plma.inc')
signatures += files('plma.pyf')
