double_sources += files(
  'e04dgf.f', 'e04dga.f', 'e04wbf.f', 'shell.f', 'options.f', 'run.f', 'log.f',
)
layouts += files('e04dgf.inc')
# A program may bring its own copy of either.
double_sources += files('x04aaf.f', 'x04abf.f')
signatures += files('e04dgf.pyf')
