python_sources += files(
  'accept.f', 'advance.f', 'close.f', 'cut.f', 'drop.f', 'first_loop.f', 'gram.f', 'judge.f',
  'keep.f', 'measure.f', 'offer.f', 'open.f', 'pair.f', 'pass.f', 'place.f', 'point.f',
  'second_loop.f', 'steepest.f', 'stop.f', 'survey.f', 'tell.f',
)
layouts += files('slmqn_improved.inc')
signatures += files('slmqn_improved.pyf')
