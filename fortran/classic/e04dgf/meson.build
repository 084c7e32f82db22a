double_sources += files(
  'e04dgf.f', 'e04dga.f', 'e04wbf.f', 'shell.f', 'options.f', 'run.f', 'log.f',
)
layouts += files('e04dgf.inc')
