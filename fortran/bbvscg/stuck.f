      logical function pyqn_bbvscg_stuck(iv, rv)
c     Whether the next trial of a running search is not worth making.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      include 'bbvscg/constants.inc'
      logical room

      if (iv(i_modern) .eq. 1) then
c        No floor on the move, for x may have any scale.
         room = .true.
      else if (iv(i_full) .eq. 1) then
         room = rv(r_step)*rv(r_d_norm) .gt. 5d0*eps
      else
         room = rv(r_width)*rv(r_d_norm)
     &          .gt. (5d0*eps)*max(1d0, rv(r_x_norm))
      end if
      room = room .and. rv(r_width) .gt. 0d0 .and.
     &       rv(r_step) .le. largest .and. iv(i_trials) .lt. iv(i_maxls)
      pyqn_bbvscg_stuck =
     &   iv(i_status) .eq. status_running .and. .not. room
      end
