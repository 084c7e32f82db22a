portable_sources += files('m1qn3.f', 'mlis3.f', 'omega2.f', 'shell.f', 'run.f', 'log.f')
# A program may bring its own copy of any of these, so each needs a file to itself.
portable_sources += files(
  'stock/ctcabe.f', 'stock/ctonbe.f', 'stock/dystbl.f', 'stock/ecube.f', 'stock/euclid.f',
  'stock/mupdts.f', 'stock/simul_rc.f', 'stock/ystbl.f',
)
layouts += files('m1qn3_log.inc')
signatures += files('m1qn3_classic.pyf')

expect = files('older/expect.f')
foreach version, rules : {'2.0': ['0.9d0', 1], '2.0c': ['0.9d0', 0], '2.0d': ['0.99d0', 0]}
  shells += {'m1qn3_' + version.underscorify(): {
    'sources': [files('older/v2.F'), expect],
    'args': ['-DVERSION=\'@0@\''.format(version), '-DOMEGA2=' + rules[0],
             '-DEARLY_MARGIN=@0@'.format(rules[1])],
    'mixed': true,
  }}
endforeach
foreach version, normtype : {'3.0': 0, '3.2': 1}
  shells += {'m1qn3_' + version.underscorify(): {
    'sources': [files('older/v3.F'), expect],
    'args': ['-DVERSION=\'@0@\''.format(version), '-DHAS_NORMTYPE=@0@'.format(normtype)],
  }}
endforeach
mixed_sources = files('older/real.F', 'older/euclid.f')
