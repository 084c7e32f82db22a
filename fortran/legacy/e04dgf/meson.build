double_sources += files(
  # The published routines, and all that saves, prints or stops.
  'e04dga.f', 'e04dgf.f', 'e04dja.f', 'e04djf.f', 'e04dka.f', 'e04dkf.f', 'e04wbf.f', 'fail.f',
  'read_file.f', 'read_string.f', 'ready.f', 'saved.f', 'solve.f', 'tell_user.f', 'write.f',
  # Re-entrant, and used by Python too: the options,
  'assign.f', 'defaults.f', 'file_line.f', 'keyword.f', 'likeness.f', 'number.f', 'option.f',
  'settle.f', 'visible.f', 'words.f',
  # the run,
  'judge.f', 'probe.f', 'set_up.f', 'step.f', 'test.f',
  # and its printout.
  'message.f', 'page.f', 'show_check.f', 'show_iterate.f', 'show_options.f', 'show_solution.f',
)
layouts += files('e04dgf.inc')
