      integer function pyqn_slmqn_pub_kind(x, g, lower, upper)
c     The kind of one variable, by the paper's (2) and (3).
c
c     x, g          in  Its value, and its entry of the gradient.
c     lower, upper  in  Its bounds; may be infinite.
      implicit none
      double precision x, g, lower, upper

      include 'slmqn_published.inc'
      double precision near
      parameter (near = 1d-8)
      logical off_lower, off_upper

      off_lower = x .gt. lower + near
      off_upper = x .lt. upper - near
c     A variable near both bounds is held: were it released, the slope
c     would promise a fall that the box does not allow.
      if (off_lower .and. off_upper) then
         pyqn_slmqn_pub_kind = k_free
      else if ((off_upper .and. g .lt. 0d0) .or.
     &         (off_lower .and. g .gt. 0d0)) then
         pyqn_slmqn_pub_kind = k_released
      else
         pyqn_slmqn_pub_kind = k_held
      end if
      end
