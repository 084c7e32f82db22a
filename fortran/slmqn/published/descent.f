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
