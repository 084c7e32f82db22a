portable_sources += files('vectors.f')
layouts += files('protocol.inc', 'request.inc')
signatures += files('common.pyf')
