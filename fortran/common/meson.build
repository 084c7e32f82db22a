portable_sources += files(
  'axpy.f', 'copy.f', 'dot.f', 'finite.f', 'multiple.f', 'point.f', 'sup_norm.f',
)
layouts += files('protocol.inc', 'request.inc')
signatures += files('common.pyf')
python_sources += files('measure.f')
