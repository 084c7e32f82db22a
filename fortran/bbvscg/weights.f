      subroutine pyqn_bbvscg_weights(k, nu, eta, a, b, mu, sigma)
c     An update (u, s, nu, eta) adds mu*u + sigma*s to the product H*v.
c
c     k          in   Its place.  The first also scales the identity.
c     a, b       in   v.s and v.u.
c     mu, sigma  out  The weights.
      implicit none
      integer*8 k
      double precision nu, eta, a, b, mu, sigma

      if (k .eq. 1) then
         mu = -a/nu
         sigma = (2d0*a)/eta - b/nu
      else
         mu = -a/eta
         sigma = -((1d0 + nu/eta)*mu) - b/eta
      end if
      end
