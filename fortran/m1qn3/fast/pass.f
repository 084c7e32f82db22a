      subroutine pyqn_m1qn3_pass(kernel, load, n, x, g, iv, rv, w)
c     Sweep a kernel over all rows: at once, or a panel at a time if the
c     caller stores the pairs.
c
c     load  in  The request for the pairs that it reads, or ask_none.
      implicit none
      include 'm1qn3/m1qn3.inc'
      external kernel
      integer*8 load, n, iv(n_ints)
      double precision x(n), g(n), rv(n_reals), w(*)

      integer*8 loading, sweeping, swept
      parameter (loading = 0, sweeping = 1, swept = 2)

      if (iv(i_outside) .eq. 0 .or. load .eq. ask_none) then
         call pyqn_sweep(kernel, n, iv(i_row), n, x, g, iv, rv, w)
         return
      end if

c     Stay in this stage until the last panel is done.
      iv(i_stage) = iv(i_stage) - 1
      if (iv(i_cursor) .eq. loading) then
         iv(i_row) = iv(i_row) + iv(i_rows)
         iv(i_rows) = min(iv(i_panel), n - iv(i_row))
         iv(i_request) = load
         iv(i_cursor) = sweeping
      else if (iv(i_cursor) .eq. sweeping) then
         call pyqn_sweep(kernel, n, iv(i_row), iv(i_rows), x, g, iv,
     &      rv, w)
         iv(i_cursor) = swept
      else
         if (load .eq. ask_load_y .and. iv(i_fresh) .ne. 0)
     &      iv(i_request) = ask_flush
         if (iv(i_row) + iv(i_rows) .ge. n)
     &      iv(i_stage) = iv(i_stage) + 1
         iv(i_cursor) = loading
      end if
      end
