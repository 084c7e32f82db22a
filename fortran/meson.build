# Each folder adds its files to these lists.
portable_sources = []  # libpyqn, in double and in single precision
double_sources = []    # libpyqn, in double precision only
python_sources = []    # the Python extension only
sweeping_sources = []  # the same, for code that runs kernels
layouts = []           # include files whose constants Python reads
signatures = []        # the parts of core.pyf
shells = {}            # other versions' calling sequences: a small library each

foreach folder : ['common', 'lbfgs',
                  'methods/m1qn3', 'methods/slmqn', 'methods/bbvscg', 'methods/plma',
                  'classic/m1qn3', 'classic/slmqn', 'classic/bbvscg', 'classic/e04dgf']
  subdir(folder)
endforeach

# Meson does not follow INCLUDE lines. Reading the layouts makes it look again when one changes,
# and their digests in an otherwise idle flag make it recompile.
fs = import('fs')
digests = ''
foreach layout : layouts
  assert(fs.read(layout) != '')
  digests += fs.hash(layout, 'md5').substring(0, 6)
endforeach
add_project_arguments('-DLAYOUTS=' + digests, language: 'fortran')

double_includes = include_directories('.', 'common/double')
single_includes = include_directories('.', 'common/single')

# The routines named pyqn_* are private: the shared libraries hide them.
exports = files('exports.map')
if host_machine.system() == 'darwin'
  hide_private = ['-Wl,-unexported_symbol,_pyqn_*']
  # In two-level namespaces a library calls its own mupdts and ystbl, whatever the program brings.
  shared_args = hide_private + ['-Wl,-flat_namespace']
else
  hide_private = meson.get_compiler('c').get_supported_link_arguments(
    '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
  )
  shared_args = hide_private
endif
# Python on Windows does not look for the compiler's DLLs on PATH.
self_contained = get_option('python') and host_machine.system() == 'windows' ? ['-static'] : []

# These mean their types as they are written, in either precision.
misfit = static_library('misfit', 'classic/misfit.f', pic: true)
mixed = static_library(
  'mixed', mixed_sources, include_directories: double_includes, pic: true,
  fortran_args: [is_gfortran ? '-Wno-conversion' : [],
                 '-DFORMULAS_' + fs.hash(m1qn3_formulas[0], 'md5')],
)

linking = {
  'link_args': shared_args + self_contained, 'link_depends': exports,
  'install': true, 'install_dir': library_dir,
}
precisions = {'pyqn': {'sources': double_sources, 'args': [], 'includes': double_includes}}
if fortran.has_argument('-freal-8-real-4')
  precisions += {'pyqn_single': {
    'sources': [], 'args': ['-freal-8-real-4', '-DSINGLE'], 'includes': single_includes,
  }}
else
  message('libpyqn_single is left out: this compiler cannot turn DOUBLE PRECISION into REAL.')
endif
libraries = {}  # by name: a library, and then the one that it must be linked before

foreach name, precision : precisions
  main = both_libraries(
    name, portable_sources, precision['sources'],
    objects: misfit.extract_all_objects(recursive: false),
    fortran_args: precision['args'], include_directories: precision['includes'], kwargs: linking,
  )
  libraries += {name: [main]}

  # A shared shell takes what it needs from the archive, for those routines are private.
  foreach suffix, shell : shells
    widened = name == 'pyqn_single' and shell.get('mixed', false)
    libraries += {name + '_' + suffix: [both_libraries(
      name + '_' + suffix, shell['sources'],
      objects: widened ? mixed.extract_all_objects(recursive: false) : [],
      fortran_args: precision['args'] + shell.get('args', []),
      include_directories: precision['includes'], link_with: main.get_static_lib(), kwargs: linking,
    ), main]}
  endforeach
endforeach
libpyqn = libraries['pyqn'][0]

# For C and C++. In an editable install both stay here, beside the libraries.
configure_file(input: 'classic/pyqn.h', output: 'pyqn.h', copy: true, install_dir: include_dir)
configure_file(
  input: 'classic/pyqn-config.cmake.in', output: 'pyqn-config.cmake',
  configuration: {
    'libraries': ' '.join(libraries.keys()),
    'runtime': ';'.join(runtime),
    'include_dir': fs.relative_to(include_dir, library_dir),
  },
  install_dir: library_dir / 'cmake' / 'pyqn',
)
configure_file(
  input: 'classic/pyqn-config-version.cmake.in', output: 'pyqn-config-version.cmake',
  configuration: {'version': meson.project_version()}, install_dir: library_dir / 'cmake' / 'pyqn',
)

if get_option('python')
  subdir('kernels')
else
  pkgconfig = import('pkgconfig')
  foreach name, chain : libraries
    pkgconfig.generate(
      chain[0], libraries: chain.get(1, []),
      description: 'M1QN3 and other limited-memory quasi-Newton solvers',
      libraries_private: ('-l' + ' -l'.join(runtime)).split(),
    )
  endforeach
endif
