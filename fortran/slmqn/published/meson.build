double_sources += files(
  'accept.f', 'add.f', 'advance.f', 'classify.f', 'descent.f', 'direct.f', 'judge.f', 'kind.f',
  'offer.f', 'place.f', 'restart.f', 'retreat.f', 'slot.f', 'start.f', 'store.f', 'survey.f',
  'sweep.f', 'test.f', 'update.f',
)
layouts += files('slmqn_published.inc')
signatures += files('slmqn_published.pyf')
