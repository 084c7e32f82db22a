numpy_include = run_command(
  py, '-c', 'import numpy; print(numpy.get_include())', check: true,
).stdout().strip()
f2py_include = run_command(
  py, '-c', 'import numpy.f2py; print(numpy.f2py.get_include())', check: true,
).stdout().strip()

wrappers = custom_target(
  input: '../fortran/core.pyf', output: '_coremodule.c', depend_files: signatures,
  command: [py, '-m', 'numpy.f2py', '@INPUT@', '--quiet', '--build-dir', '@OUTDIR@'],
)
# A copy, because meson refuses a source by its full path when NumPy lies inside the checkout.
f2py_runtime = configure_file(
  input: f2py_include / 'fortranobject.c', output: 'fortranobject.c', copy: true,
)

py.extension_module(
  '_core', wrappers, f2py_runtime, python_sources,
  c_args: ['-I' + numpy_include, '-I' + f2py_include, '-w', '-include', 'common/traps.h'],
  include_directories: double_includes,
  link_with: [kernel_libraries, libpyqn.get_static_lib()],
  link_args: [hide_private, self_contained,
              meson.get_compiler('c').get_supported_link_arguments('-Wl,--exclude-libs,ALL')],
  link_language: 'fortran',
  install: true, subdir: 'pyqn',
)

custom_target(
  input: layouts, output: '_layouts.py',
  command: [py, files('../tools/layouts.py'), '@OUTPUT@', '@INPUT@'],
  install: true, install_dir: py.get_install_dir() / 'pyqn', install_tag: 'python-runtime',
)

configure_file(
  input: '_build.py.in', output: '_build.py',
  configuration: {'version': meson.project_version(), 'runtime': ' '.join(runtime)},
  install_dir: py.get_install_dir() / 'pyqn', install_tag: 'python-runtime',
)

caches = []
foreach package : ['.', '_bridge', '_compare', '_engine', '_engine/differences', '_input',
                   '_mitgcm', '_report', '_scipy', '_storage', 'classic', 'cli', 'cli/_text',
                   'methods', 'problems', 'validation']
  caches += package / '__pycache__'
endforeach
install_subdir(
  '.', install_dir: py.get_install_dir() / 'pyqn', install_tag: 'python-runtime',
  strip_directory: true, exclude_files: ['meson.build', '_build.py.in'],
  exclude_directories: caches,
)
