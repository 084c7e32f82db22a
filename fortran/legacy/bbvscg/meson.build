portable_sources += files(
  'bbdflt.f', 'bbiget.f', 'bblnir.f', 'bbmset.f', 'bbtset.f', 'bbvscg.f', 'call.f', 'defaults.f',
  'line.f', 'row.f', 'run.f', 'saved.f', 'set.f', 'set_flag.f', 'write.f', 'zzechk.f', 'zzeget.f',
  'zzeset.f', 'zzesrt.f', 'zzpset.f', 'zztset.f',
)
