# The method. Its entry is step.f.
portable_sources += files(
  'accept.f', 'append.f', 'begin.f', 'blurred.f',
  'cold_start.f', 'conjugate.f', 'converged.f',
  'cubic.f', 'decreased.f', 'first.f', 'full_product.f', 'full_update.f', 'give_up.f', 'judge.f',
  'move.f', 'moves.f', 'norm.f', 'product.f', 'ration.f', 'restart.f', 'restart_due.f',
  'retry.f', 'step.f', 'stuck.f', 'sum_update.f', 'two_dots.f', 'weights.f',
)
# What the published interfaces add, in Fortran and in Python: METH, MAX, DERV and FSCALE.
portable_sources += files(
  'control/advance.f', 'control/agreement.f', 'control/compare.f', 'control/difference.f',
  'control/displacement.f', 'control/evaluate.f', 'control/rescale.f', 'control/start.f',
  'control/storage.f',
)
python_sources += files('diagonal.f', 'tell.f')
layouts += files('bbvscg.inc')
signatures += files('bbvscg.pyf')
