"""What the Fortran needs from its caller: state, workspace, services and other ranks."""
