portable_sources += files(
  'conclude.f', 'core.f', 'ecube.f', 'factor.f', 'give_up.f', 'init.f', 'mlis3_begin.f',
  'mlis3_judge.f', 'mlis3_next.f', 'mlis3_retreat.f', 'mlis3_root.f', 'note.f', 'order.f',
  'restart.f', 'search.f', 'slot.f', 'start.f', 'stop.f',
  'exact/ask.f', 'exact/diagonal.f', 'exact/dot_and_norm.f', 'exact/exact.f', 'exact/loops.f',
  'exact/pair.f', 'exact/place.f', 'exact/product.f', 'exact/settle.f', 'exact/settle_dot.f',
  'exact/stretch.f', 'exact/survey.f', 'exact/update.f',
)
python_sources += files(
  'tell.f', 'exact/run.f', 'exact/tell.f',
  'fast/admit.f', 'fast/collect.f', 'fast/descend.f', 'fast/fast.f', 'fast/pass.f',
  'fast/prepare.f', 'fast/tell.f',
)
layouts += files('m1qn3.inc')
signatures += files('m1qn3.pyf')
