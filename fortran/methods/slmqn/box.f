c     How SLMQN sees the bounds: which variables are free, released or
c     held.

      subroutine pyqn_slmqn_pub_classify(n, bounded, lower, upper, v,
     &                                   kinds)
c     Set kinds from the iterate and its gradient.
c
c     bounded  in  iv(i_bounded).
c     The other arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, bounded
      integer kinds(n)
      double precision lower(*), upper(*), v(n, *)

      integer*8 i
      integer pyqn_slmqn_pub_kind
      external pyqn_slmqn_pub_kind

      do i = 1, n
         kinds(i) = k_free
         if (bounded .ne. 0) kinds(i) = pyqn_slmqn_pub_kind(
     &      v(i, v_x), v(i, v_g), lower(i), upper(i))
      end do
      end

      integer function pyqn_slmqn_pub_kind(x, g, lower, upper)
c     The kind of one variable, by the paper's (2) and (3).
c
c     x, g          in  Its value, and its entry of the gradient.
c     lower, upper  in  Its bounds; may be infinite.
      implicit none
      double precision x, g, lower, upper

      include 'slmqn_published.inc'
c     The paper's epsilon: so near a bound, a variable is not free.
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

      double precision function pyqn_slmqn_pub_descent(x, g, lower,
     &                                                 upper)
c     One entry of P(x - g) - x.  It does not form x - g, in which a
c     large x would swallow a small g.
c
c     x, g          in  The variable, and its entry of the gradient.
c     lower, upper  in  Its bounds; may be infinite.
      implicit none
      double precision x, g, lower, upper

      pyqn_slmqn_pub_descent = min(max(-g, lower - x), upper - x)
      end
