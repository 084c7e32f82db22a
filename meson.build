project(
  'pyqn', 'c', 'fortran',
  version: '0.1.0',
  license: 'BSD-3-Clause',
  meson_version: '>=1.3',
  default_options: ['buildtype=release'],
)

# Contraction would make the bits depend on the processor; -frecursive keeps
# locals on the stack, so that runs can nest and share a process.
add_project_arguments('-ffp-contract=off', '-frecursive', language: 'fortran')
# No routine uses every slot that an included layout names.
add_project_arguments('-Wall', '-Wextra', '-Wno-unused-parameter', language: 'fortran')
if get_option('checked')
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

subdir('fortran')

if get_option('python')
  subdir('pyqn')
endif
