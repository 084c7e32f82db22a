portable_sources += files(
  'bbvscg.f', 'shell.f', 'settings.f', 'either.f', 'run.f', 'evaluation.f', 'log.f',
)
signatures += files('bbvscg_classic.pyf')

shells += {'bbvscg_1989': {'sources': files('v1989.f')}}
