double_sources += files(
  'begin.f', 'choose_pairs.f', 'diagonal.f', 'direction.f', 'excess.f', 'fraction.f', 'move.f',
  'norm.f', 'open_search.f', 'recover.f', 'search.f', 'step.f', 'trial.f', 'watch.f',
)
python_sources += files('tell.f')
layouts += files('plma.inc')
signatures += files('plma.pyf')
