portable_sources += files('bbvscg.f', 'search.f', 'hessian.f')
python_sources += files('modern.f')
layouts += files('bbvscg.inc')
signatures += files('bbvscg.pyf')
