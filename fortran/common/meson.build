portable_sources += files('vectors.f')
layouts += files('protocol.inc', 'passes.inc')
signatures += files('common.pyf')
