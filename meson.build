project(
  'pyqn', 'c', 'fortran',
  version: '0.2.0',
  license: 'BSD-3-Clause',
  meson_version: '>=1.3',
  default_options: ['buildtype=release'],
)

fortran = meson.get_compiler('fortran')
is_gfortran = fortran.get_id() == 'gcc'
# Meson tries an option together with others that flang refuses, and so finds that it has none.
is_flang = fortran.get_id() == 'llvm-flang'

# Contraction would make the bits depend on the processor.
if is_flang or fortran.has_argument('-ffp-contract=off')
  add_project_arguments('-ffp-contract=off', language: 'fortran')
else
  warning('This compiler may fuse a multiplication and an addition: run pyqn validate.')
endif
# Locals on the stack, where flang keeps them anyway, let runs nest and share a process.
add_project_arguments(fortran.get_supported_arguments('-frecursive'), language: 'fortran')
if is_gfortran
  # No routine uses every slot that an included layout names.
  add_project_arguments('-Wall', '-Wextra', '-Wno-unused-parameter', language: 'fortran')
endif
if get_option('checked')
  assert(is_gfortran, 'The checked build needs gfortran.')
  add_project_arguments('-fcheck=all', '-g', language: 'fortran')
endif

if get_option('python')
  py = import('python').find_installation(pure: false)
  library_dir = py.get_install_dir() / 'pyqn' / 'lib'
  include_dir = py.get_install_dir() / 'pyqn' / 'include'
else
  library_dir = get_option('libdir')
  include_dir = get_option('includedir')
endif

# What a program that links an archive needs after it. Another compiler's driver adds its own.
runtime = is_gfortran ? ['gfortran', 'm'] : ['m']

subdir('fortran')

if get_option('python')
  subdir('pyqn')
endif
