      double precision function pyqn_slmqni_cut(finite, change, p, q)
c     The factor, from 0.1 to 0.5, for a step that was too long.
c
c     finite  in  Whether the evaluation succeeded.
c     change  in  The change in f over the step.
c     p, q    in  The slopes along the step at its two ends; p < 0.
      implicit none
      logical finite
      double precision change, p, q

      double precision t, excess, c2, c3, root, cubic

      pyqn_slmqni_cut = 0.1d0
      excess = change - p
      if (.not. (finite .and. excess .gt. 0d0)) return

c     The parabola's minimiser, and that of pt + c2 t**2 + c3 t**3.
      t = -p/(2d0*excess)
      c3 = (q - p) - 2d0*excess
      c2 = excess - c3
      root = c2**2 - 3d0*c3*p
      if (root .ge. 0d0) then
         root = c2 + sqrt(root)
         if (root .gt. 0d0) then
            cubic = -p/root
            t = min(cubic, (cubic + t)/2d0)
         end if
      end if
      if (t .gt. 0.1d0) pyqn_slmqni_cut = min(t, 0.5d0)
      end
