      double precision function pyqn_slmqni_cut(finite, f, change, p, q)
c     The factor for a step that was not good: as a rule 0.1 to 0.5.
c
c     finite  in  Whether the evaluation succeeded.
c     f       in  The value at the end of the step.
c     change  in  The change in f over the step.
c     p, q    in  The slopes along the step at its two ends; p < 0.
      implicit none
      logical finite
      double precision f, change, p, q

      double precision t, excess, c2, c3, root, cubic

      pyqn_slmqni_cut = 0.1d0
      if (.not. finite) return

c     If the slopes say that the step is right and f has risen only by
c     rounding, try next door, where it may round the other way.
      if (abs(change) .le. 1d-13*abs(f) .and. abs(q) .le. -0.9d0*p) then
         pyqn_slmqni_cut = 0.97d0
         return
      end if

c     The parabola's minimiser, and that of pt + c2 t**2 + c3 t**3.
      excess = change - p
      if (.not. (excess .gt. 0d0)) return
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
