# A kernel is a routine that pyqn_sweep can run. The three passes are built for each instruction set
# and each flavour of common/passes.inc, and dispatch.c hands a call to the right build.
pass_sources = files('first_pass.F', 'second_pass.F', 'third_pass.F')

instruction_sets = [['portable', []]]
if host_machine.cpu_family() == 'x86_64'
  # With a compiler that knows none of these flags, the three builds are the same.
  feature = ['-Xflang', '-target-feature', '-Xflang']
  avx2 = is_flang ? feature + '+avx2' : fortran.get_supported_arguments('-mavx2')
  avx512 = is_flang ? feature + '+avx512f' : fortran.get_supported_arguments(
    '-mavx512f', '-mprefer-vector-width=512',
  )
  instruction_sets += [['avx2', avx2], ['avx512', avx512]]
endif

# Kernels share one argument list, and their names grow past column 72. Without traps, a loop may
# compute both sides of an IF; no value changes. Jamming two columns' loops ends in gathers,
# and a loop made into a memcpy stores narrower pieces than the next one loads, which stalls.
kernel_args = is_flang ? ['-ffixed-line-length=none'] : fortran.get_supported_arguments(
  '-Wno-unused-dummy-argument', '-ffixed-line-length-none', '-fno-trapping-math',
  '-fopenmp-simd', '-fno-loop-unroll-and-jam', '-fno-tree-loop-distribute-patterns',
)
if is_gfortran and host_machine.system() == 'windows'
  # There GCC may spill AVX's registers with aligned moves, to a stack that it has not aligned.
  kernel_args += fortran.get_supported_arguments('-Wa,-muse-unaligned-vector-move')
endif
# The passes are written for the traditional C preprocessor, which only gfortran has built in.
if not is_gfortran
  preprocessor = generator(
    find_program('cpp'), output: '@BASENAME@.f',
    arguments: ['-P', '-traditional-cpp', '-undef', '-nostdinc', '@EXTRA_ARGS@', '@INPUT@',
                '-o', '@OUTPUT@'],
  )
endif
headers = ''
foreach header : files('kernel.h', 'load_step.h', 'trial_step.h', 'hold_step.h',
                       'subtract_group.h', 'dot_group.h')
  assert(fs.read(header) != '')  # as for the layouts
  headers += fs.hash(header, 'md5').substring(0, 6)
endforeach

kernel_libraries = []
builds = ''
foreach set : instruction_sets
  foreach flavour : range(8)
    suffix = '_@0@_@1@'.format(set[0], flavour)
    builds += ' X(name##@0@)'.format(suffix)
    macros = [
      '-DHEADERS=' + headers, '-DSUFFIX=' + suffix,
      flavour % 2 == 1 ? '-DNARROW' : [], flavour % 4 >= 2 ? '-DWIDTH=5' : '-DWIDTH=10',
      flavour >= 4 ? '-DBOXED' : [],
    ]
    kernel_libraries += static_library(
      'kernels' + suffix,
      is_gfortran ? pass_sources : preprocessor.process(pass_sources, extra_args: macros),
      fortran_args: [kernel_args, set[1], macros], include_directories: double_includes,
      pic: true,
    )
  endforeach
endforeach
build_list = configure_file(output: 'builds.h', configuration: {'BUILDS(X, name)': builds})

kernel_libraries = static_library(
  'sweep', 'dispatch.c', 'threads.c', 'sweep.f', 'passes.f', sweeping_sources, build_list,
  fortran_args: kernel_args, include_directories: double_includes,
  dependencies: dependency('threads'), link_with: kernel_libraries, pic: true,
)
