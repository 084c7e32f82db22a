#!/bin/sh
# Drive a Fortran model, a program of its own, from a shell loop. It finds the temperature with
# which a rod began, from what is left after some diffusion. Needs gfortran and pyqn on the PATH.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

cat > model.f <<'END'
      program model
c     Reads the first temperatures from x.txt. Writes their misfit to
c     f.txt and its gradient to g.txt.
      implicit none
      integer n, i
      parameter (n = 20)
      double precision u(n), seen(n)

      open (10, file='x.txt', status='old')
      read (10, *) u
      do i = 1, n
         seen(i) = exp(-((i - 8)/4d0)**2)
      end do
      call diffuse(n, seen)
      call diffuse(n, u)
      do i = 1, n
         u(i) = u(i) - seen(i)
      end do
      open (11, file='f.txt')
      write (11, *) dot_product(u, u)/2
c     Diffusion is its own adjoint.
      call diffuse(n, u)
      open (12, file='g.txt')
      write (12, '(3d25.17)') u
      end

      subroutine diffuse(n, u)
      implicit none
      integer n, i, time
      double precision u(n), left, here, right

      do time = 1, 4
         left = 0
         do i = 1, n
            here = u(i)
            right = 0
            if (i .lt. n) right = u(i+1)
            u(i) = here + (left - 2*here + right)/4
            left = here
         end do
      end do
      end
END
gfortran model.f -o model

echo '20*0.0' > x0.txt
pyqn start run.state --x0 x0.txt --x-out x.txt --gtol 1e-3
code=0
while [ $code -eq 0 ]; do
    rm -f f.txt g.txt
    if ./model; then
        pyqn step run.state --f f.txt --g g.txt --x-out x.txt || code=$?
    else
        pyqn step run.state --failed --x-out x.txt || code=$?
    fi
done
[ $code -eq 10 ] || exit $code

pyqn status run.state
awk '$1 > top { top = $1; at = NR }
     END { printf "hottest at cell %d, with %.2f (in truth 8, with 1)\n", at, top }' x.txt
