# Each folder adds its files to these lists.
portable_sources = []  # libpyqn, in double and in single precision
double_sources = []    # libpyqn, in double precision only
python_sources = []    # the Python extension only
layouts = []           # include files whose constants Python reads
signatures = []        # the parts of core.pyf

foreach folder : ['common', 'slmqn/improved',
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
hide_private = meson.get_compiler('fortran').get_supported_link_arguments(
  '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
)

libpyqn = both_libraries(
  'pyqn', portable_sources, double_sources,
  include_directories: double_includes,
  link_args: hide_private, link_depends: exports,
  install: true, install_dir: library_dir,
)

libpyqn_single = both_libraries(
  'pyqn_single', portable_sources,
  fortran_args: '-freal-8-real-4',
  include_directories: single_includes,
  link_args: hide_private, link_depends: exports,
  install: true, install_dir: library_dir,
)

if get_option('python')
  subdir('kernels')
else
  pkgconfig = import('pkgconfig')
  foreach lib : [libpyqn, libpyqn_single]
    pkgconfig.generate(
      lib,
      description: 'M1QN3 and other limited-memory quasi-Newton solvers',
      libraries_private: ['-lgfortran', '-lm'],
    )
  endforeach
endif
