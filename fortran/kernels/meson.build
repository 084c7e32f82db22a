# A kernel is a routine that pyqn_sweep can run. Solvers call it as pyqn_<name>, and dispatch.c
# passes the call on to the right build.
# These come in the four flavours of common/request.inc.
kernels = ['m1qn3_survey_pass', 'm1qn3_steepest_pass', 'm1qn3_place_pass', 'm1qn3_first_pass',
           'm1qn3_second_pass', 'm1qn3_third_pass']
kernel_sources = files(
  'm1qn3/first_pass.F', 'm1qn3/first_strips.F', 'm1qn3/late_strips.F', 'm1qn3/place_pass.F',
  'm1qn3/second_pass.F', 'm1qn3/second_strips.F', 'm1qn3/steepest_pass.F', 'm1qn3/survey_pass.F',
  'm1qn3/third_pass.F', 'm1qn3/subtract_strips.F',
)
# These do not.
wide_kernels = ['slmqni_survey_pass', 'slmqni_steepest_pass', 'slmqni_place_pass',
                'slmqni_measure_pass', 'slmqni_move_pass', 'slmqni_scale_pass',
                'slmqni_direct_pass']
wide_sources = files(
  'slmqn/combine.F', 'slmqn/direct_pass.F', 'slmqn/dots.F', 'slmqn/measure_pass.F',
  'slmqn/measure_strips.F', 'slmqn/move_pass.F', 'slmqn/move_strips.F', 'slmqn/place_pass.F',
  'slmqn/place_strips.F', 'slmqn/regroup.F', 'slmqn/scale_pass.F', 'slmqn/steepest_pass.F',
  'slmqn/survey_pass.F', 'slmqn/survey_strips.F',
)

instruction_sets = [['_portable', []]]
if host_machine.cpu_family() == 'x86_64'
  instruction_sets += [['_avx2', ['-mavx2']],
                       ['_avx512', ['-mavx512f', '-mprefer-vector-width=512']]]
endif

# Kernels share one argument list, and their names grow past column 72. Without traps, a loop may
# compute both sides of an IF; no value changes. Jamming two columns' loops ends in gathers,
# and a loop made into a memcpy stores narrower pieces than the next one loads, which stalls.
kernel_args = ['-Wno-unused-dummy-argument', '-ffixed-line-length-none', '-fno-trapping-math',
               '-fopenmp-simd', '-fno-loop-unroll-and-jam', '-fno-tree-loop-distribute-patterns']
foreach header : files('build.h', 'load_step.h', 'pad_tail.h', 'm1qn3/group.h',
                       'm1qn3/subtract_group.h', 'slmqn/box.h')  # as for the layouts
  assert(fs.read(header) != '')
  kernel_args += '-DHEADER_' + fs.hash(header, 'md5')
endforeach

kernel_libraries = []
builds = ''
foreach set : instruction_sets
  builds += ' X(name##@0@##flavour)'.format(set[0])
  foreach flavour : [['', ['-DWIDTH=10'], wide_sources],
                     ['_narrow', ['-DWIDTH=10', '-DNARROW'], []],
                     ['_few', ['-DWIDTH=5'], []],
                     ['_narrow_few', ['-DWIDTH=5', '-DNARROW'], []]]
    suffix = set[0] + flavour[0]
    kernel_libraries += static_library(
      'kernels' + suffix, kernel_sources, flavour[2],
      fortran_args: [kernel_args, set[1], flavour[1], '-DSUFFIX=' + suffix],
      include_directories: double_includes, pic: true,
    )
  endforeach
endforeach

kernel_list = configure_file(
  output: 'kernel_list.h',
  configuration: {
    'KERNELS(X)': 'X(' + ') X('.join(kernels) + ')',
    'WIDE_KERNELS(X)': 'X(' + ') X('.join(wide_kernels) + ')',
    'BUILDS(X, name, flavour)': builds,
  },
)

kernel_libraries = static_library(
  'sweep', 'dispatch.c', 'threads.c', 'columns.f', 'sweep.f', 'sweep_add.f', 'sweep_fold.f',
  kernel_list,
  include_directories: double_includes, dependencies: dependency('threads'),
  link_with: kernel_libraries, pic: true,
)
